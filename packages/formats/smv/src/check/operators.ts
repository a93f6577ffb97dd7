import type { Expr, Operator } from "@ddtool/model";
import { resultSort } from "@ddtool/model/internal";
import type { SmvBinaryOperator } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { asLogical, asNumber, asReal, comparable, mismatch } from "./convert.js";
import { type Fault, failsOf, guarded } from "./fault.js";
import { concatenate } from "./functions.js";
import { strict } from "./selection.js";
import { subset, union } from "./sets.js";
import { type ArrayTerm, pairElements, type Term, type ValueTerm, valueTerm } from "./term.js";

/** The operators that may join temporal formulas. */
export const CONNECTIVES: ReadonlySet<string> = new Set(["!", "&", "|", "xor", "xnor", "->", "<->"]);

const ARITHMETIC = { "+": "add", "-": "sub", "*": "mul", "/": "div", mod: "mod" } as const;

/** The operands of something that takes neither sets nor arrays. */
export function asValues(what: string, operands: readonly Term[]): readonly ValueTerm[] {
  return operands.every((term) => term.kind === "value") ? operands : mismatch(what, operands);
}

/** The operands of arithmetic, as numbers of one sort. */
export function asNumbers(context: Context, what: string, op: Operator, operands: readonly ValueTerm[]): Expr[] {
  let numbers = operands.map((term) => asNumber(context, term));
  if (numbers.some(({ type }) => type === "real")) numbers = numbers.map((term) => asReal(context, term));
  const exprs = numbers.map(({ expr }) => expr);
  return numbers.every(({ type }) => type !== "mixed") && takes(op, exprs) ? exprs : mismatch(what, operands);
}

function takes(op: Operator, args: readonly Expr[]): boolean {
  const sorts = args.map(({ sort }) => sort);
  return resultSort(op, sorts) !== undefined;
}

export function unary(context: Context, op: "!" | "-", operand: Term): Term {
  const { x } = context;
  const values = asValues(op, [operand]);
  if (op === "-") return strict(context, x.apply("neg", asNumbers(context, op, "neg", values)), values);
  const { expr, fault } = asLogical(context, values[0]);
  return takes("not", [expr]) ? valueTerm(x.not(expr), fault) : mismatch(op, values);
}

export function binary(context: Context, op: SmvBinaryOperator, left: Term, right: Term): Term {
  const { x } = context;
  if (op === "union") return union(context, op, [left, right]);
  if (op === "in") return subset(context, left, right);
  if (op === "=" || op === "!=") {
    const areArrays = left.kind === "array" && right.kind === "array";
    const isEqual = areArrays ? equalArrays(context, op, left, right) : equal(context, op, [left, right]);
    return op === "=" ? isEqual : unary(context, "!", isEqual);
  }
  const values = asValues(op, [left, right]);
  const [a, b] = values;
  switch (op) {
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const args = asNumbers(context, op, "lt", values);
      return strict(context, x.apply(op.length === 1 ? "lt" : "le", op[0] === "<" ? args : args.reverse()), values);
    }
    case "+":
    case "-":
    case "*":
    case "/":
    case "mod": {
      const args = asNumbers(context, op, ARITHMETIC[op], values);
      const fault = op === "/" || op === "mod" ? zeroDivisor(context, args[1]) : undefined;
      return strict(context, x.apply(ARITHMETIC[op], args), values, fault);
    }
    case "<<":
    case ">>":
      return shift(context, op, a, b);
    case "::":
      if (!takes("concat", [a.expr, b.expr])) mismatch(op, values);
      return strict(context, concatenate(context, a.expr, b.expr), values);
    default:
      return connective(context, op, a, b);
  }
}

/** That the arrays agree at every index. `op` is for messages. */
function equalArrays(context: Context, op: string, left: ArrayTerm, right: ArrayTerm): ValueTerm {
  const pairs = pairElements(left, right) ?? mismatch(op, [left, right], "the arrays must have the same indices");
  return pairs.map((pair) => equal(context, op, pair)).reduce((all, each) => connective(context, "&", all, each));
}

function equal(context: Context, op: string, operands: readonly Term[]): ValueTerm {
  const values = asValues(op, operands);
  const [a, b] = comparable(context, op, values[0], values[1]);
  return strict(context, context.x.eq(a.expr, b.expr), values);
}

function connective(context: Context, op: SmvBinaryOperator, left: ValueTerm, right: ValueTerm): ValueTerm {
  const { x } = context;
  const [a, b] = [asLogical(context, left), asLogical(context, right)];
  if (a.type !== b.type || (a.type !== "boolean" && !takes("and", [a.expr, b.expr]))) mismatch(op, [left, right]);
  if (op === "xor" || op === "xnor" || op === "<->") {
    const differ = x.apply("xor", [a.expr, b.expr]);
    return strict(context, op === "xor" ? differ : x.not(differ), [a, b]);
  }
  const first = op === "->" ? x.not(a.expr) : a.expr;
  const expr = x.apply(op === "&" ? "and" : "or", [first, b.expr]);
  const isPlain = a.type === "boolean" && !first.contains.temporal && !b.expr.contains.temporal;
  if (!isPlain || !(a.fault || b.fault)) return strict(context, expr, [a, b]);
  // An operand's fault disappears where the other has a value that decides the result.
  const leavesOpen = (other: Expr, fault?: Fault): Expr => x.or([failsOf(x, fault), op === "&" ? other : x.not(other)]);
  const fault = guarded(x, [
    [leavesOpen(b.expr, b.fault), a.fault],
    [leavesOpen(first, a.fault), b.fault],
  ]);
  return valueTerm(expr, fault);
}

function zeroDivisor(context: Context, divisor: Expr): Fault | undefined {
  const { x } = context;
  const { sort } = divisor;
  if (sort.kind === "real") return undefined;
  const isZero =
    sort.kind === "word" ? x.eq(divisor, x.word(0n, sort.width, sort.signed)) : context.within(divisor, 0n, 0n);
  return context.fault(isZero, { code: "division-by-zero", message: "the divisor is zero" });
}

function shift(context: Context, op: "<<" | ">>", word: ValueTerm, by: ValueTerm): ValueTerm {
  const { x } = context;
  const { sort } = word.expr;
  const args = [word.expr, asNumber(context, by).expr];
  if (sort.kind !== "word" || by.type === "mixed" || !takes("shl", args)) {
    return mismatch(op, [word, by], "a word is shifted by an integer or an unsigned word");
  }
  const amount = by.type === "word" ? x.apply("toInteger", [by.expr]) : args[1];
  const problem = { code: "shift-out-of-range", message: `the shift amount is outside 0..${sort.width}` };
  const fault = context.fault(x.not(context.within(amount, 0n, BigInt(sort.width))), problem, amount);
  return strict(context, x.apply(op === "<<" ? "shl" : "shr", args), [word, by], fault);
}
