import type { Netlist } from "@ddtool/netlist";
import { checkEquivalence } from "@ddtool/netlist";
import { describe, expect, test } from "vitest";
import { readBlif } from "../src/index.js";
import { blif, fixture, outputTables, truthTable } from "./oracle.js";

const read = (text: string): Netlist => readBlif(blif(text), { strict: true });
const inputNames = ({ nets, inputs }: Netlist) => inputs.map((net) => nets[net].name);
const latchNames = ({ nets, latches }: Netlist) => latches.map(({ state }) => nets[state].name);

test.each([
  ["an off-set", ".names a b y; 11 0", "1110"],
  ["no rows", ".names a b y", "0000"],
  ["the constant 1", ".names y; 1", "1111"],
  ["the constant 0", ".names y; 0", "0000"],
  ["a repeated fanin", ".names a a y; 10 1", "0000"],
  ["use before definition", ".names t y; 0 1; .names a b t; 1- 1; -1 1", "1000"],
  ["a repeated cover", ".names a b t; 10 0; .names t b y; 10 0; .end", "0111"],
  ["a cover that begins like another", ".names a b t; 10 1; .names a b y; 10 1; # more; 01 1; .end", "0110"],
  ["comments and continuations", ".names a\\; b \\ # c; y# d \\; 1\\; 0\t1 # e", "0010"],
  ["odd names", ".names a __proto__; 0 1; .names __proto__ $0\\r[3:0]; 1 1; .conn $0\\r[3:0] y", "1100"],
  [".cover", ".cover 2 1 2 a b y; 10 1; 01 1", "0110"],
  ["timing and annotations", '.default_input_arrival 0 0; .names b y; 1 1; .cname g; .attr src "a #b"', "0101"],
  ["implicit constants", ".names $true vcc $false gnd a y; 11001 1", "0011"],
])("reads %s", (_, body, table) => {
  expect(outputTables(read(`.inputs a; .outputs y; .inputs b; ${body}`))).toEqual([table]);
});

test.each(["adder2.blif", "adder2-hierarchy.blif"])("%s adds", (name) => {
  const tables = outputTables(readBlif(fixture(name), { strict: true }));
  for (let i = 0; i < 16; i++) {
    const [a1, b1, a0, b0] = [3, 2, 1, 0].map((bit) => (i >> bit) & 1);
    expect(Number.parseInt(tables[2][i] + tables[1][i] + tables[0][i], 2)).toBe(2 * (a1 + b1) + a0 + b0);
  }
});

test("reads every form of latch", () => {
  const codes: string[] = [];
  const text = blif(".clock c; .latch p p; .latch p q 1; .latch q r fe NIL; .latch r s ah c 0; .latch s t 2");
  const netlist = readBlif(text, { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["several-clocks"]);
  expect(netlist.latches.map(({ init, clock }) => [init, clock])).toEqual([
    [undefined, undefined],
    [true, undefined],
    [undefined, { type: "fe" }],
    [false, { type: "ah", control: "c" }],
    [undefined, undefined],
  ]);
  expect(netlist).toMatchObject({ inputs: [], clocks: ["c"] });
});

test("keeps .exdc names apart from the main network's", () => {
  const netlist = read(".inputs a b; .outputs y a; .conn a t; .conn t y; .exdc; .conn b t; .names t y; 0 1");
  const [y, a] = netlist.outputs;
  expect([truthTable(netlist, y.net), truthTable(netlist, y.dontCare ?? -1)]).toEqual(["0011", "1010"]);
  expect(a.dontCare).toBeUndefined();
});

describe("hierarchy", () => {
  test("gives inner nets names that collide with nothing", () => {
    const top = ".model t; .inputs u/q; .subckt m d=u/q; .cname u; .subckt m d=u/q; .cname u; .subckt m d=u/q q=out";
    expect(latchNames(read(`${top}; .model m; .inputs d; .outputs q; .latch d q 0`))).toEqual([
      "u/q_2",
      "u/q_3",
      "out",
    ]);
  });

  test("finds clocks through ports and in the top model", () => {
    const cell = ".model m; .inputs c; .clock k; .latch p p re c 0; .latch q q re k 0; .latch r r re g 0";
    const netlist = readBlif(blif(`.model t; .inputs g; .clock clk; .subckt m c=clk; .subckt m c=g; ${cell}`));
    expect(netlist.latches.map(({ clock }) => clock?.control)).toEqual(["clk", "k", "g", "g", "k", "g"]);
    expect([inputNames(netlist), netlist.clocks]).toEqual([["g"], ["clk", "k"]]);
  });

  test("reads a black box's outputs as inputs", () => {
    const box = ".model box; .inputs i; .outputs o open; .blackbox";
    expect(inputNames(readBlif(blif(`.model t; .inputs a; .outputs y; .subckt box i=a o=y; ${box}`)))).toEqual([
      "a",
      "y",
    ]);
  });

  test("follows .search through cycles and other spellings of a file", () => {
    const files = new Map([
      ["main", blif(".search lib; .model t; .inputs a; .outputs y; .subckt not i=a o=y; .end")],
      ["lib", blif(".model not; .inputs i; .outputs o; .names i o; 0 1; .end; .search main; .search lib")],
    ]);
    const resolve = (name: string, from?: string) => ({ file: `${from}/../${name}`, content: files.get(name) ?? "" });
    expect(outputTables(readBlif(files.get("main") ?? "", { resolve, strict: true }))).toEqual(["10"]);
  });

  const tower = (depth: number, body: (inner: string) => string): string =>
    Array.from({ length: depth }, (_, i) => `.model m${i}; .inputs a; .outputs y; ${body(`m${i + 1}`)}; `)
      .concat(`.model m${depth}; .inputs a; .outputs y; .names a y; 0 1`)
      .join("");

  test("flattens 20,000 levels", () => {
    expect(outputTables(read(tower(20_000, (inner) => `.subckt ${inner} a=a y=y`)))).toEqual(["10"]);
  });

  test("refuses an expansion that doubles at each level", () => {
    const text = tower(2000, (inner) => `.subckt ${inner} a=a y=t; .subckt ${inner} a=t y=y`);
    expect(() => read(text)).toThrow(expect.objectContaining({ name: "LimitError", code: "expansion-limit" }));
  });
});

test("stops when time is up", () => {
  const late = { timeout: 1, startedAt: 0 };
  expect(() => readBlif(fixture("adder2.blif"), late)).toThrow(expect.objectContaining({ code: "time-limit" }));
});

describe("black boxes", () => {
  const wrapped = (pin) => `.model t\n.inputs a b\n.outputs y
.subckt w p=${pin} q=m\n.cname u\n.subckt w p=b q=n\n.cname u\n.names m n y\n11 1
.model w\n.inputs p\n.outputs q\n.subckt box i=p o=q
.model box\n.inputs i\n.outputs o\n.blackbox\n`;

  test("give inputs of distinct names, even in instances of one name", () => {
    const { inputs, nets } = readBlif(wrapped("a"));
    expect(new Set(inputs.map((net) => nets[net].name)).size).toBe(4);
  });

  test("are never called equivalent, since what feeds them is not compared", () => {
    expect(() => checkEquivalence(readBlif(wrapped("a")), readBlif(wrapped("b")))).toThrow('black box "box"');
  });
});

test.each([
  ["an .exdc output", ".model t\n.inputs a\n.outputs y\n.names a y\n1 1\n.exdc\n.outputs y\n.names a yy\n1 1\n"],
  ["an open port called vcc", ".model t\n.outputs y\n.subckt s o=y\n.model s\n.inputs vcc\n.outputs o\n.conn vcc o\n"],
])("%s that nothing drives draws a warning", (_, text) => {
  expect(() => readBlif(text, { strict: true })).toThrow("drives");
});
