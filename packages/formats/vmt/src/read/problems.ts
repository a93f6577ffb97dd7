import { type Diagnostic, InputError, type SourceText, type WarningOptions, warn } from "@ddtool/source";
import { pastedHint, suggest } from "@ddtool/source/internal";
import type { Tree } from "./tree.js";

const UNSUPPORTED = "unsupported";

/** Whether an error is about valid SMT-LIB that a model cannot hold. */
export const isUnsupported = (error: unknown): error is InputError =>
  error instanceof InputError && error.code === UNSUPPORTED;

/** Makes the errors and warnings of one file. */
export class Problems {
  readonly source: SourceText;
  readonly #options: WarningOptions;

  constructor(source: SourceText, options: WarningOptions) {
    this.source = source;
    this.#options = options;
  }

  error(at: Tree, code: string, message: string, hint?: string): InputError {
    return this.source.error(at.offset, { code, message, hint });
  }

  expected(at: Tree, form: string): InputError {
    return this.error(at, "syntax", `expected ${form}`);
  }

  unsupported(at: Tree, what: string, hint?: string): InputError {
    return this.error(at, UNSUPPORTED, `${what} is not supported`, hint);
  }

  unknown(at: Tree, what: string, known: Iterable<string>): InputError {
    const names = new Set(known);
    const near = suggest(at.text, names);
    const hint = pastedHint(at.text, names) ?? (near && `did you mean '${near}'?`);
    return this.error(at, "undefined-name", `unknown ${what} '${at.text}'`, hint);
  }

  warn(at: Tree, warning: Diagnostic): void {
    warn(this.#options, { ...warning, ...this.source.position(at.offset) });
  }

  /** The value of a numeral. */
  numeral(tree: Tree): number {
    if (tree.kind !== "literal" || !/^\d+$/.test(tree.text)) throw this.expected(tree, "a non-negative whole number");
    return Number(tree.text);
  }
}
