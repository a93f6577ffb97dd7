// For ddtool's own packages. Anything here may change in any release.
export { decimalCounts } from "./algorithms/decimal-counts.js";
export { supportTable } from "./support-table.js";
