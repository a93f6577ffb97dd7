import type { InputError } from "./errors.js";
import { pastedHint } from "./pasted.js";
import type { SourceText } from "./source-text.js";
import { type WorkOptions, watchdog } from "./work.js";

const TOKENS_PER_POLL = 1024;

/** A piece of text. Its kind is "symbol", "end", "unknown" (a character that starts no token), or a pattern's. */
export interface Token {
  readonly kind: string;
  readonly text: string;
  readonly offset: number;
}

/** A language's tokens. The longest match wins; at equal length a symbol does, and then the earlier pattern. */
export interface Lexicon {
  /** Punctuation and reserved words. */
  readonly symbols: Iterable<string>;
  /** The other tokens, such as names and numbers, by kind. */
  readonly patterns: Readonly<Record<string, RegExp>>;
  /** One stretch of what lies between tokens, such as blanks or a comment. By default, white space. */
  readonly skip?: RegExp;
  /** The hint for a token that is out of place, by its text. */
  readonly hints?: ReadonlyMap<string, string>;
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}y`);

/** Cuts a text into tokens, as they are asked for. */
export class Scanner {
  readonly source: SourceText;
  /** The next token, not yet taken. */
  token: Token;
  /** The token taken last. */
  previous: Token | undefined;
  /** By first character, longest first. */
  readonly #symbols = new Map<string, string[]>();
  readonly #patterns: readonly (readonly [string, RegExp])[];
  readonly #skip: RegExp;
  readonly #hints: ReadonlyMap<string, string> | undefined;
  readonly #poll: () => void;
  #taken = 0;

  /** Taking tokens stops with a `LimitError` once `options` say so. */
  constructor(source: SourceText, lexicon: Lexicon, options: WorkOptions = {}) {
    this.#poll = watchdog(options);
    this.source = source;
    for (const symbol of [...lexicon.symbols].sort((a, b) => b.length - a.length)) {
      this.#symbols.set(symbol[0], [...(this.#symbols.get(symbol[0]) ?? []), symbol]);
    }
    this.#patterns = Object.entries(lexicon.patterns).map(([kind, pattern]) => [kind, sticky(pattern)]);
    this.#skip = sticky(lexicon.skip ?? /\s+/);
    this.#hints = lexicon.hints;
    this.token = this.#scan(0);
  }

  /** The token after `token`, by default after the next one. Nothing is taken. */
  peek(token: Token = this.token): Token {
    return this.#scan(token.offset + token.text.length);
  }

  /** Takes the next token. */
  take(): Token {
    if (++this.#taken % TOKENS_PER_POLL === 0) this.#poll();
    this.previous = this.token;
    this.token = this.peek();
    return this.previous;
  }

  /** Whether the next token is this symbol. */
  at(symbol: string): boolean {
    return this.token.kind === "symbol" && this.token.text === symbol;
  }

  /** Takes the next token if it is this symbol. */
  accept(symbol: string): boolean {
    const isThere = this.at(symbol);
    if (isThere) this.take();
    return isThere;
  }

  /** Takes the next token, which must be this symbol. */
  expect(symbol: string, hint?: string): Token {
    if (!this.at(symbol)) throw this.unexpected(`"${symbol}"`, hint);
    return this.take();
  }

  /** Takes the symbol that ends what `opener` began. */
  close(symbol: string, opener: Token): Token {
    if (this.at(symbol)) return this.take();
    const { line, column } = this.source.position(opener.offset);
    const hint = `the "${opener.text}" at line ${line}, column ${column} needs its "${symbol}"`;
    throw this.unexpected(`an operator or "${symbol}"`, hint);
  }

  /** An error at the next token, for the caller to throw. The lexicon's hint for that token comes before `hint`. */
  unexpected(expected: string, hint?: string): InputError {
    const { token, previous } = this;
    const isEnd = token.kind === "end";
    const found = isEnd ? "the text ends" : `found ${describe(token.text)}`;
    const offset = isEnd ? (previous?.offset ?? 0) + (previous?.text.length ?? 0) : token.offset;
    const message = `expected ${expected}, but ${found}`;
    // A word that touches "(" may be a call, of which the caller knows more.
    const likelier = this.source.text[token.offset + token.text.length] === "(" ? hint : undefined;
    const slip = this.#pastedHint(expected) ?? likelier ?? this.#caseHint(expected);
    const cause = this.#hints?.get(token.text) ?? slip ?? hint;
    return this.source.error(offset, { code: "syntax", message, hint: cause });
  }

  #pastedHint(expected: string): string | undefined {
    const has = (spelling: string): boolean =>
      spelling === "--"
        ? matchEnd(this.#skip, spelling, 0) > 0
        : this.#isKeyword(spelling) || expected === `"${spelling}"`;
    return pastedHint(this.token.text, { has, hints: this.#hints });
  }

  /** A keyword in the wrong case is read as a name, so the error may come only at the token after it. */
  #caseHint(expected: string): string | undefined {
    const keywords = [...this.#symbols.values()].flat().filter((each) => this.#isKeyword(each));
    for (const token of [this.token, this.previous]) {
      if (!token || token.kind === "symbol") continue;
      const alike = keywords.filter((each) => each.toLowerCase() === token.text.toLowerCase());
      // A short name is more often just that.
      const keyword = alike.find((each) => expected.includes(`"${each}"`) || each.length > 2);
      if (keyword) return `keywords are case-sensitive: "${token.text}" is written "${keyword}"`;
    }
    return undefined;
  }

  /** Symbols with a hint are those of other languages. */
  #isKeyword(text: string): boolean {
    return (this.#symbols.get(text[0])?.includes(text) ?? false) && !this.#hints?.has(text);
  }

  #scan(from: number): Token {
    const { text } = this.source;
    let offset = from;
    for (let end = matchEnd(this.#skip, text, offset); end > offset; end = matchEnd(this.#skip, text, offset)) {
      offset = end;
    }
    const character = text.codePointAt(offset);
    if (character === undefined) return { kind: "end", text: "", offset };

    let kind = "symbol";
    let end = offset + (this.#symbols.get(text[offset])?.find((each) => text.startsWith(each, offset))?.length ?? 0);
    for (const [patternKind, pattern] of this.#patterns) {
      const patternEnd = matchEnd(pattern, text, offset);
      if (patternEnd <= end) continue;
      kind = patternKind;
      end = patternEnd;
    }
    if (end === offset) return { kind: "unknown", text: String.fromCodePoint(character), offset };
    return { kind, text: text.slice(offset, end), offset };
  }
}

function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

function describe(text: string): string {
  if (text === "\n") return "the end of the line";
  if (text === '"') return "a lone double quote";
  return text.startsWith('"') ? text : `"${text}"`;
}
