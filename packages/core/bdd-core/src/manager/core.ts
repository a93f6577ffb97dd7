import { LimitError, type Progress, UsageError } from "@ddtool/source";
import { seededRandom } from "@ddtool/source/internal";
import type { Bdd } from "../bdd.js";
import { wrongType } from "../checks/types.js";
import { Handle } from "../handle.js";
import { compact, isMarked, markReachable, type Relocation } from "../kernel/collect.js";
import { Kernel, OUTGROWN } from "../kernel/kernel.js";
import { Edge, Node } from "../kernel/layout.js";
import type { NodeStore } from "../kernel/node-store.js";
import { Walker } from "../kernel/walk.js";
import type { BddManager } from "../manager.js";
import { Groups } from "../reorder/groups.js";
import { interactions } from "../reorder/interaction.js";
import { imposeOrder, improveOrder, type ReorderMethod } from "../reorder/methods.js";
import { SwapGraph } from "../reorder/swap-graph.js";
import { Handles } from "./handles.js";
import { Hooks } from "./hooks.js";
import { Schedule } from "./schedule.js";
import { Variables } from "./variables.js";

/** How far sifting lets the diagrams grow. An automatic reordering must also be quick. */
const MAX_GROWTH = { onDemand: 1.2, automatic: 1.1 };
/** With more variables than this, a reordering on demand has the effort to move about this many. */
const MAX_SIFTED = 1000;

/** The inside of a manager: it runs operations on the kernel, and collects and reorders between them. */
export class Core {
  readonly manager: BddManager;
  readonly kernel = new Kernel();
  readonly store: NodeStore = this.kernel.store;
  readonly handles = new Handles();
  readonly variables = new Variables();
  /** Each variable's BDD, by id. */
  readonly projections: Bdd[] = [];
  readonly groups = new Groups();
  readonly hooks = new Hooks();
  readonly counters = { collections: 0, reorderings: 0, peakNodes: 0, nodesFreed: 0 };
  walker = new Walker(this.store);
  /** Changes whenever nodes move. */
  moveCount = 0;
  /** How to reorder when the diagrams have grown; undefined for never. */
  automaticMethod: ReorderMethod | undefined;
  onProgress: ((progress: Progress) => void) | undefined;

  readonly schedule = new Schedule();
  private isBusy = false;
  private readonly random = seededRandom(1);
  private phase = "computing";
  private readonly keys = new Map<string, number>();
  private lastKey = 0;

  constructor(manager: BddManager) {
    this.manager = manager;
    this.kernel.onPoll = () => this.onProgress?.({ phase: this.phase, nodes: this.store.count });
  }

  /** A handle's root, valid until the next `run`. It throws unless the handle is alive, ours and of that kind. */
  edgeOf(handle: Handle, kind?: string): number {
    if (!(handle instanceof Handle) || (kind !== undefined && handle.kind !== kind)) {
      const message = `expected ${kind ? `a diagram of kind ${kind}` : "a diagram"}, but got ${String(handle)}`;
      throw new UsageError({ code: "wrong-operand", message });
    }
    if (handle.core !== this) {
      throw new UsageError({ code: "mixed-managers", message: "the operands belong to different managers" });
    }
    if (handle.edge === Edge.None) {
      const hint = "return it from its scope, or call keep() on it";
      throw new UsageError({ code: "freed-handle", message: "this diagram has been freed", hint });
    }
    return handle.edge;
  }

  /** A cache key for an operator's context: the same for the same `description`, and otherwise new. */
  cacheKey(description?: string): number {
    if (description === undefined) return ++this.lastKey;
    let key = this.keys.get(description);
    if (key === undefined) {
      key = ++this.lastKey;
      this.keys.set(description, key);
    }
    return key;
  }

  nodeCount(roots: Iterable<Handle>): number {
    return this.walker.count(Array.from(roots, (root) => this.edgeOf(root)));
  }

  /**
   * Runs an operation. Nodes may move before it starts, and it may be abandoned and started again, so it
   * must get its edges and levels inside, and change nothing but the kernel.
   */
  run<Result>(operation: (kernel: Kernel) => Result): Result {
    this.enter();
    try {
      const capacity = this.store.nodes.length;
      const result = this.runWithHousekeeping(operation);
      if (this.store.nodes.length > capacity)
        this.hooks.emit("resize", Math.floor(capacity / Node.Size), Math.floor(this.store.nodes.length / Node.Size));
      return result;
    } catch (error) {
      throw isLackOfSpace(error) ? this.handles.withHint(error) : error;
    } finally {
      this.isBusy = false;
    }
  }

  /** Runs a collection or reordering that the user asked for. */
  exclusively(work: () => void): void {
    this.enter();
    try {
      work();
    } finally {
      this.isBusy = false;
    }
  }

  private enter(): void {
    if (this.isBusy) {
      throw new UsageError({
        code: "manager-busy",
        message: "a callback may not start an operation in the manager that called it",
      });
    }
    this.isBusy = true;
  }

  private runWithHousekeeping<Result>(operation: (kernel: Kernel) => Result): Result {
    const { kernel, schedule, store } = this;
    const mayReorder = this.automaticMethod !== undefined && schedule.hasTimeToReorder(kernel.lastStep - kernel.steps);
    if (store.count >= schedule.collectAt || (mayReorder && this.hasOutgrownOrder())) {
      this.collect();
      if (mayReorder && schedule.isReorderingDue(this.size)) this.reorderAutomatically();
    }
    let mayInterrupt = mayReorder && schedule.isReorderingPromising(this.size);
    let mayMakeRoom = true;
    for (;;) {
      const sizeBefore = this.size;
      kernel.interruptAt = mayInterrupt ? store.count + schedule.operationAllowance : Infinity;
      try {
        return kernel.run(operation);
      } catch (error) {
        if (error !== OUTGROWN && !(mayMakeRoom && isLackOfSpace(error))) throw error;
        if (error !== OUTGROWN) {
          kernel.releaseScratch();
          mayMakeRoom = false;
        }
        mayInterrupt = false;
        this.collect();
        if (schedule.isReorderingPromising(this.size)) this.reorderAutomatically();
        // Near a limit, going on with little gained would mean a collection for every operation.
        if (error !== OUTGROWN && this.size > 0.95 * sizeBefore) throw error;
      } finally {
        kernel.interruptAt = Infinity;
      }
    }
  }

  /** Now and then counts the live nodes, which unlike a collection leaves the cache as it is. */
  private hasOutgrownOrder(): boolean {
    const { schedule, store } = this;
    if (store.count < schedule.censusAt) return false;
    const live = this.walker.count(this.handles.edges());
    schedule.afterCensus(store.count, live);
    return schedule.isReorderingDue(live - store.levelCount);
  }

  /** The count of nodes, less the one that each variable always has. */
  private get size(): number {
    return this.store.count - this.store.levelCount;
  }

  collect(): void {
    const countBefore = this.store.count;
    this.counters.peakNodes = Math.max(this.counters.peakNodes, countBefore);
    const marks = markReachable(this.store, [Edge.True, Edge.Base, ...this.handles.edges()]);
    const relocation = compact(this.store, marks);
    this.kernel.constants.retain((edge) => isMarked(marks, edge));
    this.moved(relocation);
    this.counters.collections++;
    this.counters.nodesFreed += countBefore - this.store.count;
    this.schedule.afterCollection(this.store.count);
    this.hooks.emit("collect", countBefore, this.store.count);
  }

  private moved(relocation: Relocation): void {
    this.handles.relocate(relocation);
    this.kernel.constants.relocate(relocation);
    this.kernel.cache.clear();
    this.keys.clear();
    this.moveCount++;
    this.walker = new Walker(this.store);
  }

  reorder(method: ReorderMethod): void {
    this.collect();
    this.search(method, MAX_GROWTH.onDemand, (size) => Math.max(1e8, 8 * MAX_SIFTED * size));
  }

  /** Follows a collection. Where there is no room to reorder, work goes on in the order it has. */
  private reorderAutomatically(): void {
    if (this.automaticMethod === undefined) return;
    try {
      this.search(this.automaticMethod, MAX_GROWTH.automatic, (sizeBefore, size) =>
        this.schedule.reorderingEffort(sizeBefore, size),
      );
    } catch (error) {
      if (!isLackOfSpace(error)) throw error;
      this.schedule.afterReordering(this.size, this.size);
    }
  }

  private search(method: ReorderMethod, maxGrowth: number, effort: (sizeBefore: number, size: number) => number): void {
    const { store } = this;
    const sizeBefore = this.size;
    this.permute((graph, roots) =>
      improveOrder(graph, this.groups.tree(this.variables.levelOf), method, {
        maxGrowth,
        isSpent: () => graph.work > effort(store.count, graph.size),
        random: this.random,
        interactions: (blocks) => interactions(store, roots, blocks),
      }),
    );
    this.counters.reorderings++;
    this.schedule.afterReordering(sizeBefore, this.size);
  }

  /** `levels` lists the variables in the order wanted, each by the level it has now. */
  setOrder(levels: readonly number[]): void {
    if (levels.every((level, i) => level === i)) return;
    this.collect();
    this.permute((graph) => imposeOrder(graph, levels));
  }

  private permute(findOrder: (graph: SwapGraph, roots: number[]) => readonly number[]): void {
    const roots = this.handles.edges();
    const countBefore = this.store.count;
    const { steps, lastStep } = this.kernel;
    this.phase = "reordering";
    // Reordering serves all later work, so it is not charged to the attempt that happens to be running.
    this.kernel.lastStep = Infinity;
    try {
      const graph = new SwapGraph(this.kernel, roots);
      const order = findOrder(graph, roots);
      this.moved(graph.writeBack(order));
      this.variables.permute(order);
    } finally {
      this.phase = "computing";
      Object.assign(this.kernel, { steps, lastStep });
    }
    this.hooks.emit("reorder", countBefore, this.store.count);
  }
}

/** The inside of what must be a manager. */
export function coreOf(manager: BddManager): Core {
  if (manager && manager.core?.manager === manager) return manager.core;
  throw wrongType("a BddManager", manager);
}

function isLackOfSpace(error: unknown): error is LimitError {
  return error instanceof LimitError && (error.code === "node-limit" || error.code === "memory-limit");
}
