import { UsageError } from "@ddtool/source";
import { Add } from "./add/add.js";
import { branchAdd } from "./add/operators.js";
import { Bdd } from "./bdd.js";
import { checkedList } from "./checks/types.js";
import type { Dd } from "./diagram.js";
import type { DdKind } from "./handle.js";
import { bulkPopulations, makeBatch } from "./kernel/bulk-import.js";
import type { Kernel } from "./kernel/kernel.js";
import { Edge } from "./kernel/layout.js";
import type { BddManager } from "./manager.js";
import type { NodeTable } from "./node-table.js";
import { branch } from "./operators/substitute.js";
import { supportTable } from "./support-table.js";
import { type Variable, variableId } from "./variable-set.js";
import { branchZdd } from "./zdd/algebra.js";
import { Zdd } from "./zdd/zdd.js";

/** What `fromNodeTable` takes. */
export interface ImportOptions<Kind extends DdKind = DdKind> {
  readonly kind: Kind;
  /** The variable that each of the table's levels stands for. They may be in any order in the manager. */
  readonly variables: readonly Variable[];
}

/**
 * Builds a table's roots in a manager. The table need not be reduced, and in a BDD's any reference may be
 * complemented. It takes linear time if the variables are in the manager's order.
 */
export function fromNodeTable<Kind extends DdKind>(
  manager: BddManager,
  table: NodeTable,
  { kind, variables }: ImportOptions<Kind>,
): Extract<Dd, { kind: Kind }>[] {
  const { core } = manager;
  if (!["bdd", "add", "zdd"].includes(kind)) throw badTable(`there is no kind "${kind}"`);
  if (![table.level, table.low, table.high].every(({ length }) => length >= table.size)) {
    throw badTable("an array is shorter than its size");
  }
  const ids = variables.map((variable) => variableId(core, variable));
  const [Type, make] = ({ bdd: [Bdd, branch], add: [Add, branchAdd], zdd: [Zdd, branchZdd] } as const)[kind as DdKind];
  // Progress survives the restarts of a deep recursion, though not a move of the nodes.
  const edges = new Int32Array(table.size);
  let done = 0;
  let moveCount = -1;

  const edgeAt = (reference: number): number => {
    if (reference < 0 || reference >> 1 >= done) throw badTable(`reference ${reference} is not to an earlier node`);
    if (reference & 1 && kind !== "bdd") throw badTable("only a BDD has complemented references");
    return edges[reference >> 1] ^ (reference & 1);
  };
  const roots = core.run((kernel) => {
    if (moveCount !== core.moveCount) done = 0;
    moveCount = core.moveCount;
    const levels = ids.map((id) => core.variables.levelOf[id]);
    const { store } = kernel;
    const populations = kind === "zdd" || done > 0 ? undefined : bulkPopulations(store, table, levels, kind === "bdd");
    // Only where the store is nearly empty is it likely that the nodes are new.
    if (populations && store.count < table.size / 8) store.expect(populations);
    while (done < table.size) {
      const level = table.level[done];
      if (populations && level >= 0) {
        done = makeBatch(store, table, levels, edges, done);
        continue;
      }
      if (level >= levels.length) throw badTable(`level ${level} has no variable`);
      edges[done] =
        level < 0
          ? terminal(kernel, kind, table.values.get(done))
          : make(kernel, levels[level], edgeAt(table.low[done]), edgeAt(table.high[done]));
      done++;
    }
    return Array.from(table.roots, edgeAt);
  });
  return roots.map((edge) => new Type(core, edge) as Extract<Dd, { kind: Kind }>);
}

function terminal(kernel: Kernel, kind: DdKind, value: number | undefined): number {
  if (kind === "add" && value !== undefined) return kernel.constants.edgeOf(value);
  if (value === 0) return kind === "bdd" ? Edge.False : Edge.Empty;
  if (value === 1) return kind === "bdd" ? Edge.True : Edge.Base;
  throw badTable(`a terminal has the value ${value}`);
}

function badTable(cause: string): UsageError {
  return new UsageError({ code: "bad-table", message: `the node table is not valid: ${cause}` });
}

/**
 * Copies diagrams of one kind to another manager, whatever its order. Variables are matched by name, after
 * `rename` if it is given, and any that the target lacks are declared.
 */
export function transfer<Root extends Dd>(
  roots: readonly Root[],
  target: BddManager,
  rename: (name: string) => string = (name) => name,
): Root[] {
  if (checkedList(roots, "diagrams").length === 0) return [];
  const table = supportTable(roots, { complementEdges: true });
  const variables = table.support.map((name) => target.declare(rename(name))[0]);
  return fromNodeTable(target, table, { kind: roots[0].kind, variables }) as Root[];
}
