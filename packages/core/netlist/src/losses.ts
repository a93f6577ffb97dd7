import { type WarningOptions, warn } from "@ddtool/source";
import { isClocked } from "./clocking/triggers.js";
import type { Netlist } from "./netlist.js";

/** The parts of a circuit that only some formats hold. */
export type OptionalPart = "dontCares" | "clocks" | "counting";

/** What a circuit says about counting its models, for messages: "projection", "weights", both, or undefined. */
export function countingOf({ projection, weights }: Netlist): string | undefined {
  return [projection && "projection", weights?.length && "weights"].filter(Boolean).join(" and ") || undefined;
}

/** Warns of each part of a circuit that `format` leaves out, which is all but those that it `holds`. */
export function warnOfLosses(
  netlist: Netlist,
  format: string,
  holds: readonly OptionalPart[],
  options: WarningOptions,
): void {
  const lose = (part: OptionalPart, code: string, what: string): void => {
    if (!holds.includes(part)) warn(options, { code, message: `${format} cannot hold ${what}` });
  };
  const open = netlist.outputs.find(({ dontCare }) => dontCare !== undefined);
  if (open) lose("dontCares", "dont-cares-dropped", `don't-cares, such as those of "${open.name}"; they are left out`);
  if (isClocked(netlist)) {
    lose("clocks", "clocks-dropped", "the clocks of latches; they are left out, and all latches step together");
  }
  const counting = countingOf(netlist);
  if (counting) lose("counting", "counting-dropped", `the formula's ${counting}, so a count of the result may differ`);
}
