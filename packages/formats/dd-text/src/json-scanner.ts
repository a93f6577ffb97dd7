import type { InputError, SourceText } from "@ddtool/source";
import { isSpace } from "./spaces.js";

const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const WORD = /[^\s,:[\]{}"]+/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

/** Reads JSON of a known shape piece by piece. Unlike `JSON.parse`, it keeps positions, key order and repeated keys. */
export class JsonScanner {
  readonly source: SourceText;
  /** Where the latest token starts. */
  start = 0;
  #end = 0;

  constructor(source: SourceText) {
    this.source = source;
  }

  /** The first character of the next token, which `start` then points at; "" at the end. */
  peek(): string {
    const { text } = this.source;
    let at = this.#end;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.start = at < text.length ? at : this.#end;
    return text.charAt(at);
  }

  /** Takes a punctuation mark, if it is next. */
  accept(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.#end = this.start + 1;
    return true;
  }

  /** Takes a punctuation mark, which must be next. */
  expect(mark: string, wanted: string, hint?: string): void {
    if (!this.accept(mark)) throw this.unexpected(wanted, hint);
  }

  /** Reads an object. `readValue` is given each key and where it starts. */
  object(wanted: string, readValue: (key: string, at: number) => void): void {
    this.expect("{", wanted);
    if (this.accept("}")) return;
    do {
      const key = this.string("a key in double quotes");
      const at = this.start;
      this.expect(":", '":"');
      readValue(key, at);
    } while (this.accept(","));
    this.expect("}", '"," or "}"');
  }

  /** Reads an array. */
  array(wanted: string, readItem: () => void): void {
    this.expect("[", wanted);
    if (this.accept("]")) return;
    do readItem();
    while (this.accept(","));
    this.expect("]", '"," or "]"');
  }

  string(wanted: string): string {
    if (this.peek() !== '"') throw this.unexpected(wanted);
    const { text } = this.source;
    let isPlain = true;
    let at = this.start + 1;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(++at)) {
      if (at >= text.length || text[at] === "\n") throw this.error("bad-json", "this string has no closing quote");
      if (code === BACKSLASH) at++;
      if (code === BACKSLASH || code < SPACE) isPlain = false;
    }
    this.#end = at + 1;
    try {
      return isPlain ? text.slice(this.start + 1, at) : JSON.parse(text.slice(this.start, this.#end));
    } catch {
      const hint = "write a backslash as \\\\ and a tab as \\t";
      throw this.error("bad-json", "this string has a bad escape or a control character", hint);
    }
  }

  integer(wanted: string): number {
    this.peek();
    const word = this.#word();
    const value = NUMBER.test(word) ? Number(word) : Number.NaN;
    if (!Number.isSafeInteger(value)) {
      throw this.unexpected(wanted, Number.isInteger(value) ? "that number is too large" : undefined);
    }
    this.#end = this.start + word.length;
    return value;
  }

  /** The error for a next token that is not the one `wanted`. */
  unexpected(wanted: string, hint?: string): InputError {
    const next = this.peek();
    if (next === "") return this.error("truncated", `the file ends before ${wanted}`);
    const found = next === '"' ? "a string" : `"${this.#word() || next}"`;
    return this.error("bad-json", `expected ${wanted}, found ${found}`, hint);
  }

  /** An error at the latest token. */
  error(code: string, message: string, hint?: string): InputError {
    return this.source.error(this.start, { code, message, hint });
  }

  #word(): string {
    WORD.lastIndex = this.start;
    return WORD.test(this.source.text) ? this.source.text.slice(this.start, WORD.lastIndex) : "";
  }
}
