import type { Expr, Expressions, Game, Type } from "@ddtool/model";
import { type Input, type ReadOptions, SourceText } from "@ddtool/source";
import {
  didYouMean,
  ExpressionParser,
  type Lexicon,
  type Operator,
  Scanner,
  type Token,
} from "@ddtool/source/internal";
import { COMPARISONS, comparison } from "../comparisons.js";
import { GR1C_HEADERS, type Section, sectionsByHeader } from "../sections.js";
import { GameBuilder } from "./game-builder.js";

const SECTIONS = sectionsByHeader(GR1C_HEADERS);
const NEGATION = 4;
const NO_ARITHMETIC = "gr1c has no arithmetic; it only compares a variable with a number";

const LEXICON: Lexicon = {
  symbols: [...SECTIONS.keys(), ...COMPARISONS, ..."( ) [ ] , ; ' ! & | -> <-> [] <> True False".split(" ")],
  // An "&" before "[]" ends a clause, however loosely the operators inside that clause bind.
  patterns: { name: /[A-Za-z_][\w.]*/, number: /-?\d+/, andAlways: /&\s*(?:#.*\n\s*)*\[\]/ },
  skip: /\s+|#.*/,
  hints: new Map([
    ...[...SECTIONS.keys()].map((header) => [header, 'end the section before it with ";"'] as const),
    ...["+", "-", "*"].map((symbol) => [symbol, NO_ARITHMETIC] as const),
    ["[]", 'write each clause as "[] formula" or "[]<> formula", outside parentheses, and join them with "&"'],
    ["<>", '"<>" may only follow "[]", under ENVGOAL: or SYSGOAL:'],
    ["'", "a prime follows a variable's name, once"],
  ]),
};

/** Reads a gr1c specification. */
export function readGr1c(input: Input, options: ReadOptions = {}): Game {
  return new Gr1cReader(new SourceText(input, options.file), options).read();
}

function operators(make: Expressions): Operator<Expr>[] {
  return [
    { form: "prefix", symbols: ["!"], precedence: NEGATION, begin: () => (a) => make.not(a) },
    { form: "left", symbols: ["&"], precedence: 3, build: (a, b) => make.apply("and", [a, b]) },
    { form: "left", symbols: ["|"], precedence: 3, build: (a, b) => make.apply("or", [a, b]) },
    { form: "left", symbols: ["->"], precedence: 2, build: (a, b) => make.implies(a, b) },
    { form: "left", symbols: ["<->"], precedence: 1, build: (a, b) => make.eq(a, b) },
  ];
}

class Gr1cReader {
  readonly #builder: GameBuilder;
  readonly #scanner: Scanner;
  readonly #parser: ExpressionParser<Expr>;
  readonly #filledInits = new Set<Section>();
  /** A grid world repeats a few comparisons thousands of times. */
  readonly #comparisons = new Map<string, Expr>();
  #section!: Section;

  constructor(source: SourceText, options: ReadOptions) {
    const dialect = {
      headers: GR1C_HEADERS,
      constants: ["True", "False"],
      primesInGoals: false,
      outputsInEnvInit: true,
    };
    this.#builder = new GameBuilder(source, dialect, options);
    this.#scanner = new Scanner(source, LEXICON, options);
    const grammar = { operators: operators(this.#builder.make), atom: () => this.#atom() };
    this.#parser = new ExpressionParser(this.#scanner, grammar);
  }

  read(): Game {
    const scanner = this.#scanner;
    const first = scanner.token;
    // Declarations may follow the formulas that use them.
    for (const { 0: text, index } of scanner.source.text.matchAll(/#.*|\b(?:ENV|SYS):/g)) {
      const section = SECTIONS.get(text);
      if (!section) continue;
      scanner.token = scanner.peek({ kind: "symbol", text, offset: index });
      while (!scanner.accept(";")) this.#declaration(section);
    }
    scanner.token = first;
    while (scanner.token.kind !== "end") this.#readSection();
    return this.#builder.finish();
  }

  #readSection(): void {
    const scanner = this.#scanner;
    const section = SECTIONS.get(scanner.token.text);
    if (!section) {
      const similar = didYouMean(`${scanner.token.text}:`, SECTIONS.keys());
      throw scanner.unexpected("a section", similar ?? `the sections are ${[...SECTIONS.keys()].join(" ")}`);
    }
    this.#section = section;
    const header = scanner.take();
    if (scanner.accept(";")) return;
    if (section.part === "variables") while (!scanner.at(";")) scanner.take();
    else if (section.part === "init") this.#initial(header);
    else this.#temporal();
    if (!scanner.accept(";")) throw scanner.unexpected('an operator or ";"');
  }

  #declaration({ side }: Section): void {
    const scanner = this.#scanner;
    if (scanner.token.kind !== "name") throw scanner.unexpected('a name or ";"');
    const { text, offset } = scanner.take();
    let type: Type = { kind: "boolean" };
    if (scanner.accept("[")) {
      const start = scanner.token.offset;
      if (this.#number() !== 0n) {
        throw scanner.source.error(start, { code: "syntax", message: `the range of "${text}" must start at 0` });
      }
      scanner.expect(",");
      type = { kind: "range", least: 0n, most: this.#number() };
      scanner.expect("]");
    }
    this.#builder.declare(side, text, type, offset);
  }

  /** A plain conjunction gives a clause for each conjunct, so that an explanation can point at one. */
  #initial(header: Token): void {
    const scanner = this.#scanner;
    if (this.#filledInits.has(this.#section)) {
      const message = `a second ${header.text.slice(0, -1)} section`;
      throw scanner.source.error(header.offset, { code: "duplicate-section", message, hint: 'join the two with "&"' });
    }
    this.#filledInits.add(this.#section);
    const first = scanner.token;
    do this.#parser.expression({ minPrecedence: NEGATION });
    while (scanner.accept("&"));
    const minPrecedence = scanner.at(";") ? NEGATION : 0;
    scanner.token = first;
    do this.#clause(scanner.token.offset, minPrecedence);
    while (scanner.accept("&"));
  }

  #temporal(): void {
    const scanner = this.#scanner;
    const isGoal = this.#section.part === "goals";
    const hint = `each clause here has the form "${isGoal ? "[]<>" : "[]"} formula"`;
    let opener = scanner.expect("[]", hint);
    for (;;) {
      if (isGoal) scanner.expect("<>", hint);
      this.#clause(opener.offset + opener.text.length - "[]".length, 0);
      if (scanner.token.kind !== "andAlways") return;
      opener = scanner.take();
    }
  }

  #clause(start: number, minPrecedence: number): void {
    const formula = this.#parser.expression({ minPrecedence });
    const last = this.#scanner.previous as Token;
    this.#builder.add(this.#section, formula, start, last.offset + last.text.length);
  }

  #atom(): Expr {
    const scanner = this.#scanner;
    const { make } = this.#builder;
    if (scanner.token.kind !== "name") {
      if (scanner.accept("True")) return make.true;
      if (scanner.accept("False")) return make.false;
      throw scanner.unexpected("a formula");
    }
    const { text, offset } = scanner.take();
    const value = this.#builder.value(text, scanner.accept("'"), this.#section, offset);
    const isCompared = COMPARISONS.includes(scanner.token.text);
    if (value.sort.kind === "boolean") {
      if (!isCompared) return value;
      const message = `"${text}" is Boolean, and cannot be compared`;
      throw scanner.source.error(offset, { code: "ill-typed", message, hint: `write ${text}, !${text} or use "<->"` });
    }
    if (!isCompared) throw scanner.unexpected(`a comparison after the integer "${text}"`, `write, say, ${text} = 1`);
    const symbol = scanner.take().text;
    const key = `${value.id}${symbol}${scanner.token.text}`;
    const number = this.#number(NO_ARITHMETIC);
    const atom = this.#comparisons.get(key) ?? comparison(make, symbol, value, make.constant(number));
    this.#comparisons.set(key, atom);
    return atom;
  }

  #number(hint?: string): bigint {
    if (this.#scanner.token.kind !== "number") throw this.#scanner.unexpected("a number", hint);
    return BigInt(this.#scanner.take().text);
  }
}
