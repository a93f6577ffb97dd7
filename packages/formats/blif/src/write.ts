import type { Gate, Net, Netlist } from "@ddtool/netlist";
import { warnOfLosses } from "@ddtool/netlist/internal";
import { Output, type WriteOptions, warn } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { foldMarks } from "./fold-marks.js";
import { BLIF_NAMES, type NetNames, nameNets } from "./net-names.js";

const LINE_WIDTH = 100;

/** A set of gates, and the outputs they drive: the main network, or the `.exdc` one. */
interface Network {
  /** 1 for each net that belongs to it. */
  readonly members: Uint8Array;
  readonly names: readonly string[];
  /** An output without a net is the constant 0. */
  readonly outputs: readonly { readonly name: string; readonly net?: Net }[];
}

/** Writes a netlist as one flat BLIF model, with its don't-cares as `.exdc`. */
export function writeBlif(circuit: Netlist, options: WriteOptions = {}): Output {
  const netlist = foldMarks(circuit, "BLIF", options);
  warnOfLosses(netlist, "BLIF", ["dontCares", "clocks"], options);
  const names = nameNets(netlist, options);
  const exdc = planExdc(netlist, names, options);
  const main = planMain(netlist, names, exdc);
  const nameOf = (net: Net): string => names.nets[net];
  return Output.fromLines(function* () {
    const checkTime = watchdog(options);
    const inputs = netlist.inputs.map(nameOf);
    yield `.model ${BLIF_NAMES.repair(netlist.name || "top")}`;
    yield* portLines(".inputs", inputs);
    yield* portLines(".outputs", names.outputs);
    yield* portLines(".clock", names.clocks);
    for (const { state, next, init, clock } of netlist.latches) {
      const control = clock?.control === undefined ? "NIL" : names.controls.get(clock.control);
      yield `.latch ${nameOf(next)} ${nameOf(state)}${clock ? ` ${clock.type} ${control}` : ""} ${Number(init ?? 2)}`;
    }
    yield* networkLines(netlist, main, checkTime);
    if (exdc) {
      const states = netlist.latches.filter(({ state }) => exdc.members[state]).map(({ state }) => nameOf(state));
      yield ".exdc";
      yield* portLines(".inputs", [...inputs, ...states]);
      yield* portLines(
        ".outputs",
        exdc.outputs.map(({ name }) => name),
      );
      yield* networkLines(netlist, exdc, checkTime);
    }
    yield ".end";
  });
}

function planExdc(netlist: Netlist, names: NetNames, options: WriteOptions): Network | undefined {
  const { nets } = netlist;
  // ABC wants every output here, but one with an input's name would hide that input.
  const outputs = netlist.outputs.flatMap(({ net, dontCare }, index) => {
    const name = names.outputs[index];
    if (nets[net].kind === "gate" || names.nets[net] !== name) return { name, net: dontCare };
    const message = `BLIF cannot hold don't-cares for '${name}', which is also an input or a latch; they are left out`;
    if (dontCare !== undefined) warn(options, { code: "dont-cares-dropped", message });
    return [];
  });
  const roots = outputs.flatMap(({ net }) => net ?? []);
  if (roots.length === 0) return undefined;

  const members = faninCone(netlist, roots);
  const outputOf = new Map(outputs.map(({ name, net }) => [net, name]));
  const outputNames = new Set(names.outputs);
  const exdcNames = names.nets.map((name, net) => {
    if (!members[net] || nets[net].kind !== "gate") return name;
    return outputOf.get(net) ?? (outputNames.has(name) ? names.renamer.fresh(name) : name);
  });
  return { members, names: exdcNames, outputs };
}

/** Every gate, used or not, except those that serve only the don't-cares. */
function planMain(netlist: Netlist, names: NetNames, exdc: Network | undefined): Network {
  const outputs = netlist.outputs.map(({ net }, index) => ({ name: names.outputs[index], net }));
  const controls = new Set(names.controls.values());
  const roots = [...outputs.map(({ net }) => net), ...netlist.latches.map(({ next }) => next)];
  for (const [net, name] of names.nets.entries()) if (!exdc?.members[net] || controls.has(name)) roots.push(net);
  return { members: faninCone(netlist, roots), names: names.nets, outputs };
}

function faninCone({ nets }: Netlist, roots: readonly Net[]): Uint8Array {
  const members = new Uint8Array(nets.length);
  for (const root of roots) members[root] = 1;
  for (let index = nets.length - 1; index >= 0; index--) {
    const net = nets[index];
    if (members[index] && net.kind === "gate") for (const fanin of net.fanins) members[fanin] = 1;
  }
  return members;
}

function* networkLines(
  { nets }: Netlist,
  { members, names, outputs }: Network,
  checkTime: () => void,
): Iterable<string> {
  for (const [index, net] of nets.entries()) {
    if ((index & 0x3fff) === 0) checkTime();
    if (members[index] && net.kind === "gate") yield* gateLines(net, names[index], names);
  }
  for (const { name, net } of outputs) {
    if (net === undefined) yield `.names ${name}`;
    else if (names[net] !== name) yield `.names ${names[net]} ${name}\n1 1`;
  }
}

function* gateLines({ fanins, rows, value }: Gate, name: string, names: readonly string[]): Iterable<string> {
  // Constants get the one spelling that every reader takes.
  if (rows.length === 0 || rows.some((row) => !/[01]/.test(row))) {
    yield `.names ${name}`;
    if (rows.length > 0 === value) yield "1";
    return;
  }
  yield wrap(".names", [...fanins.map((fanin) => names[fanin]), name]);
  for (const row of rows) yield `${row} ${value ? 1 : 0}`;
}

/** A directive and its names, or nothing if there are none. */
export function portLines(directive: string, names: readonly string[]): string[] {
  return names.length > 0 ? [wrap(directive, names)] : [];
}

/** A directive and its words, continued over as many lines as they need. */
export function wrap(directive: string, words: readonly string[]): string {
  let text = directive;
  let lineStart = 0;
  for (const word of words) {
    if (text !== directive && text.length - lineStart + word.length + 3 > LINE_WIDTH) {
      text += " \\\n";
      lineStart = text.length;
    }
    text += ` ${word}`;
  }
  return text;
}
