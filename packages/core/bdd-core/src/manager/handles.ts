import { LimitError, UsageError } from "@ddtool/source";
import { checkFunction, isPromise } from "../checks/types.js";
import { Handle } from "../handle.js";
import type { Relocation } from "../kernel/collect.js";
import { Edge } from "../kernel/layout.js";

const MIN_PRUNE_LENGTH = 1024;
/** With fewer handles than this alive, a lack of space is not for want of freeing them. */
const MANY_HANDLES = 10;

class Scope {
  handles: Handle[] = [];
  private pruneAt = MIN_PRUNE_LENGTH;

  add(handle: Handle): void {
    if (this.handles.push(handle) < this.pruneAt) return;
    this.handles = this.handles.filter((each) => each.edge !== Edge.None);
    this.pruneAt = Math.max(MIN_PRUNE_LENGTH, 2 * this.handles.length);
  }
}

/** Every live handle of a manager, by the scope that will free it. They are the roots of collection. */
export class Handles {
  private readonly scopes = [new Scope()];

  add(handle: Handle): void {
    this.scopes[this.scopes.length - 1].add(handle);
  }

  /** Runs `work`, then frees the handles it made, except those in its result and those that are kept. */
  scoped<Result>(work: () => Result, opaque: object): Result {
    checkFunction(work);
    // Refused before it starts, as it would go on after the error.
    if (Reflect.get(work, Symbol.toStringTag) === "AsyncFunction") throw asynchronousWork();
    const scope = new Scope();
    this.scopes.push(scope);
    let survivors: ReadonlySet<unknown> | undefined;
    try {
      const result = work();
      if (isPromise(result)) {
        // It is likely to fail on a freed handle, which would only hide this error.
        result.then(undefined, () => {});
        throw asynchronousWork();
      }
      survivors = objectsIn(result, opaque);
      return result;
    } finally {
      this.scopes.pop();
      for (const handle of scope.handles) {
        if (handle.lifetime !== "scoped") this.scopes[0].add(handle);
        else if (survivors?.has(handle)) this.add(handle);
        else handle.edge = Edge.None;
      }
    }
  }

  /** The error for a lack of space, with a hint if it may come of handles that were never freed. */
  withHint(error: LimitError): LimitError {
    const isUnfreed = ({ edge, lifetime }: Handle): boolean => edge !== Edge.None && lifetime !== "permanent";
    const count = this.scopes.reduce((sum, { handles }) => sum + handles.filter(isUnfreed).length, 0);
    if (count < MANY_HANDLES || !error.option) return error;
    const hint = `${count} diagrams have not been freed: run each round of a loop in scope(), and dispose() of the results that it replaces`;
    return new LimitError({ code: error.code, message: error.message, option: error.option, hint });
  }

  edges(): number[] {
    const edges: number[] = [];
    for (const scope of this.scopes) for (const { edge } of scope.handles) if (edge !== Edge.None) edges.push(edge);
    return edges;
  }

  relocate(relocation: Relocation): void {
    for (const scope of this.scopes) {
      for (const handle of scope.handles) if (handle.edge !== Edge.None) handle.edge = relocation(handle.edge);
    }
  }
}

function asynchronousWork(): UsageError {
  const message = "a scope cannot run an asynchronous function: its diagrams would be freed at the first await";
  return new UsageError({ code: "async-scope", message, hint: "await outside the scope, or use dispose() instead" });
}

/** Everything that `value` holds through arrays, maps, sets and properties, not looking inside `opaque`. */
function objectsIn(value: unknown, opaque: object): Set<unknown> {
  const found = new Set<unknown>();
  const add = (each: unknown): void => {
    if (typeof each === "object" && each !== null && each !== opaque && !ArrayBuffer.isView(each)) found.add(each);
  };
  add(value);
  // Iterating a set also visits what is added meanwhile.
  for (const each of found) {
    if (each instanceof Handle) continue;
    if (each instanceof Map) for (const key of each.keys()) add(key);
    const isCollection = Array.isArray(each) || each instanceof Map || each instanceof Set;
    for (const inner of isCollection ? each.values() : Object.values(each as object)) add(inner);
  }
  return found;
}
