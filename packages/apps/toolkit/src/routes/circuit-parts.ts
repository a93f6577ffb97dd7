import type { MarkedNet, Net, Netlist, NetlistOutput, SourceNet } from "@ddtool/netlist";
import { controlNets } from "@ddtool/netlist/internal";

const NO_PROPERTIES = { bad: undefined, justice: undefined, fairness: undefined };

/** The names of a circuit's inputs, and then of its latches. */
export function variablesOf({ nets, inputs, latches }: Netlist): string[] {
  return [...inputs, ...latches.map((latch) => latch.state)].map((net) => (nets[net] as SourceNet).name);
}

/**
 * The combinational circuit in which each latch is one more input and one more output, named as in its diagram.
 * It has no marks.
 */
export function cutLatches(netlist: Netlist): Netlist {
  const { nets, inputs, outputs, latches } = netlist;
  const taken = new Set(outputs.map(({ name }) => name));
  const nextStates = latches.map(({ state, next }) => {
    let name = `${nets[state].name}'`;
    while (taken.has(name)) name += "'";
    taken.add(name);
    return { name, net: next };
  });
  return {
    ...netlist,
    ...NO_PROPERTIES,
    initial: undefined,
    constraints: undefined,
    nets: nets.map((net) => (net.kind === "latch" ? { kind: "input", name: net.name } : net)),
    inputs: [...inputs, ...latches.map((latch) => latch.state)],
    outputs: [...outputs, ...nextStates],
    latches: [],
  };
}

/** The circuit with only these outputs and no properties, and without the gates that are then unread. */
export function withOutputs(netlist: Netlist, outputs: readonly NetlistOutput[]): Netlist {
  const { nets, inputs, latches, initial, constraints } = netlist;
  const isKept = nets.map((net) => net.kind !== "gate" || net.isAlias === true);
  for (const net of controlNets(netlist).values()) isKept[net] = true;
  for (const { next } of latches) isKept[next] = true;
  for (const { net } of [...(initial ?? []), ...(constraints ?? [])]) isKept[net] = true;
  for (const { net, dontCare = net } of outputs) isKept[net] = isKept[dontCare] = true;
  for (let net = nets.length - 1; net >= 0; net--) {
    const gate = nets[net];
    if (isKept[net] && gate.kind === "gate") for (const fanin of gate.fanins) isKept[fanin] = true;
  }
  let count = 0;
  const numbers = isKept.map((kept) => (kept ? count++ : -1));
  const moved = (net: Net): Net => numbers[net];
  const movedMark = (mark: MarkedNet): MarkedNet => ({ ...mark, net: moved(mark.net) });
  return {
    ...netlist,
    ...NO_PROPERTIES,
    initial: initial?.map(movedMark),
    constraints: constraints?.map(movedMark),
    nets: nets
      .filter((_, net) => isKept[net])
      .map((net) => (net.kind === "gate" ? { ...net, fanins: net.fanins.map(moved) } : net)),
    inputs: inputs.map(moved),
    outputs: outputs.map(({ name, net, dontCare }) =>
      dontCare === undefined ? { name, net: moved(net) } : { name, net: moved(net), dontCare: moved(dontCare) },
    ),
    latches: latches.map((latch) => ({ ...latch, state: moved(latch.state), next: moved(latch.next) })),
  };
}
