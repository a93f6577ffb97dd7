// For ddtool's own packages. Anything here may change in any release.
export { readDeclarations } from "./read/declarations.js";
export { type JtlvLine, type JtlvVocabulary, parseJtlvClauses } from "./read/lines.js";
