import { UsageError } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import { LogicGraph } from "./logic/logic-graph.js";
import { lower, netName, sourceNets } from "./logic/lower.js";
import { markedNets } from "./marks.js";
import type { Gate, Net, Netlist, SourceNet } from "./netlist.js";

/**
 * A circuit as two-input gates over literals, numbered as in AIGER. A literal is twice a variable, plus 1 if it is
 * inverted. Variable 0 is the constant false; the inputs, the latches and then the gates follow, each in its order.
 */
export interface SimpleGates {
  /** The variable of `gates[0]`: one more than the number of inputs and latches. */
  readonly firstGate: number;
  /** Each comes after its fanins, of which `left` is the larger. Neither is a constant. */
  readonly gates: readonly { readonly kind: "and" | "xor"; readonly left: number; readonly right: number }[];
  /** The literal of an input, a latch or one of the roots. It may be a constant. */
  literal(net: Net): number;
}

/** What `simpleGates` may use, and what it must keep. */
export interface SimpleGatesOptions {
  /** Whether there may be XOR gates. If not, each becomes three ANDs. */
  readonly xor: boolean;
  /** By default the outputs (without their don't-cares), the next states and every marked net. */
  readonly roots?: readonly Net[];
}

const DROPPED = -1;

/** Lowers a circuit to two-input gates. Equal gates are merged, and those that no root needs are dropped. */
export function simpleGates(netlist: Netlist, { xor, roots = usedNets(netlist) }: SimpleGatesOptions): SimpleGates {
  const graph = new LogicGraph(netlist.inputs.length + netlist.latches.length);
  const variables = sourceNets(netlist).map((_, index) => graph.variable(index));
  const lowered = lower(graph, netlist, variables);
  const readers = graph.readerCounts(roots.map((net) => lowered[net]));

  const firstGate = graph.variableCount + 1;
  const gates: SimpleGates["gates"][number][] = [];
  const add = (kind: "and" | "xor", a: number, b: number): number =>
    2 * (firstGate + gates.push({ kind, left: Math.max(a, b), right: Math.min(a, b) }) - 1);
  const kept = new Int32Array(graph.size).map((_, node) => (node < firstGate ? 2 * node : DROPPED));
  const renumber = (literal: number): number => kept[literal >> 1] ^ (literal & 1);
  for (let node = firstGate; node < graph.size; node++) {
    if (readers[node] === 0) continue;
    const a = renumber(graph.left[node]);
    const b = renumber(graph.right[node]);
    if (!graph.isXor(node)) kept[node] = add("and", a, b);
    else kept[node] = xor ? add("xor", a, b) : add("and", add("and", a, b) ^ 1, add("and", a ^ 1, b ^ 1) ^ 1);
  }

  const literal = (net: Net): number => {
    if (kept[lowered[net] >> 1] !== DROPPED) return renumber(lowered[net]);
    throw new UsageError({ code: "dropped-net", message: `no root needs "${netName(netlist, net)}"` });
  };
  return { firstGate, gates, literal };
}

function usedNets(netlist: Netlist): Net[] {
  return [
    ...netlist.outputs.map(({ net }) => net),
    ...netlist.latches.map(({ next }) => next),
    ...markedNets(netlist).flat(),
  ];
}

/**
 * Lowers a circuit's `initial` marks to one last constraint, which binds only in the first step. A last latch, which
 * starts at 0, tells that step from the others. Runs stay the same, and so do the numbers of all nets.
 */
export function foldInitial(netlist: Netlist): Netlist {
  const { initial, ...rest } = netlist;
  if (!initial?.length) return netlist;
  const taken = [...netlist.nets, ...netlist.outputs].flatMap(({ name }) => name ?? []);
  const name = new Renamer(taken, { format: "a netlist", repair: (each) => each }).fresh("started");
  const nets = [...netlist.nets];
  const add = (net: SourceNet | Gate): Net => nets.push(net) - 1;
  const state = add({ kind: "latch", name });
  const next = add({ kind: "gate", fanins: [], rows: [""], value: true });
  const fanins = [state, ...initial.map(({ net }) => net)];
  const rows = [`1${"-".repeat(initial.length)}`, `-${"1".repeat(initial.length)}`];
  const net = add({ kind: "gate", fanins, rows, value: true });
  const latches = [...netlist.latches, { state, next, init: false }];
  return { ...rest, nets, latches, constraints: [...(netlist.constraints ?? []), { name: "initial", net }] };
}
