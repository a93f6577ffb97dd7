import type { InputError, SourceText } from "@ddtool/source";
import { isSpace } from "./spaces.js";

export const FORMAT = "a BuDDy file";
const ZERO = 48;

/** The integers of a text, one by one. */
export class Numbers {
  readonly source: SourceText;
  /** Where the latest one starts. */
  start = 0;
  #end = 0;

  constructor(source: SourceText) {
    this.source = source;
  }

  /** Moves `start` to the next word, or to the end of the last. */
  isAtEnd(): boolean {
    const { text } = this.source;
    let at = this.#end;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.start = at < text.length ? at : this.#end;
    return at === text.length;
  }

  /** `what`, and the `node` it belongs to, are for the error if no number is next. */
  next(what: string, node?: number): number {
    const { text } = this.source;
    const isAtEnd = this.isAtEnd();
    let at = this.start;
    let value = 0;
    for (; at < text.length && !isSpace(text.charCodeAt(at)); at++) {
      const digit = text.charCodeAt(at) - ZERO;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : Number.NaN;
    }
    this.#end = at;
    if (!isAtEnd && value <= Number.MAX_SAFE_INTEGER) return value;
    const wanted = node === undefined ? what : `${what} of node ${node}`;
    if (isAtEnd) throw this.error("truncated", `the file ends before ${wanted}`);
    const hint = Number.isNaN(value) ? `${FORMAT} holds only whole numbers, from 0 up` : "that number is too large";
    throw this.error("bad-number", `expected ${wanted}, found "${text.slice(this.start, at)}"`, hint);
  }

  error(code: string, message: string, hint?: string): InputError {
    return this.source.error(this.start, { code, message, hint });
  }
}
