import type { Netlist } from "@ddtool/netlist";
import { CLOCKING_HINT, describeTrigger, triggersOf } from "@ddtool/netlist/internal";
import { type ReadOptions, warn } from "@ddtool/source";

/** Warns if latches differ in their clock or its edge, since they are stepped together all the same. */
export function warnOfSeveralClocks(netlist: Netlist, options: ReadOptions): void {
  const triggers = triggersOf(netlist);
  if (triggers.length <= 1) return;
  const [first, second] = triggers.slice(0, 2).map((trigger) => describeTrigger(netlist, trigger));
  const more = triggers.length > 2 ? ` (and ${triggers.length - 2} more)` : "";
  const message = `latches are clocked by ${first} and by ${second}${more}, but are read as all stepping together`;
  warn(options, { code: "several-clocks", message, hint: CLOCKING_HINT, file: options.file });
}
