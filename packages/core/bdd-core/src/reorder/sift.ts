import { BLOCKS_PER_BATCH } from "./interaction.js";
import type { Block, Row } from "./row.js";

export interface SearchSettings {
  /** Uniform in [0, 1). */
  readonly random: () => number;
  /** A block stops moving once the diagrams are this many times their best size. */
  readonly maxGrowth: number;
  /** Asked before each block; true ends the pass. */
  readonly isSpent: () => boolean;
  /** The masks of `interactions`. */
  readonly interactions: (blocks: readonly Block[]) => Int32Array;
}

/** Rows shorter than this are sifted sooner than their interactions are found. */
const MIN_BLOCKS_FOR_INTERACTION = 8;
/** Copying the nodes, to undo moves, is cheaper than moving back if the moves visit this share of them. */
const MIN_WORK_FOR_UNDO = 0.5;
/** It must also be worth its fixed cost, and not take much memory. */
const UNDO_SIZES = { least: 5000, most: 1 << 21 };
/** Each block scans the whole row for its bounds. Past this many blocks that outweighs its moves, and counts as work. */
const FREE_SCAN = 4096;

/** Rudell's sifting: each block in turn, widest first, visits the positions and stays at the best. */
export function sift(row: Row, settings: SearchSettings): void {
  const widestFirst = row.blocks
    .filter((block) => !block.variables.every((variable) => row.graph.isIdle(variable)))
    .map((block) => ({ block, width: row.width(block) }))
    .sort((a, b) => b.width - a.width)
    .map(({ block }) => block);
  const { graph } = row;
  let lastWork = Infinity;
  for (let first = 0; first < widestFirst.length; first += BLOCKS_PER_BATCH) {
    const batch = widestFirst.slice(first, first + BLOCKS_PER_BATCH);
    const masks = row.blocks.length < MIN_BLOCKS_FOR_INTERACTION ? undefined : settings.interactions(batch);
    for (const [i, block] of batch.entries()) {
      if (settings.isSpent()) return;
      const interacts = (other: Block): boolean => !masks || other.variables.some((each) => (masks[each] >>> i) & 1);
      const { size, work } = graph;
      const move = (undo?: () => void): void => siftBlock(row, block, interacts, settings.maxGrowth, undo);
      if (lastWork > MIN_WORK_FOR_UNDO * size && size > UNDO_SIZES.least && size < UNDO_SIZES.most)
        graph.withUndo(move);
      else move();
      lastWork = graph.work - work;
      graph.work += Math.max(0, row.blocks.length - FREE_SCAN);
    }
  }
}

function siftBlock(
  row: Row,
  block: Block,
  interacts: (other: Block) => boolean,
  maxGrowth: number,
  undo?: () => void,
): void {
  const { blocks, graph } = row;
  const start = blocks.indexOf(block);
  let position = start;
  let bestPosition = start;
  let bestSize = graph.size;

  const step = (direction: number, movesNodes = interacts(blocks[position + direction])): void => {
    row.exchange(direction > 0 ? position : position - 1, movesNodes);
    position += direction;
  };
  const moveTo = (target: number): void => {
    if (undo && Math.abs(target - start) < Math.abs(target - position)) {
      undo();
      while (position !== start) step(Math.sign(start - position), false);
    }
    while (position !== target) step(Math.sign(target - position));
  };
  // Each variable keeps at least its projection's node.
  const removable = (other: Block): number => row.width(other) - other.variables.length;

  const explore = (direction: number): void => {
    let ahead = 0;
    for (let i = position + direction; i >= 0 && i < blocks.length; i += direction) {
      if (interacts(blocks[i])) ahead += removable(blocks[i]);
    }
    const end = direction > 0 ? blocks.length - 1 : 0;
    // Only this block's nodes and those of interacting blocks ahead can vanish, which bounds the gain.
    // Going down, the functions that this block's nodes stand for all remain.
    while (position !== end && graph.size - ahead - (direction > 0 ? 0 : removable(block)) < bestSize) {
      const next = blocks[position + direction];
      if (interacts(next)) ahead -= removable(next);
      step(direction);
      if (graph.size < bestSize) {
        bestSize = graph.size;
        bestPosition = position;
      }
      if (graph.size > bestSize * maxGrowth) return;
    }
  };

  const towardsNearerEnd = 2 * start < blocks.length ? -1 : 1;
  explore(towardsNearerEnd);
  moveTo(start);
  explore(-towardsNearerEnd);
  moveTo(bestPosition);
}
