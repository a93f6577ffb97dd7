import { UsageError } from "@ddtool/source";
import type { Assignment } from "../assignments.js";
import type { Bdd } from "../bdd.js";
import type { SupportTable } from "../support-table.js";
import { coveringIds, type Variables } from "../variable-set.js";
import { branchChooser } from "./branch-chooser.js";
import { plainTable } from "./plain-table.js";
import { randomWords } from "./random-words.js";

/** What `samples` draws, and how many. */
export interface SampleOptions {
  /** An integer, by default 0. The same seed, function and variable order give the same samples everywhere. */
  readonly seed?: number;
  /** How many samples to give. By default there is no end to them. */
  readonly count?: number;
  /** The variables to assign, which must include all that the function depends on. By default, the manager's. */
  readonly variables?: Variables;
}

/** Independent random satisfying assignments, all equally likely, made as they are asked for. None if `f` is false. */
export function samples(f: Bdd, options: SampleOptions = {}): IterableIterator<Assignment> {
  const { seed = 0, count = Infinity, variables } = options;
  if (typeof options !== "object" || !Number.isSafeInteger(seed)) {
    throw new UsageError({ code: "bad-option", message: "the seed must be an integer, given as in { seed: 7 }" });
  }
  if (count !== Infinity && !(Number.isInteger(count) && count >= 0)) {
    throw new UsageError({ code: "bad-option", message: "count must be an integer that is not negative" });
  }
  const { idAt, levelOf } = f.core.variables;
  const levels = (coveringIds(f, variables) ?? idAt).map((id) => levelOf[id]).sort((a, b) => a - b);
  return draw(plainTable(f), levels.map(f.core.variables.namesByLevel()), seed, f.isFalse ? 0 : count);
}

function* draw(table: SupportTable, names: readonly string[], seed: number, count: number): Generator<Assignment> {
  const nextWord = randomWords(seed);
  const goesHigh = branchChooser(table, table.support.length, nextWord);
  for (let drawn = 0; drawn < count; drawn++) {
    const sample: Assignment = new Map();
    let node = table.size - 1;
    for (const name of names) {
      const isTested = table.level[node] >= 0 && table.support[table.level[node]] === name;
      const value = isTested ? goesHigh(node) : nextWord() >>> 31 === 1;
      if (isTested) node = (value ? table.high : table.low)[node] >> 1;
      sample.set(name, value);
    }
    yield sample;
  }
}
