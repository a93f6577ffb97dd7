import {
  readGr1c,
  readSlugsin,
  readStructuredSlugs,
  writeGr1c,
  writeSlugsin,
  writeStructuredSlugs,
} from "@ddtool/gr1-io";
import { expect, test } from "vitest";
import { failure, fixture, fixturePath, table, tableOf } from "./support.js";

const DIALECTS = [
  ["gr1c", writeGr1c, readGr1c],
  ["slugsin", writeSlugsin, readSlugsin],
  ["structured slugs", writeStructuredSlugs, readStructuredSlugs],
];

function written(write, game) {
  const warnings = [];
  return { text: write(game, { onWarning: ({ code }) => warnings.push(code) }).text(), warnings };
}

test("golden files", async () => {
  const [lift, tank] = [readGr1c(fixture("gr1c/lift.spc")), readStructuredSlugs(fixture("slugs/tank.structuredslugs"))];
  await expect(writeSlugsin(lift).text()).toMatchFileSnapshot(fixturePath("slugs/lift.golden.slugsin"));
  await expect(writeStructuredSlugs(lift).text()).toMatchFileSnapshot(fixturePath("slugs/lift.golden.structuredslugs"));
  await expect(writeGr1c(tank).text()).toMatchFileSnapshot(fixturePath("gr1c/tank.golden.spc"));
});

test.each(DIALECTS)("%s keeps the truth table of each formula", (_, write, read) => {
  const formulas = [
    "m' = m + n",
    "m' < n | b",
    "3 <= n' & m > 0 - 1",
    "m * n >= n' - 4 ^ b",
    "20 * m != n' -> b' -> m = 7",
    "(b <-> n + n > 5 + m') <-> !(b' | n@1)",
  ];
  const game = readStructuredSlugs(`[INPUT]\nm:-2...1\n[OUTPUT]\nn:2...5\nb\n[SYS_TRANS]\n${formulas.join("\n")}`);
  const copy = read(write(game).text());
  const tables = (each) => each.sys.trans.map((clause) => table(each, [clause]));
  expect(tables(copy)).toEqual(tables(game));
});

test.each(DIALECTS)("%s takes a deep formula there and back", (_, write, read) => {
  const game = readSlugsin(`[INPUT]\na\nb\n[SYS_TRANS]\n${"& a | b ".repeat(6000)}a'`);
  const copy = read(write(game).text());
  expect(table(copy, copy.sys.trans)).toEqual(tableOf(game, ({ a, b }, next) => a && (b || next.a)));
});

test.each(DIALECTS)("%s warns of another default mode", (_, write) => {
  const game = readGr1c("SYS: a;");
  expect(written(write, game).warnings).toEqual([]);
  expect(written(write, { ...game, defaultInit: "all" }).warnings).toEqual(["init-mode"]);
});

test("reserved names and ranges that do not fit are changed, with warnings", () => {
  const { text, warnings } = written(
    writeGr1c,
    readStructuredSlugs("[OUTPUT]\nTrue\nn:3...5\n[SYS_INIT]\nTrue | n > 4"),
  );
  expect(warnings).toEqual(["renamed", "recoded"]);
  expect(text).toContain("# n is its value minus 3\nENV:;\nSYS: True_ n [0,2];");
  expect(text).toContain("SYSINIT: (True_ | n > 1);");
});

test("slugsin gives no initial clause to a system that has none, and reads spare codes as the least value", () => {
  const copy = readSlugsin(writeSlugsin(readGr1c("SYS: n [0,2]; SYSGOAL: []<>n = 0;")).text());
  expect(copy.sys.init).toEqual([]);
  expect(table(copy, copy.sys.goals)).toEqual(tableOf(copy, (now) => now["n@0.0.2"] === now["n@1"]));
  expect(table(copy, copy.sys.trans)).toEqual(tableOf(copy, (_, next) => !(next["n@0.0.2"] && next["n@1"])));
});

test("outputs in the initial assumption leave it for slugs, as the default mode requires", () => {
  const game = readGr1c("ENV: a b; SYS: c; ENVINIT: (c -> a) & c & !b;");
  expect(written(writeGr1c, game).warnings).toEqual(["initial-crossing"]);
  for (const defaultInit of ["choose", "all"]) {
    const { text, warnings } = written(writeSlugsin, { ...game, defaultInit });
    const copy = readSlugsin(text);
    expect(warnings).toContain("initial-outputs");
    expect(table(copy, copy.env.init)).toEqual(tableOf(copy, ({ a, b }) => a && !b));
    expect(table(copy, copy.sys.init)).toEqual(tableOf(copy, ({ a, c }) => defaultInit === "choose" || (a && c)));
  }
});

test("shared subformulas stay shared in slugs, and gr1c refuses what would explode", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `| & a ? ${i} & b ! ? ${i}`);
  const game = readSlugsin(`[INPUT]\na\nb\n[SYS_TRANS]\n$ 41 a' ${steps.join(" ")}`);
  for (const [, write, read] of DIALECTS.slice(1)) {
    const copy = read(write(game).text());
    expect(table(copy, copy.sys.trans)).toEqual(table(game, game.sys.trans));
  }
  expect(failure(() => writeGr1c(game))).toMatch(/^5:1 this format cannot share subformulas/);
});

test("a wide counter is short in slugs, and refused in gr1c", () => {
  const game = readStructuredSlugs("[OUTPUT]\nn:0...1000000\n[SYS_TRANS]\nn' = n + 1");
  expect(writeSlugsin(game).text().length).toBeLessThan(3000);
  expect(failure(() => writeGr1c(game))).toMatch(/^4:1 this format can say a formula over "n" only value by value/);
});

test.each([
  ["x [0,1] y x0", "x_int [0,1] y x0"],
  ["x_ok y x [0,2]", "x_ok y x_int [0,2]"],
  ["x [0,2] xy", "x_int [0,2] xy"],
  ["x [0,2] x_int y x_ [0,2]", "x_int2 [0,2] x_int y x__int [0,2]"],
  ["x [0,2] y x2 y0", "x [0,2] y x2 y0"],
])("gr1c gets no integer that it confuses with another name in %s", (declared, expected) => {
  const { text, warnings } = written(writeGr1c, readGr1c(`SYS: ${declared}; SYSINIT: x = 1;`));
  expect(text).toContain(`SYS: ${expected};`);
  expect(warnings).toEqual(declared === expected ? [] : ["renamed"]);
  expect(readGr1c(text).sys.init[0].text).toMatch(/^x(_int2?)? = 1$/);
});

test("gr1c's writer warns of a range that gr1c cannot count", () => {
  expect(written(writeGr1c, readGr1c("SYS: n [0,5000000000];")).warnings).toEqual(["wide-range"]);
});
