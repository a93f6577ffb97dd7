import { type Expr, Expressions, type Model, type ModelVariable, type Type } from "@ddtool/model";
import { InputError, type WriteOptions, warn } from "@ddtool/source";
import { Renamer, watchdog } from "@ddtool/source/internal";
import type { Automaton } from "./automaton.js";
import { bindAutomaton } from "./bind.js";
import { hasFlags, initialStates, type StartOptions } from "./queries.js";
import { inputFlags, typedValue, variableTypes } from "./values.js";

/** What `automatonToModel` takes. */
export interface AutomatonModelOptions extends WriteOptions, StartOptions {
  /** The environment's variables, in place of the automaton's sides. */
  readonly inputs?: readonly string[];
}

/**
 * A strategy as a Mealy machine. Each step reads the environment's variables as inputs, shows the system's answer as
 * outputs, and stores the index of the state entered in `state`, which starts one past the last. An input without a
 * successor allows no step. Where several successors have the same inputs, a further input `choice` picks one.
 */
export function automatonToModel(given: Automaton, options: AutomatonModelOptions = {}): Model {
  const automaton = options.game ? bindAutomaton(given, options.game, options) : given;
  const { variables, states } = automaton;
  checkIsController(automaton);
  const isInput = inputFlags(automaton, options.inputs);
  warnOfGuesses(isInput !== undefined, hasFlags(automaton) || options.game !== undefined, options);

  const expressions = new Expressions();
  const types = variableTypes(automaton);
  const ports = variables.map(({ name }, column) => ({ name, type: types[column], column }));
  const inputs = ports
    .filter(({ column }) => isInput?.[column])
    .map(({ name, type, column }) => ({ column, variable: { name, type, role: "input" as const } }));
  const integer = (value: number): Expr => expressions.constant(BigInt(value));
  const guards = states.map(({ values }) =>
    expressions.and(inputs.map(({ variable, column }) => has(expressions, variable, values[column]))),
  );
  const moves = [...states.map(({ successors }) => successors), initialStates(automaton, options)].map((targets) =>
    byGuard(targets, guards, expressions),
  );

  const names = new Renamer(
    variables.map(({ name }) => name),
    { format: "a model", repair: (name) => name },
  );
  const mostChoices = moves.flat().reduce((most, { targets }) => Math.max(most, targets.length), 1);
  const state: ModelVariable = { name: names.fresh("state"), type: upTo(states.length), role: "state" };
  const choice: ModelVariable = { name: names.fresh("choice"), type: upTo(mostChoices - 1), role: "input" };
  const [present, picked] = [expressions.variable(state), expressions.variable(choice)];
  const checkTime = watchdog(options);
  const targets = moves.map((each) => {
    checkTime();
    const chosen = each.map((move) => lookUp(expressions, picked, move.targets.map(integer)));
    // The last move needs no test, since `allowed` rules out all other inputs.
    const last = chosen.pop() ?? integer(0);
    return chosen.reduceRight((rest, target, index) => expressions.ite(each[index].guard, target, rest), last);
  });
  const target = lookUp(expressions, present, targets);
  const covered = moves.map((each) => expressions.or(each.map(({ guard }) => guard).sort((a, b) => a.id - b.id)));
  const allowed = lookUp(expressions, present, covered);

  const outputs = ports
    .filter(({ column }) => !isInput?.[column])
    .map(({ name, type, column }) => {
      checkTime();
      const table = states.map(({ id, values }, index) => {
        const value = typedValue(values[column], type);
        if (value !== undefined) return expressions.constant(value);
        if (guards[index] === expressions.false) return undefined;
        const message = `state ${id} gives '${name}' the value ${values[column]}, which is outside its type`;
        throw new InputError({ code: "value-outside-type", message });
      });
      const filler = table.find((entry) => entry) ?? expressions.false;
      const entries = table.map((entry) => entry ?? filler);
      return { name, type, value: lookUp(expressions, target, entries) };
    });
  return {
    name: automaton.name,
    expressions,
    variables: [...inputs.map(({ variable }) => variable), ...(mostChoices > 1 ? [choice] : []), state],
    defines: outputs.map(({ name, value }) => ({ name, value })),
    outputs,
    init: [expressions.eq(present, integer(states.length))],
    invar: [],
    trans: [expressions.eq(expressions.next(present), target), ...(allowed === expressions.true ? [] : [allowed])],
    justice: [],
    compassion: [],
    properties: [],
  };
}

function upTo(most: number): Type {
  return { kind: "range", least: 0n, most: BigInt(most) };
}

/** That an input has a value. It never has one outside its type. */
function has(expressions: Expressions, variable: ModelVariable, given: number | string): Expr {
  const value = typedValue(given, variable.type);
  const leaf = expressions.variable(variable);
  if (value === undefined) return expressions.false;
  if (typeof value === "boolean") return value ? leaf : expressions.not(leaf);
  return expressions.eq(leaf, expressions.constant(value));
}

/** The targets, grouped by the inputs that lead to them. */
function byGuard(
  targets: readonly number[],
  guards: readonly Expr[],
  expressions: Expressions,
): { guard: Expr; targets: number[] }[] {
  const groups = new Map<Expr, number[]>();
  for (const target of targets) if (!groups.get(guards[target])?.push(target)) groups.set(guards[target], [target]);
  groups.delete(expressions.false);
  return Array.from(groups, ([guard, group]) => ({ guard, targets: group }));
}

/** `table[index]` as a balanced tree of comparisons. An index past the end gives the last entry. */
function lookUp(expressions: Expressions, index: Expr, table: readonly Expr[], start = 0, end = table.length): Expr {
  if (end - start === 1) return table[start];
  // Cutting at a power of two makes each comparison read few bits.
  const middle = start + 2 ** (31 - Math.clz32(end - start - 1));
  const [low, high] = [
    lookUp(expressions, index, table, start, middle),
    lookUp(expressions, index, table, middle, end),
  ];
  if (low === high) return low;
  return expressions.ite(expressions.apply("lt", [index, expressions.constant(BigInt(middle))]), low, high);
}

function checkIsController({ kind, states }: Automaton): void {
  if (kind === "strategy" && states.length > 0) return;
  const what = {
    strategy: "has no states",
    "counter-strategy": "is a counter-strategy",
    counterexamples: "is a list of losing states",
  };
  throw new InputError({
    code: "not-a-controller",
    message: `only a controller becomes a model, and this automaton ${what[kind]}`,
  });
}

function warnOfGuesses(knowsSides: boolean, knowsStarts: boolean, options: WriteOptions): void {
  const hint = "give its specification too";
  if (!knowsSides) {
    const message =
      "the automaton does not tell its inputs, so all variables are outputs and an input picks the successor";
    warn(options, { code: "unknown-sides", message, hint });
  }
  if (!knowsStarts) {
    const message = "the automaton does not tell its initial states; taking the first, and those that no edge enters";
    warn(options, { code: "unknown-initial-states", message, hint });
  }
}
