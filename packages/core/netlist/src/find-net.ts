import { InputError } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import type { Net, Netlist } from "./netlist.js";

/**
 * Returns a function that finds a net by its own name, an output's or a mark's, and throws with a suggestion if there
 * is none. Bad states, constraints and fairness conditions without a name are `b0`, `c0`, `f0` and so on.
 */
export function netFinder(netlist: Netlist): (name: string) => Net {
  const byName = new Map(netlist.outputs.map(({ name, net }) => [name, net]));
  for (const [net, { kind, name }] of netlist.nets.entries()) {
    if (name !== undefined && (kind !== "gate" || !byName.has(name))) byName.set(name, net);
  }
  for (const kind of ["bad", "constraints", "fairness"] as const) {
    for (const [i, { name = kind[0] + i, net }] of (netlist[kind] ?? []).entries()) {
      if (!byName.has(name)) byName.set(name, net);
    }
  }
  return (name) => {
    const net = byName.get(name);
    if (net !== undefined) return net;
    const message = `the circuit "${netlist.name}" has no net "${name}"`;
    throw new InputError({ code: "unknown-net", message, hint: didYouMean(name, byName.keys()) });
  };
}

/** The circuit with these gates or latches replaced by free inputs: an abstraction with at least the same runs. */
export function cutNets(netlist: Netlist, names: readonly string[]): Netlist {
  const find = netFinder(netlist);
  const nets = [...netlist.nets];
  const inputs = [...netlist.inputs];
  for (const name of names) {
    const found = find(name);
    const gate = nets[found];
    const net = gate.kind === "gate" && gate.isAlias ? gate.fanins[0] : found;
    if (nets[net].kind === "input") continue;
    nets[net] = { kind: "input", name: nets[net].name ?? name };
    inputs.push(net);
  }
  return { ...netlist, nets, inputs, latches: netlist.latches.filter(({ state }) => nets[state].kind === "latch") };
}
