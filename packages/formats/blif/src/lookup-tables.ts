import { truthTableRows } from "@ddtool/netlist/internal";
import type { Instance } from "./model.js";
import type { Sources } from "./sources.js";
import type { GateCell } from "./yosys-cells.js";

const MAX_INPUTS = 16;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };

/** Whether a cell is a lookup table, whose function is in a parameter. */
export function isLookupTable(name: string): boolean {
  return /^(SB_LUT4|LUT[1-6]|\$lut)$/.test(name);
}

/** The gate that an instance of a lookup table stands for. */
export function lookupTable(instance: Instance, sources: Sources): GateCell {
  const { model, at } = instance;
  const { pins, output, parameter } = shapeOf(instance);
  if (pins.length > MAX_INPUTS) {
    throw sources.error(at, "library-cell", `a lookup table may have at most ${MAX_INPUTS} inputs`);
  }
  const given = instance.parameters?.get(parameter);
  if (!given) {
    const message = `the lookup table '${model}' has no '.param ${parameter}', so its function is not in the file`;
    throw sources.error(at, "library-cell", message, "in Yosys, write the file with `write_blif -param`");
  }
  const bits = bitsOf(given.value);
  const size = 2 ** pins.length;
  if (bits === undefined || bits.slice(0, -size).includes("1")) {
    const message = `${parameter} is not a truth table of ${size} bits`;
    throw sources.error(given.at, "bad-parameter", message, "give its bits, the last row first: 1000 is an AND of two");
  }
  if (bits.slice(-size).includes("x")) {
    sources.warn(given.at, "undefined-bits", `${parameter} has undefined bits; they are read as 0`);
  }
  const rows = truthTableRows(bits, pins.length);

  // An iCE40 holds an open input at 0. Elsewhere one may be open if the table ignores it.
  const onSet = new Set(rows);
  const isIgnored = (i: number): boolean =>
    rows.every((row) => onSet.has(`${row.slice(0, i)}${row[i] === "0" ? 1 : 0}${row.slice(i + 1)}`));
  const isOpen = pins.map(
    (pin, i) => !instance.pins.some(({ formal }) => formal === pin) && (model === "SB_LUT4" || isIgnored(i)),
  );
  const connected = <Each>(all: readonly Each[]): Each[] => all.filter((_, i) => !isOpen[i]);
  const possible = rows.filter((row) => isOpen.every((open, i) => !open || row[i] === "0"));
  return { pins: connected(pins), output, rows: possible.map((row) => connected([...row]).join("")), value: true };
}

/** The input pins, least significant first, the output pin, and the parameter that holds the table. */
function shapeOf({ model, pins: given, parameters }: Instance): { pins: string[]; output: string; parameter: string } {
  const has = (pin: string): boolean => given.some(({ formal }) => formal === pin);
  const numbered = (length: number, pin: (i: number) => string) => Array.from({ length }, (_, i) => pin(i));
  if (model === "$lut") {
    const connected = given.filter(({ formal }) => formal !== "Y").length;
    const declared = Number.parseInt(bitsOf(parameters?.get("WIDTH")?.value ?? "") ?? "", 2) || 0;
    const width = Math.min(Math.max(connected, declared), MAX_INPUTS + 1);
    return { pins: width === 1 && has("A") ? ["A"] : numbered(width, (i) => `A[${i}]`), output: "Y", parameter: "LUT" };
  }
  // Lattice's ECP5 has a LUT4 with other pins than Xilinx's, and Gowin's output is F.
  if (model === "LUT4" && has("Z")) return { pins: [..."ABCD"], output: "Z", parameter: "INIT" };
  const pins = numbered(Number(model.at(-1)), (i) => `I${i}`);
  return { pins, output: has("F") ? "F" : "O", parameter: model === "SB_LUT4" ? "LUT_INIT" : "INIT" };
}

/** The bits of a value such as `1000`, `4'h8` or `"0x8"`, the most significant first. */
function bitsOf(value: string): string | undefined {
  const verilog = value
    .toLowerCase()
    .replaceAll("_", "")
    .replace(/^"0x(.*)"$/, "'h$1");
  const [, base = "b", digits] = /^(?:\d*'([boh]))?([\da-fx]+)$/.exec(verilog) ?? [];
  if (digits === undefined) return undefined;
  const width = BITS_PER_DIGIT[base];
  const bits = digits.replace(/./g, (digit) =>
    digit === "x" ? "x".repeat(width) : Number.parseInt(digit, 16).toString(2).padStart(width, "0"),
  );
  return bits.length === width * digits.length ? bits : undefined;
}
