import type { Expr } from "@ddtool/model";
import type { InputError } from "@ddtool/source";
import { pastedHint } from "@ddtool/source/internal";
import type { GameBuilder } from "./game-builder.js";
import type { Line } from "./slugs-lines.js";

type Kind = "not" | "and" | "or" | "xor" | "buffer";

/** An operator that waits for operands. */
interface Open {
  readonly kind: Kind;
  readonly arity: number;
  readonly operands: Expr[];
}

const CONNECTIVES = new Map<string, Kind>([
  ["!", "not"],
  ["&", "and"],
  ["|", "or"],
  ["^", "xor"],
]);

const SPELLINGS = {
  has: (spelling: string): boolean => CONNECTIVES.has(spelling) || spelling === "0" || spelling === "1",
  hints: new Map([
    ["->", 'write "| ! a b" for "a -> b"'],
    ["<->", 'write "! ^ a b" for "a <-> b"'],
    ["!=", 'write "^ a b" for "a != b"'],
    ...["[]", "<>"].map((operator) => [operator, "the section says when a formula must hold"] as const),
  ]),
};

/** Reads a line in slugs' prefix notation. `variable` gives the value of a name, which may end with a prime. */
export function readPrefix(builder: GameBuilder, line: Line, variable: (word: string, offset: number) => Expr): Expr {
  const { make, source } = builder;
  const words = /\S+/g;
  const open: Open[] = [];
  const buffers: Expr[][] = [];
  let offset = line.offset;
  const error = (message: string, hint?: string): InputError => source.error(offset, { code: "syntax", message, hint });
  const take = (expected: string): string => {
    const match = words.exec(line.text);
    offset = line.offset + (match?.index ?? line.text.length);
    if (!match) throw error(`expected ${expected}, but the line ends`, "a formula cannot span lines");
    return match[0];
  };
  const takeNumber = (): number => {
    const word = take("a number");
    if (!/^\d+$/.test(word)) throw error(`expected a number, but found "${word}"`);
    return Number(word);
  };
  const operand = (word: string): Expr => {
    if (word === "0" || word === "1") return word === "1" ? make.true : make.false;
    const pasted = word.length === 1 && !builder.typeOf(word) && pastedHint(word, SPELLINGS);
    if (pasted) throw error(`expected an operand, but found "${word}"`, pasted);
    if (word !== "?") return variable(word, offset);
    const index = takeNumber();
    const recalled = buffers.at(-1)?.[index];
    if (recalled) return recalled;
    throw error(`"? ${index}" recalls nothing`, 'it counts, from 0, the finished formulas of the innermost "$"');
  };

  for (;;) {
    const word = take("an operand");
    const kind = CONNECTIVES.get(word);
    if (kind) {
      open.push({ kind, arity: kind === "not" ? 1 : 2, operands: [] });
    } else if (word === "$") {
      const buffer: Open = { kind: "buffer", arity: takeNumber(), operands: [] };
      if (buffer.arity === 0) throw error('"$" needs at least one formula');
      open.push(buffer);
      buffers.push(buffer.operands);
    } else {
      let value = operand(word);
      for (let top = open.at(-1); top && top.operands.push(value) === top.arity; top = open.at(-1)) {
        open.pop();
        if (top.kind === "buffer") buffers.pop();
        else value = make.apply(top.kind, top.operands);
      }
      if (open.length > 0) continue;
      if (words.lastIndex === line.text.length) return value;
      throw error(`the formula is complete before "${take("")}"`, 'operators come first, as in "& a ! b"');
    }
  }
}

/** Whether the structured format takes a line as a prefix formula. */
export function isPrefix(text: string, isBoolean: (word: string) => boolean): boolean {
  const words = text.split(/\s+/);
  if (words.includes("$")) return true;
  let missing = 1;
  for (const word of words) {
    if (missing === 0) return false;
    if (CONNECTIVES.has(word)) missing += word === "!" ? 0 : 1;
    else if (word === "0" || word === "1" || isBoolean(word)) missing--;
    else return false;
  }
  return missing === 0;
}

export function withoutPrime(word: string): string {
  return word.endsWith("'") ? word.slice(0, -1) : word;
}
