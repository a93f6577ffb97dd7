import { expect, test } from "vitest";
import { SourceText } from "../src/index.js";
import { Scanner } from "../src/internal.js";

const hints = new Map([["'", "write next(x)"]]);
const LEXICON = {
  symbols: ["G", "and", "!", "-", "SPEC", "'"],
  patterns: { name: /[a-z]+/i },
  skip: /\s+|--.*/,
  hints,
};

/** The hint for the last token of a text. */
function hintFor(text: string): string | undefined {
  const scanner = new Scanner(new SourceText(text), LEXICON);
  while (scanner.peek().kind !== "end") scanner.take();
  return scanner.unexpected("an operator", "the caller's hint").hint;
}

test.each([
  ["¬", '"¬" is not ASCII; write "!"'],
  ["a ∧", '"∧" is not ASCII; write "and"'],
  ["□", '"□" is not ASCII; write "G"'],
  ["a’", '"’" is not ASCII; write next(x)'],
  ["–", '"–" is not ASCII; write "-", or "--" to start a comment'],
  ["≠", '"≠" is not ASCII; its usual spelling is "!="'],
  ["a AND", 'keywords are case-sensitive: "AND" is written "and"'],
  ["spec a", 'keywords are case-sensitive: "spec" is written "SPEC"'],
  ["a g", "the caller's hint"],
  ["é", "the caller's hint"],
])("the hint for %s is in the language's own spelling", (text, hint) => expect(hintFor(text)).toBe(hint));

test("any error at a word with a pasted symbol names it", () => {
  const source = new SourceText("first a’ ¬");
  expect(source.error(6, { code: "undeclared", message: "", hint: "declare it" }).hint).toContain(`"'"`);
  expect(source.error(0, { code: "undeclared", message: "", hint: "declare it" }).hint).toBe("declare it");
});
