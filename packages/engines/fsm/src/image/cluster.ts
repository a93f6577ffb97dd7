import type { Bdd, BddManager } from "@ddtool/bdd-core";

/** A merge that takes longer than this is unlikely to fit. */
const MERGE_STEPS = 10_000;
const MERGE_STEPS_PER_NODE = 20;
/** A merge costs the size of the open cluster, so one of this many parts or more takes several at a time. */
const MANY_PARTS = 64;
/** It then takes this share of the parts that it has. */
const STRIDE_SHARE = 1 / 4;

/**
 * Conjoins neighbouring parts while the result stays within `threshold` nodes. A variable in `hidden` is
 * quantified away as soon as all parts that have it are in one cluster.
 */
export function clusterParts(
  manager: BddManager,
  parts: readonly Bdd[],
  hidden: ReadonlySet<string>,
  threshold: number,
): Bdd[] {
  const firstPart = new Map<string, number>();
  const lastPart = new Map<string, number>();
  for (const [i, part] of parts.entries()) {
    for (const name of part.support().filter((each) => hidden.has(each))) {
      if (!firstPart.has(name)) firstPart.set(name, i);
      lastPart.set(name, i);
    }
  }
  const endingAt = parts.map((): string[] => []);
  for (const [name, i] of lastPart) endingAt[i].push(name);

  /** The hidden variables that no part before `first` has, and that end in the parts from `from` up to `end`. */
  const localTo = (first: number, from: number, end: number): string[] =>
    endingAt.slice(from, end).flatMap((names) => names.filter((name) => (firstPart.get(name) as number) >= first));
  /** The parts without the hidden variables that no other has, made as they are needed. */
  const alone: Bdd[] = [];
  const conjunction = (first: number, end: number): Bdd => {
    if (end - first === 1) return alone[first];
    const middle = (first + end) >> 1;
    return conjunction(first, middle).andExists(conjunction(middle, end), localTo(first, middle, end));
  };
  const fits = (f: Bdd): boolean => threshold === Infinity || f.nodeCount() <= threshold;
  /** `open`, which holds the parts from `first` up to `from`, with those up to `end`; undefined if that is too large. */
  const merge = (open: Bdd, first: number, from: number, end: number): Bdd | undefined =>
    manager.attempt(MERGE_STEPS + MERGE_STEPS_PER_NODE * threshold, () => {
      const added = conjunction(from, end);
      const merged = fits(added) ? open.andExists(added, localTo(first, from, end)) : undefined;
      return merged && fits(merged) ? merged : undefined;
    });
  const prepareUpTo = (end: number): void => {
    for (let i = alone.length; i < end; i++) alone.push(parts[i].exists(localTo(i, i, i + 1)));
  };

  return manager.scope(() => {
    const clusters: Bdd[] = [];
    for (let first = 0, end = 1; first < parts.length; first = end++) {
      prepareUpTo(end);
      let open = alone[first];
      let longestStride = fits(open) ? Infinity : 0;
      while (longestStride > 0 && end < parts.length) {
        const wanted = end - first < MANY_PARTS ? 1 : Math.floor(STRIDE_SHARE * (end - first));
        const stride = Math.min(wanted, longestStride, parts.length - end);
        prepareUpTo(end + stride);
        const merged = merge(open, first, end, end + stride);
        if (merged) {
          for (const spent of [open, ...alone.slice(end, end + stride)]) spent.dispose();
          open = merged;
          end += stride;
        } else {
          longestStride = stride >> 1;
        }
      }
      clusters.push(open);
    }
    return clusters;
  });
}
