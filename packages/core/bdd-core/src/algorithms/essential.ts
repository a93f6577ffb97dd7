import type { Assignment } from "../assignments.js";
import type { Bdd } from "../bdd.js";
import { isZero, plainTable } from "./plain-table.js";

/** The variables that have the same value in every satisfying assignment, with that value. Undefined if `f` is false. */
export function essentialVariables(f: Bdd): Assignment | undefined {
  const table = plainTable(f);
  if (f.isFalse) return undefined;
  const { support } = table;
  const levelOf = (node: number): number => (table.level[node] < 0 ? support.length : table.level[node]);

  // Over the edges that lead on to true: which values each level takes, and how far down an edge from it jumps.
  const takes = [new Uint8Array(support.length), new Uint8Array(support.length)];
  const reach = new Int32Array(support.length);
  for (const [value, children] of [table.low, table.high].entries()) {
    for (let node = 0; node < table.size; node++) {
      const level = table.level[node];
      if (level < 0 || isZero(table, children[node] >> 1)) continue;
      takes[value][level] = 1;
      reach[level] = Math.max(reach[level], levelOf(children[node] >> 1));
    }
  }

  const essential: Assignment = new Map();
  let freeUntil = levelOf(table.size - 1);
  for (const [level, name] of support.entries()) {
    if (level >= freeUntil && takes[0][level] !== takes[1][level]) essential.set(name, takes[1][level] === 1);
    freeUntil = Math.max(freeUntil, reach[level]);
  }
  return essential;
}
