import { Edge } from "../kernel/layout.js";

/** Levels that lie further apart than this, on average, are looked up in a map, as an array would mostly be gaps. */
const MAX_GAP = 1024;

/** A value for each of some levels, as operators take a set of variables or a substitution. */
export class LevelMap {
  /** Stands for this map in the computed cache. */
  readonly key: number;
  /** The deepest level with a value; an operator leaves anything below it alone. */
  readonly last: number;
  private readonly first: number;
  private readonly values: Int32Array;
  private readonly sparse: ReadonlyMap<number, number> | undefined;

  constructor(key: number, levels: readonly number[], values?: readonly number[]) {
    this.key = key;
    this.last = levels.reduce((a, b) => Math.max(a, b), -1);
    this.first = levels.reduce((a, b) => Math.min(a, b), this.last + 1);
    const span = this.last + 1 - this.first;
    this.sparse =
      span > MAX_GAP * levels.length ? new Map(levels.map((level, i) => [level, values?.[i] ?? 0])) : undefined;
    this.values = new Int32Array(this.sparse ? 0 : span).fill(Edge.None);
    if (this.sparse) return;
    for (const [i, level] of levels.entries()) this.values[level - this.first] = values ? values[i] : 0;
  }

  /** The value for a level no deeper than `last`, or `Edge.None`. */
  get(level: number): number {
    if (this.sparse !== undefined) return this.sparse.get(level) ?? Edge.None;
    return level < this.first ? Edge.None : this.values[level - this.first];
  }

  /** Whether a level no deeper than `last` has a value. */
  has(level: number): boolean {
    return this.get(level) !== Edge.None;
  }
}
