import type { Kernel } from "../kernel/kernel.js";
import { Level, Node } from "../kernel/layout.js";
import type { Walker } from "../kernel/walk.js";

/** Counts over this many variables fit a double exactly. */
const EXACT_HEIGHT = 53;

/** The share of all assignments that satisfy a function: `count / 2 ** height`. */
export interface Share {
  readonly count: bigint;
  readonly height: number;
}

/** The number of assignments to `variableCount` variables that make up a share. */
export function scaled({ count, height }: Share, variableCount: number): bigint {
  return count << BigInt(variableCount - height);
}

/** Each root's number of satisfying assignments, over `variableCount` variables that include its support. */
export function countMinterms(
  kernel: Kernel,
  walker: Walker,
  roots: readonly number[],
  variableCount: number,
): bigint[] {
  return mintermShares(kernel, walker, roots).map((share) => scaled(share, variableCount));
}

/** Each root's share, whose size follows the root's and not the manager's. */
export function mintermShares(kernel: Kernel, walker: Walker, roots: readonly number[]): Share[] {
  const { nodes } = kernel.store;
  const length = walker.walk(roots);
  const { list, indexOf } = walker;

  // A node's count is its share of all assignments times 2^height, where height is its longest path down.
  const heights = new Int32Array(length);
  const small = new Float64Array(length);
  // Larger counts are dropped after their last reader, so only a cut through the diagram holds any.
  const large = new Map<number, bigint>();
  const readers = new Int32Array(length);
  for (const root of roots) readers[indexOf[root >> 1]]++;
  for (let i = 0; i < length; i++) {
    const at = Node.Size * list[i];
    if (nodes[at] === Level.Terminal) continue;
    readers[indexOf[nodes[at + Node.Low] >> 1]]++;
    readers[indexOf[nodes[at + Node.High] >> 1]]++;
  }

  const smallCount = (edge: number, height: number): number => {
    const i = indexOf[edge >> 1];
    const count = small[i] * POWERS[height - heights[i]];
    return edge & 1 ? POWERS[height] - count : count;
  };
  const largeCount = (edge: number, height: number): bigint => {
    const i = indexOf[edge >> 1];
    const own = large.get(i) ?? BigInt(small[i]);
    if (--readers[i] === 0) large.delete(i);
    const count = height === heights[i] ? own : own << BigInt(height - heights[i]);
    return edge & 1 ? (1n << BigInt(height)) - count : count;
  };

  for (let i = 0; i < length; i++) {
    const at = Node.Size * list[i];
    if (nodes[at] === Level.Terminal) {
      small[i] = 1;
      continue;
    }
    const low = nodes[at + Node.Low];
    const high = nodes[at + Node.High];
    const below = Math.max(heights[indexOf[low >> 1]], heights[indexOf[high >> 1]]);
    heights[i] = below + 1;
    if (below < EXACT_HEIGHT) {
      small[i] = smallCount(low, below) + smallCount(high, below);
    } else {
      large.set(i, largeCount(low, below) + largeCount(high, below));
      kernel.spend(1);
    }
  }
  return roots.map((root) => {
    const height = heights[indexOf[root >> 1]];
    return { count: largeCount(root, height), height };
  });
}

const POWERS = /* @__PURE__ */ Float64Array.from({ length: EXACT_HEIGHT + 1 }, (_, exponent) => 2 ** exponent);
