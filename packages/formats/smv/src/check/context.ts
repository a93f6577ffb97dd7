import type { Expr, Expressions } from "@ddtool/model";
import { type Bounds, integerBounds, isFiniteType, noteUnbounded } from "@ddtool/model/internal";
import type { Diagnostic } from "@ddtool/source";
import type { Problems } from "../problems.js";
import { fold } from "../walk.js";
import type { Fault } from "./fault.js";
import type { Term } from "./term.js";

/** What all parts of the type checker share. */
export class Context {
  readonly x: Expressions;
  readonly problems: Problems;
  /** The first place that takes a number for a Boolean, or the reverse. */
  dialectOffset?: number;
  /** The elements of all arrays declared so far. */
  elementCount = 0n;
  #offset = 0;
  readonly #bounds = new Map<Expr, Bounds | undefined>();
  readonly #mapped = new Map<unknown, Map<Expr, Expr>>();

  constructor(expressions: Expressions, problems: Problems) {
    this.x = expressions;
    this.problems = problems;
  }

  /** Does `work` for the text at `offset`, where its refusal, its faults and its use of the dialect are placed. */
  at<Result>(offset: number, work: () => Result): Result | undefined {
    this.#offset = offset;
    const { dialectOffset } = this;
    const result = this.problems.attempt(offset, work);
    if (result === undefined) this.dialectOffset = dialectOffset;
    return result;
  }

  noteDialect(): void {
    this.dialectOffset = Math.min(this.dialectOffset ?? this.#offset, this.#offset);
  }

  /** Gives a term the present place if bits cannot hold it, for the error that a later job may throw. */
  placed<Each extends Term>(term: Each): Each {
    if (term.kind !== "value") return term;
    const { expr } = term;
    const isUnbounded = "variable" in expr ? !isFiniteType(expr.variable.type) : expr.sort.kind === "real";
    if (isUnbounded)
      noteUnbounded("variable" in expr ? expr.variable : expr, this.problems.source.position(this.#offset));
    return term;
  }

  fault(fails: Expr, problem: Diagnostic, value?: Expr): Fault | undefined {
    if (fails === this.x.false) return undefined;
    return { fails, parts: [], cause: { diagnostic: this.problems.place(this.#offset, problem), value } };
  }

  bounds(expr: Expr): Bounds | undefined {
    return integerBounds(expr, this.#bounds);
  }

  /** Whether an integer lies in a range, without the comparisons that its bounds settle. */
  within(expr: Expr, least: bigint, most: bigint): Expr {
    const { x } = this;
    const bounds = this.bounds(expr);
    if (bounds && (bounds.most < least || bounds.least > most)) return x.false;
    const above = bounds && bounds.least >= least ? x.true : x.apply("le", [x.constant(least), expr]);
    const below = bounds && bounds.most <= most ? x.true : x.apply("le", [expr, x.constant(most)]);
    return least === most && (above !== x.true || below !== x.true)
      ? x.eq(expr, x.constant(least))
      : x.and([above, below]);
  }

  /** An `ite` in which a Boolean constant branch is folded away. */
  select(condition: Expr, whenTrue: Expr, whenFalse: Expr): Expr {
    const { x } = this;
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === x.true) return x.or([condition, whenFalse]);
    if (whenFalse === x.false) return x.and([condition, whenTrue]);
    if (whenTrue === x.false) return x.and([x.not(condition), whenFalse]);
    return whenFalse === x.true ? x.implies(condition, whenTrue) : x.ite(condition, whenTrue, whenFalse);
  }

  /** Applies `test` to the branches of nested `ite`s. Calls with one `key` share their results. */
  testBranches(expr: Expr, key: unknown, test: (branch: Expr) => Expr): Expr {
    const done = this.#mapped.get(key) ?? new Map<Expr, Expr>();
    this.#mapped.set(key, done);
    return fold<Expr, Expr>(
      expr,
      (each) => (each.op === "ite" ? each.args.slice(1) : []),
      (each, [a, b]) => (each.op === "ite" ? this.select(each.args[0], a, b) : test(each)),
      done,
    );
  }
}
