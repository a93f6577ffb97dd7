import { UsageError } from "@ddtool/source";
import type { Bdd } from "../bdd.js";
import type { NodeTable } from "../node-table.js";
import { type ByVariable, byId, coveringIds, type Variables } from "../variable-set.js";
import { checkedWeights, type LiteralWeights, type WeightPair, weightsByRank } from "./literal-weights.js";
import { isZero, plainTable } from "./plain-table.js";
import { logarithm, over, plus, powerOfTwo, times, toNumber, type Wide, WideArray, wide } from "./wide-float.js";

/**
 * The sum, over the satisfying assignments to `variables` (by default all of the manager's), of the product of their
 * literals' weights. Only the result can overflow or underflow; `logWeightedCount` has room for any.
 */
export function weightedCount(f: Bdd, weights: LiteralWeights, variables?: Variables): number {
  return toNumber(weighOver(f, weights, variables));
}

/** The natural logarithm of `weightedCount`, also where that is beyond the range of a number. */
export function logWeightedCount(f: Bdd, weights: LiteralWeights, variables?: Variables): number {
  return logarithm(weighOver(f, weights, variables));
}

/** The chance that `f` holds if each variable is true independently, with the probability given or else one half. */
export function probability(f: Bdd, probabilities: ByVariable<number> = []): number {
  const { names } = f.core.variables;
  const weights = new Map<string, WeightPair>();
  for (const [id, chance] of byId(f.core, probabilities)) {
    if (typeof chance !== "number" || !(chance >= 0 && chance <= 1)) {
      const message = `the probability of "${names[id]}" must be a number from 0 to 1`;
      throw new UsageError({ code: "bad-option", message });
    }
    weights.set(names[id], [1 - chance, chance]);
  }
  const table = plainTable(f);
  return Math.min(1, toNumber(weigh(table, weightsByRank(table.support, weights, 0.5))));
}

function weighOver(f: Bdd, weights: LiteralWeights, variables: Variables | undefined): Wide {
  const { names } = f.core.variables;
  const given = checkedWeights(f.core, weights, "weight");
  const ids = coveringIds(f, variables);
  const counted = ids && new Set(ids.map((id) => names[id]));
  const table = plainTable(f);
  let total = weigh(table, weightsByRank(table.support, given));
  // Each variable that `f` does not depend on is a factor: the sum of its weights, which is 2 if none are given.
  for (const name of table.support) given.delete(name);
  const others = [...given].filter(([name]) => counted?.has(name) ?? true);
  for (const [, [whenFalse, whenTrue]] of others) total = times(total, plus(wide(whenFalse), wide(whenTrue)));
  return times(total, powerOfTwo((ids ?? names).length - table.support.length - others.length));
}

function weigh(table: NodeTable, weights: Float64Array): Wide {
  const { size, level, low, high } = table;
  const levelCount = weights.length / 2;
  const skipped = skipWeights(weights);
  const sums = new WideArray(size);
  const sumFrom = (top: number, node: number): Wide => {
    const own = level[node] < 0 ? levelCount : level[node];
    return own === top ? sums.get(node) : times(sums.get(node), skipped(top, own));
  };
  for (let node = 0; node < size; node++) {
    const at = level[node];
    if (at < 0) {
      sums.set(node, wide(isZero(table, node) ? 0 : 1));
    } else {
      const whenFalse = times(wide(weights[2 * at]), sumFrom(at + 1, low[node] >> 1));
      sums.set(node, plus(whenFalse, times(wide(weights[2 * at + 1]), sumFrom(at + 1, high[node] >> 1))));
    }
  }
  return sumFrom(0, size - 1);
}

/** Gives the total weight of all assignments to the levels from `top` up to but not including `end`. */
function skipWeights(weights: Float64Array): (top: number, end: number) => Wide {
  const levelCount = weights.length / 2;
  // Zeros are counted apart from the running product, which could not be divided by them.
  const products = new WideArray(levelCount + 1);
  const zeros = new Int32Array(levelCount + 1);
  products.set(0, wide(1));
  for (let level = 0; level < levelCount; level++) {
    const both = plus(wide(weights[2 * level]), wide(weights[2 * level + 1]));
    zeros[level + 1] = zeros[level] + Number(both.mantissa === 0);
    products.set(level + 1, both.mantissa === 0 ? products.get(level) : times(products.get(level), both));
  }
  return (top, end) => (zeros[end] > zeros[top] ? wide(0) : over(products.get(end), products.get(top)));
}
