import type { Lexer } from "../lexer.js";
import type { Port } from "../model.js";
import type { Sources } from "../sources.js";
import type { Statement } from "../statement.js";
import { declaredDomain, isSameDomain } from "./domain.js";
import type { MvModel, Word, WrittenTable } from "./model.js";

const DECLARATION = ".mv NAME[,NAME...] COUNT [SYMBOL...]";

/** The names of a `.table` or `.reset`. The arrow may be glued to a name on either side. */
export function parseColumns(statement: Statement, model: MvModel): Pick<WrittenTable, "columns" | "inputCount"> {
  const { words, places, count } = statement.lexer;
  const form = `${words[0]} INPUT... -> OUTPUT...`;
  const columns: Port[] = [];
  let inputCount: number | undefined;
  for (let i = 1; i < count; i++) {
    let at = places[i];
    if (/^(→|[–—]>)$/.test(words[i])) throw statement.malformed(i, `expected '->', found '${words[i]}'`, form);
    for (const part of words[i].split(/(->)/)) {
      if (part === "->") {
        if (inputCount !== undefined) throw statement.malformed(i, "a table has only one '->'", form);
        inputCount = columns.length;
      } else if (part !== "") columns.push({ signal: model.signal(part, at), at });
      at += part.length;
    }
  }
  if (columns.length === (inputCount ?? 0)) throw statement.malformed(0, `this ${words[0]} has no output`, form);
  return { columns, inputCount: inputCount ?? columns.length - 1 };
}

/** The entries from word `first` on. Blanks inside brackets, and after `!` or `=`, do not end one. */
export function splitEntries({ words, places, count }: Lexer, first: number): Word[] {
  const entries: Word[] = [];
  for (let i = first; i < count; ) {
    const at = places[i];
    let text = words[i++];
    let depth = /^!*[({]/.test(text) ? nesting(text) : 0;
    while (i < count && (depth > 0 || /^!*[!=]$/.test(text))) {
      depth += nesting(words[i]);
      // Two values with only a blank between them must not run together into a third.
      text += /[^-,!=({]$/.test(words[i - 1]) && /^[^-,)}]/.test(words[i]) ? ` ${words[i++]}` : words[i++];
    }
    entries.push({ text, at });
  }
  return entries;
}

function nesting(text: string): number {
  return text.split(/[({]/).length - text.split(/[)}]/).length;
}

/** Reads a `.mv`. */
export function parseDeclaration(statement: Statement, model: MvModel, sources: Sources): void {
  const { words, places, count } = statement.lexer;
  let sizeWord = 2;
  while (sizeWord < count && (words[sizeWord - 1].endsWith(",") || words[sizeWord].startsWith(","))) sizeWord++;
  statement.expectWords(sizeWord + 1, Infinity, DECLARATION);
  const size = Number(words[sizeWord]);
  if (!/^\d{1,15}$/.test(words[sizeWord]) || size === 0)
    throw statement.malformed(sizeWord, `expected the number of values, found '${words[sizeWord]}'`, DECLARATION);
  const symbols = words.slice(sizeWord + 1, count);
  if (symbols.length > 0 && symbols.length !== size)
    throw statement.malformed(sizeWord, `this .mv announces ${size} values, but names ${symbols.length}`, DECLARATION);
  const domain = declaredDomain(size, symbols);
  for (const [i, symbol] of symbols.entries()) {
    const isRepeated = (domain.symbols?.get(symbol) ?? i) !== i;
    if (!isRepeated && !/^(-$|[!=({])|,/.test(symbol)) continue;
    const fault = isRepeated ? "is listed twice" : "would read as a set of values in a row";
    throw statement.malformed(sizeWord + 1 + i, `the symbol '${symbol}' ${fault}`, DECLARATION);
  }

  for (let i = 1; i < sizeWord; i++) {
    for (const { 0: name, index } of words[i].matchAll(/[^,]+/g)) {
      const at = places[i] + index;
      const signal = model.signal(name, at);
      const earlier = model.declarations.get(signal);
      if (earlier && !isSameDomain(earlier.domain, domain)) {
        const message = `'${name}' is declared with other values ${sources.mention(earlier.at, at)}`;
        throw sources.error(at, "repeated-declaration", message);
      }
      model.declarations.set(signal, { domain, at });
    }
  }
}
