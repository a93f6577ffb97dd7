import type { NodeTable } from "../node-table.js";

/** How many sets a ZDD's table has. A count is dropped after its last reader. */
export function countSets({ size, level, low, high, roots, values }: NodeTable): bigint {
  const lastReader = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    if (level[node] >= 0) lastReader[low[node] >> 1] = lastReader[high[node] >> 1] = node;
  }
  const counts = new Map<number, bigint>();
  const countAt = (reference: number): bigint => counts.get(reference >> 1) as bigint;
  for (let node = 0; node < size; node++) {
    counts.set(node, level[node] < 0 ? BigInt(values.get(node) ?? 0) : countAt(low[node]) + countAt(high[node]));
    if (level[node] < 0) continue;
    for (const child of [low[node] >> 1, high[node] >> 1]) if (lastReader[child] === node) counts.delete(child);
  }
  return countAt(roots[0]);
}

/** Each set of a ZDD's table, as names in the order's sequence. */
export function* listSets(table: NodeTable, nameAt: (level: number) => string): Generator<string[]> {
  const members: string[] = [];
  const waiting = [{ node: table.roots[0] >> 1, length: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    members.length = next.length;
    let { node } = next;
    for (; table.level[node] >= 0; node = table.high[node] >> 1) {
      waiting.push({ node: table.low[node] >> 1, length: members.length });
      members.push(nameAt(table.level[node]));
    }
    if (table.values.get(node) === 1) yield [...members];
  }
}
