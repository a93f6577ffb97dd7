// For ddtool's own packages. Anything here may change in any release.
export { codeOfValue, type FiniteType, finiteTypeOf, isFiniteType, sizeOf, valueOfCode } from "./bits/codes.js";
export { LoweredModel, type Relation } from "./bits/lowered-model.js";
export { noteUnbounded } from "./bits/unbounded.js";
export { type Bounds, integerBounds } from "./bounds.js";
export { evaluator } from "./evaluate.js";
export { conjuncts } from "./expr.js";
export { withStateGoals } from "./game.js";
export { isBrokenByLastInputs } from "./model.js";
export { replayFault } from "./replay.js";
export { resultSort } from "./result-sort.js";
export { describeSort, describeType } from "./types.js";
export { describeViolation, violatedObligations } from "./violations.js";
