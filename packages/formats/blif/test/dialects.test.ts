import { readBlif, readBlifMv, writeBlif } from "@ddtool/blif";
import { describe, expect, test } from "vitest";
import { blif, outputTables, truthTable } from "./oracle.js";

const read = (text: string) => readBlif(blif(text), { strict: true });

describe("ABC's BLIF", () => {
  test("has .short, .attrib and named instances", () => {
    const netlist = read(
      ".inputs a; .outputs y; .subckt not|u1 i=a o=y; .model not; .attrib white box comb; .inputs i; .outputs o; .names i n; 0 1; .short n o",
    );
    expect(outputTables(netlist)).toEqual(["10"]);
    expect(netlist.nets.map(({ name }) => name)).toContain("u1/n");
  });

  test("may have a bar in a model's name", () => {
    const text = ".inputs a; .outputs y; .subckt p|q i=a o=y; .model p|q; .inputs i; .outputs o; .short i o";
    expect(outputTables(read(text))).toEqual(["01"]);
  });

  test("has flip-flops with a clock, an enable and an initial value", () => {
    expect(read(".inputs d; .outputs q; .flop D=d Q=q").latches).toEqual([{ state: 1, next: 0 }]);
    const netlist = read(".inputs d e; .outputs q; .flop negedge Q=q E=e C=clk D=d init=1");
    expect(netlist.latches).toMatchObject([{ init: true, clock: { type: "fe", control: "clk" } }]);
    expect(truthTable(netlist, netlist.latches[0].next)).toBe("01000111");
    expect(writeBlif(netlist, { strict: true }).text()).toContain(".latch q_next q fe clk 1");
  });

  test.each([
    [".flop D=d Q=q R=d", "a set or a reset"],
    [".flop D=d Q=q Z=d", "unexpected 'Z=d'"],
    [".flop D=d D=d Q=q", "unexpected 'D=d'"],
    [".flop D=d", "has no Q"],
    [".flop D=d Q=q init=x", "not 'x'"],
  ])("%s is refused", (line, message) => expect(() => read(`.inputs d; ${line}`)).toThrow(message));
});

describe("a lookup table", () => {
  const table = (cell: string) => outputTables(read(`.inputs a b; .outputs y; ${cell}`));

  // Each is a & !b.
  test.each([
    ".subckt LUT2 I0=a I1=b O=y; .param INIT 0010",
    '.gate LUT2 I0=a I1=b F=y; .attr src "top.v:1"; .param INIT 4\'h2',
    ".subckt LUT2 I1=a I0=b O=y; .param INIT 00000000000000000000000000000100",
    ".subckt LUT4 A=$true B=b C=$false D=a Z=y; .param INIT 0000001000000000",
    ".subckt LUT6 I0=b I1=b I2=b I3=b I4=b I5=a O=y; .param INIT 64'h0000_0001_0000_0000",
    '.subckt LUT4 C=a D=b Z=y; .param INIT "0x00f0"',
    ".gate SB_LUT4 I1=b I3=a O=y; .param LUT_INIT 1010101110101010",
    ".subckt $lut A[0]=a A[1]=b Y=y; .param LUT 0010; .param WIDTH 10",
    ".subckt $lut A=b Y=n; .param LUT 01; .names a n y; 11 1",
    ".subckt LUT2 I0=a I1=b O=y; .param INIT 0010; .model LUT2; .inputs I0 I1; .outputs O; .blackbox",
  ])("%s", (cell) => expect(table(cell)).toEqual(["0010"]));

  test.each([
    [".subckt LUT2 I0=a I1=b O=y", "has no '.param INIT'"],
    [".subckt LUT1 I0=a O=y; .param INIT 0100", "not a truth table of 2 bits"],
    [".subckt LUT1 I0=a O=y; .param INIT 12", "not a truth table"],
    [".subckt LUT1 I0=a O=y; .param INIT x1", "undefined bits"],
    [".subckt LUT2 I0=a O=y; .param INIT 0010", 'needs a signal at port "I1"'],
    [".subckt $lut A[0]=a Y=y; .param LUT 0010; .param WIDTH 10", 'needs a signal at port "A[1]"'],
    [".subckt m o=y; .param N 1; .model m; .outputs o; .names o", "the parameter N has no effect"],
  ])("%s is not guessed at", (cell, message) => expect(() => table(cell)).toThrow(message));
});

test("a .names with two outputs is told that it has one", () => {
  expect(() => read(".inputs a b; .outputs s c; .names a b s c; 11 01")).toThrow("a .names has one output");
});

test("pasted dashes and arrows get their ASCII spelling", () => {
  const hinting = (spelling: string) => expect.objectContaining({ hint: expect.stringContaining(`"${spelling}"`) });
  expect(() => read(".inputs a b; .names a b y; 1– 1")).toThrow(hinting("-"));
  expect(() => readBlifMv(blif(".inputs a; .table a → y; 1 1"))).toThrow(hinting("->"));
});

test.each([".param OTHER 1", ".param INIT maybe"])(
  "a table that is declared a black box stays one under %s",
  (line) => {
    const box = ".model LUT1; .inputs I0; .outputs O; .blackbox; .end";
    const netlist = readBlif(blif(`.model top; .inputs a; .outputs y; .subckt LUT1 I0=a O=y; ${line}; .end; ${box}`));
    expect(netlist.blackBoxes).toEqual(["LUT1"]);
  },
);
