import type { Bdd } from "../bdd.js";
import type { BddManager } from "../manager.js";
import { mintermShares, scaled } from "../operators/count.js";

/**
 * Gives `String(roots[index].count())`. A count has a digit for every three of the manager's variables, however small
 * the function, so each distinct one is converted once and its text is shared.
 */
export function decimalCounts({ core }: BddManager, roots: readonly Bdd[]): (index: number) => string {
  const edges = roots.map((root) => core.edgeOf(root, "bdd"));
  const shares = mintermShares(core.kernel, core.walker, edges);
  const variableCount = core.variables.names.length;
  const texts = new Map<string, string>();
  return (index) => {
    const share = shares[index];
    const key = `${share.height} ${share.count.toString(32)}`;
    const text = texts.get(key) ?? String(scaled(share, variableCount));
    texts.set(key, text);
    return text;
  };
}
