import { type WarningOptions, warn } from "@ddtool/source";
import { firstFew } from "@ddtool/source/internal";

const EXAMPLES = 5;

/** Tells of a strategy's variables that its specification lacks: no guarantee restricts them, and no input sets them. */
export function warnOfMemory(names: readonly string[], options: WarningOptions & { readonly file?: string }): void {
  if (names.length === 0) return;
  const quoted = names.map((name) => `'${name}'`);
  warn(options, {
    code: "undeclared-variable",
    message: `the specification does not declare the strategy's ${firstFew(quoted, EXAMPLES)}, taken here as its memory`,
    hint: "was the strategy made from another specification?",
    file: options.file,
  });
}
