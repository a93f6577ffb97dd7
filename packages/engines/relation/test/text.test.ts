import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { RELATION_FORMATS, RelationAlgebra, readRelation, relationGraph, writeRelation } from "../src/index.js";

const algebra = new RelationAlgebra();
const sample = algebra.fromEntries(2, 3, [
  [0, 1],
  [0, 2],
  [1, 0],
]);

it.each([
  ["matrix", ".XX\nX..\n"],
  ["edges", "size 2 3\n1 2\n1 3\n2 1\n"],
  ["ascii", "R (2, 3)\n1 : 2, 3\n2 : 1\n"],
])("writes %s", (format, text) => expect(writeRelation(sample, format).text()).toBe(text));

it.each([
  "0 1 1\n1 0 0",
  "\ufeff# note\r\n.xx\r\n\r\nX.. # last",
  "+---+\n| XX|\n|X  |\n+---+\n",
  "size 2 3\n1, 2\n1\t3\n2 1\n2 1",
  "size 2 3\nfrom 0\n0 1\n0 2\n1 0",
  "Name(2,3)\n2:1\n1 : 3, 2\n2 :",
])("reads %j", (text) => expect(readRelation(algebra, text).equals(sample)).toBe(true));

it("reads back what it writes", () => {
  const size = fc.integer({ min: 1, max: 12 });
  const check = (rows, columns, seed, density, format) => {
    const relation = algebra.random(rows, columns, { seed, density });
    expect(readRelation(algebra, writeRelation(relation, format).bytes()).equals(relation)).toBe(true);
  };
  const formats = fc.constantFrom(...RELATION_FORMATS);
  fc.assert(fc.property(size, size, fc.nat(), fc.constantFrom(0, 0.2, 1), formats, check), { seed: 1 });
});

it("counts an edge list from 0 if it says so, or with a warning if it has a 0", () => {
  const warnings = [];
  const read = (text) => readRelation(algebra, text, { onWarning: (each) => warnings.push(each) });
  expect(writeRelation(read("from 0\n1 2"), "matrix").text()).toBe("...\n..X\n...\n");
  expect(writeRelation(read("1 2\n2 0"), "matrix").text()).toBe("...\n..X\nX..\n");
  expect(warnings).toMatchObject([{ code: "zero-based", line: 2 }]);
});

it("lets the extension decide what the content cannot", () => {
  expect(readRelation(algebra, "1 1", { file: "a.MATRIX" }).columns).toBe(2n);
  expect(readRelation(algebra, "1 1", { file: "a.edges" }).columns).toBe(1n);
});

it("lists a sparse relation of any size, and refuses to spell it out", () => {
  const huge = readRelation(algebra, `1 ${2n ** 70n}`);
  expect(writeRelation(huge, "edges").text()).toBe(`size ${2n ** 70n} ${2n ** 70n}\n1 ${2n ** 70n}\n`);
  expect(() => writeRelation(huge, "matrix")).toThrow("too large");
  expect(() => relationGraph(huge)).toThrow("too large");
});

it("draws rows and columns apart unless the relation is square", () => {
  expect(relationGraph(sample).edges.map(({ from, to }) => `${from}>${to}`)).toEqual(["0>3", "0>4", "1>2"]);
  expect(relationGraph(algebra.successor(2))).toMatchObject({ nodes: [{}, {}], edges: [{ from: 0, to: 1 }] });
});

it.each([
  ["# nothing", "empty-input", 1, 1],
  ["1 1\n1 10", "ambiguous-format", 1, 1],
  ["X.\nX", "ragged-matrix", 2, 1],
  ["X.\n.?", "syntax", 2, 2],
  ["+--+\n|X |\n| X|", "syntax", 3, 1],
  ["from 1\n2 0", "out-of-range", 2, 3],
  ["size 2 2\n0 2", "out-of-range", 2, 3],
  ["1 2\n2 3 4", "syntax", 2, 1],
  ["size 0 2", "out-of-range", 1, 1],
  ["R (2, 2)\n1 : 1, 3", "out-of-range", 2, 8],
  ["R (2, 2)\nS (2, 2)", "syntax", 2, 1],
])("places the fault in %j", (text, code, line, column) => {
  expect(() => readRelation(algebra, text)).toThrow(expect.objectContaining({ code, line, column }));
});

it("warns of a row that is drawn with the sign of a comment", () => {
  const onWarning = vi.fn();
  readRelation(algebra, "X\n.#\n", { format: "matrix", onWarning });
  expect(onWarning.mock.calls).toMatchObject([[{ code: "cells-in-comment", line: 2, column: 2 }]]);
});

it("refuses a format that does not exist", () => {
  expect(() => writeRelation(sample, "csv")).toThrow('there is no relation format "csv"');
});
