// For ddtool's own packages. Anything here may change in any release.
export { counted, firstFew } from "./counted.js";
export { type ExpressionBounds, ExpressionParser } from "./expression-parser.js";
export { type Grammar, type Nested, type Operator, operatorSymbols } from "./grammar.js";
export { pastedHint } from "./pasted.js";
export { seededRandom } from "./random.js";
export { type NameRules, Renamer } from "./renamer.js";
export { type Lexicon, Scanner, type Token } from "./scanner.js";
export { mention } from "./source-text.js";
export { didYouMean, suggest } from "./suggest.js";
export { watchdog } from "./work.js";
