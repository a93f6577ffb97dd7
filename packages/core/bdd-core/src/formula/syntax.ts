import {
  type ExpressionParser,
  type Grammar,
  type Lexicon,
  type Operator,
  operatorSymbols,
  type Scanner,
  type Token,
} from "@ddtool/source/internal";
import { type Term, term } from "./term.js";

// Ranges, because \p{L} would load Unicode tables, which slows a short run down.
const NAME = /[A-Z_a-zÀ-ÖØ-öø-\u1fff\u3040-\ud7ff](?:[\w.$@À-ÖØ-öø-\u1fff₀-₉\u3040-\ud7ff]+|\[-?\d+\])*/;
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/s;
const LETTER = /^[A-Za-z]\d*$/;
const PRIMES = ["'", "′", "’"];

/** Words may be written in lower case, in upper case or with a capital. */
function spellings(list: string): string[] {
  const cases = (word: string): string[] => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
  return list.split(" ").flatMap((each) => (/^[a-z]/.test(each) ? cases(each) : [each]));
}

/** The tables for reading one formula, and what they note about it on the way. */
export class FormulaSyntax implements Grammar<Term> {
  /** Each variable's first mention, in the order of the text. */
  readonly mentions = new Map<string, Token>();
  /** Whether a product was written without an operator. */
  hasBareProduct = false;
  readonly #hasPrime: boolean;
  readonly #trues = spellings("true const1 ⊤");
  readonly #falses = spellings("false const0 ⊥");
  readonly #ites = spellings("ite");

  readonly operators: readonly Operator<Term>[] = [
    { form: "postfix", precedence: 9, symbols: PRIMES, build: term.not },
    { form: "prefix", precedence: 8, symbols: spellings("! ~ not ¬"), begin: () => term.not },
    { form: "left", precedence: 7, symbols: spellings("& && /\\ * and ∧ · ⋅"), build: term.and },
    { form: "left", precedence: 7, symbols: spellings("nand ⊼ ↑"), build: term.nand },
    { form: "left", precedence: 6, symbols: spellings("^ xor ⊕ ⊻"), build: term.xor },
    { form: "left", precedence: 6, symbols: spellings("xnor ⊙"), build: term.iff },
    { form: "left", precedence: 5, symbols: spellings("| || \\/ + or ∨"), build: term.or },
    { form: "left", precedence: 5, symbols: spellings("nor ⊽ ↓"), build: term.nor },
    { form: "right", precedence: 4, symbols: spellings("-> => --> ==> implies → ⇒ ⟶ ⟹"), build: term.implies },
    { form: "left", precedence: 3, symbols: spellings("<-> <=> <--> <==> iff ↔ ⇔ ⟷ ⟺ ≡"), build: term.iff },
    { form: "ternary", precedence: 2, symbols: ["?"], separator: ":", build: term.ite },
    this.#quantifier("exists \\E ∃", term.exists),
    this.#quantifier("forall \\A ∀", term.forall),
  ];

  readonly lexicon: Lexicon = {
    symbols: [...operatorSymbols(this.operators), ...this.#trues, ...this.#falses, ...this.#ites, ",", "!=", "=="],
    patterns: { name: NAME, quoted: QUOTED, number: /\d\w*/ },
    hints: new Map([
      ["=", 'write "<->" for equivalence; a formula takes no "f =" in front'],
      ["==", 'write "<->" for equivalence'],
      ["!=", 'write "^" for exclusive or'],
      ["#", 'write "^" for exclusive or'],
      ["-", 'write "!" for not and "->" for implication; a name with "-" goes in double quotes'],
      ...["[]", "<>", "X"].map((operator) => [operator, "a Boolean formula has no temporal operators"] as const),
      ['"', "end the name with a second double quote"],
      ...["[", "]", "{", "}"].map((bracket) => [bracket, 'only "(" and ")" group'] as const),
    ]),
  };

  constructor(text: string) {
    this.#hasPrime = PRIMES.some((prime) => text.includes(prime));
  }

  atom(parser: ExpressionParser<Term>): Term {
    const { scanner } = parser;
    const { kind, text } = scanner.token;
    if (kind === "name" || kind === "quoted") return term.variable(this.#name(scanner));
    if (this.#ites.includes(text)) return readIte(parser);
    const isTrue = text === "1" || this.#trues.includes(text);
    if (!isTrue && text !== "0" && !this.#falses.includes(text)) {
      throw scanner.unexpected('a variable, a constant or "("', missingOperandHint(scanner));
    }
    scanner.take();
    return term.constant(isTrue);
  }

  /** The textbook's `A'B C`. It is kept this narrow so that a misspelt operator, or "v" for or, stays an error. */
  implied({ previous, token }: Scanner): string | undefined {
    if (!this.#hasPrime || !previous) return undefined;
    const endsFactor = LETTER.test(previous.text) || previous.text === ")" || PRIMES.includes(previous.text);
    const startsFactor = (LETTER.test(token.text) && token.text.toLowerCase() !== "v") || token.text === "(";
    if (!endsFactor || !startsFactor) return undefined;
    this.hasBareProduct = true;
    return "&";
  }

  /** Names such as `AB`, which someone who writes `A'B` may well mean as a product. */
  doubtfulNames(source: string): Token[] {
    const isDoubtful = ({ kind, text }: Token): boolean => kind === "name" && !LETTER.test(text);
    // Short names beside a prime, as in `AB' + CD`, are the textbook's way to write products.
    const looksLikeProducts = this.hasBareProduct || /(^|[^\w"])([A-Z]{2,3}|[u-z]{2,3})'/.test(source);
    return looksLikeProducts ? [...this.mentions.values()].filter(isDoubtful) : [];
  }

  #quantifier(list: string, build: (names: readonly string[], body: Term) => Term): Operator<Term> {
    const begin = (token: Token, { scanner }: ExpressionParser<Term>): ((body: Term) => Term) => {
      const hint = `write "${token.text} a, b: formula"`;
      const names: string[] = [];
      do names.push(this.#name(scanner, hint));
      while (scanner.accept(","));
      scanner.expect(":", hint);
      return (body) => build(names, body);
    };
    return { form: "prefix", precedence: 1, symbols: spellings(list), begin };
  }

  #name(scanner: Scanner, hint?: string): string {
    const { kind, text } = scanner.token;
    if (kind !== "name" && kind !== "quoted") throw scanner.unexpected("a variable", hint);
    const name = kind === "name" ? text : text.slice(1, -1).replace(/\\(["\\r])/g, (_, c) => (c === "r" ? "\r" : c));
    const token = scanner.take();
    if (!this.mentions.has(name)) this.mentions.set(name, token);
    return name;
  }
}

function readIte(parser: ExpressionParser<Term>): Term {
  const { scanner } = parser;
  const hint = 'write "ite(condition, then, else)"';
  scanner.take();
  scanner.expect("(", hint);
  const condition = parser.expression();
  scanner.expect(",", hint);
  const whenTrue = parser.expression();
  scanner.expect(",", hint);
  const whenFalse = parser.expression();
  scanner.expect(")", hint);
  return term.ite(condition, whenTrue, whenFalse);
}

function missingOperandHint({ token, previous }: Scanner): string {
  if (token.kind === "number")
    return "the constants are 0 and 1; a name that starts with a digit goes in double quotes";
  if (token.kind === "unknown") return "a name with unusual characters goes in double quotes";
  if (/^[a-z]/i.test(token.text)) return `"${token.text}" is an operator; as a name it goes in double quotes`;
  return previous ? `an operand must follow "${previous.text}"` : 'a formula looks like "a & (b | !c)"';
}

/** The hint for a token that follows a whole formula. */
export function missingOperatorHint({ token }: Scanner): string {
  if (token.text === ")") return 'no "(" is open here';
  if (token.kind === "unknown") return "a name with unusual characters goes in double quotes";
  return 'join operands with an operator such as "&" or "|"';
}
