import { BddManager } from "@ddtool/bdd-core";
import { expect, test } from "vitest";
import { readDddmp, writeDddmp } from "../src/index.js";
import { adder, prices, valuesOf } from "./samples.js";

function written(diagram, options = {}) {
  const warnings = [];
  const text = writeDddmp(diagram, { ...options, forDd: true, onWarning: ({ code }) => warnings.push(code) }).text();
  return { text, lines: text.split("\n"), warnings };
}

test("nodes are numbered level by level from the bottom, and keep their functions", () => {
  const diagram = adder();
  const { text, lines } = written(diagram, { varinfo: "permids" });
  const levels = lines.slice(lines.indexOf(".nodes") + 2, lines.indexOf(".end")).map((line) => +line.split(" ")[1]);
  expect(levels).toEqual([3, 1, 1, 1, 0, 0]);
  expect(text).not.toContain(".rootnames");
  const tables = ({ roots }) => roots.map(({ dd }) => valuesOf(dd, diagram.manager.variables));
  expect(tables(readDddmp(text))).toEqual(tables(diagram));
});

test("names become identifiers that stay apart, with a warning", () => {
  const manager = new BddManager();
  const dd = manager.and(manager.declare("a[0]", "a_0", "1st", "x.end"));
  const { lines, warnings } = written({ name: "my-and", manager, roots: [{ name: "f", dd }] });
  const names = lines.find((line) => line.startsWith(".suppvarnames")).split(" ");
  expect(lines).toContain(".dd my_and");
  expect(names.slice(1)).toEqual([expect.stringMatching(/^a_0\w+$/), "a_0", "_1st", "x_end"]);
  expect(warnings).not.toEqual([]);
});

test("a constant has no empty list", () => {
  const manager = new BddManager();
  manager.declare("a");
  const { text, lines } = written({ manager, roots: [{ name: "f", dd: manager.false }] });
  expect(lines).toEqual(expect.arrayContaining([".suppvarnames a", ".ids 0", ".permids 0"]));
  expect(readDddmp(text).roots[0].dd.isFalse).toBe(true);
});

test("a comment that would end the header is left out, with a warning", () => {
  const { lines, warnings } = written(adder(), { comments: [" kept", " see .nodes"] });
  expect([lines.filter((line) => line.startsWith("#")), warnings]).toEqual([["# kept"], ["comment-dropped"]]);
});

test.each([
  [adder, { binary: true }, "binary nodes"],
  [adder, { version: "3.0" }, "version 3.0"],
  [adder, { varinfo: "none" }, 'the varinfo "none"'],
  [adder, { rootNames: true }, "root names"],
  [prices, {}, "an ADD"],
])("what dd cannot read is refused by name (%#)", (sample, options, what) => {
  expect(() => written(sample(), options)).toThrow(`does not take ${what}`);
});

test("leaving out the root names alone already gives a name that dd takes", () => {
  const manager = new BddManager();
  const diagram = { name: "my-and", manager, roots: [{ name: "f", dd: manager.declare("a")[0] }] };
  expect(writeDddmp(diagram, { rootNames: false }).text()).toContain(".dd my_and\n");
});
