import { UsageError } from "@ddtool/source";
import type { Bdd } from "./bdd.js";
import { Edge, Level } from "./kernel/layout.js";
import type { Core } from "./manager/core.js";
import { type NodeTable, nodeTable } from "./node-table.js";

/** Values of variables, by name. */
export type Assignment = Map<string, boolean>;

/** The terminal that `values` lead to from `root`. */
export function evaluateEdge(core: Core, values: ReadonlyMap<number, boolean>, root: number): number {
  const { store, variables } = core;
  let edge = root;
  while (store.level(edge) !== Level.Terminal) {
    const id = variables.idAt[store.level(edge)];
    const value = values.get(id);
    if (value === undefined) {
      const message = `the result depends on "${variables.names[id]}", which has no value`;
      throw new UsageError({ code: "missing-variable", message });
    }
    edge = value ? store.high(edge) : store.low(edge);
  }
  return edge;
}

export function pickAssignment(core: Core, root: number, ids?: readonly number[]): Assignment | undefined {
  if (root === Edge.False) return undefined;
  const { store, variables } = core;
  const path = new Map<number, boolean>();
  for (let edge = root; edge !== Edge.True; ) {
    const value = store.low(edge) === Edge.False;
    path.set(variables.idAt[store.level(edge)], value);
    edge = value ? store.high(edge) : store.low(edge);
  }
  return new Map(Array.from(ids ?? path.keys(), (id) => [variables.names[id], path.get(id) ?? false]));
}

/** The assignments to `ids`, or without them the paths. They come from a copy, as nodes may move meanwhile. */
export function assignmentsOf(f: Bdd, ids?: readonly number[]): IterableIterator<Assignment> {
  const { levelOf } = f.core.variables;
  const levels = ids?.map((id) => levelOf[id]).sort((a, b) => a - b);
  return enumerate(nodeTable([f], { complementEdges: true }), f.core.variables.namesByLevel(), levels);
}

function* enumerate(
  table: NodeTable,
  nameAt: (level: number) => string,
  levels?: readonly number[],
): Generator<Assignment> {
  const path: [string, boolean][] = [];
  // Each entry is a reference to go on from, after cutting the path to `length` and adding `choice`.
  const waiting: { reference: number; length: number; choice?: [string, boolean] }[] = [];
  waiting.push({ reference: table.roots[0], length: 0 });
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { reference, length, choice } = next;
    const node = reference >> 1;
    const isTerminal = table.level[node] < 0;
    if (isTerminal && reference & 1) continue;
    path.length = length;
    if (choice) path.push(choice);
    if (levels ? path.length === levels.length : isTerminal) {
      yield new Map(path);
      continue;
    }
    const level = levels ? levels[path.length] : table.level[node];
    for (const value of [true, false]) {
      const child = (value ? table.high : table.low)[node] ^ (reference & 1);
      const target = table.level[node] === level ? child : reference;
      waiting.push({ reference: target, length: path.length, choice: [nameAt(level), value] });
    }
  }
}
