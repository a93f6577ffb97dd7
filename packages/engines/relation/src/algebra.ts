import type { Integer } from "@ddtool/bdd-core";
import { checkedList, checkOptions, refuseExtraArguments, wrongType } from "@ddtool/bdd-core/internal";
import type { WorkOptions } from "@ddtool/source";
import { carrierOf, elementCount, entryIn } from "./checks.js";
import type { Carrier } from "./encoding/carrier.js";
import type { Matrix } from "./encoding/matrix.js";
import { Space } from "./encoding/space.js";
import { diagonal, empty, identity, universal } from "./operations/constants.js";
import { type Entry, fromEntries } from "./operations/entries.js";
import { injections, projections } from "./operations/products.js";
import { acyclicEntries, permutationEntries, type RandomOptions, randomEntries } from "./operations/random.js";
import { cardinalityOrder, membership } from "./operations/subsets.js";
import { Relation } from "./relation.js";

export type { RandomOptions };

/** Makes relations, and holds their diagrams and the limits on them. Sizes are at least 1; indices count from 0. */
export class RelationAlgebra {
  readonly #space = new Space();

  constructor(options: WorkOptions = {}) {
    this.configure(options);
  }

  /** Changes the options given and keeps the others. A new `timeout` counts from now, or from `startedAt`. */
  configure(options: WorkOptions): void {
    checkOptions(options);
    this.#space.configure(options);
  }

  /**
   * Runs `work` and frees the relations made in it, except those that are kept and those that it returns: alone, or
   * in arrays, maps, sets and objects. Outside any scope, a relation lasts until it is disposed of.
   */
  scope<Result>(work: () => Result): Result {
    return this.#space.run(work);
  }

  empty(rows: Integer, columns: Integer): Relation {
    return this.#make((space) => empty(space, carrierOf(rows), carrierOf(columns)));
  }

  universal(rows: Integer, columns: Integer): Relation {
    return this.#make((space) => universal(space, carrierOf(rows), carrierOf(columns)));
  }

  identity(size: Integer): Relation {
    return this.#make((space) => identity(space, carrierOf(size)));
  }

  /** The relation with just these pairs of row and column, in any order. */
  fromEntries(rows: Integer, columns: Integer, entries: Iterable<readonly [Integer, Integer]>): Relation {
    return this.#listed(rows, columns, function* (rowSet, columnSet) {
      for (const entry of checkedList(entries, "pairs")) {
        const [row, column, ...more] = checkedList(entry, "a row and a column");
        if (more.length > 0) throw wrongType("a row and a column", entry, "an entry has no third part");
        yield entryIn(rowSet, columnSet, row, column);
      }
    });
  }

  /** Relates i to i + 1. */
  successor(size: Integer): Relation {
    return this.#make((space) => diagonal(space, carrierOf(size), carrierOf(size), 1n));
  }

  /** Relates each of n elements to the 2^n subsets that hold it. Element 0 is the top bit of a subset's number. */
  membership(elements: Integer): Relation {
    return this.#make((space) => membership(space, elementCount(elements)));
  }

  /** Relates each of the 2^n subsets to those with more elements. */
  cardinalityOrder(elements: Integer): Relation {
    return this.#make((space) => cardinalityOrder(space, elementCount(elements)));
  }

  /**
   * From the m * n pairs, where (a, b) is number a * n + b, to their first and to their second parts. A relation
   * stands for the set of its rows, and is far cheaper than its size if that set is a large product itself.
   */
  projections(first: Integer | Relation, second: Integer | Relation): [Relation, Relation] {
    const [a, b] = [first, second].map((set) => (set instanceof Relation ? set.matrix.rows : carrierOf(set)));
    return this.#makeBoth((space) => projections(space, a, b));
  }

  /** From m and from n elements into the m + n of their sum, where the m come first. */
  injections(first: Integer, second: Integer): [Relation, Relation] {
    return this.#makeBoth((space) => injections(space, carrierOf(first), carrierOf(second)));
  }

  random(rows: Integer, columns: Integer, options: RandomOptions = {}): Relation {
    return this.#listed(rows, columns, (rowSet, columnSet) => randomEntries(rowSet.size, columnSet.size, options));
  }

  /** A relation without cycles: `density` applies to the pairs that point forward in a random order. */
  randomAcyclic(size: Integer, options: RandomOptions = {}): Relation {
    return this.#listed(size, size, (set) => acyclicEntries(set.size, options));
  }

  randomPermutation(size: Integer, options: Pick<RandomOptions, "seed"> = {}): Relation {
    return this.#listed(size, size, (set) => permutationEntries(set.size, options));
  }

  #listed(rows: Integer, columns: Integer, list: (rows: Carrier, columns: Carrier) => Iterable<Entry>): Relation {
    const [rowSet, columnSet] = [carrierOf(rows), carrierOf(columns)];
    return this.#make((space) => fromEntries(space, rowSet, columnSet, list(rowSet, columnSet)));
  }

  #make(build: (space: Space) => Matrix): Relation {
    return this.scope(() => new Relation(this, build(this.#space)));
  }

  #makeBoth(build: (space: Space) => [Matrix, Matrix]): [Relation, Relation] {
    return this.scope(() => {
      const [first, second] = build(this.#space);
      return [new Relation(this, first), new Relation(this, second)];
    });
  }
}

refuseExtraArguments(RelationAlgebra.prototype, {
  1: ["scope", "identity", "successor", "membership", "cardinalityOrder"],
  2: ["empty", "universal", "projections", "injections"],
  3: ["fromEntries", "random"],
});
refuseExtraArguments(RelationAlgebra.prototype, { 2: ["randomAcyclic", "randomPermutation"] }, { endsInOptions: true });
