import type { Expr, Expressions, Type } from "@ddtool/model";
import { mapElements, type Term } from "./term.js";

/** Examples of what a text reads, which constant folding may drop. A variable with one value counts as a constant. */
export interface Witnesses {
  /** A state variable that is not frozen. */
  ofState?: Expr;
  /** An input, or the next value of such a state variable. */
  ofStep?: Expr;
}

/** The witnesses of a variable, or of an array of them. */
export function witnessesOf(declared: Term | undefined): Witnesses {
  let term = declared;
  while (term?.kind === "array") [term] = term.elements;
  if (term?.kind !== "value" || term.expr.op !== "variable") return {};
  const { role, type } = term.expr.variable;
  if (role === "frozen" || onlyValue(type) !== undefined) return {};
  return role === "input" ? { ofStep: term.expr } : { ofState: term.expr };
}

/**
 * An invariant about steps passes in a deadlock, and NuSMV tells one by its text. The result has the value of
 * `written`, and has an input or `next` just if the text has.
 */
export function invariantFormula(x: Expressions, written: Expr, { ofStep }: Witnesses): Expr {
  const readsStep = ({ contains }: Expr): boolean => contains.input || contains.next;
  const withoutConstants = (leaf: Expr): Expr => (readsStep(leaf) ? settled(x, leaf) : leaf);
  const formula = readsStep(written) ? x.rewrite(written, new Map(), withoutConstants) : written;
  return ofStep && !readsStep(formula) ? x.eq(formula, tautology(x, ofStep)) : formula;
}

/** A variable or an array of them, with its value in place of each that has only one. */
export function onlyValues(x: Expressions, declared: Term): Term {
  return mapElements(declared, (each) => (each.kind === "value" ? { ...each, expr: settled(x, each.expr) } : each));
}

/** A leaf, or its value if it is a variable that has only one. */
export function settled(x: Expressions, leaf: Expr): Expr {
  const value = "variable" in leaf ? onlyValue(leaf.variable.type) : undefined;
  return value === undefined ? leaf : x.constant(value);
}

export function onlyValue(type: Type): string | bigint | undefined {
  if (type.kind === "range") return type.least === type.most ? type.least : undefined;
  return type.kind === "enum" && type.values.length === 1 ? type.values[0] : undefined;
}

/** A condition that is always true, and that folding leaves alone. */
function tautology(x: Expressions, leaf: Expr): Expr {
  const type = "variable" in leaf ? leaf.variable.type : undefined;
  const about = type?.kind === "enum" ? x.eq(leaf, x.constant(type.values[0])) : leaf;
  return about.sort.kind === "boolean" ? x.implies(about, about) : x.apply("le", [about, about]);
}
