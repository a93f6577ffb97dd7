// For ddtool's own packages. Anything here may change in any release.
export { pairClocks } from "./clocking/pair-clocks.js";
export {
  CLOCKING_HINT,
  controlNets,
  describeTrigger,
  hasPlainClock,
  isClocked,
  triggersOf,
  warnOfIgnoredControls,
} from "./clocking/triggers.js";
export { portsOf, refuseBlackBoxes } from "./equivalence.js";
export { countingOf, type OptionalPart, warnOfLosses } from "./losses.js";
export { LoweredNetlist } from "./lowered-netlist.js";
export { markedNets, marksOf } from "./marks.js";
export { matchPorts, type PortMatch } from "./match-ports.js";
export { mergeLatches } from "./merge-latches.js";
export { foldInitial, type SimpleGates, type SimpleGatesOptions, simpleGates } from "./simple-gates.js";
export { truthTableRows } from "./truth-table.js";
