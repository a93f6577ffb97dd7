import type { Bdd } from "../bdd.js";
import type { NodeTable } from "../node-table.js";
import { type SupportTable, supportTable } from "../support-table.js";

/** The nodes of `f` without complement edges, so that a pass over them never has to subtract. The root is last. */
export function plainTable(f: Bdd): SupportTable {
  f.core.edgeOf(f, "bdd");
  const table = supportTable([f]);
  f.core.kernel.spend(table.size);
  return table;
}

/** Whether a node of a table without complement edges is the terminal false, or zero. */
export function isZero(table: NodeTable, node: number): boolean {
  return table.level[node] < 0 && table.values.get(node) === 0;
}
