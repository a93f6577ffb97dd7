import { countingOf } from "@ddtool/netlist/internal";
import { type WarningOptions, warn } from "@ddtool/source";
import type { Document } from "./document.js";

/** Warns that `what` goes by all of a formula's variables alike, if its file gives a projection or weights. */
export function warnOfIgnoredCounting({ kind, content, file }: Document, what: string, options: WarningOptions): void {
  const counting = kind === "circuit" && countingOf(content);
  if (!counting) return;
  const message = `${what} takes all variables alike, and does not honour the file's ${counting}`;
  warn(options, { code: "counting-ignored", message, file });
}
