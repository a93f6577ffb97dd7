import {
  type Automaton,
  type AutomatonVariable,
  bindAutomaton,
  initialStates,
  NO_VALUE,
  type StartOptions,
  type StateValue,
} from "@ddtool/automaton";
import { variableTypes } from "@ddtool/automaton/internal";
import type { Type } from "@ddtool/model";
import { InputError, UsageError, type WriteOptions, warn } from "@ddtool/source";

/** With a `game`, the automaton is first bound to it, which tells sides, types and initial states. */
export interface WriteAutOptions extends WriteOptions, StartOptions {}

/** What the writers of a format with two versions take. */
export interface WriteVersionedAutOptions extends WriteAutOptions {
  readonly version?: 0 | 1;
}

export const HINT = "give its specification too";

export function bound(automaton: Automaton, { game, strict, onWarning }: WriteAutOptions): Automaton {
  return game ? bindAutomaton(automaton, game, { strict, onWarning }) : automaton;
}

export function versionOf({ version }: WriteVersionedAutOptions, otherwise: 0 | 1): 0 | 1 {
  if (version === undefined || version === 0 || version === 1) return version ?? otherwise;
  throw new UsageError({ code: "unknown-version", message: `the version is 0 or 1, not ${version}` });
}

/** For gr1c's formats: the version, and for version 1 the initial states. Version 0 is the default where none are known. */
export function gr1cStarts(automaton: Automaton, options: WriteVersionedAutOptions): ReadonlySet<number> | undefined {
  const { states } = automaton;
  const areKnown = options.game !== undefined || states.every(({ initial }) => initial !== undefined);
  if (versionOf(options, areKnown ? 1 : 0) === 0) return undefined;
  if (!areKnown) {
    const message = "the automaton does not tell its initial states; marking the first, and those that no edge enters";
    warn(options, { code: "unknown-initial-states", message, hint: HINT });
  }
  return new Set(initialStates(automaton, options));
}

/**
 * The states with the ids 0, 1 and so on, in that order. Ids that are those numbers already are kept, except that
 * `startsFirst` moves flagged states to the front: readers of a file without flags start in the first state that fits.
 */
export function numbered(automaton: Automaton, startsFirst: boolean): Automaton {
  const { states } = automaton;
  const byId = new Map(states.map(({ id }, index) => [id, index]));
  const isDense = states.every((_, index) => byId.has(String(index)));
  let order = states.map((_, index) => (isDense ? (byId.get(String(index)) as number) : index));
  if (startsFirst) order = [true, false].flatMap((wanted) => order.filter((old) => !!states[old].initial === wanted));
  const place = new Int32Array(states.length);
  for (const [index, old] of order.entries()) place[old] = index;
  const renumbered = order.map((old, index) => ({
    ...states[old],
    id: String(index),
    successors: states[old].successors.map((next) => place[next]),
  }));
  return { ...automaton, states: renumbered };
}

/** The automaton with these of its variables, in this order. */
export function withVariables(automaton: Automaton, variables: readonly AutomatonVariable[]): Automaton {
  const columnOf = new Map(automaton.variables.map((variable, column) => [variable, column]));
  const columns = variables.map((variable) => columnOf.get(variable) as number);
  if (columns.length === columnOf.size && columns.every((column, index) => column === index)) return automaton;
  const states = automaton.states.map((state) => ({ ...state, values: columns.map((column) => state.values[column]) }));
  return { ...automaton, variables, states };
}

export function inputsFirst(automaton: Automaton): Automaton {
  const { variables } = automaton;
  const inputs = variables.filter(({ side }) => side === "env");
  return withVariables(automaton, [...inputs, ...variables.filter(({ side }) => side !== "env")]);
}

export function warnOfUnknownSides({ variables }: Automaton, format: string, options: WriteOptions): void {
  if (variables.every(({ side }) => side)) return;
  const message = `${format} gives each variable a side, which the automaton does not tell; writing them as the system's`;
  warn(options, { code: "unknown-sides", message, hint: HINT });
}

/** For a format that holds only strategies, with an integer for every variable in every state. */
export function asIntegerStrategy(automaton: Automaton, format: string, options: WriteOptions): Automaton {
  const { kind } = automaton;
  if (kind !== "strategy") {
    const what = kind === "counter-strategy" ? "a counter-strategy" : "a list of counterexamples";
    const message = `${format} cannot mark ${what}, so the file will read as a strategy`;
    warn(options, { code: "kind-lost", message, hint: "JTLV text keeps the difference" });
  }
  return withoutGaps(withoutSymbols(automaton, options), format, options);
}

/** Fills in the answers that a stuck system lacks. A strategy with a missing value is refused. */
export function withoutGaps(automaton: Automaton, format: string, options: WriteOptions): Automaton {
  const { kind, variables, states } = automaton;
  const gap = states.find(({ values }) => values.includes(NO_VALUE));
  if (!gap) return automaton;
  const message = `${format} needs a value for '${variables[gap.values.indexOf(NO_VALUE)].name}', which state ${gap.id} lacks`;
  if (kind === "strategy") throw new InputError({ code: "missing-value", message });
  warn(options, { code: "missing-value", message: `${message}; writing the least of the type in all such places` });
  const least = variableTypes(automaton).map((type) =>
    type.kind === "enum" && typeof type.values[0] === "string" ? type.values[0] : (boundsOf(type)?.[0] ?? 0),
  );
  const filled = (value: StateValue, column: number): StateValue => (value === NO_VALUE ? least[column] : value);
  return { ...automaton, states: states.map((state) => ({ ...state, values: state.values.map(filled) })) };
}

/** Each symbol as its position in its type, which binding to the game undoes. */
export function withoutSymbols(automaton: Automaton, options: WriteOptions): Automaton {
  const positions = automaton.variables.map(({ name, type }) => {
    if (type?.kind !== "enum" || type.values.some((value) => typeof value !== "string")) return undefined;
    const message = `the symbols of '${name}' are written as numbers, from 0 for '${type.values[0]}'`;
    warn(options, { code: "symbols-numbered", message });
    return new Map(type.values.map((symbol, position) => [symbol, position]));
  });
  const integer = (value: StateValue, column: number): StateValue => {
    if (typeof value === "number" || value === NO_VALUE) return value;
    const position = positions[column]?.get(value);
    if (position !== undefined) return position;
    const { name, type } = automaton.variables[column];
    const message = `this format holds only integers, and '${name}' has the value '${value}'`;
    throw new InputError({ code: "not-an-integer", message, hint: type ? "JTLV text holds symbols" : HINT });
  };
  const variables = automaton.variables.map((variable, column): AutomatonVariable => {
    const count = positions[column]?.size;
    return count ? { ...variable, type: { kind: "range", least: 0n, most: BigInt(count - 1) } } : variable;
  });
  const states = automaton.states.map((state) => ({ ...state, values: state.values.map(integer) }));
  return { ...automaton, variables, states };
}

/** The least and the greatest integer of a type; undefined for Booleans. */
export function boundsOf(type: Type): [number, number] | undefined {
  if (type.kind === "boolean") return undefined;
  if (type.kind === "range") return [Number(type.least), Number(type.most)];
  const values = type.kind === "enum" ? type.values.filter((value) => typeof value === "bigint").map(Number) : [];
  if (values.length > 0) return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  throw new InputError({ code: "not-an-integer", message: `this format has no ${type.kind} variables` });
}
