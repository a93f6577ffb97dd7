import type { Net, Netlist } from "./netlist.js";

const MARKS = ["initial", "constraints", "bad", "justice", "fairness"] as const;

/** The kinds of mark that a circuit has, which a writer must keep, fold into logic or warn of. */
export function marksOf(netlist: Netlist): (typeof MARKS)[number][] {
  return MARKS.filter((mark) => (netlist[mark]?.length ?? 0) > 0);
}

/** Whether a circuit is nothing but functions of its inputs: no latches and no marks. */
export function isCombinational(netlist: Netlist): boolean {
  return netlist.latches.length === 0 && marksOf(netlist).length === 0;
}

/** The nets of each kind of mark, and then those of each justice property. */
export function markedNets({
  initial = [],
  constraints = [],
  bad = [],
  fairness = [],
  justice = [],
}: Netlist): Net[][] {
  const marks = [initial, constraints, bad, fairness].map((list) => list.map(({ net }) => net));
  return [...marks, ...justice.map(({ nets }) => [...nets])];
}
