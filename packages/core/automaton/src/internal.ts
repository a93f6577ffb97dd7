// For ddtool's own packages. Anything here may change in any release.
export { splitIntoBits } from "./bits.js";
export { warnOfMemory } from "./memory.js";
export { plainNames } from "./names.js";
export { variableTypes } from "./values.js";
