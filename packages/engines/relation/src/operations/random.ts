import { checkOptions } from "@ddtool/bdd-core/internal";
import { UsageError } from "@ddtool/source";
import { seededRandom } from "@ddtool/source/internal";
import { whole } from "../checks.js";
import { type Entry, entryAt } from "./entries.js";

/** How a random relation is drawn. */
export interface RandomOptions {
  /** The same seed gives the same relation. By default, 1. */
  readonly seed?: number;
  /** The probability of each entry, from 0 to 1. By default, 0.5. */
  readonly density?: number;
}

const MAX_CELLS = 2n ** 52n;
const MAX_SHUFFLED = 2n ** 26n;

function generator(options: RandomOptions): () => number {
  checkOptions(options);
  const { seed = 1 } = options;
  return seededRandom(Number(whole("the seed", seed, BigInt(Number.MIN_SAFE_INTEGER))));
}

export function randomEntries(rows: bigint, columns: bigint, options: RandomOptions): Iterable<Entry> {
  return scatter(rows, columns, options, generator(options));
}

/** Draws the gaps between entries, so a sparse relation costs its entries and not its cells. */
function* scatter(
  rows: bigint,
  columns: bigint,
  { density = 0.5 }: RandomOptions,
  random: () => number,
): Generator<Entry> {
  if (!(density >= 0 && density <= 1)) {
    throw new UsageError({ code: "out-of-range", message: `the density must be from 0 to 1, but is ${density}` });
  }
  const cells = Number(whole("the number of cells in a random relation", rows * columns, 1n, MAX_CELLS));
  if (density === 0) return;
  const gap = (): number => Math.floor(Math.log1p(-random()) / Math.log1p(-density));
  for (let cell = gap(); cell < cells; cell += 1 + gap()) yield entryAt(BigInt(cell), columns);
}

/** Edges that all point forward in a random order of the elements. */
export function* acyclicEntries(size: bigint, options: RandomOptions): Generator<Entry> {
  const random = generator(options);
  const order = shuffled(size, random);
  for (const [from, to] of scatter(size, size, options, random)) {
    if (order[Number(from)] < order[Number(to)]) yield [from, to];
  }
}

export function* permutationEntries(size: bigint, options: RandomOptions): Generator<Entry> {
  for (const [from, to] of shuffled(size, generator(options)).entries()) yield [BigInt(from), BigInt(to)];
}

function shuffled(size: bigint, random: () => number): Uint32Array {
  const order = new Uint32Array(Number(whole("the size of a random order", size, 1n, MAX_SHUFFLED)));
  for (let i = 0; i < order.length; i++) {
    const j = Math.floor(random() * (i + 1));
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}
