import { readFileSync } from "node:fs";
import { buildGame, readJtlv } from "@ddtool/jtlv-io";
import { parseJtlvClauses } from "@ddtool/jtlv-io/internal";
import { expect, test } from "vitest";
import { declare, holds, names, read, roundTrip, STATES } from "./support.js";

const fixture = (name) => readFileSync(new URL(`../../../../fixtures/jtlv/${name}`, import.meta.url));

test("a pair is found by its base name, and its conjuncts keep their text and place", () => {
  const resolve = (file) => ({ file, content: fixture(file) });
  const game = readJtlv(fixture("ferry.spc"), { file: "specs/ferry.spc", resolve });
  expect(game).toMatchObject({ name: "ferry", defaultInit: "choose" });
  expect(names(game.sys)).toEqual(["place", "flag", "PREV_1", "TRIGGERED_2"]);
  expect(game.env.init.map(({ text }) => text)).toEqual(["!e.called", "e.weather = calm"]);
  expect(game.sys.goals[0]).toMatchObject({
    text: "[](e.called -> <>(s.place = 2))",
    position: { line: 11, column: 3 },
  });
  expect(readJtlv(fixture("ferry.spc"), { file: "ferry.ltl", resolve }).defaultInit).toBe("all");
  expect(() => readJtlv("", { file: "lone.spc" })).toThrow("cannot find lone.smv");
});

test.each([
  ["e.a | e.b & s.y", ({ a, b, y }) => a || (b && y)],
  ["e.a | e.b xor s.y", ({ a, b, y }) => (a || b) !== y],
  ["e.a->e.b->s.y", ({ a, b, y }) => !a || !b || y],
  ["e.a <-> e.b -> s.y", ({ a, b, y }) => a !== b || y],
  ["e.a = e.b & s.y = 0", ({ a, b, y }) => a === b && !y],
  ["s.n + 5 mod 3 = 1", ({ n }) => (n + 5n) % 3n === 1n],
  ["-s.n * 3 / 2 > e.a + e.b", ({ a, b, n }) => (-n * 3n) / 2n > Number(a) + Number(b)],
  ["s.n mod -2 = -1 | s.n / -2 = 1", ({ n }) => n === -1n || n === -2n],
  ["s.n in {-2} union 1..7 & s.c != 9", ({ n }) => n === -2n || n > 0n],
  ["s.c = case e.a : red; e.b : 3; 1 : green; esac", ({ a, b, c }) => c === (a ? "red" : b ? 3n : "green")],
  ["case e.a : s.y; !e.a : s.n < 0; esac", ({ a, y, n }) => (a ? y : n < 0n)],
])("%s has its meaning, also when written again", (formula, expected) => {
  const game = read(formula);
  for (const { sys } of [game, roundTrip(game)])
    expect(STATES.map((state) => holds(sys.init, state))).toEqual(STATES.map(expected));
});

const since = (past) => past.some(({ b }, at) => b && past.slice(at + 1).every(({ a }) => a));

test.each([
  ["[]<>Y e.a", (past) => past.at(-2)?.a ?? false],
  ["[]<>Z e.a", (past) => past.at(-2)?.a ?? true],
  ["[]<>ONCE e.a", (past) => past.some(({ a }) => a)],
  ["[]<>H e.a", (past) => past.every(({ a }) => a)],
  ["[]<>(e.a S e.b)", since],
  ["[]<>(e.a T e.b)", (past) => since(past) || past.every(({ a }) => a)],
  ["[](e.a -> <>e.b)", (past) => past.every(({ a }, at) => !a || past.slice(at).some(({ b }) => b))],
])("the monitor of %s has just the right value on every short run", (formula, expected) => {
  const { sys } = read(formula);
  const monitor = names(sys).at(-1);
  for (let run = 0; run < 256; run++) {
    const past = [];
    for (let step = 0; step < 8; step += 2) {
      const inputs = { a: Boolean((run >> step) & 1), b: Boolean((run >> step) & 2) };
      const allowed = [false, true]
        .map((value) => ({ ...inputs, [monitor]: value }))
        .filter((state) => (step ? holds(sys.trans, past.at(-1), state) : holds(sys.init, state)));
      past.push(allowed[0]);
      expect(allowed.map((state) => holds(sys.goals, state))).toEqual([expected(past)]);
    }
  }
});

test("an assumption's monitor is the system's only if it needs the system's move", () => {
  const { env, sys } = read("", "[](e.a -> <>e.b) & [](s.y -> <>e.b)");
  expect([names(env).at(-1), names(sys).at(-1), env.goals.length]).toEqual(["TRIGGERED_1", "TRIGGERED_2", 2]);
});

test.each([
  ["s.y & <>[]s.y", "not-gr1", 15],
  ["s.y & (e.a U s.y)", "not-gr1", 16],
  ["[](X s.y)", "not-gr1", 12],
  ["[]<>s.y | []<>e.a", "not-gr1", 9],
  ["next(s.y)", "misplaced-next", 9],
  ["[]next(next(s.y))", "misplaced-next", 15],
  ["!s.n = 1", "ill-typed", 10],
  ["s.c < 1", "ill-typed", 9],
  ["e.y", "unknown-name", 9],
  ["e.a && e.b", "syntax", 13],
  ["1 / s.n = 1", "division-by-zero", 13],
  ["case e.a : s.y; esac", "incomplete-case", 9],
])("%s is refused", (formula, code, column) => {
  expect(() => read(formula)).toThrow(expect.objectContaining({ code, file: "t.spc", line: 2, column }));
});

test("an assumption may not read the system's move", () => {
  expect(() => read("", "[](next(s.y))")).toThrow("next value of the system's 'y'");
});

test.each([
  ["x : boolean; x : boolean;", "declared twice"],
  ["x : 3..1;", "is empty"],
  ["x : integer;", "is not a type"],
  ["x : boolean; ASSIGN init(x) := 0;", "expected a variable"],
])("the declaration %s is refused", (text, message) => {
  expect(() => read("", "", declare("", text))).toThrow(message);
});

test("long chains and deep nesting fit the stack", () => {
  const count = 12_000;
  expect(read(Array(count).fill("[]<>s.y").join(" & ")).sys.goals).toHaveLength(count);
  const deep = roundTrip(read(`${"(e.a xor ".repeat(count)}s.y${")".repeat(count)}`));
  expect([false, true].map((y) => holds(deep.sys.init, { a: true, y }))).toEqual([false, true]);
});

test("lines of another file keep their numbers, and may use that file's names", () => {
  const { expressions, env, sys } = read("");
  const resolveName = (name) => (name === "home" ? expressions.variable(sys.variables[0]) : undefined);
  const parse = (text) =>
    parseJtlvClauses([{ text, side: "sys", file: "x.spec", line: 40 }], {
      expressions,
      env: env.variables,
      sys: sys.variables,
      resolveName,
    });
  expect(parse("[]<>home &").sys.goals).toMatchObject([
    { formula: { variable: { name: "y" } }, position: { line: 40 } },
  ]);
  expect(() => parse("[]<>away")).toThrow(expect.objectContaining({ file: "x.spec", line: 40, column: 5 }));
});

test("a file that may be cut short gets a warning", () => {
  const declarations = { content: declare("", "y : boolean;") };
  expect(readJtlv("LTLSPEC ; LTLSPEC s.y", { declarations }).sys.init).toHaveLength(1);
  expect(() => readJtlv("LTLSPEC ; LTLSPEC s.y", { declarations, strict: true })).toThrow("may be cut short");
});

test("buildGame refuses a misspelt part, and does not drop it", () => {
  expect(() => buildGame({ sys: { a: "boolean" }, guarantee: "[]<>a" })).toThrow("write 'guarantees'");
  expect(buildGame({ sys: { a: "boolean" }, game: "g" }).name).toBe("main");
});
