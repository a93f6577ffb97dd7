import type { InputError } from "@ddtool/source";
import type { Scanner } from "@ddtool/source/internal";
import { isSection, RESERVED } from "./lexicon.js";
import type { SmvName } from "./tree.js";

/** What comes after a name, but never after a keyword. */
const AFTER_NAME: ReadonlySet<string> = new Set([":", ":=", ",", "}", ")", "]", "=", "!=", "."]);

/** Whether the next token is a reserved word that stands as only a name could. */
export function atReservedName(scanner: Scanner): boolean {
  const { token } = scanner;
  if (token.kind !== "symbol" || !RESERVED.has(token.text)) return false;
  const after = scanner.peek().text;
  return AFTER_NAME.has(after) || (after === ";" && token.text !== "esac" && !isSection(token));
}

export function atSection(scanner: Scanner): boolean {
  return scanner.token.kind === "end" || (isSection(scanner.token) && !atReservedName(scanner));
}

export function reservedName({ source, token }: Scanner): InputError {
  const message = `"${token.text}" is a reserved word, and cannot be a name`;
  const other = token.text.toLowerCase();
  const hint = `choose another name, such as "${RESERVED.has(other) ? `${token.text}_` : other}"`;
  return source.error(token.offset, { code: "reserved-word", message, hint });
}

export function readName(scanner: Scanner, what = "a name"): SmvName {
  if (scanner.token.kind === "name") {
    const { text, offset } = scanner.take();
    return { name: text, offset };
  }
  const isKeyword = RESERVED.has(scanner.token.text) && !atSection(scanner) && !scanner.at("esac");
  throw isKeyword ? reservedName(scanner) : scanner.unexpected(what);
}

/** Reads one or more things with commas between them. */
export function readList<Each>(scanner: Scanner, read: () => Each): Each[] {
  const all = [read()];
  while (scanner.accept(",")) all.push(read());
  return all;
}

/** Reads a list in parentheses, which may be empty or missing. */
export function readArguments<Each>(scanner: Scanner, read: () => Each): Each[] {
  if (!scanner.accept("(") || scanner.accept(")")) return [];
  const all = readList(scanner, read);
  if (!scanner.accept(")")) throw scanner.unexpected('"," or ")"');
  return all;
}

/** Whether the next token is the first on its line. */
export function startsLine({ source, token, previous }: Scanner): boolean {
  return !previous || source.text.slice(previous.offset, token.offset).includes("\n");
}

/** Takes the ";" after an entry. If the line ends without one, that is where the error points. */
export function readSemicolon(scanner: Scanner): void {
  if (scanner.accept(";")) return;
  const { previous, source, token } = scanner;
  if (!previous || !(startsLine(scanner) || token.kind === "end") || /^(stray|unknown)$/.test(token.kind)) {
    throw scanner.unexpected('";"', slipHint(scanner));
  }
  const problem = { code: "syntax", message: `expected ";" after "${previous.text}"`, hint: slipHint(scanner) };
  throw source.error(previous.offset + previous.text.length, problem);
}

const WORD_OPERATORS: ReadonlyMap<string, string> = new Map([
  ["and", "&"],
  ["or", "|"],
  ["not", "!"],
  ["implies", "->"],
  ["iff", "<->"],
  ["until", "U"],
]);

/** Why an expression may have ended before the next token, where its author meant it to go on. */
export function slipHint({ previous, token }: Scanner): string | undefined {
  if (token.text === ":=") return 'compare with "="; only ASSIGN and DEFINE have ":="';
  for (const each of [token, previous]) {
    const operator = WORD_OPERATORS.get(each?.text.toLowerCase() ?? "");
    if (operator) return `"${each?.text}" is written "${operator}"`;
  }
  if (token.text === "W") return "SMV has no weak until; for p W q, write (p U q) | G p";
  if (token.text === "R") return 'release is written "V"';
  if (previous?.kind !== "name") return undefined;
  const { text } = previous;
  if (text === "if") return 'SMV has no "if"; write c ? a : b, or a case';
  if (/^(?:[AE][XFG]|[XFG])+$/.test(text)) return `write the operators apart: ${text.match(/[AE]?./g)?.join(" ")}`;
  if (/^(?:[ae][xfg]|[xfg])$/.test(text)) return `the temporal operator is written "${text.toUpperCase()}"`;
  if (/-$|--/.test(text)) return `"${text}" is read as one name; put a space before the "-"`;
  return undefined;
}

/** An error for a construct that is understood, but not supported. */
export function unsupported(scanner: Scanner, offset: number, what: string, hint?: string): InputError {
  return scanner.source.error(offset, { code: "unsupported", message: `${what} is not supported`, hint });
}
