// For ddtool's own packages. Anything here may change in any release.

export type { WrongFormatError } from "./documents/wrong-format.js";
export { isJtlvDeclarations } from "./games/declarations.js";
export { modelOrder } from "./order/model-order.js";
