import type { Expr, WordType } from "@ddtool/model";
import { refuse } from "../problems.js";
import type { SmvFunction } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { asCondition, asConstant, expected, mismatch, zeroOrOne } from "./convert.js";
import { asNumbers, asValues } from "./operators.js";
import { strict } from "./selection.js";
import { type Term, type ValueTerm, valueTerm } from "./term.js";

const MAX_WIDTH = 65_536n;

export function asWidth(width: bigint): number {
  if (width >= 1n && width <= MAX_WIDTH) return Number(width);
  return refuse("bad-width", `a word has 1 to ${MAX_WIDTH} bits, not ${width}`);
}

/** `high :: low`, which may be no wider than a declared word. */
export function concatenate({ x }: Context, high: Expr, low: Expr): Expr {
  const joined = x.apply("concat", [high, low]);
  if (joined.sort.kind === "word") asWidth(BigInt(joined.sort.width));
  return joined;
}

/** `word[high:low]`. */
export function bits(context: Context, word: Term, highest: Term, lowest: Term): Term {
  if (word.kind !== "value" || word.expr.sort.kind !== "word") {
    return expected("what bits are selected from", "a word", word);
  }
  const { width } = word.expr.sort;
  const [high, low] = [highest, lowest].map((term) => Number(asConstant(term, "the number of a bit")));
  if (low < 0 || low > high || high >= width) {
    refuse("bad-width", `[${high}:${low}] is not a part of the word's bits [${width - 1}:0]`);
  }
  return valueTerm(context.x.apply("extract", [word.expr], [high, low]), word.fault);
}

export function call(context: Context, name: SmvFunction, operands: readonly Term[]): Term {
  const args = asValues(name, operands);
  const expr = evaluateCall(context, name, args) ?? mismatch(name, args);
  return name === "sizeof" ? valueTerm(expr) : strict(context, expr, args);
}

function evaluateCall(context: Context, name: SmvFunction, args: readonly ValueTerm[]): Expr | undefined {
  const { x } = context;
  const [{ expr, type }, second] = args;
  const { sort } = expr;
  const bit = (term: ValueTerm): Expr => asCondition(context, term, `an argument of ${name}`).expr;
  switch (name) {
    case "abs": {
      if (type === "word") return undefined;
      const [number] = asNumbers(context, name, "neg", args);
      const isNegative = x.apply("lt", [number, type === "real" ? x.real(0n) : x.constant(0n)]);
      return x.ite(isNegative, x.apply("neg", [number]), number);
    }
    case "min":
    case "max": {
      const [a, b] = asNumbers(context, name, "lt", args);
      return x.ite(x.apply("lt", name === "min" ? [a, b] : [b, a]), a, b);
    }
    case "count":
      return args.map((arg) => zeroOrOne(context, bit(arg))).reduce((sum, each) => x.apply("add", [sum, each]));
    case "toint":
    case "floor":
      if (type === "integer") return expr;
      if (type === "boolean" && name === "toint") return zeroOrOne(context, expr);
      return type === (name === "toint" ? "word" : "real") ? x.apply("toInteger", [expr]) : undefined;
    case "bool":
      if (type === "boolean") return expr;
      if (type === "integer") return x.not(context.within(expr, 0n, 0n));
      return sort.kind === "word" && sort.width === 1 ? x.eq(expr, x.word(1n, 1, sort.signed)) : undefined;
    case "word1":
      return x.ite(bit(args[0]), x.word(1n, 1), x.word(0n, 1));
    case "uwconst":
    case "swconst": {
      const value = asConstant(args[0], `the value of ${name}`);
      const size = second.type === "word" ? valueTerm(x.apply("toInteger", [second.expr]), second.fault) : second;
      const width = asWidth(asConstant(size, `the width of ${name}`));
      const word = x.word(value, width, name === "swconst");
      if (word.op === "constant" && word.value === value) return word;
      return refuse(
        "bad-width",
        `${value} does not fit in ${name === "swconst" ? "a " : "an un"}signed word[${width}]`,
      );
    }
  }
  if (sort.kind !== "word") return undefined;
  switch (name) {
    case "signed":
    case "unsigned":
      return sort.signed === (name === "signed") ? undefined : x.apply(name, [expr]);
    case "sizeof":
      return x.constant(BigInt(sort.width));
    case "extend": {
      const more = asConstant(second, "the number of bits to add");
      if (more < 0n) refuse("bad-width", `a word cannot be extended by ${more} bits`, "resize(w, N) narrows a word");
      return resized(context, expr, sort, asWidth(BigInt(sort.width) + more));
    }
    case "resize":
      return resized(context, expr, sort, asWidth(asConstant(second, "the new width")));
  }
}

/** A signed word keeps its sign bit when it is narrowed. */
function resized({ x }: Context, word: Expr, sort: WordType, width: number): Expr {
  if (width === sort.width) return word;
  if (width > sort.width) return x.apply("extend", [word], [width - sort.width]);
  const part = (high: number, low: number): Expr => x.apply("extract", [word], [high, low]);
  if (!sort.signed) return part(width - 1, 0);
  const sign = part(sort.width - 1, sort.width - 1);
  return x.apply("signed", [width === 1 ? sign : x.apply("concat", [sign, part(width - 2, 0)])]);
}
