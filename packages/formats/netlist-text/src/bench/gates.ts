import type { GateCover, NetlistBuilder, Wire } from "@ddtool/netlist";
import { truthTableRows } from "@ddtool/netlist/internal";

/** The gates that are one row: the cell for every fanin, and the value where it matches. */
export const ONE_ROW_GATES: ReadonlyMap<string, { readonly cell: string; readonly value: boolean }> = new Map([
  ["AND", { cell: "1", value: true }],
  ["NAND", { cell: "1", value: false }],
  ["OR", { cell: "0", value: false }],
  ["NOR", { cell: "0", value: true }],
  ["BUFF", { cell: "1", value: true }],
  ["BUF", { cell: "1", value: true }],
  ["NOT", { cell: "0", value: true }],
  ["INV", { cell: "0", value: true }],
]);

/** The spellings of the constants. */
export const CONSTANTS: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ GND: false, CONST0: false, 0: false, VDD: true, VCC: true, CONST1: true, 1: true }),
);

/** The cover of a constant. */
export function constantCover(value: boolean): GateCover {
  return { fanins: [], rows: value ? [""] : [], value: true };
}

/** The last gate of a parity tree. The others are added to `builder`, since one cover would be exponential. */
export function parityCover(builder: NetlistBuilder, fanins: readonly Wire[], value: boolean, at: number): GateCover {
  if (fanins.length === 1) return { fanins, rows: ["1"], value };
  const rows = ["01", "10"];
  const queue = [...fanins];
  for (let next = 0; next + 2 < queue.length; next += 2) {
    const wire = builder.newWire(undefined, at);
    builder.gate(wire, { fanins: queue.slice(next, next + 2), rows, value: true }, at);
    queue.push(wire);
  }
  return { fanins: queue.slice(-2), rows, value };
}

/** The cover of a truth table in hexadecimal, whose first fanin changes fastest. Undefined if it has too many bits. */
export function lutCover(digits: string, fanins: readonly Wire[]): GateCover | undefined {
  const bits = BigInt(`0x${digits}`).toString(2);
  return bits.length > 2 ** fanins.length
    ? undefined
    : { fanins, rows: truthTableRows(bits, fanins.length), value: true };
}
