import { type GateCover, type Netlist, NetlistBuilder, type Wire } from "@ddtool/netlist";
import type { Input, ReadOptions } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import { TextFile, type Word } from "../text-file.js";
import { type Counting, readCounting } from "./counting.js";
import { type CuddHeader, readCuddHeader, splitRoots } from "./cudd.js";
import { type Definition, findDefinitions } from "./definitions.js";
import { type Label, readLabels } from "./names.js";
import { type Clause, type Formula, parseFormula } from "./parse.js";
import { scheduleClauses } from "./schedule.js";

/** A circuit read from DIMACS, with the spellings that `writeDimacs` repeats. */
export interface DimacsNetlist extends Netlist {
  readonly dimacs?: { readonly usesInd: boolean; readonly labels: ReadonlyMap<string, Label> };
}

/** What a file's variables and clauses stand for. */
interface Plan {
  readonly inputs: CuddHeader["variables"];
  readonly gates: ReadonlyMap<number, Definition>;
  readonly roots: readonly { readonly name?: string; readonly clauses: readonly Clause[] }[];
}

/**
 * Reads a CNF as a circuit with an input for each variable, and one output that is 1 where all clauses hold. A file in
 * which CUDD has saved several BDDs has an output for each.
 */
export function readDimacs(input: Input, options: ReadOptions = {}): Netlist {
  const file = new TextFile(input, options);
  const formula = parseFormula(file);
  const counting = readCounting(file, formula.comments, formula.variableCount);
  const cudd = readCuddHeader(file, formula);
  const isSplit = cudd !== undefined && cudd.rootCount > 1;
  const plan = isSplit
    ? { inputs: cudd.variables, ...splitRoots(file, formula, cudd) }
    : oneRoot(file, formula, counting);
  const labels = readLabels(file, formula.comments, isSplit ? formula.variableCount : plan.inputs.length);

  const saved = new Map(cudd?.variables.map(({ number, name }) => [number, name]));
  const given = plan.inputs.map(({ name, number = 0 }) => name ?? labels.get(number)?.name ?? saved.get(number));
  const renamer = new Renamer(
    given.flatMap((name) => name ?? []),
    { format: "DIMACS", repair: (name) => name },
  );
  const names = given.map((name, i) => name ?? renamer.fresh(`x${plan.inputs[i].number}`));
  const netlist = build(file, plan, names, renamer);

  const nameOf = new Map(plan.inputs.map(({ number }, i) => [number, names[i]]));
  const inputNamed = (literal: number): string => {
    const name = nameOf.get(Math.abs(literal));
    if (name !== undefined) return name;
    throw file.error(
      cudd?.at ?? 0,
      "bad-header",
      `variable ${Math.abs(literal)} is counted, but is not one of the BDDs'`,
    );
  };
  const projection = counting.projection?.map(inputNamed);
  const weights = Array.from(counting.weights, ([literal, weight]) => ({
    input: inputNamed(literal),
    value: literal > 0,
    weight,
  }));
  const notes = new Map(
    [...labels.values()].flatMap((label) => (label.mark || label.type ? [[label.name, label]] : [])),
  );
  const { usesInd } = counting;
  const extras: Partial<DimacsNetlist> = {
    ...(projection && { projection }),
    ...(weights.length > 0 && { weights }),
    ...((usesInd || notes.size > 0) && { dimacs: { usesInd, labels: notes } }),
  };
  return { ...netlist, ...extras };
}

function oneRoot(file: TextFile, formula: Formula, counting: Counting): Plan {
  const { gates, rest: clauses } = declaredGates(file, formula, counting) ?? { gates: [], rest: formula.clauses };
  const inputCount = formula.variableCount - gates.length;
  return {
    inputs: Array.from({ length: inputCount }, (_, i) => ({ number: i + 1 })),
    gates: new Map(gates.map((gate, i) => [inputCount + i + 1, gate])),
    roots: [{ name: setting(formula.comments, "output")?.text, clauses }],
  };
}

function build(file: TextFile, { inputs, gates, roots }: Plan, names: readonly string[], renamer: Renamer): Netlist {
  const builder = new NetlistBuilder(file.options, (at) => file.source.position(at));
  const wires: Wire[] = [];
  for (const [i, { number }] of inputs.entries()) {
    const wire = builder.newWire(names[i]);
    builder.input(wire);
    if (number !== undefined) wires[number] = wire;
  }
  for (const variable of gates.keys()) wires[variable] = builder.newWire();
  const wireOf = (literal: number): Wire => wires[Math.abs(literal)];
  for (const [variable, { fanins, rows }] of gates) {
    builder.gate(wireOf(variable), { fanins: fanins.map(wireOf), rows, value: true });
  }

  const add = (cover: GateCover): Wire => {
    const wire = builder.newWire();
    builder.gate(wire, cover);
    return wire;
  };
  const all = (fanins: readonly Wire[]): Wire =>
    fanins.length === 1 ? fanins[0] : add({ fanins, rows: ["1".repeat(fanins.length)], value: true });
  for (const { name, clauses } of roots) {
    const clauseWires = clauses.map((clause) => {
      const row = clause.map((literal) => (literal < 0 ? "1" : "0")).join("");
      return add({ fanins: clause.map(wireOf), rows: [row], value: false });
    });
    let product: Wire | undefined;
    for (const group of scheduleClauses(clauses)) {
      const factor = all(group.map((index) => clauseWires[index]));
      product = product === undefined ? factor : all([product, factor]);
    }
    builder.output(roots.length === 1 && name !== undefined ? name : renamer.fresh(name ?? "f"), product ?? all([]));
  }
  return builder.finish(file.circuitName);
}

/** The value in a comment such as `c ddtool output carry`. */
function setting(comments: readonly Word[], key: string): Word | undefined {
  for (const { text, at } of comments) {
    const match = /^c\s+ddtool\s+(\S+)\s+(.+)$/.exec(text);
    if (match?.[1] === key) return { text: match[2], at };
  }
  return undefined;
}

function declaredGates(file: TextFile, formula: Formula, counting: Counting): ReturnType<typeof findDefinitions> {
  const { clauses, variableCount, comments } = formula;
  const word = setting(comments, "inputs");
  if (!word) return undefined;
  const inputCount = file.count(word, "inputs");
  // Only an input can have a weight, or be projected on.
  const counted = [...(counting.projection ?? []), ...counting.weights.keys()];
  if (counted.some((literal) => Math.abs(literal) > inputCount)) return undefined;
  const found = inputCount <= variableCount ? findDefinitions(clauses, inputCount, variableCount) : undefined;
  const message = `the clauses do not define the variables after ${inputCount} as gates, so all are read as inputs`;
  if (!found) file.warn(word.at, "not-gates", message);
  return found;
}
