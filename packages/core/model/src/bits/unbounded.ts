import { InputError, type Position } from "@ddtool/source";
import type { Expr, ModelVariable } from "../expr.js";

/** An `integer` or `real` variable, or an expression of sort real. */
type Unbounded = ModelVariable | Expr;

/** A model does not keep its text, and is refused only once a job needs its bits. */
const origins = new WeakMap<Unbounded, Position>();

/** Tells `unboundedError` where a reader met something. The first place counts. */
export function noteUnbounded(subject: Unbounded, position: Position): void {
  if (!origins.has(subject)) origins.set(subject, position);
}

/** The refusal of something that bits cannot hold, at its place if a reader has noted one. */
export function unboundedError(subject: Unbounded): InputError {
  const what =
    "op" in subject
      ? "the model computes with the type Real"
      : `"${subject.name}" has the unbounded type ${subject.type.kind === "real" ? "Real" : "Int"}`;
  return new InputError({
    ...origins.get(subject),
    code: "unbounded-type",
    message: `${what}, and BDDs hold only finite types`,
    hint: "give it a range or a word type, or convert the model to VMT for an SMT-based checker",
  });
}
