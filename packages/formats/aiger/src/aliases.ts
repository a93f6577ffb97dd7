import { type Gate, type Netlist, netName } from "@ddtool/netlist";

/**
 * Yosys lists all of a latch's names in its one symbol, each with a `!` before it if the latch holds the inverse. The
 * symbol stays the latch's name, and each word of it becomes an alias.
 */
export function withLatchAliases(netlist: Netlist): Netlist {
  const words = netlist.latches.flatMap(({ state }) => {
    const symbol = netName(netlist, state);
    return /^!|\s/.test(symbol) ? symbol.split(/\s+/).map((word) => ({ word, state })) : [];
  });
  // A word that recurs is part of names such as "state 0" and "state 1".
  if (words.length === 0 || new Set(words.map(({ word }) => word)).size < words.length) return netlist;
  const { nets, outputs, bad = [], constraints = [], fairness = [] } = netlist;
  const taken = new Set([nets, outputs, bad, constraints, fairness].flat().map(({ name }) => name));
  const aliases = words.flatMap(({ word, state }): Gate | [] => {
    const name = word.replace(/^!/, "");
    if (name === "" || taken.has(name)) return [];
    taken.add(name);
    return { kind: "gate", name, fanins: [state], rows: [name === word ? "1" : "0"], value: true, isAlias: true };
  });
  return { ...netlist, nets: [...nets, ...aliases] };
}
