import { type Gate, type Latch, type MatchOptions, type Net, type Netlist, netName } from "@ddtool/netlist";
import { matchPorts, portsOf } from "@ddtool/netlist/internal";
import { InputError } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";

/** Two circuits side by side on the same inputs. The first keeps its nets and their names. */
export interface Miter {
  /** Its constraints are the first circuit's, and each of its outputs is 1 where the two differ in one respect. */
  readonly netlist: Netlist;
  /** For each output, the two nets that it compares. */
  readonly compared: readonly (readonly [Net, Net])[];
}

interface Comparison {
  readonly name: string;
  readonly nets: readonly [Net, Net];
  readonly dontCares: readonly Net[];
}

export function buildMiter(first: Netlist, second: Netlist, options: MatchOptions): Miter {
  const match = matchPorts(portsOf(first), portsOf(second), options);
  const nets = [...first.nets];
  const gate = (fanins: Net[], ...rows: string[]): Net => nets.push({ kind: "gate", fanins, rows, value: true }) - 1;
  const latchNames = first.latches.map(({ state }) => netName(first, state));
  const renamer = new Renamer([...portsOf(first).inputs, ...latchNames], { format: "a miter", repair: (name) => name });
  const inputs = match.inputs.map(
    (name, i) => first.inputs[i] ?? nets.push({ kind: "input", name: renamer.fresh(name) }) - 1,
  );

  const copyOf = new Int32Array(second.nets.length);
  for (const [i, net] of second.inputs.entries()) copyOf[net] = inputs[match.secondInputs[i]];
  for (const [net, definition] of second.nets.entries()) {
    if (definition.kind === "latch")
      copyOf[net] = nets.push({ kind: "latch", name: renamer.fresh(definition.name) }) - 1;
    if (definition.kind !== "gate") continue;
    const copy: Gate = { ...definition, name: undefined, fanins: definition.fanins.map((fanin) => copyOf[fanin]) };
    copyOf[net] = nets.push(copy) - 1;
  }
  const copiedLatches = second.latches.map(
    ({ state, next, init }): Latch => ({ state: copyOf[state], next: copyOf[next], init }),
  );

  const all = (fanins: Net[]): Net => gate(fanins, "1".repeat(fanins.length));
  const allowed = all((first.constraints ?? []).map(({ net }) => net));
  const secondAllowed = all((second.constraints ?? []).map(({ net }) => copyOf[net]));
  const forbidden = gate([allowed], "0");
  const comparisons: Comparison[] = [
    { name: "the constraints", nets: [allowed, secondAllowed], dontCares: [] },
    ...first.outputs.map(({ name, net, dontCare }, i): Comparison => {
      const other = second.outputs[match.secondOutputs[i]];
      const dontCares = [forbidden, dontCare ?? [], other.dontCare === undefined ? [] : copyOf[other.dontCare]].flat();
      return { name, nets: [net, copyOf[other.net]], dontCares };
    }),
    ...pairedProperties(first, options.match === "position" ? second : withMarksInOrderOf(first, second)).map(
      ([name, a, b]): Comparison => ({ name, nets: [a, copyOf[b]], dontCares: [forbidden] }),
    ),
  ];
  const outputs = comparisons.map(({ name, nets: pair, dontCares }) => {
    const cared = "0".repeat(dontCares.length);
    return { name, net: gate([...pair, ...dontCares], `01${cared}`, `10${cared}`) };
  });

  const initial = pairedFreeLatches(first, second).map(([a, b]) => ({ net: gate([a, copyOf[b]], "00", "11") }));
  const latches = [...first.latches, ...copiedLatches];
  const netlist = { name: first.name, nets, inputs, outputs, latches, initial, constraints: first.constraints };
  return { netlist, compared: comparisons.map(({ nets: pair }) => pair) };
}

/** The second circuit, with each kind of property in the first's order where both give that kind the same names. */
function withMarksInOrderOf(first: Netlist, second: Netlist): Netlist {
  const aligned = <Mark extends { readonly name?: string }>(own: readonly Mark[] = [], other: readonly Mark[] = []) => {
    const byName = new Map(other.map((mark) => [mark.name, mark]));
    const partners = new Set(own.flatMap(({ name }) => byName.get(name) ?? []));
    return partners.size === own.length && partners.size === other.length ? [...partners] : other;
  };
  return {
    ...second,
    bad: aligned(first.bad, second.bad),
    justice: aligned(first.justice, second.justice),
    fairness: aligned(first.fairness, second.fairness),
  };
}

/** Bad-state, justice and fairness nets are compared like outputs, by position. */
function pairedProperties(first: Netlist, second: Netlist): [name: string, first: Net, second: Net][] {
  const [a, b] = [first, second].map(({ bad = [], justice = [], fairness = [] }) => [
    ...bad.map(({ net }, i) => ({ name: `bad state ${i}`, net })),
    ...justice.flatMap(({ nets }, i) => nets.map((net, k) => ({ name: `net ${k} of justice property ${i}`, net }))),
    ...fairness.map(({ net }, i) => ({ name: `fairness constraint ${i}`, net })),
  ]);
  const unpaired = a.find(({ name }, i) => b[i]?.name !== name) ?? b[a.length];
  if (unpaired)
    throw new InputError({ code: "port-mismatch", message: `only one of the circuits has ${unpaired.name}` });
  return a.map(({ name, net }, i) => [name, net, b[i].net]);
}

/** Latches without an initial value start equal to the other side's of the same name. */
function pairedFreeLatches(first: Netlist, second: Netlist): [Net, Net][] {
  const [a, b] = [first, second].map(freeLatchNames);
  const partners = new Map<Net, Net>();
  const unpaired = new Set(b.keys());
  // The latches' own names go first, so that a further name never takes another's partner.
  for (const count of [1, Infinity]) {
    const byName = new Map([...b].flatMap(([net, names]) => names.slice(0, count).map((name) => [name, net] as const)));
    for (const [net, names] of a) {
      const candidates = partners.has(net) ? [] : names.slice(0, count).flatMap((name) => byName.get(name) ?? []);
      const partner = candidates.find((each) => unpaired.delete(each));
      if (partner !== undefined) partners.set(net, partner);
    }
  }
  const lone = [...a.keys()].find((net) => !partners.has(net));
  const [other] = unpaired;
  if (lone === undefined && other === undefined) return [...partners];
  const latch =
    lone === undefined ? `"${netName(second, other)}" of the second` : `"${netName(first, lone)}" of the first`;
  const message = `the latch ${latch} circuit has no initial value, and the other has no such latch of that name`;
  throw new InputError({ code: "unpaired-latch", message, hint: "give it an initial value" });
}

/** The names of each latch without an initial value: its own, and then those of its aliases and of the outputs that show it. */
function freeLatchNames(netlist: Netlist): Map<Net, string[]> {
  if (netlist.initial?.length) {
    const message = `the circuit "${netlist.name}" has an initial condition, so its start cannot be paired with another's`;
    throw new InputError({ code: "unpaired-latch", message });
  }
  const free = netlist.latches.filter(({ init }) => init === undefined);
  const names = new Map(free.map(({ state }) => [state, [netName(netlist, state)]]));
  for (const [net, gate] of netlist.nets.entries()) {
    if (gate.kind === "gate" && gate.isAlias && gate.rows[0] === "1")
      names.get(gate.fanins[0])?.push(netName(netlist, net));
  }
  for (const { name, net } of netlist.outputs) names.get(net)?.push(name);
  return names;
}
