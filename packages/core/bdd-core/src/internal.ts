// For ddtool's own packages. Anything here may change in any release.
export { decimalCounts } from "./algorithms/decimal-counts.js";
export { refuseExtraArguments } from "./checks/extra-arguments.js";
export { checkedList, checkOptions, flagIn, truthValue, wrongType } from "./checks/types.js";
export { supportTable } from "./support-table.js";
