import type { Expr } from "@ddtool/model";
import { describeSort } from "@ddtool/model/internal";
import { refuse } from "../problems.js";
import type { Context } from "./context.js";
import {
  describeTerm,
  foldSet,
  piecesOf,
  type SetTerm,
  type Term,
  type TermType,
  type ValueTerm,
  valueTerm,
} from "./term.js";

/** Refuses operands of an operator or function. */
export function mismatch(what: string, operands: readonly Term[], hint = hintFor(what, operands)): never {
  return refuse("type-mismatch", `${what} does not take ${operands.map(describeTerm).join(" and ")}`, hint);
}

/** Refuses a term where something else is needed. */
export function expected(what: string, wanted: string, term: Term): never {
  return refuse("type-mismatch", `${what} must be ${wanted}, not ${describeTerm(term)}`);
}

function hintFor(what: string, operands: readonly Term[]): string | undefined {
  const types = operands.map((term) => (term.kind === "value" ? term.type : term.kind));
  if (types.includes("array")) return "a whole array can only be assigned, or compared with another by = or !=";
  if (operands.some(({ kind }) => kind !== "value")) return "to test for a member of a set, write x in {a, b}";
  if (what === "!") return "! binds tighter than a comparison, so write !(x = y)";
  if (!types.includes("word") || types.length < 2) return undefined;
  if (types.includes("boolean")) return "convert with bool(w) or word1(b)";
  if (types.includes("integer")) return "convert with toint(w), or write a word constant such as 0ud8_1";
  return types[0] === types[1] ? "convert with resize(w, N), signed(w) or unsigned(w)" : undefined;
}

/** Whether a term is an integer, or a set of them, that can only be 0 or 1. */
function isBit(context: Context, term: SetTerm): boolean {
  if (term.type !== "integer") return false;
  return piecesOf(term).every((piece) => {
    if ("parts" in piece) return true;
    const bounds = piece.kind === "range" ? piece : context.bounds(piece.expr);
    return bounds !== undefined && bounds.least >= 0n && bounds.most <= 1n;
  });
}

function retyped(context: Context, term: SetTerm, type: TermType, convert: (expr: Expr) => Expr): SetTerm {
  return foldSet<SetTerm>(term, (each, parts) => {
    if (each.kind === "value") return valueTerm(convert(each.expr), each.fault, type);
    if (each.kind !== "range") return { ...each, type, parts };
    // Only a range of 0 and 1 is ever converted, and its ends are all of it.
    const ends = [each.least, each.most].map((end) => valueTerm(convert(context.x.constant(end))));
    return { kind: "union", type, parts: ends, fault: each.fault };
  });
}

/** In the old dialect, the Boolean that an integer stands for. */
export function integerAsBoolean(context: Context, term: SetTerm): SetTerm {
  context.noteDialect();
  const isSet = (bit: Expr): Expr => context.x.not(context.within(bit, 0n, 0n));
  return retyped(context, term, "boolean", (expr) => context.testBranches(expr, integerAsBoolean, isSet));
}

/** In the old dialect, the number that a Boolean stands for. Any other term is left as it is. */
export function asNumber<Each extends SetTerm>(context: Context, term: Each): Each {
  if (term.type !== "boolean") return term;
  context.noteDialect();
  return retyped(context, term, "integer", (expr) => zeroOrOne(context, expr)) as Each;
}

/** In the old dialect, the Boolean that a 0 or 1 stands for. Any other term is left as it is. */
export function asLogical(context: Context, term: ValueTerm): ValueTerm {
  return isBit(context, term) ? (integerAsBoolean(context, term) as ValueTerm) : term;
}

export function zeroOrOne({ x }: Context, condition: Expr): Expr {
  return x.ite(condition, x.constant(1n), x.constant(0n));
}

export function asReal(context: Context, term: ValueTerm): ValueTerm {
  return term.type === "integer" ? context.placed(valueTerm(context.x.apply("toReal", [term.expr]), term.fault)) : term;
}

export function asCondition(context: Context, term: Term, what: string): ValueTerm {
  const converted = term.kind === "value" ? asLogical(context, term) : term;
  return converted.kind === "value" && converted.type === "boolean" ? converted : expected(what, "boolean", term);
}

export function asConstant(term: Term, what: string): bigint {
  if (term.kind !== "value" || term.type !== "integer") return expected(what, "an integer", term);
  const type = term.expr.op === "variable" ? term.expr.variable.type : undefined;
  if (type?.kind === "range" && type.least === type.most && !term.fault) return type.least;
  if (term.expr.op !== "constant") return refuse("not-constant", `${what} must be a constant`);
  if (term.fault) return refuse("not-constant", `${what} has no value`, term.fault.cause?.diagnostic.message);
  return term.expr.value as bigint;
}

/** Two terms converted so that they can stand side by side, and their joint type; undefined if there is none. */
export function unify<Each extends SetTerm>(context: Context, a: Each, b: Each): [Each, Each, TermType] | undefined {
  const has = (type: TermType): boolean => a.type === type || b.type === type;
  if (has("word") || has("real")) {
    if (a.kind !== "value" || b.kind !== "value") return undefined;
    const [first, second] = has("real") ? [asReal(context, a), asReal(context, b)] : [a, b];
    const isSame = describeSort(first.expr.sort) === describeSort(second.expr.sort);
    return isSame ? [first as Each, second as Each, first.type] : undefined;
  }
  if (a.type === b.type) return [a, b, a.type];
  if (!has("boolean")) return [a, b, "mixed"];
  if (has("symbolic")) return undefined;
  if (isBit(context, a)) return [integerAsBoolean(context, a) as Each, b, "boolean"];
  if (isBit(context, b)) return [a, integerAsBoolean(context, b) as Each, "boolean"];
  return [asNumber(context, a), asNumber(context, b), has("mixed") ? "mixed" : "integer"];
}

/** Two terms converted for `=` or `in`. */
export function comparable<Each extends SetTerm>(context: Context, what: string, a: Each, b: Each): [Each, Each] {
  const neverMeet = (one: SetTerm, other: SetTerm): boolean => {
    if (other.type !== "integer") return false;
    if (one.type !== "boolean") return one.type === "symbolic";
    return other.kind === "value" && context.within(other.expr, 0n, 1n) === context.x.false;
  };
  const [first, second] = (!neverMeet(a, b) && !neverMeet(b, a) && unify(context, a, b)) || mismatch(what, [a, b]);
  return [first, second];
}
