/** A gate cell's input pins, and its cover. */
export interface GateCell {
  readonly pins: readonly string[];
  /** By default, `Y`. */
  readonly output?: string;
  readonly rows: string[];
  readonly value: boolean;
}

/** A pin that, while it has the `active` value, puts a constant or another pin in place of a flip-flop's value. */
export interface Override {
  readonly pin: string;
  readonly active: boolean;
  /** `Q` holds the present value. */
  readonly to: boolean | "AD" | "Q";
  /** Whether it shows at `Q` before the clock comes. */
  readonly isAsynchronous?: boolean;
}

/** A flip-flop's input pins and its behaviour. Its output is `Q`. */
export interface FlipFlopCell {
  readonly pins: readonly string[];
  readonly edge?: "re" | "fe";
  /** Each wins over those before it. */
  readonly overrides: readonly Override[];
}

/** Pins, rows, and the value where a row matches. */
const GATES: Readonly<Record<string, readonly [string, string, boolean]>> = {
  BUF: ["A", "1", true],
  NOT: ["A", "0", true],
  AND: ["AB", "11", true],
  NAND: ["AB", "11", false],
  OR: ["AB", "00", false],
  NOR: ["AB", "00", true],
  XOR: ["AB", "01 10", true],
  XNOR: ["AB", "01 10", false],
  ANDNOT: ["AB", "10", true],
  ORNOT: ["AB", "01", false],
  NMUX: ["ABS", "1-0 -11", false],
  AOI3: ["ABC", "11- --1", false],
  OAI3: ["ABC", "00- --0", true],
  AOI4: ["ABCD", "11-- --11", false],
  OAI4: ["ABCD", "00-- --00", true],
};

/** What a Yosys cell such as `$_AND_` or `$_SDFF_PN0_` does; undefined for any other name. */
export function yosysCell(name: string): GateCell | FlipFlopCell | undefined {
  const [, family, letters] = /^\$_([A-Z\d]+)_(?:([NP01]+)_)?$/.exec(name) ?? [];
  if (family === undefined) return undefined;
  if (letters !== undefined) return flipFlop(family, letters);
  if (family === "FF") return { pins: ["D"], overrides: [] };
  if (/^MUX(4|8|16)?$/.test(family)) return multiplexer(Number(family.slice(3) || 2));
  if (!Object.hasOwn(GATES, family)) return undefined;
  const [pins, rows, value] = GATES[family];
  return { pins: [...pins], rows: rows.split(" "), value };
}

function multiplexer(size: number): GateCell {
  const data = [..."ABCDEFGHIJKLMNOP".slice(0, size)];
  const selects = [..."STUV".slice(0, Math.log2(size))];
  const rows = data.map((pin, index) =>
    [...data.map((each) => (each === pin ? "1" : "-")), ...selects.map((_, bit) => (index >> bit) & 1)].join(""),
  );
  return { pins: [...data, ...selects], rows, value: true };
}

/** The letters give the clock's edge, then each control's polarity; a digit is the value of the reset before it. */
function flipFlop(family: string, letters: string): FlipFlopCell | undefined {
  const isHigh = (index: number): boolean => letters[index] === "P";
  const hold: Override = { pin: "E", active: !isHigh(letters.length - 1), to: "Q" };
  const reset: Override = { pin: "R", active: isHigh(1), to: letters[2] === "1", isAsynchronous: family[0] !== "S" };
  const load: Override = { pin: "L", active: isHigh(1), to: "AD", isAsynchronous: true };
  const set: Override = { pin: "S", active: isHigh(1), to: true, isAsynchronous: true };
  const clear: Override = { pin: "R", active: isHigh(2), to: false, isAsynchronous: true };
  const shapes: Record<string, Override[] | undefined> = {
    DFF_P: [],
    DFF_PP0: [reset],
    DFFE_PP: [hold],
    DFFE_PP0P: [hold, reset],
    SDFF_PP0: [reset],
    SDFFE_PP0P: [hold, reset],
    SDFFCE_PP0P: [reset, hold],
    DFFSR_PPP: [set, clear],
    DFFSRE_PPPP: [hold, set, clear],
    ALDFF_PP: [load],
    ALDFFE_PPP: [hold, load],
  };
  const overrides = shapes[`${family}_${letters.replaceAll("N", "P").replaceAll("1", "0")}`];
  if (!overrides) return undefined;
  const pins = ["C", "D", ...overrides.flatMap(({ pin, to }) => (to === "AD" ? [pin, to] : pin))];
  return { pins, edge: isHigh(0) ? "re" : "fe", overrides };
}
