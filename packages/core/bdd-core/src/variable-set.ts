import { UsageError } from "@ddtool/source";
import type { Bdd } from "./bdd.js";
import { checkedEntries, checkedList, truthValue } from "./checks/types.js";
import type { Handle } from "./handle.js";
import { Edge } from "./kernel/layout.js";
import type { Core } from "./manager/core.js";
import { LevelMap } from "./operators/level-map.js";

/** A variable, by its name or its BDD. */
export type Variable = string | Bdd;

/** Some variables: a list of them, or a `VariableSet` prepared for repeated use. */
export type Variables = readonly Variable[] | ReadonlySet<Variable> | VariableSet;

/** A value for each of some variables: a map, a list of pairs, or an object keyed by name. */
export type ByVariable<Value> = Iterable<readonly [Variable, Value]> | Readonly<Record<string, Value>>;

export function variableId(core: Core, variable: Variable): number {
  if (typeof variable === "string") return core.variables.idOf(variable);
  const { store } = core;
  const edge = core.edgeOf(variable, "bdd");
  if (store.low(edge) === Edge.False && store.high(edge) === Edge.True) return core.variables.idAt[store.level(edge)];
  throw new UsageError({ code: "not-a-variable", message: "expected a variable, but got another function" });
}

/** The distinct variables' ids, in the order given. */
export function variableIds(core: Core, variables: Iterable<Variable>): number[] {
  return [...new Set(Array.from(checkedList(variables, "variables"), (variable) => variableId(core, variable)))];
}

/** The same values, by variable id. */
export function byId<Value>(core: Core, values: ByVariable<Value>): Map<number, Value> {
  const result = new Map<number, Value>();
  for (const [variable, value] of checkedEntries<Variable, Value>(values, "a value for each of some variables")) {
    const id = variableId(core, variable);
    if (result.has(id) && result.get(id) !== value) {
      const message = `the variable "${core.variables.names[id]}" is given two values`;
      throw new UsageError({ code: "repeated-variable", message });
    }
    result.set(id, value);
  }
  return result;
}

/** Truth values by variable id. If `mayLack`, an undefined one counts as not given. */
export function truthValuesById(core: Core, values: ByVariable<boolean>, mayLack = false): Map<number, boolean> {
  const result = byId(core, values);
  for (const [id, value] of result) {
    if (typeof value === "boolean") continue;
    if (mayLack && value === undefined) result.delete(id);
    else result.set(id, truthValue(value, `"${core.variables.names[id]}"`));
  }
  return result;
}

/** A set of variables, prepared once for many quantifications. It holds no nodes, so no scope frees it. */
export class VariableSet implements Iterable<string> {
  /** @internal Ascending. */
  readonly ids: readonly number[];
  readonly #core: Core;
  #levels: LevelMap | undefined;
  #orderVersion = 0;

  private constructor(core: Core, ids: number[]) {
    this.#core = core;
    this.ids = ids.sort((a, b) => a - b);
  }

  /** @internal */
  static of(core: Core, variables: Iterable<Variable>): VariableSet {
    if (variables instanceof VariableSet && variables.#core === core) return variables;
    return new VariableSet(core, variableIds(core, variables));
  }

  get size(): number {
    return this.ids.length;
  }

  /** The names, in declaration order. */
  *[Symbol.iterator](): Iterator<string> {
    for (const id of this.ids) yield this.#core.variables.names[id];
  }

  /** @internal For use inside `Core.run`. */
  levels(): LevelMap {
    const { levelOf, orderVersion } = this.#core.variables;
    if (!this.#levels || this.#orderVersion !== orderVersion) {
      const levels = this.ids.map((id) => levelOf[id]);
      this.#levels = new LevelMap(this.#core.cacheKey(`set ${this.ids}`), levels);
      this.#orderVersion = orderVersion;
    }
    return this.#levels;
  }
}

/** The ids of `variables`, which must include all that `dd` depends on; undefined if none are given. */
export function coveringIds(dd: Handle, variables: Variables | undefined): readonly number[] | undefined {
  if (variables === undefined || variables === null) return undefined;
  const { core } = dd;
  const { ids } = VariableSet.of(core, variables);
  const given = new Set(ids);
  const missing = dd.support().find((name) => !given.has(core.variables.idOf(name)));
  if (missing === undefined) return ids;
  const message = `the function depends on "${missing}", which is not among the variables given`;
  throw new UsageError({ code: "missing-variable", message, hint: "add it, or quantify it away first" });
}
