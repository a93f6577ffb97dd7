import { UsageError } from "@ddtool/source";
import { Bdd } from "../bdd.js";
import { refuseExtraArguments } from "../checks/extra-arguments.js";
import { checkedList } from "../checks/types.js";
import { checkedHandle, Handle } from "../handle.js";
import { foldEdges } from "../kernel/fold.js";
import type { Kernel } from "../kernel/kernel.js";
import { Edge } from "../kernel/layout.js";
import { type Core, coreOf } from "../manager/core.js";
import type { BddManager } from "../manager.js";
import { nodeTable } from "../node-table.js";
import { coveringIds, type Variable, type Variables, variableId, variableIds } from "../variable-set.js";
import { combine, join, notSubsets, notSupersets, quotient, Selection, SetOp, select, union } from "./algebra.js";
import { characteristic, familyOf, type Universe } from "./conversion.js";
import { having, makeZdd, singleSet, without } from "./nodes.js";
import { countSets, listSets } from "./sets.js";

/** A zero-suppressed decision diagram: a family of sets of a manager's variables. Iterating it gives the sets. */
export class Zdd extends Handle implements Iterable<string[]> {
  /** The family of these sets: `[]` is the empty family, and `[[]]` has just the empty set. */
  static of(manager: BddManager, sets: Iterable<Variables>): Zdd {
    const core = coreOf(manager);
    const idSets = Array.from(checkedList(sets, "sets"), (set) => variableIds(core, set));
    return Zdd.compute(core, (kernel) => {
      // Uniting halves keeps the garbage near the size of the result.
      const unite = (from: number, to: number): number => {
        if (to - from === 1)
          return singleSet(
            core.store,
            idSets[from].map((id) => core.variables.levelOf[id]),
          );
        return union(kernel, unite(from, (from + to) >> 1), unite((from + to) >> 1, to));
      };
      return idSets.length === 0 ? Edge.Empty : unite(0, idSets.length);
    });
  }

  /** For each assignment to `variables` (by default all) that satisfies `f`, the set of those that are true. */
  static fromBdd(f: Bdd, variables?: Variables): Zdd {
    const universe = universeOf(checkedHandle(f), variables);
    return Zdd.compute(f.core, (kernel) => familyOf(kernel, f.core.edgeOf(f, "bdd"), 0, universe()));
  }

  private static compute(core: Core, operation: (kernel: Kernel) => number): Zdd {
    return new Zdd(core, core.run(operation));
  }

  get kind(): "zdd" {
    return "zdd";
  }

  /** Whether the family has no set at all. */
  get isEmpty(): boolean {
    return this.root === Edge.Empty;
  }

  /** The sets without the top variable. A constant gives itself. */
  get low(): Zdd {
    return this.child(without);
  }

  /** The sets with the top variable, less that variable. A constant gives itself. */
  get high(): Zdd {
    return this.child(having);
  }

  /** The inverse of `Zdd.fromBdd`. */
  toBdd(variables?: Variables): Bdd {
    const universe = universeOf(this, variables);
    return Bdd.compute(this.core, (kernel) => characteristic(kernel, this.root, 0, universe()));
  }

  union(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => union(kernel, this.root, this.rootOf(other)));
  }

  intersection(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => combine(kernel, this.root, this.rootOf(other), SetOp.Intersection));
  }

  difference(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => combine(kernel, this.root, this.rootOf(other), SetOp.Difference));
  }

  /** Every union of one of these sets with one of `other`'s: the product of two unate covers. */
  join(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => join(kernel, this.root, this.rootOf(other)));
  }

  /** Weak division: the largest family over other variables whose `join` with `divisor` lies within this one. */
  quotient(divisor: Zdd): Zdd {
    if (this.rootOf(divisor) === Edge.Empty) {
      throw new UsageError({ code: "wrong-operand", message: "a family cannot be divided by the empty family" });
    }
    return Zdd.compute(this.core, (kernel) => quotient(kernel, this.root, this.rootOf(divisor)));
  }

  /** The sets that lack `variable`. */
  subset0(variable: Variable): Zdd {
    return this.select(variable, Selection.Without);
  }

  /** The sets that have `variable`, each with it taken out. */
  subset1(variable: Variable): Zdd {
    return this.select(variable, Selection.Having);
  }

  /** Each set with `variable` taken out if it is there, and put in if not. */
  toggle(variable: Variable): Zdd {
    return this.select(variable, Selection.Toggled);
  }

  /** The sets that include no set of `other`. */
  withoutSupersetsOf(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => notSupersets(kernel, this.root, this.rootOf(other)));
  }

  /** The sets that no set of `other` includes. */
  withoutSubsetsOf(other: Zdd): Zdd {
    return Zdd.compute(this.core, (kernel) => notSubsets(kernel, this.root, this.rootOf(other)));
  }

  /** The sets that include no other. */
  minimal(): Zdd {
    return this.fold((kernel, level, low, high) => makeZdd(kernel.store, level, low, notSupersets(kernel, high, low)));
  }

  /** The sets that no other includes. */
  maximal(): Zdd {
    return this.fold((kernel, level, low, high) => makeZdd(kernel.store, level, notSubsets(kernel, low, high), high));
  }

  /** Whether exactly this set is in the family. */
  has(set: Variables): boolean {
    const { core } = this;
    const ids = variableIds(core, set);
    const edge = core.run((kernel) => {
      const single = singleSet(
        core.store,
        ids.map((id) => core.variables.levelOf[id]),
      );
      return combine(kernel, this.root, single, SetOp.Intersection);
    });
    return edge !== Edge.Empty;
  }

  /** The exact number of sets. */
  count(): bigint {
    return countSets(nodeTable([this]));
  }

  [Symbol.iterator](): IterableIterator<string[]> {
    return listSets(nodeTable([this]), this.core.variables.namesByLevel());
  }

  private child(side: typeof without): Zdd {
    const { core, root } = this;
    return new Zdd(core, root <= Edge.Base ? root : side(core.store, root, core.store.level(root)));
  }

  private select(variable: Variable, selection: Selection): Zdd {
    const { core } = this;
    const id = variableId(core, variable);
    return Zdd.compute(core, (kernel) => select(kernel, this.root, core.variables.levelOf[id], selection));
  }

  private fold(inner: (kernel: Kernel, level: number, low: number, high: number) => number): Zdd {
    const { core } = this;
    return Zdd.compute(core, (kernel) =>
      foldEdges(
        core.store,
        core.walker,
        this.root,
        (node) => 2 * node + 1,
        (...node) => inner(kernel, ...node),
      ),
    );
  }
}

refuseExtraArguments(Zdd, { 2: ["of", "fromBdd"] });
refuseExtraArguments(Zdd.prototype, {
  0: ["count"],
  1: [
    "union",
    "intersection",
    "difference",
    "join",
    "quotient",
    "withoutSupersetsOf",
    "withoutSubsetsOf",
    "toBdd",
    "subset0",
    "subset1",
    "toggle",
    "has",
  ],
});

/** The universe is made inside the operation, because a reordering may come first. */
function universeOf(dd: Handle, variables?: Variables): () => Universe {
  const { core } = dd;
  const ids = coveringIds(dd, variables) ?? [...core.variables.idAt];
  const key = core.cacheKey();
  return () => ({ key, levels: ids.map((id) => core.variables.levelOf[id]).sort((a, b) => a - b) });
}
