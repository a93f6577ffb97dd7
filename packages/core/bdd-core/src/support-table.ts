import type { Handle } from "./handle.js";
import { type NodeTable, type NodeTableOptions, nodeTable } from "./node-table.js";

/** A node table whose levels are ranks among the variables in use, so that nothing in it has the manager's size. */
export interface SupportTable extends NodeTable {
  /** The variable of each rank, top first. */
  readonly support: readonly string[];
}

/** Like `nodeTable`, of one root or more. */
export function supportTable(roots: readonly Handle[], options?: NodeTableOptions): SupportTable {
  const table = nodeTable(roots, options);
  const { level } = table;
  const used = [...new Set(level)].filter((each) => each >= 0).sort((a, b) => a - b);
  const ranks = new Map(used.map((each, rank) => [each, rank]));
  for (let node = 0; node < table.size; node++) level[node] = ranks.get(level[node]) ?? -1;
  return { ...table, support: used.map(roots[0].core.variables.namesByLevel()) };
}
