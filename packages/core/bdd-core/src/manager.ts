import { UsageError, type WorkOptions } from "@ddtool/source";
import { Bdd } from "./bdd.js";
import { refuseExtraArguments } from "./checks/extra-arguments.js";
import { checkedList, checkFunction, checkOptions, flagIn, wrongType } from "./checks/types.js";
import type { Handle } from "./handle.js";
import { EXHAUSTED } from "./kernel/kernel.js";
import { Edge } from "./kernel/layout.js";
import { Core } from "./manager/core.js";
import type { ManagerEvent, ManagerListener } from "./manager/hooks.js";
import { findFault } from "./manager/invariants.js";
import { FIRST_REORDERING } from "./manager/schedule.js";
import { and } from "./operators/apply.js";
import { countMinterms } from "./operators/count.js";
import { Pairing } from "./pairing.js";
import { REORDER_METHODS, type ReorderMethod } from "./reorder/methods.js";
import {
  type ByVariable,
  truthValuesById,
  type Variable,
  VariableSet,
  type Variables,
  variableId,
  variableIds,
} from "./variable-set.js";

/** What a `BddManager` is made or configured with. */
export interface ManagerOptions extends WorkOptions {
  /** How to improve the variable order as diagrams grow: "auto" picks a method. By default, "none". */
  readonly reorder?: "auto" | "none" | ReorderMethod;
  /** Automatic reordering waits until this many nodes are live. By default, 4,000. */
  readonly reorderFrom?: number;
}

/** A manager's size and the work that it has done. */
export interface Statistics {
  readonly variables: number;
  /** Nodes stored now, including those that the next collection will free. */
  readonly nodes: number;
  readonly peakNodes: number;
  /** Nodes that all collections so far have freed. */
  readonly nodesFreed: number;
  /** Bytes in nodes, tables and caches. */
  readonly memory: number;
  readonly peakMemory: number;
  /** The work done so far, in the steps of `attempt`, to the nearest few thousand. */
  readonly steps: number;
  readonly collections: number;
  readonly reorderings: number;
}

/** Owns variables, their order, and the nodes of all diagrams over them. */
export class BddManager {
  /** @internal */
  readonly core: Core = new Core(this);
  readonly true: Bdd = permanent(new Bdd(this.core, Edge.True));
  readonly false: Bdd = permanent(new Bdd(this.core, Edge.False));
  #options: ManagerOptions = {};

  constructor(options: ManagerOptions = {}) {
    this.configure(options);
  }

  /** Changes the options given and keeps the others. A new `timeout` counts from now, or from `startedAt`. */
  configure(options: ManagerOptions): void {
    checkOptions(options);
    for (const callback of [options.onProgress, options.isCancelled]) if (callback) checkFunction(callback);
    const startedAt = options.startedAt ?? ("timeout" in options ? Date.now() : this.#options.startedAt);
    const merged = { ...this.#options, ...options, startedAt };
    const { reorder = "none" } = merged;
    for (const option of ["maxNodes", "maxMemory", "timeout", "reorderFrom"] as const) {
      if (!((merged[option] ?? 0) >= 0)) throw badOption(`${option} must be a number that is not negative`);
    }
    this.core.automaticMethod = reorder === "none" ? undefined : knownMethod(reorder === "auto" ? "sift" : reorder);
    this.core.schedule.reorderFrom = merged.reorderFrom ?? FIRST_REORDERING;
    this.core.onProgress = merged.onProgress;
    this.core.kernel.setLimits(merged);
    this.#options = merged;
  }

  /** The variables with these names. Those that are new go to the bottom of the order. No scope frees them. */
  declare<const Names extends readonly string[]>(...names: Names): { -readonly [Index in keyof Names]: Bdd } {
    return names.map((name) => this.declareOne(name)) as { [Index in keyof Names]: Bdd };
  }

  private declareOne(name: string): Bdd {
    const { core } = this;
    if (typeof name !== "string") throw badOption("a variable's name must be a string");
    const known = core.variables.find(name);
    if (known !== undefined) return core.projections[known];
    const projection = permanent(Bdd.compute(core, ({ store }) => store.addLevel()));
    core.variables.add(name);
    core.projections.push(projection);
    return projection;
  }

  /** The variable of that name, which must have been declared. */
  variable(name: string): Bdd {
    return this.core.projections[this.core.variables.idOf(name)];
  }

  /** A new list of the variables' names, as they were declared. */
  get variables(): string[] {
    return [...this.core.variables.names];
  }

  /** A new list of the variables' names, from the top level down. */
  get order(): string[] {
    const { idAt, names } = this.core.variables;
    return idAt.map((id) => names[id]);
  }

  /** Prepares variables for repeated quantification. */
  variableSet(variables: Variables): VariableSet {
    return VariableSet.of(this.core, variables);
  }

  /** Prepares a renaming for repeated use. */
  pairing(pairs: ByVariable<Variable>): Pairing {
    return Pairing.of(this.core, pairs);
  }

  /** The function that is true just where the variables have these values. */
  cube(values: ByVariable<boolean>): Bdd {
    const literals = [...truthValuesById(this.core, values)];
    return Bdd.compute(this.core, ({ store }) => {
      const { levelOf } = this.core.variables;
      let cube = Edge.True;
      for (const [id, value] of literals.sort(([a], [b]) => levelOf[b] - levelOf[a])) {
        cube = value ? store.make(levelOf[id], Edge.False, cube) : store.make(levelOf[id], cube, Edge.False);
      }
      return cube;
    });
  }

  /** The conjunction of any number of functions. */
  and(operands: Iterable<Bdd>): Bdd {
    return this.conjoin(operands, 0);
  }

  /** The disjunction of any number of functions. */
  or(operands: Iterable<Bdd>): Bdd {
    return this.conjoin(operands, 1);
  }

  private conjoin(operands: Iterable<Bdd>, complement: number): Bdd {
    const { core } = this;
    const level = (operand: Bdd): number => core.store.level(core.edgeOf(operand, "bdd"));
    // From the bottom up, each step only adds to the top of what is there.
    const sorted = [...checkedList(operands, "diagrams")].sort((a, b) => level(b) - level(a));
    return this.scope(() => {
      const result = new Bdd(core, Edge.True ^ complement);
      for (const operand of sorted) {
        result.edge = core.run(
          (kernel) => and(kernel, result.edge ^ complement, result.rootOf(operand) ^ complement) ^ complement,
        );
      }
      return result;
    });
  }

  /**
   * Runs `work` and frees every handle made in it, except those that are kept and those that it returns:
   * alone, or in arrays, maps, sets and objects. Asynchronous `work` is refused.
   */
  scope<Result>(work: () => Result): Result {
    return this.core.handles.scoped(work, this);
  }

  /**
   * Like `scope`, but gives up and returns undefined after about that many `steps`: a step is the work of
   * visiting a pair of nodes. The outcome is the same on every machine.
   */
  attempt<Result>(steps: number, work: () => Result): Result | undefined {
    if (typeof steps !== "number" || Number.isNaN(steps)) throw wrongType("a number of steps", steps);
    const { kernel } = this.core;
    const outer = kernel.lastStep;
    kernel.lastStep = Math.min(outer, kernel.steps + steps);
    try {
      return this.scope(work);
    } catch (error) {
      if (error !== EXHAUSTED || kernel.steps > outer) throw error;
      return undefined;
    } finally {
      kernel.lastStep = outer;
    }
  }

  /** The count of nodes under these roots, shared ones once. */
  nodeCount(roots: Iterable<Handle>): number {
    return this.core.nodeCount(checkedList(roots, "diagrams"));
  }

  /** Each function's `count()`, in one pass over the nodes they share. */
  counts(roots: Iterable<Bdd>): bigint[] {
    const { core } = this;
    const edges = Array.from(checkedList(roots, "diagrams"), (root) => core.edgeOf(root, "bdd"));
    return countMinterms(core.kernel, core.walker, edges, core.variables.names.length);
  }

  /** Searches for a better order now. Handles keep their meaning. */
  reorder(method: ReorderMethod = "sift"): void {
    this.core.exclusively(() => this.core.reorder(knownMethod(method)));
  }

  /** Puts these variables at the top, in this order. Any others follow as they stand. */
  setOrder(variables: readonly Variable[]): void {
    const { core } = this;
    const { idAt, levelOf } = core.variables;
    const listed = variableIds(core, variables);
    if (listed.length < variables.length) {
      throw new UsageError({ code: "repeated-variable", message: "the order lists a variable twice" });
    }
    const ids = [...new Set([...listed, ...idAt])];
    const newLevelOf = [...levelOf];
    for (const [level, id] of ids.entries()) newLevelOf[id] = level;
    if (!core.groups.allows(newLevelOf)) {
      throw new UsageError({ code: "bad-group", message: "that order splits a group", hint: "call clearGroups first" });
    }
    core.exclusively(() => core.setOrder(ids.map((id) => levelOf[id])));
  }

  /** Exchanges two variables' places in the order. Like any change of order, it costs a pass over all nodes. */
  swap(first: Variable, second: Variable): void {
    const { order, core } = this;
    const [a, b] = [first, second].map((variable) => core.variables.levelOf[variableId(core, variable)]);
    [order[a], order[b]] = [order[b], order[a]];
    this.setOrder(order);
  }

  /** Keeps neighbouring variables together in every order; if `fixed`, no search changes their order. Groups may nest. */
  group(variables: Variables, options: { readonly fixed?: boolean } = {}): void {
    const { core } = this;
    core.groups.add(variableIds(core, variables), flagIn(options, "fixed"), core.variables.levelOf);
  }

  clearGroups(): void {
    this.core.groups.clear();
  }

  /** Frees the nodes that no handle reaches. This also happens by itself. */
  collect(): void {
    this.core.exclusively(() => this.core.collect());
  }

  /** Calls `listener` after each such event, until the returned function is called. It may look, but not compute. */
  on(event: ManagerEvent, listener: ManagerListener): () => void {
    return this.core.hooks.add(event, listener);
  }

  statistics(): Statistics {
    const { counters, kernel, store } = this.core;
    return {
      variables: store.levelCount,
      nodes: store.count,
      peakNodes: Math.max(counters.peakNodes, store.count),
      nodesFreed: counters.nodesFreed,
      memory: kernel.bytes,
      peakMemory: Math.max(kernel.peakBytes, kernel.bytes),
      steps: kernel.steps,
      collections: counters.collections,
      reorderings: counters.reorderings,
    };
  }

  /** Audits every node, table and handle, and throws if any is wrong. It is slow, and meant for tests. */
  checkInvariants(): void {
    const fault = findFault(this.core);
    if (fault) throw new Error(`the manager is corrupt: ${fault}`);
  }
}

refuseExtraArguments(BddManager.prototype, {
  1: ["variable", "variableSet", "pairing", "cube", "and", "or", "nodeCount", "counts", "reorder", "setOrder", "scope"],
  2: ["swap", "group", "attempt", "on"],
});

function permanent(handle: Bdd): Bdd {
  handle.lifetime = "permanent";
  return handle;
}

function badOption(message: string): UsageError {
  return new UsageError({ code: "bad-option", message });
}

function knownMethod(method: ReorderMethod): ReorderMethod {
  if (REORDER_METHODS.includes(method)) return method;
  throw badOption(`there is no reordering method "${method}"; there are: ${REORDER_METHODS.join(", ")}`);
}
