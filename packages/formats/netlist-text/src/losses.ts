import { type Netlist, netName } from "@ddtool/netlist";
import { marksOf, type OptionalPart, warnOfLosses } from "@ddtool/netlist/internal";
import { InputError, type WarningOptions, warn } from "@ddtool/source";

const MARK_NAMES = {
  initial: "initial conditions",
  constraints: "constraints",
  bad: "bad states",
  justice: "justice properties",
  fairness: "fairness conditions",
} as const;

/** Refuses a sequential circuit for a format that holds only functions. */
export function refuseLatches(netlist: Netlist, format: string, hint: string): void {
  if (netlist.latches.length === 0) return;
  const message = `${format} cannot hold latches, such as "${netName(netlist, netlist.latches[0].state)}"`;
  throw new InputError({ code: "sequential-circuit", message, hint });
}

/** Warns of each part of a circuit that a format without marks leaves out. */
export function warnOfLostParts(
  netlist: Netlist,
  format: string,
  holds: readonly OptionalPart[],
  options: WarningOptions,
): void {
  for (const mark of marksOf(netlist)) {
    warn(options, { code: "marks-dropped", message: `${format} cannot hold ${MARK_NAMES[mark]}; they are left out` });
  }
  warnOfLosses(netlist, format, holds, options);
}
