import type { Net, Netlist } from "@ddtool/netlist";
import { portsOf, simpleGates } from "@ddtool/netlist/internal";
import { InputError, Output, UsageError, type WriteOptions } from "@ddtool/source";
import { Renamer, watchdog } from "@ddtool/source/internal";
import { refuseLatches, warnOfLostParts } from "../losses.js";
import { TwoLevelView } from "../two-level.js";
import { type Counting, countingLines, problemLines } from "./counting.js";
import { DIMACS_NAMES } from "./names.js";
import type { Clause } from "./parse.js";
import type { DimacsNetlist } from "./read.js";

interface Encoding {
  readonly variableCount: number;
  readonly clauseCount: number;
  clauses(): Iterable<Clause>;
}

/**
 * Writes the claim that a circuit's one output is 1. The inputs are the first variables. Unless the circuit is a
 * product of sums already, each gate gets a variable too, which the inputs determine: the models are as many.
 */
export function writeDimacs(netlist: Netlist, options: WriteOptions = {}): Output {
  refuseLatches(netlist, "DIMACS", "convert to DDDMP first, where latches are variables, and select a root of that");
  const { inputs, outputs } = portsOf(netlist);
  if (outputs.length !== 1) {
    const message = `DIMACS holds one function, not ${outputs.length}`;
    const hint = outputs.length > 0 ? `select one with --root, such as "${outputs[0]}"` : undefined;
    throw new InputError({ code: "root-count", message, hint });
  }
  warnOfLostParts(netlist, "DIMACS", ["counting"], options);
  const renamer = new Renamer([...inputs, ...outputs], DIMACS_NAMES, options);
  const [{ net }] = netlist.outputs;
  const encoding = asItStands(netlist, net) ?? tseitin(netlist, net);
  const { dimacs }: DimacsNetlist = netlist;
  const counting = countingFor(netlist, inputs, dimacs?.usesInd ?? false);
  return Output.fromLines(function* () {
    const checkTime = watchdog(options);
    yield* problemLines(counting);
    for (const [i, name] of inputs.entries()) {
      const { mark = "", type = "" } = dimacs?.labels.get(name) ?? {};
      yield `c ${i + 1}${mark} ${renamer.get(name)}${type}`;
    }
    yield `c ddtool output ${renamer.get(outputs[0])}`;
    if (encoding.variableCount > inputs.length) yield `c ddtool inputs ${inputs.length}`;
    yield `p cnf ${encoding.variableCount} ${encoding.clauseCount}`;
    yield* countingLines(counting);
    let count = 0;
    for (const clause of encoding.clauses()) {
      if ((count++ & 0xfff) === 0) checkTime();
      yield [...clause, 0].join(" ");
    }
  });
}

function countingFor({ projection, weights = [] }: Netlist, inputs: readonly string[], usesInd: boolean): Counting {
  const variables = new Map(inputs.map((name, i) => [name, i + 1]));
  const variableOf = (name: string): number => {
    const variable = variables.get(name);
    if (variable !== undefined) return variable;
    throw new UsageError({
      code: "unknown-net",
      message: `"${name}" has a weight or is projected on, but is no input`,
    });
  };
  return {
    projection: projection?.map(variableOf),
    usesInd,
    weights: new Map(weights.map(({ input, value, weight }) => [variableOf(input) * (value ? 1 : -1), weight])),
  };
}

/** Each product that makes the output 0 is a clause, negated. */
function asItStands(netlist: Netlist, output: Net): Encoding | undefined {
  const products = new TwoLevelView(netlist).products(2 * output + 1)?.sort((a, b) => a.net - b.net);
  if (!products) return undefined;
  const variableOf = new Map(netlist.inputs.map((net, i) => [net, i + 1]));
  const negation = (signal: number): number => (variableOf.get(signal >> 1) as number) * (signal & 1 ? 1 : -1);
  return {
    variableCount: netlist.inputs.length,
    clauseCount: products.length,
    clauses: () => products.map(({ signals }) => signals.map(negation)),
  };
}

function tseitin(netlist: Netlist, output: Net): Encoding {
  const { firstGate, gates, literal } = simpleGates(netlist, { xor: true, roots: [output] });
  const signed = (each: number): number => (each & 1 ? -(each >> 1) : each >> 1);
  const root = literal(output);
  const claims = root === 1 ? [] : [root === 0 ? [] : [signed(root)]];
  return {
    variableCount: firstGate - 1 + gates.length,
    clauseCount: gates.reduce((sum, { kind }) => sum + (kind === "and" ? 3 : 4), claims.length),
    *clauses() {
      for (const [i, { kind, left, right }] of gates.entries()) {
        const [y, a, b] = [firstGate + i, signed(right), signed(left)];
        yield [kind === "and" ? y : -y, -a, -b];
        if (kind === "and") {
          yield [-y, a];
          yield [-y, b];
        } else {
          yield [-y, a, b];
          yield [y, -a, b];
          yield [y, a, -b];
        }
      }
      yield* claims;
    },
  };
}
