import type { Bdd, Integer } from "@ddtool/bdd-core";
import { flagIn, refuseExtraArguments, truthValue } from "@ddtool/bdd-core/internal";
import { UsageError } from "@ddtool/source";
import type { RelationAlgebra } from "./algebra.js";
import { ARITIES } from "./arities.js";
import {
  checkAxes,
  checkPowerset,
  checkSameShape,
  checkSquare,
  entryIn,
  haveSameShape,
  whole,
  wrongKind,
} from "./checks.js";
import { type Axis, COLUMNS, type Matrix, ROWS } from "./encoding/matrix.js";
import * as composition from "./operations/composition.js";
import { type Entry, entriesOf, firstEntry, fromEntries, hasEntry } from "./operations/entries.js";
import { directSum, productOrder, sumOrder, tupling } from "./operations/products.js";
import { align } from "./operations/recode.js";
import { cardinalityFilter, maximalSets, minimalSets } from "./operations/subsets.js";
import { injection, pointAt } from "./operations/vectors.js";

export type { Entry };

/** Which operands of a composition to read transposed, which costs less than transposing them first. */
export interface ComposeOptions {
  readonly transposeLeft?: boolean;
  readonly transposeRight?: boolean;
}

type Binary = (a: Matrix, b: Matrix) => Matrix;

/** A Boolean matrix that never changes. Wrong shapes throw a `UsageError` with code "dimension-mismatch". */
export class Relation {
  readonly rows: bigint;
  readonly columns: bigint;
  /** @internal Not private, so that a scope finds its handle. */
  readonly matrix: Matrix;
  readonly #algebra: RelationAlgebra;

  /** @internal */
  constructor(algebra: RelationAlgebra, matrix: Matrix) {
    this.#algebra = algebra;
    this.rows = matrix.rows.size;
    this.columns = matrix.columns.size;
    // A handle of its own, so that freeing one relation never frees another.
    this.matrix = matrix.holding(matrix.bdd.not().not());
  }

  get algebra(): RelationAlgebra {
    return this.#algebra;
  }

  get isEmpty(): boolean {
    return this.matrix.bdd.isFalse;
  }

  /** Whether each row is full or empty. */
  get isVector(): boolean {
    return this.algebra.scope(() => this.matrix.ignores(COLUMNS));
  }

  /** Whether it is a vector with one full row. */
  get isPoint(): boolean {
    return this.count() === this.columns && this.isVector;
  }

  /** The exact number of entries. */
  count(): bigint {
    return this.matrix.count();
  }

  /** The size of its diagram. */
  nodeCount(): number {
    return this.matrix.bdd.nodeCount();
  }

  has(row: Integer, column: Integer): boolean {
    return hasEntry(this.matrix, entryIn(this.matrix.rows, this.matrix.columns, row, column));
  }

  /** This relation with one entry set, or cleared if `value` is false. */
  with(row: Integer, column: Integer, value = true): Relation {
    return this.#derive(({ space, rows, columns, bdd }) => {
      const entry = fromEntries(space, rows, columns, [entryIn(rows, columns, row, column)]);
      return entry.holding(truthValue(value, "the entry") ? bdd.or(entry.bdd) : bdd.andNot(entry.bdd));
    });
  }

  /** Row by row, made as they are asked for. */
  entries(): IterableIterator<Entry> {
    return entriesOf(this.matrix);
  }

  /** Whether both have the same shape and entries. */
  equals(other: Relation): boolean {
    return haveSameShape(this.matrix, this.#operand(other)) && this.#test(other, (a, b) => a.equals(b));
  }

  isSubsetOf(other: Relation): boolean {
    checkSameShape("inclusion", this.matrix, this.#operand(other));
    return this.#test(other, (a, b) => a.entails(b));
  }

  complement(): Relation {
    return this.#derive((matrix) => matrix.complement());
  }

  union(other: Relation): Relation {
    checkSameShape("a union", this.matrix, this.#operand(other));
    return this.#derive((matrix) => composition.union(matrix, other.matrix));
  }

  intersection(other: Relation): Relation {
    checkSameShape("an intersection", this.matrix, this.#operand(other));
    return this.#derive((matrix) => composition.cellwise(matrix, other.matrix, (a, b) => a.and(b)));
  }

  transpose(): Relation {
    return this.#derive((matrix) => matrix.transpose());
  }

  /** Relates x to z if this relates x to some y that `other` relates to z. */
  compose(other: Relation, options: ComposeOptions = {}): Relation {
    const left = flagIn(options, "transposeLeft") ? ROWS : COLUMNS;
    const right = flagIn(options, "transposeRight") ? COLUMNS : ROWS;
    return this.#join("a composition", left, other, right, (a, b) => composition.compose(a, left, b, right));
  }

  /** `this / other`: relates x to y if row x of this includes row y of `other`. */
  leftResidual(other: Relation): Relation {
    return this.#join("a left residual", COLUMNS, other, COLUMNS, composition.leftResidual);
  }

  /** `this \ other`: relates x to y if column x of this is included in column y of `other`. */
  rightResidual(other: Relation): Relation {
    return this.#join("a right residual", ROWS, other, ROWS, composition.rightResidual);
  }

  /** Relates x to y if column x of this equals column y of `other`. */
  symmetricQuotient(other: Relation): Relation {
    return this.#join("a symmetric quotient", ROWS, other, ROWS, composition.symmetricQuotient);
  }

  reflexiveClosure(): Relation {
    checkSquare("a reflexive closure", this.matrix);
    return this.#derive(composition.reflexiveClosure);
  }

  symmetricClosure(): Relation {
    checkSquare("a symmetric closure", this.matrix);
    return this.#derive(composition.symmetricClosure);
  }

  /** Relates the ends of every path of one step or more. */
  transitiveClosure(): Relation {
    checkSquare("a transitive closure", this.matrix);
    return this.#derive(composition.transitiveClosure);
  }

  /** The rows that have an entry, as a vector of one column. */
  domain(): Relation {
    return this.#derive((matrix) => matrix.occupied(ROWS));
  }

  /** The columns that have an entry, as a vector of one column. */
  range(): Relation {
    return this.#derive((matrix) => matrix.occupied(COLUMNS));
  }

  /** The first entry alone. There must be one. */
  atom(): Relation {
    const entry = this.#first("choosing an entry", "a relation with an entry", true);
    return this.#derive(({ space, rows, columns }) => fromEntries(space, rows, columns, [entry]));
  }

  /** The first full row of a vector, alone. There must be one. */
  point(): Relation {
    const [row] = this.#first("choosing a point", "a vector with a full row", this.isVector);
    return this.#derive((matrix) => pointAt(matrix, row));
  }

  /** Of a point, the point one row further down; after the last, the empty relation. */
  next(): Relation {
    const [row] = this.#first("the next point", "a point", this.isPoint);
    return this.#derive((matrix) => pointAt(matrix, row + 1n));
  }

  /** Of a vector with k full rows, the relation of k rows that relates i to the i-th of them. It visits each one. */
  injection(): Relation {
    this.#first("an injection", "a vector with a full row", this.isVector);
    return this.#derive(injection);
  }

  /** The rows of this above those of `other`. */
  directSum(other: Relation): Relation {
    return this.#join("a direct sum", COLUMNS, other, COLUMNS, directSum);
  }

  /** Relates the pair (a, b) to x if this relates a to x and `other` b to x. */
  leftTupling(other: Relation): Relation {
    return this.#join("a left tupling", COLUMNS, other, COLUMNS, (a, b) => tupling(a, b, ROWS));
  }

  /** Relates a to the pair (x, y) if this relates a to x and `other` a to y. */
  rightTupling(other: Relation): Relation {
    return this.#join("a right tupling", ROWS, other, ROWS, (a, b) => tupling(a, b, COLUMNS));
  }

  /** Relates (a, b) to (x, y) if this relates a to x and `other` b to y. Both are square. */
  productOrder(other: Relation): Relation {
    checkSquare("a product order", this.matrix, this.#operand(other));
    return this.#derive((matrix) => productOrder(matrix, other.matrix));
  }

  /** This at the top left and `other` at the bottom right. Both are square. */
  sumOrder(other: Relation): Relation {
    checkSquare("a sum order", this.matrix, this.#operand(other));
    return this.#derive((matrix) => sumOrder(matrix, other.matrix));
  }

  /** Of 2^n rows, one for each subset, keeps those with fewer than `bound` elements. */
  cardinalityFilter(bound: Integer): Relation {
    checkPowerset("a cardinality filter", this.matrix);
    return this.#derive((matrix) => cardinalityFilter(matrix, whole("the bound", bound, 0n)));
  }

  /** Of 2^n rows, one for each subset, keeps in each column the sets that include no other. */
  minimalSets(): Relation {
    checkPowerset("finding minimal sets", this.matrix);
    return this.#derive(minimalSets);
  }

  /** Of 2^n rows, one for each subset, keeps in each column the sets that no other includes. */
  maximalSets(): Relation {
    checkPowerset("finding maximal sets", this.matrix);
    return this.#derive(maximalSets);
  }

  /** Lets this relation outlive every scope. */
  keep(): this {
    this.matrix.bdd.keep();
    return this;
  }

  /** Frees this relation. Using it afterwards throws; other relations are not affected. */
  dispose(): void {
    this.matrix.bdd.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #operand(other: Relation): Matrix {
    if (!(other instanceof Relation)) {
      throw new UsageError({ code: "wrong-operand", message: `expected a relation, but got ${String(other)}` });
    }
    if (other.algebra === this.algebra) return other.matrix;
    throw new UsageError({ code: "mixed-managers", message: "the relations belong to different algebras" });
  }

  #derive(operation: (matrix: Matrix) => Matrix): Relation {
    return this.algebra.scope(() => new Relation(this.algebra, operation(this.matrix)));
  }

  #join(name: string, axis: Axis, other: Relation, otherAxis: Axis, operation: Binary): Relation {
    checkAxes(name, this.matrix, axis, this.#operand(other), otherAxis);
    return this.#derive((matrix) => operation(matrix, other.matrix));
  }

  #test(other: Relation, holds: (a: Bdd, b: Bdd) => boolean): boolean {
    return this.algebra.scope(() => {
      const [a, b] = align(this.matrix, other.matrix);
      return holds(a.bdd, b.bdd);
    });
  }

  #first(operation: string, need: string, isSuitable: boolean): Entry {
    const entry = isSuitable ? firstEntry(this.matrix) : undefined;
    if (!entry) throw wrongKind(operation, need, this.matrix);
    return entry;
  }
}

refuseExtraArguments(Relation.prototype, ARITIES);
