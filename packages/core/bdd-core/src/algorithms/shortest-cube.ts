import type { Assignment } from "../assignments.js";
import type { Bdd } from "../bdd.js";
import { checkedWeights, type LiteralWeights, weightsByRank } from "./literal-weights.js";
import { isZero, plainTable } from "./plain-table.js";

/** A path to true, and the sum of its literals' costs. */
export interface ShortestCube {
  readonly cube: Assignment;
  readonly cost: number;
}

/** The cheapest of `f.cubes()`, by default the one with the fewest literals; undefined if `f` is false. */
export function shortestCube(f: Bdd, costs: LiteralWeights = []): ShortestCube | undefined {
  const given = checkedWeights(f.core, costs, "cost");
  const table = plainTable(f);
  const { size, level, low, high, support } = table;
  const literalCosts = weightsByRank(support, given);
  if (f.isFalse) return undefined;

  const cheapest = new Float64Array(size);
  const goesHigh = new Uint8Array(size);
  for (let node = 0; node < size; node++) {
    if (level[node] < 0) {
      cheapest[node] = isZero(table, node) ? Infinity : 0;
      continue;
    }
    const byLow = cheapest[low[node] >> 1] + literalCosts[2 * level[node]];
    const byHigh = cheapest[high[node] >> 1] + literalCosts[2 * level[node] + 1];
    cheapest[node] = Math.min(byLow, byHigh);
    // Sums that overflow tie with false, which must still lose.
    goesHigh[node] = Number(byHigh < byLow || isZero(table, low[node] >> 1));
  }

  const cube: Assignment = new Map();
  for (let node = size - 1; level[node] >= 0; node = (goesHigh[node] ? high : low)[node] >> 1) {
    cube.set(support[level[node]], goesHigh[node] === 1);
  }
  return { cube, cost: cheapest[size - 1] };
}
