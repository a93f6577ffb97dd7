import { UsageError } from "@ddtool/source";
import { pastedHint } from "@ddtool/source/internal";
import type { Command, Flag } from "../command.js";

/** What can be said of a command without running it. */
export type Syntax = Omit<Command, "run">;

const OUTPUT_FLAGS: Readonly<Record<string, Flag>> = {
  m: { help: "asks for a pager; the output is printed as it is" },
  o: { value: "FILE", help: "writes the output to a file" },
};

/** A command's own flags, and those that the interpreter adds. */
export function flagsOf({ flags, redirects }: Syntax): Readonly<Record<string, Flag>> {
  return { ...(redirects && OUTPUT_FLAGS), ...flags, h: { help: "prints this help" } };
}

/** The whole number that `text` spells. `owner` is the flag or setting that takes it. */
export function wholeNumber(owner: string, text: string, min = 0, max = Number.MAX_SAFE_INTEGER): number {
  if (/^[-+]?\d+$/.test(text) && +text >= min && +text <= max) return +text;
  const range = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `of at least ${min}`;
  throw new UsageError({ code: "bad-value", message: `${owner} takes a whole number ${range}, not "${text}"` });
}

/** The choice that `text` spells, in any letter case. */
export function oneOf(owner: string, text: string, choices: readonly string[]): string {
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  const message = `${owner} cannot be "${text}"`;
  throw new UsageError({ code: "bad-value", message, hint: `the choices are ${choices.join(", ")}` });
}

/** A command's words, read as getopt reads them: `-rv`, `-k5` and `-k 5` all work. Flags go by letter. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #syntax: Syntax;
  readonly #values = new Map<string, string[]>();

  constructor(syntax: Syntax, words: readonly string[]) {
    this.#syntax = syntax;
    const rest = words.toReversed();
    for (let word = rest.pop(); word !== undefined && !this.has("h"); word = rest.pop()) {
      if (word === "--help") this.#values.set("h", []);
      else if (this.#isFlag(word)) this.#readFlags(word, rest);
      else {
        if (word !== "--") this.operands.push(word);
        if (word === "--" || syntax.verbatim) while (rest.length > 0) this.operands.push(rest.pop() as string);
      }
    }
    if (!this.has("h")) this.#check();
  }

  has(letter: string): boolean {
    return this.#values.has(letter);
  }

  text(letter: string): string | undefined {
    return this.all(letter)[0];
  }

  /** The values of a flag that repeats. */
  all(letter: string): readonly string[] {
    return this.#values.get(letter) ?? [];
  }

  integer(letter: string, min?: number, max?: number): number | undefined {
    const text = this.text(letter);
    return text === undefined ? undefined : wholeNumber(`-${letter}`, text, min, max);
  }

  /** An error in the use of this command, for the caller to throw. */
  error(message: string, code = "usage"): UsageError {
    // A pasted dash or quote turns a flag or a formula into operands.
    const hint = pastedHint(this.operands.join(" ")) ?? `see ${this.#syntax.name} -h`;
    return new UsageError({ code, message, hint });
  }

  #isFlag(word: string): boolean {
    if (word.startsWith("-") && flagsOf(this.#syntax)[word.charAt(1)]) return true;
    return !this.#syntax.verbatim && /^-[^\d-]|^--./.test(word);
  }

  #readFlags(word: string, rest: string[]): void {
    const { name, refused } = this.#syntax;
    const flags = flagsOf(this.#syntax);
    for (let at = 1; at < word.length; at++) {
      const letter = word[at];
      const flag = flags[letter];
      if (refused?.[letter]) throw this.error(`${name} -${letter} is not supported: ${refused[letter]}`, "unsupported");
      if (!flag) throw this.error(`${name} has no flag ${letter === "-" ? word : `-${letter}`}`);
      const values = this.#values.get(letter) ?? [];
      this.#values.set(letter, values);
      if (!flag.value) continue;
      const value = word.slice(at + 1) || rest.pop();
      if (value === undefined) throw this.error(`${name} -${letter} needs a value: ${flag.value}`);
      if (values.length > 0 && !flag.repeats) throw this.error(`${name} takes -${letter} only once`);
      values.push(flag.choices ? oneOf(`-${letter}`, value, flag.choices) : value);
      return;
    }
  }

  #check(): void {
    const { name, operands, exclusive = [] } = this.#syntax;
    for (const group of exclusive) {
      const [first, second] = [...group].filter((letter) => this.has(letter));
      if (second) throw this.error(`${name} takes -${first} or -${second}, not both`);
    }
    const extra = this.operands[operands ? (operands.max ?? 1) : 0];
    if (extra !== undefined) throw this.error(`${name} does not expect "${extra}"`);
    if (this.operands.length < (operands?.min ?? 0)) throw this.error(`${name} needs ${operands?.usage}`);
  }
}
