import type { Diagnostic } from "./errors.js";

/**
 * Characters that come from slides, papers and word processors, with the ASCII spellings that some language has for each.
 * The first is the most usual one.
 */
const SPELLINGS: readonly (readonly [characters: string, ...spellings: string[]])[] = [
  ["¬￢", "!", "not", "-"],
  ["∧⋀", "&", "and"],
  ["∨⋁", "|", "or"],
  ["→⇒⟶⟹➔", "->", "=>", "implies"],
  ["↔⇔⟷⟺≡", "<->", "<=>", "iff"],
  ["⊕⊻", "xor", "^"],
  ["≠", "!=", "distinct"],
  ["≤⩽", "<="],
  ["≥⩾", ">="],
  ["□◻☐⬜", "[]", "G"],
  ["◇◊⋄♢⬦", "<>", "F"],
  ["○◯", "X", "next"],
  ["⊤", "TRUE", "True", "true", "1"],
  ["⊥", "FALSE", "False", "false", "0"],
  ["∈", "in"],
  ["∪", "union", "|"],
  ["∩", "&"],
  ["∃", "exists"],
  ["∀", "forall"],
  ["×·∗", "*"],
  ["’‘′´", "'"],
  ["“”„″", '"'],
  ["–—−‐‑", "-"],
  ["…", "...", ".."],
  ["≔", ":="],
];

/** What a hint can know of the language that is being read. */
export interface Spellings {
  has(spelling: string): boolean;
  /** What to write in place of a spelling that it lacks. */
  readonly hints?: ReadonlyMap<string, string>;
}

/** The hint for the first such character in `text`, if it has one. */
export function pastedHint(text: string, language?: Spellings): string | undefined {
  for (const character of text.replace(/[ -~]/g, "")) {
    const [, ...spellings] = SPELLINGS.find(([characters]) => characters.includes(character)) ?? [];
    if (spellings.length === 0) continue;
    const own = spellings.find((each) => language?.has(each));
    // An editor turns two dashes into one long one.
    const comment = spellings[0] === "-" && language?.has("--") ? ', or "--" to start a comment' : "";
    const usual = `its usual spelling is ${spellings[0] === '"' ? "a plain double quote" : `"${spellings[0]}"`}`;
    const advice = own === undefined ? (language?.hints?.get(spellings[0]) ?? usual) : `write "${own}"`;
    return `"${character}" is not ASCII; ${advice}${comment}`;
  }
  return undefined;
}

/** The hint of a problem, unless the word at its position holds such a character and the hint does not speak of that. */
export function hintOrPasted({ hint, lineText = "", column = 1 }: Diagnostic): string | undefined {
  if (hint?.includes("is not ASCII")) return hint;
  return pastedHint(/^\S*/.exec(lineText.slice(column - 1))?.[0] ?? "") ?? hint;
}
