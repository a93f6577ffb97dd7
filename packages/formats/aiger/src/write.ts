import type { Net, Netlist } from "@ddtool/netlist";
import { foldInitial, type SimpleGates, simpleGates, warnOfLosses } from "@ddtool/netlist/internal";
import { Output, type WriteOptions, warn } from "@ddtool/source";
import { type NameRules, Renamer, watchdog } from "@ddtool/source/internal";
import type { AigerNetlist, Section } from "./aiger-file.js";

/** How `writeAiger` writes. */
export interface WriteAigerOptions extends WriteOptions {
  /** Writes the binary form (`.aig`). By default, ASCII (`.aag`). */
  readonly binary?: boolean;
}

const GATES_PER_CHUNK = 1 << 14;

/** A name runs to the end of its line, and readers drop blanks around it. */
const AIGER_NAMES: NameRules = { format: "AIGER", repair: (name) => name.replace(/\p{Cc}|^\s|\s$|^$/gu, "_") };

/** Writes a circuit as AIGER 1.9. A circuit without marks, whose latches start at 0, needs only AIGER 1.0. */
export function writeAiger(circuit: AigerNetlist, options: WriteAigerOptions = {}): Output {
  const { binary = false } = options;
  const netlist = foldInitial(circuit);
  warnOfLosses(circuit, "AIGER", [], options);
  if (circuit.initial?.length) {
    const message =
      "the initial condition becomes a constraint on the first step; its extra latch changes state counts";
    warn(options, { code: "initial-folded", message });
  }
  const symbols = symbolLines(netlist, options);
  const comments = circuit.comments?.length ? ["c", ...circuit.comments] : [];
  const graph = simpleGates(netlist, { xor: false });
  return Output.fromChunks(function* () {
    const checkTime = watchdog(options);
    yield* Output.fromLines(() => portLines(netlist, graph, binary));
    for (let from = 0; from < graph.gates.length; from += GATES_PER_CHUNK) {
      checkTime();
      const gates = graph.gates.slice(from, from + GATES_PER_CHUNK);
      yield (binary ? gateBytes : gateText)(gates, graph.firstGate + from);
    }
    yield* Output.fromLines(() => [...symbols, ...comments]);
  });
}

function* portLines(netlist: Netlist, { firstGate, gates, literal }: SimpleGates, binary: boolean): Iterable<string> {
  const { inputs, latches, outputs, bad = [], constraints = [], justice = [], fairness = [] } = netlist;
  const counts = [inputs, latches, outputs, gates, bad, constraints, justice, fairness].map(({ length }) => length);
  while (counts.length > 4 && counts.at(-1) === 0) counts.pop();
  yield `${binary ? "aig" : "aag"} ${firstGate + gates.length - 1} ${counts.join(" ")}`;
  if (!binary) for (const net of inputs) yield `${literal(net)}`;
  for (const { state, next, init } of latches) {
    const reset = init === false ? "" : ` ${init ? 1 : literal(state)}`;
    yield `${binary ? "" : `${literal(state)} `}${literal(next)}${reset}`;
  }
  for (const { net } of [...outputs, ...bad, ...constraints]) yield `${literal(net)}`;
  for (const { nets } of justice) yield `${nets.length}`;
  for (const { nets } of justice) for (const net of nets) yield `${literal(net)}`;
  for (const { net } of fairness) yield `${literal(net)}`;
}

function gateText(gates: SimpleGates["gates"], firstVariable: number): string {
  return gates.map(({ left, right }, index) => `${2 * (firstVariable + index)} ${left} ${right}\n`).join("");
}

function gateBytes(gates: SimpleGates["gates"], firstVariable: number): Uint8Array {
  const bytes: number[] = [];
  const add = (distance: number): void => {
    let rest = distance;
    for (; rest >= 128; rest >>>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  for (const [index, { left, right }] of gates.entries()) {
    add(2 * (firstVariable + index) - left);
    add(left - right);
  }
  return Uint8Array.from(bytes);
}

function symbolLines(netlist: Netlist, options: WriteOptions): string[] {
  const source = (net: Net): Netlist["nets"][number] => netlist.nets[net];
  const sections: Record<Section, readonly { readonly name?: string }[] | undefined> = {
    i: netlist.inputs.map(source),
    l: netlist.latches.map(({ state }) => source(state)),
    o: netlist.outputs,
    b: netlist.bad,
    c: netlist.constraints,
    j: netlist.justice,
    f: netlist.fairness,
  };
  const symbols = Object.entries(sections).flatMap(([section, items = []]) =>
    items.flatMap(({ name }, index) => (name === undefined ? [] : { position: section + index, name })),
  );
  const names = symbols.map(({ name }) => name);
  const renamer = new Renamer(names, AIGER_NAMES, options);
  return symbols.map(({ position, name }) => `${position} ${renamer.get(name)}`);
}
