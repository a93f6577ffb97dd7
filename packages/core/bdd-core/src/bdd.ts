import { type Assignment, assignmentsOf, evaluateEdge, pickAssignment } from "./assignments.js";
import { argumentFilter, refuseExtraArguments } from "./checks/extra-arguments.js";
import { Handle } from "./handle.js";
import type { Kernel } from "./kernel/kernel.js";
import { Edge } from "./kernel/layout.js";
import type { Core } from "./manager/core.js";
import { and, disjoint, ite, or, xor } from "./operators/apply.js";
import { countMinterms } from "./operators/count.js";
import { LevelMap } from "./operators/level-map.js";
import { andExists } from "./operators/quantify.js";
import { substitute } from "./operators/substitute.js";
import { Pairing } from "./pairing.js";
import {
  type ByVariable,
  byId,
  coveringIds,
  truthValuesById,
  type Variable,
  VariableSet,
  type Variables,
} from "./variable-set.js";

const meantArguments = argumentFilter();

/** A Boolean function of a manager's variables. It never changes; operators return new handles. */
export class Bdd extends Handle {
  /** @internal */
  static compute(core: Core, operation: (kernel: Kernel) => number): Bdd {
    return new Bdd(core, core.run(operation));
  }

  get kind(): "bdd" {
    return "bdd";
  }

  get isTrue(): boolean {
    return this.root === Edge.True;
  }

  get isFalse(): boolean {
    return this.root === Edge.False;
  }

  /** This function where its top variable is false. Complement edges never show; a constant gives itself. */
  get low(): Bdd {
    return new Bdd(this.core, this.core.store.low(this.root));
  }

  /** This function where its top variable is true. */
  get high(): Bdd {
    return new Bdd(this.core, this.core.store.high(this.root));
  }

  not(): Bdd {
    return new Bdd(this.core, this.root ^ 1);
  }

  and(other: Bdd): Bdd;
  /** The conjunction of this and all the others. */
  and(other: Bdd, ...more: Bdd[]): Bdd;
  and(other: Bdd, ...more: Bdd[]): Bdd {
    if (more.length > 0) return this.fold("and", [other, ...more]);
    return Bdd.compute(this.core, (kernel) => and(kernel, this.root, this.rootOf(other)));
  }

  or(other: Bdd): Bdd;
  /** The disjunction of this and all the others. */
  or(other: Bdd, ...more: Bdd[]): Bdd;
  or(other: Bdd, ...more: Bdd[]): Bdd {
    if (more.length > 0) return this.fold("or", [other, ...more]);
    return Bdd.compute(this.core, (kernel) => or(kernel, this.root, this.rootOf(other)));
  }

  xor(other: Bdd): Bdd;
  /** The exclusive or of this and all the others. */
  xor(other: Bdd, ...more: Bdd[]): Bdd;
  xor(other: Bdd, ...more: Bdd[]): Bdd {
    if (more.length > 0) return this.fold("xor", [other, ...more]);
    return Bdd.compute(this.core, (kernel) => xor(kernel, this.root, this.rootOf(other)));
  }

  private fold(operator: "and" | "or" | "xor", operands: readonly Bdd[]): Bdd {
    const [first, ...rest] = meantArguments(operands) as readonly Bdd[];
    return this.manager.scope(() => rest.reduce((result, operand) => result[operator](operand), this[operator](first)));
  }

  nand(other: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => and(kernel, this.root, this.rootOf(other)) ^ 1);
  }

  nor(other: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => or(kernel, this.root, this.rootOf(other)) ^ 1);
  }

  /** True where both have the same value: exclusive nor. */
  iff(other: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => xor(kernel, this.root, this.rootOf(other)) ^ 1);
  }

  /** The function "not this, or `other`". To ask whether that always holds, use `entails`. */
  implies(other: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => or(kernel, this.root ^ 1, this.rootOf(other)));
  }

  /** This and not `other`: the difference of two sets. */
  andNot(other: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => and(kernel, this.root, this.rootOf(other) ^ 1));
  }

  /** If this, then `whenTrue`, else `whenFalse`. */
  ite(whenTrue: Bdd, whenFalse: Bdd): Bdd {
    return Bdd.compute(this.core, (kernel) => ite(kernel, this.root, this.rootOf(whenTrue), this.rootOf(whenFalse)));
  }

  /** Whether `other` holds wherever this does. It builds nothing. */
  entails(other: Bdd): boolean {
    return this.core.run((kernel) => disjoint(kernel, this.root, this.rootOf(other) ^ 1)) === Edge.True;
  }

  /** Whether some assignment satisfies both. It builds nothing. */
  intersects(other: Bdd): boolean {
    return this.core.run((kernel) => disjoint(kernel, this.root, this.rootOf(other))) === Edge.False;
  }

  /** True where some values of `variables` satisfy this. */
  exists(variables: Variables): Bdd {
    const set = VariableSet.of(this.core, variables);
    return Bdd.compute(this.core, (kernel) => andExists(kernel, Edge.True, this.root, set.levels()));
  }

  /** True where all values of `variables` satisfy this. */
  forall(variables: Variables): Bdd {
    const set = VariableSet.of(this.core, variables);
    return Bdd.compute(this.core, (kernel) => andExists(kernel, Edge.True, this.root ^ 1, set.levels()) ^ 1);
  }

  /** The relational product: `this.and(other).exists(variables)`, without building the conjunction. */
  andExists(other: Bdd, variables: Variables): Bdd {
    const set = VariableSet.of(this.core, variables);
    return Bdd.compute(this.core, (kernel) => andExists(kernel, this.root, this.rootOf(other), set.levels()));
  }

  /** This function with some variables fixed. */
  cofactor(values: ByVariable<boolean>): Bdd {
    return this.replace(truthValuesById(this.core, values), (value) => (value ? Edge.True : Edge.False));
  }

  /** This function with some variables replaced by functions, all at once. */
  compose(functions: ByVariable<Bdd>): Bdd {
    return this.replace(byId(this.core, functions), (replacement) => this.rootOf(replacement));
  }

  /** This function with some variables replaced by others, all at once. Linear if that keeps their order. */
  rename(pairs: Pairing | ByVariable<Variable>): Bdd {
    const pairing = Pairing.of(this.core, pairs);
    return Bdd.compute(this.core, (kernel) => substitute(kernel, this.root, pairing.replacements()));
  }

  private replace<Value>(replacements: ReadonlyMap<number, Value>, edgeOf: (value: Value) => number): Bdd {
    const { core } = this;
    const key = core.cacheKey();
    return Bdd.compute(core, (kernel) => {
      const levels = Array.from(replacements.keys(), (id) => core.variables.levelOf[id]);
      return substitute(kernel, this.root, new LevelMap(key, levels, Array.from(replacements.values(), edgeOf)));
    });
  }

  /** The value under an assignment, which needs only the variables that decide it. */
  evaluate(values: ByVariable<boolean>): boolean {
    return evaluateEdge(this.core, truthValuesById(this.core, values, true), this.root) === Edge.True;
  }

  /** The exact number of satisfying assignments to `variables`, by default all of the manager's. */
  count(variables?: Variables): bigint {
    const { core } = this;
    const variableCount = (coveringIds(this, variables) ?? core.variables.names).length;
    return countMinterms(core.kernel, core.walker, [this.root], variableCount)[0];
  }

  /**
   * One satisfying assignment, or undefined if there is none. It prefers false, from the top of the order
   * down. It has exactly `variables`, or else just the variables on one path through the diagram.
   */
  pick(variables?: Variables): Assignment | undefined {
    const isGiven = variables !== undefined && variables !== null;
    return pickAssignment(this.core, this.root, isGiven ? VariableSet.of(this.core, variables).ids : undefined);
  }

  /** Each satisfying assignment to `variables`, by default all of the manager's, made as it is asked for. */
  assignments(variables?: Variables): IterableIterator<Assignment> {
    return assignmentsOf(this, coveringIds(this, variables) ?? this.core.variables.idAt);
  }

  /** Disjoint partial assignments that together cover this function: one for each path to true. */
  cubes(): IterableIterator<Assignment> {
    return assignmentsOf(this);
  }
}

refuseExtraArguments(Bdd.prototype, {
  0: ["cubes"],
  1: [
    "nand",
    "nor",
    "iff",
    "implies",
    "andNot",
    "entails",
    "intersects",
    "exists",
    "forall",
    "cofactor",
    "compose",
    "rename",
    "evaluate",
    "count",
    "pick",
    "assignments",
  ],
  2: ["ite", "andExists"],
});
