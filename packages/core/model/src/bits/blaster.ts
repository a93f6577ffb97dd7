import type { Word } from "@ddtool/bdd-core";
import { UsageError } from "@ddtool/source";
import { type Bounds, integerBounds } from "../bounds.js";
import { type Expr, type ModelVariable, postOrder } from "../expr.js";
import { type FiniteType, finiteTypeOf, sizeOf, widthFor } from "./codes.js";
import type { Bit, Gates } from "./gates.js";
import { Integers } from "./integers.js";
import { type Symbolic, Symbols } from "./symbols.js";
import { unboundedError } from "./unbounded.js";

/** The bits, lowest first, of the code of a variable's present or next value. */
export type CodeSource = (variable: ModelVariable, isNext: boolean) => readonly Bit[];

/** A Boolean is a word of one bit. */
type Blasted = Word<Bit> | Symbolic;
type Application = Extract<Expr, { params: unknown }>;

/** Turns expressions into gates, each once. The gates mean nothing for codes that stand for no value. */
export class Blaster {
  readonly #gates: Gates;
  readonly #codeOf: CodeSource;
  readonly #integers: Integers;
  readonly #symbols: Symbols;
  readonly #done = new Map<Expr, Blasted>();
  readonly #bounds = new Map<Expr, Bounds | undefined>();

  constructor(gates: Gates, codeOf: CodeSource) {
    this.#gates = gates;
    this.#codeOf = codeOf;
    this.#integers = new Integers(gates);
    this.#symbols = new Symbols(gates, this.#integers);
  }

  /** The bit of a Boolean expression. */
  condition(expr: Expr): Bit {
    return this.#word(expr)[0];
  }

  /** Whether a code stands for a value of the type. */
  isValid(type: FiniteType, code: readonly Bit[]): Bit {
    const { words, true: always } = this.#gates;
    const size = sizeOf(type);
    return size === 1n << BigInt(code.length) ? always : words.lessThan(code, words.constant(size, code.length), false);
  }

  /** The code of an expression's value in a type, and whether the type has that value. */
  encode(type: FiniteType, expr: Expr): { code: readonly Bit[]; fits: Bit } {
    const [gates, integers] = [this.#gates, this.#integers];
    if (type.kind === "enum") return this.#symbols.encode(this.#symbolic(expr), type.values);
    if (type.kind !== "range") return { code: this.#word(expr), fits: gates.true };
    const { integer, isInteger } = this.#symbolic(expr);
    const bounds = integerBounds(expr, this.#bounds);
    const [least, most] = [integers.constant(type.least), integers.constant(type.most)];
    const fits = gates.all([
      isInteger,
      bounds && bounds.least >= type.least ? gates.true : integers.atMost(least, integer),
      bounds && bounds.most <= type.most ? gates.true : integers.atMost(integer, most),
    ]);
    const codes = { least: 0n, most: type.most - type.least };
    const code = integers.wrapping(codes, [integer, least], (a, b) => gates.words.subtract(a, b));
    return { code: code.slice(0, widthFor(sizeOf(type))), fits };
  }

  #blast(expr: Expr): Blasted {
    if (!this.#done.has(expr)) {
      for (const each of postOrder([expr], (other) => this.#done.has(other))) this.#done.set(each, this.#make(each));
    }
    return this.#done.get(expr) as Blasted;
  }

  #word(expr: Expr): Word<Bit> {
    return this.#blast(expr) as Word<Bit>;
  }

  #symbolic(expr: Expr): Symbolic {
    const value = this.#blast(expr);
    return "table" in value ? value : this.#symbols.ofInteger(value);
  }

  #make(expr: Expr): Blasted {
    if ("variable" in expr) return this.#variable(expr, expr.variable);
    if (expr.sort.kind === "real") throw unboundedError(expr);
    if (expr.op === "constant") {
      const { value, sort } = expr;
      if (typeof value === "string") return this.#symbols.decode([value], []);
      if (typeof value === "boolean") return [value ? this.#gates.true : this.#gates.false];
      return sort.kind === "word" ? this.#gates.words.constant(value, sort.width) : this.#integers.constant(value);
    }
    if (expr.contains.temporal) {
      throw new UsageError({ code: "cannot-evaluate", message: "a temporal formula has no value in one step" });
    }
    const [a, b, c] = expr.args;
    if (expr.op === "ite" && expr.sort.kind === "symbolic") {
      return this.#symbols.ite(this.condition(a), this.#symbolic(b), this.#symbolic(c));
    }
    if (expr.op === "eq" && (a.sort.kind === "symbolic" || b.sort.kind === "symbolic")) {
      return [this.#symbols.equal(this.#symbolic(a), this.#symbolic(b))];
    }
    const operands = expr.args.map((arg) => this.#word(arg));
    // A negative amount shifts everything out, so its sign must weigh more than the word is wide.
    if ((expr.op === "shl" || expr.op === "shr") && b.sort.kind === "integer") {
      operands[1] = this.#gates.words.resize(operands[1], operands[1].length + widthFor(operands[0].length + 1), true);
    }
    const application = expr as Application;
    if (expr.sort.kind === "integer") return this.#toInteger(application, operands);
    if (a.sort.kind !== "integer") return this.#onWords(application, operands, a.sort.kind === "word" && a.sort.signed);
    return this.#onWords(application, this.#integers.aligned(operands[0], operands[1]), true);
  }

  #variable(expr: Expr, variable: ModelVariable): Blasted {
    const [gates, integers] = [this.#gates, this.#integers];
    const type = finiteTypeOf(variable);
    const code = this.#codeOf(variable, expr.op === "next");
    if (type.kind === "range") {
      const operands = [[...code, gates.false], integers.constant(type.least)];
      return integers.wrapping(type, operands, (a, b) => gates.words.add(a, b));
    }
    if (type.kind !== "enum") return code;
    const value = this.#symbols.decode(type.values, code);
    return expr.sort.kind === "integer" ? value.integer : value;
  }

  #toInteger(expr: Application, operands: readonly Word<Bit>[]): Word<Bit> {
    const integers = this.#integers;
    const [a, b, c] = operands;
    const { sort } = expr.args[0];
    if (expr.op === "toInteger") return sort.kind === "word" && sort.signed ? a : [...a, this.#gates.false];
    if (expr.op === "ite") return integers.ite(a[0], b, c);
    const bounds = integerBounds(expr, this.#bounds) as Bounds;
    if (expr.op !== "div" && expr.op !== "mod") {
      return integers.wrapping(bounds, operands, (...words) => this.#onWords(expr, words, true));
    }
    // The spare bit holds the least number divided by -1.
    return integers.wrapping(bounds, [this.#onWords(expr, integers.aligned(a, b, 1), true)], (word) => word);
  }

  #onWords({ op, params }: Application, [a, b, c]: readonly Word<Bit>[], signed: boolean): Word<Bit> {
    const { words } = this.#gates;
    if (op === "mul" || op === "div" || op === "mod") this.#gates.checkPairs(a, b);
    switch (op) {
      case "not":
        return words.not(a);
      case "and":
      case "or":
      case "xor":
      case "add":
      case "concat":
        return words[op](a, b);
      case "ite":
        return words.ite(a[0], b, c);
      case "eq":
        // One wide gate, since a long `case` has a comparison for each branch.
        return [this.#gates.all(words.not(words.xor(a, b)))];
      case "lt":
        return [words.lessThan(a, b, signed)];
      case "le":
        return [words.lessOrEqual(a, b, signed)];
      case "neg":
        return words.negate(a);
      case "sub":
        return words.subtract(a, b);
      case "mul":
        return words.multiply(a, b);
      case "div":
        return words.divide(a, b, signed).quotient;
      case "mod":
        return words.divide(a, b, signed).remainder;
      case "shl":
        return words.shiftLeft(a, b);
      case "shr":
        return words.shiftRight(a, b, signed);
      case "extract":
        return a.slice(params[1], params[0] + 1);
      case "extend":
        return words.resize(a, a.length + params[0], signed);
      default:
        return a;
    }
  }
}
