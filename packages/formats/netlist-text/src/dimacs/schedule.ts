import type { Clause } from "./parse.js";

/**
 * The clauses' indices in groups, in the order to conjoin them. Each group brings in the variables of the clause
 * that lacks fewest, and holds every clause that those complete. So the product is constrained as early as it can
 * be, and stays small, however the file orders its clauses.
 */
export function scheduleClauses(clauses: readonly Clause[]): number[][] {
  const uses: (number[] | undefined)[] = [];
  for (const [index, clause] of clauses.entries()) {
    for (const literal of clause) {
      uses[Math.abs(literal)] ??= [];
      uses[Math.abs(literal)]?.push(index);
    }
  }
  const lacking = clauses.map((clause) => clause.length);
  /** By the number of variables they lack, the clauses that have some already. Completed ones are skipped. */
  const queues: { items: number[]; next: number }[] = [];
  let [fewest, untouched] = [1, 0];
  const pick = (): number | undefined => {
    for (; fewest < queues.length; fewest++) {
      const queue = queues[fewest];
      while (queue.next < queue.items.length) {
        const index = queue.items[queue.next++];
        if (lacking[index] > 0) return index;
      }
    }
    while (lacking[untouched] === 0) untouched++;
    return untouched < clauses.length ? untouched : undefined;
  };
  const enqueue = (index: number): void => {
    while (queues.length <= lacking[index]) queues.push({ items: [], next: 0 });
    queues[lacking[index]].items.push(index);
    fewest = Math.min(fewest, lacking[index]);
  };

  const groups = [[...clauses.keys()].filter((index) => lacking[index] === 0)];
  for (const index of clauses.keys()) if (lacking[index] === 1) enqueue(index);
  for (let chosen = pick(); chosen !== undefined; chosen = pick()) {
    const group: number[] = [];
    for (const literal of clauses[chosen]) {
      for (const index of uses[Math.abs(literal)] ?? []) {
        if (--lacking[index] === 0) group.push(index);
        else enqueue(index);
      }
      uses[Math.abs(literal)] = undefined;
    }
    groups.push(group);
  }
  return groups.filter((group) => group.length > 0);
}
