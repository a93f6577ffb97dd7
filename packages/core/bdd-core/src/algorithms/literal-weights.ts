import { UsageError } from "@ddtool/source";
import type { Core } from "../manager/core.js";
import { type ByVariable, byId } from "../variable-set.js";

/** For each of some variables, a number for either of its values. Other variables have 1 for both. */
export type LiteralWeights = ByVariable<readonly [whenFalse: number, whenTrue: number]>;

export type WeightPair = readonly [whenFalse: number, whenTrue: number];

/** The same weights by name, once they are known to be valid. */
export function checkedWeights(core: Core, weights: LiteralWeights, noun: "weight" | "cost"): Map<string, WeightPair> {
  const result = new Map<string, WeightPair>();
  const isValid = (value: number): boolean => Number.isFinite(value) && (noun === "weight" || value >= 0);
  for (const [id, pair] of byId(core, weights)) {
    const name = core.variables.names[id];
    if (pair?.length !== 2 || !isValid(pair[0]) || !isValid(pair[1])) {
      const message = `the ${noun}s of "${name}" must be two finite numbers${noun === "cost" ? ", not negative" : ""}`;
      throw new UsageError({ code: "bad-option", message, hint: "write [whenFalse, whenTrue]" });
    }
    result.set(name, pair);
  }
  return result;
}

/** The weight of each literal of `support`, at twice its variable's rank, plus 1 for true. */
export function weightsByRank(
  support: readonly string[],
  given: ReadonlyMap<string, WeightPair>,
  otherwise = 1,
): Float64Array {
  const result = new Float64Array(2 * support.length);
  for (const [rank, name] of support.entries()) result.set(given.get(name) ?? [otherwise, otherwise], 2 * rank);
  return result;
}
