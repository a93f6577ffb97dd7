import { refuseExtraArguments } from "./checks/extra-arguments.js";
import { wrongType } from "./checks/types.js";
import { Edge } from "./kernel/layout.js";
import type { Core } from "./manager/core.js";
import type { BddManager } from "./manager.js";

/** The kinds of decision diagram: binary, algebraic and zero-suppressed. */
export type DdKind = "bdd" | "add" | "zdd";

/**
 * A hold on a diagram. It lasts until the scope it was made in ends or `dispose` is called; outside any
 * scope, as long as its manager. Using it after that throws.
 */
export abstract class Handle {
  /** @internal */
  declare readonly core: Core;
  /** @internal The root; it changes whenever nodes move, and is `Edge.None` once freed. */
  declare edge: number;
  /** @internal */
  declare lifetime: "scoped" | "kept" | "permanent";

  /** @internal */
  constructor(core: Core, edge: number) {
    this.core = core;
    this.edge = edge;
    this.lifetime = "scoped";
    core.handles.add(this);
  }

  /** Which kind of diagram this is. */
  abstract get kind(): DdKind;

  /** @internal */
  get root(): number {
    return this.core.edgeOf(this);
  }

  /** @internal The root of another operand of this kind. */
  rootOf(other: Handle): number {
    return this.core.edgeOf(other, this.kind);
  }

  get manager(): BddManager {
    return this.core.manager;
  }

  /** The name of the variable at the root; undefined for a constant. */
  get topVariable(): string | undefined {
    return this.core.variables.nameAt(this.core.store.level(this.core.edgeOf(this)));
  }

  /** Whether both stand for the same function. It takes constant time. */
  equals(other: this): boolean {
    return this.core.edgeOf(this) === this.core.edgeOf(other, this.kind);
  }

  /** The count of nodes, terminals included, as CUDD counts them. */
  nodeCount(): number {
    return this.core.nodeCount([this]);
  }

  /** The variables that appear in the diagram, top first. */
  support(): string[] {
    const { variables, walker } = this.core;
    return walker.support([this.core.edgeOf(this)]).map(variables.namesByLevel());
  }

  /** Lets this handle outlive every scope. */
  keep(): this {
    this.core.edgeOf(this);
    if (this.lifetime === "scoped") this.lifetime = "kept";
    return this;
  }

  /** Frees this handle. Other handles on the same function, variables and constants stay valid. */
  dispose(): void {
    if (this.lifetime !== "permanent") this.edge = Edge.None;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal What Node's console shows, in place of the manager's arrays. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  toString(): string {
    return `[${this.kind}: ${this.edge === Edge.None ? "freed" : `${this.nodeCount()} nodes`}]`;
  }
}

refuseExtraArguments(Handle.prototype, { 0: ["nodeCount", "support"], 1: ["equals"] });

/** Returns `handle`, for an operation that finds its manager through it. */
export function checkedHandle<Type extends Handle>(handle: Type): Type {
  if (handle instanceof Handle) return handle;
  throw wrongType("a diagram", handle);
}
