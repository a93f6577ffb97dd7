import { type WarningOptions, warn } from "@ddtool/source";

const EXAMPLES = 5;

/** Tells of a strategy's variables that its specification lacks: no guarantee restricts them, and no input sets them. */
export function warnOfMemory(names: readonly string[], options: WarningOptions & { readonly file?: string }): void {
  if (names.length === 0) return;
  const shown = names.slice(0, EXAMPLES).map((name) => `'${name}'`);
  const more = names.length > EXAMPLES ? ` and ${names.length - EXAMPLES} more` : "";
  warn(options, {
    code: "undeclared-variable",
    message: `the specification does not declare the strategy's ${shown.join(", ")}${more}, taken here as its memory`,
    hint: "was the strategy made from another specification?",
    file: options.file,
  });
}
