/**
 * The rows of a cover, one for each 1 among the last `2 ** width` of `bits`. The last bit is for all fanins 0, and the
 * first fanin changes fastest.
 */
export function truthTableRows(bits: string, width: number): string[] {
  const rows: string[] = [];
  for (let index = 0; index < Math.min(bits.length, 2 ** width); index++) {
    if (bits[bits.length - 1 - index] !== "1") continue;
    rows.push(Array.from({ length: width }, (_, fanin) => Math.floor(index / 2 ** fanin) % 2).join(""));
  }
  return rows;
}
