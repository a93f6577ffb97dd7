import type { Expr, Sort } from "@ddtool/model";
import { describeSort } from "@ddtool/model/internal";
import { fold } from "../walk.js";
import type { Fault } from "./fault.js";

/** SMV tells symbols alone from symbols `mixed` with integers, which a `Sort` does not. */
export type TermType = Sort["kind"] | "mixed";

interface Typed {
  readonly type: TermType;
  /** Where it has no value. Its expressions are total all the same. */
  readonly fault?: Fault;
}

export interface ValueTerm extends Typed {
  readonly kind: "value";
  readonly expr: Expr;
}

export interface RangeTerm extends Typed {
  readonly kind: "range";
  readonly least: bigint;
  readonly most: bigint;
}

/** A value or a set of values. Only the outermost term's fault counts. */
export type SetTerm =
  | ValueTerm
  | RangeTerm
  | (Typed & { readonly kind: "union"; readonly parts: readonly SetTerm[] })
  /** The first part if the condition holds, else the second. */
  | (Typed & { readonly kind: "choice"; readonly parts: readonly SetTerm[]; readonly condition: Expr });

export interface ArrayTerm {
  readonly kind: "array";
  readonly first: bigint;
  readonly elements: readonly Term[];
}

/** What an SMV expression stands for. */
export type Term = SetTerm | ArrayTerm;

export function valueTerm(expr: Expr, fault?: Fault, type: TermType = expr.sort.kind): ValueTerm {
  return { kind: "value", type, expr, fault };
}

/** The term with each value or set in it changed, through any arrays. */
export function mapElements(term: Term, change: (element: SetTerm) => SetTerm): Term {
  if (term.kind !== "array") return change(term);
  return { ...term, elements: term.elements.map((element) => mapElements(element, change)) };
}

/** A term with its name, or the elements of an array with theirs, such as `r[0][1]`. */
export function namedElements(name: string, term: Term): [string, SetTerm][] {
  if (term.kind !== "array") return [[name, term]];
  return term.elements.flatMap((element, i) => namedElements(`${name}[${term.first + BigInt(i)}]`, element));
}

export function haveSameShape(a: ArrayTerm, b: ArrayTerm): boolean {
  return a.first === b.first && a.elements.length === b.elements.length;
}

/** The elements of two terms, index by index, through any arrays; undefined if their shapes differ. */
export function pairElements(a: Term, b: Term): [SetTerm, SetTerm][] | undefined {
  if (a.kind !== "array" && b.kind !== "array") return [[a, b]];
  if (a.kind !== "array" || b.kind !== "array" || !haveSameShape(a, b)) return undefined;
  const rows = a.elements.map((each, i) => pairElements(each, b.elements[i]));
  return rows.every((row) => row !== undefined) ? rows.flat() : undefined;
}

/** Computes a result for a set from those of its parts. */
export function foldSet<Result>(set: SetTerm, combine: (set: SetTerm, parts: Result[]) => Result): Result {
  if (!("parts" in set)) return combine(set, []);
  return fold<SetTerm, Result>(set, (each) => ("parts" in each ? each.parts : []), combine);
}

/** The set, and all the sets and values that it is made of. */
export function piecesOf(set: SetTerm): SetTerm[] {
  const pieces: SetTerm[] = [];
  foldSet(set, (piece) => pieces.push(piece));
  return pieces;
}

/** A term's type as messages name it. */
export function describeTerm(term: Term): string {
  if (term.kind === "array") {
    return `array ${term.first}..${term.first + BigInt(term.elements.length - 1)} of ${describeTerm(term.elements[0])}`;
  }
  const type = term.type === "mixed" ? "integer-and-symbolic" : term.type;
  if (term.kind !== "value") return `${type} set`;
  return type === "word" ? describeSort(term.expr.sort) : type;
}
