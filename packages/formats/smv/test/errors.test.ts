import { readFileSync } from "node:fs";
import { evaluate } from "@ddtool/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSmv } from "../src/index.js";
import { codesOf, errorsOf, explore, main, valuations } from "./explore.js";

const DECLARED =
  "VAR b : boolean; n : 0..3; s : {on, off}; w : word[2]; r : array 0..2 of boolean; IVAR i : boolean;\n";

test("independent errors come together, and those that follow from them do not", () => {
  const content = readFileSync(new URL("../../../../fixtures/smv/several-errors.smv", import.meta.url));
  const errors = errorsOf(() => readSmv(content, { file: "tank.smv" }));
  expect(errors.map(({ line, column, message, hint }) => [line, column, message, hint])).toEqual([
    [4, 13, "there is no type or module called clock", expect.stringContaining("nuXmv")],
    [6, 16, "levle is not declared", 'did you mean "level"?'],
    [8, 18, "an init() assignment cannot read the input rain", expect.any(String)],
    [9, 33, "level-1 is not declared", expect.stringContaining("level - 1")],
    [10, 18, "no condition of this case holds when level = 1", expect.any(String)],
    [15, 15, "= does not take symbolic and integer", undefined],
  ]);
  expect(errors[1]).toMatchObject({ file: "tank.smv", lineText: "DEFINE full := levle = 3;" });
});

test("a module's error is told once for all its instances", () => {
  expect(codesOf("VAR p : m; q : m; MODULE m VAR n : 0..1; ASSIGN next(n) := n + 1; INIT z")).toEqual([
    "out-of-range",
    "undefined-name",
  ]);
});

test("a file needs main", () => {
  expect(() => readSmv("MODULE other")).toThrow("no module called main");
});

const REFUSED = {
  "argument-count": ["VAR k : m(b); INIT k.z MODULE m"],
  "recursive-module": ["VAR k : m; MODULE m VAR k : m;", "ISA main"],
  "duplicate-name": [
    "DEFINE b := TRUE;",
    "VAR r[1] : boolean;",
    "MODULE m MODULE m",
    "VAR k : m; MODULE m VAR on : boolean;",
    "VAR k : m(b); MODULE m(on) INIT on",
    "SPEC NAME p := b LTLSPEC NAME p := b",
    "VAR p : process m; running : boolean; MODULE m",
  ],
  "undefined-name": ["DEFINE unused := z;", "FAIRNESS running", "VAR k : m(z); MODULE m(p) INIT p.x & p.y"],
  "not-a-value": ["VAR k : m; INIT k MODULE m", "VAR c[0] : m; INIT c[n].z MODULE m VAR z : boolean;"],
  "bad-type": ["VAR e : {x, x};", "VAR e : {TRUE};", "VAR k : array 0..1 of m; MODULE m"],
  "empty-range": ["VAR e : 1..0;", "INIT n in 1..0"],
  "not-constant": ["VAR e : 0..n;", "INIT w[n:0] = w"],
  "bad-width": ["VAR e : word[0];", "INIT w[2:1] = w", "INIT uwconst(4, 2) = w"],
  "type-mismatch": [
    "INIT s < on",
    "INIT n = {1, 2}",
    "INIT w = 1",
    "INIT w + 0ud3_1 = w",
    "INIT !n = 1",
    "INIT r < r",
    "INIT w in w",
    "INIT b[0]",
    "INIT (b ? on : w) = on",
    "ASSIGN next(n) := b ? on : 1;",
    "ASSIGN init(r) := b;",
  ],
  "misplaced-input": [
    "INVAR i",
    "DEFINE d := !i; SPEC AG d & d",
    "TRANS next(i)",
    "ASSIGN b := i;",
    "COMPUTE MIN [i, b]",
  ],
  "misplaced-next": ["INIT next(b)", "DEFINE d := next(b); FAIRNESS d", "TRANS next(next(b))", "SPEC next(b)"],
  "misplaced-temporal": ["SPEC G F b", "LTLSPEC AG b", "INVARSPEC AG b", "SPEC (AG b) = b", "DEFINE d := X b;"],
  "bad-target": [
    "DEFINE d := b; ASSIGN next(d) := b;",
    "ASSIGN next(i) := b;",
    "ASSIGN next(r[n mod 2]) := b;",
    "FROZENVAR f : boolean; ASSIGN next(f) := f;",
  ],
  "assigned-twice": [
    "ASSIGN init(b) := TRUE; init(b) := TRUE;",
    "ASSIGN b := TRUE; next(b) := b;",
    "ASSIGN next(r) := r; next(r[1]) := b;",
    "VAR p : m(b); q : m(b); MODULE m(v) ASSIGN next(v) := v;",
  ],
  "circular-define": ["DEFINE p := q & q; q := p | p;", "VAR k : m(k.p); INIT k.p MODULE m(p)", "VAR e : 0..e;"],
  "circular-assignment": [
    "ASSIGN b := r[0]; init(r[0]) := b;",
    "DEFINE d := next(b); ASSIGN next(b) := !d;",
    "ASSIGN n := n = 0 ? {1, 2} : 0;",
  ],
  "out-of-range": [
    "INVAR n < 3 ASSIGN next(n) := n + 1;",
    "ASSIGN init(n) := 2..4;",
    "VAR e : {0, 2}; ASSIGN next(e) := 0..2;",
    "VAR e : {on, 1}; ASSIGN next(e) := {1, s};",
  ],
  "case-gap": ["ASSIGN next(r) := case b : r; esac;", "DEFINE d := case b : 1; esac; TRANS b -> next(d) = 1"],
  "division-by-zero": [
    "TRANS n != 0 & 4 / n > 0",
    "INVAR n != 0 INIT 4 mod n = 0",
    "INVAR b INVAR n != 1 INVAR 4 / n > 0",
    "SPEC n != 0 -> AX 4 / n > 0",
    "FAIRNESS w / w = w",
  ],
  "index-out-of-range": ["INVARSPEC r[n]", "DEFINE unused := r[3];"],
  "shift-out-of-range": ["ASSIGN next(w) := w << n;", "ASSIGN next(w) := w >> w;"],
};

test.each(Object.entries(REFUSED).flatMap(([code, bodies]) => bodies.map((body) => [code, body])))(
  "%s: %s",
  (code, body) => expect(codesOf(DECLARED + body)).toEqual([code]),
);

test.each([
  "TRANS n != 0 -> 4 / n > 0",
  "TRANS 4 / n > 0 | n = 0",
  "INVAR n != 0 INVAR 4 / n > 0",
  "VAR q : 0..4; ASSIGN init(n) := 1; init(q) := 4 / n;",
  "DEFINE unused := 4 / n;",
  "LTLSPEC G (n < 3 -> r[n])",
  "ASSIGN next(n) := case n < 3 : n + 1; n = 3 : 0; esac;",
  "ASSIGN next(r[0]) := next(r[1]); next(r[1]) := r[0];",
  "VAR p : process m(b, r[0]); q : process m(r[0], b); MODULE m(u, v) ASSIGN next(u) := next(v);",
  "MODULE unused INIT z = 1 + on",
])("accepted: %s", (body) => expect(codesOf(DECLARED + body, { strict: true })).toEqual([]));

describe("with reachableErrors", () => {
  const options = { reachableErrors: true };

  test("only what some valuation violates is left", () => {
    const model = main("VAR n : 0..3; m : 0..3; ASSIGN next(m) := m < 3 ? m + 1 : 0; next(n) := n + 1;", options);
    expect(model.obligations).toMatchObject([{ when: "step", diagnostic: { code: "out-of-range" } }]);
    expect(model.trans[0].op).toBe("eq");
  });

  test("the offending step and state exist", () => {
    const stepping = main("VAR n : 0..2; INVAR n != 0 ASSIGN next(n) := n + 1;", options);
    expect([explore(stepping).successors("1"), explore(stepping).successors("2")]).toEqual([["2"], ["1", "2"]]);
    const starting = main("VAR n : 0..2; INIT 2 / n = 1", options);
    expect([explore(starting).initial, starting.obligations[0].when]).toEqual([["0", "2"], "init"]);
  });

  test("an expression fails exactly where a three-valued evaluation does", () => {
    // Each arbitrary gives a text and its meaning, which is undefined for "fail".
    const strictly = (text, operate, ...operands) => ({
      text,
      at(state) {
        const values = operands.map(({ at }) => at(state));
        return values.includes(undefined) ? undefined : operate(...values);
      },
    });
    const lazily =
      (op, decisive) =>
      ([p, q]) => ({
        text: `(${p.text} ${op} ${q.text})`,
        at(state) {
          const values = [p.at(state), q.at(state)];
          return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
        },
      });
    const { condition } = fc.letrec((tie) => {
      const [numbers, conditions] = ["number", "condition"].map((kind) => fc.tuple(tie(kind), tie(kind)));
      return {
        number: fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom("x", "y").map((text) => ({ text, at: (state) => state.get(text) })),
          fc.bigInt(0n, 2n).map((value) => ({ text: `${value}`, at: () => value })),
          numbers.map(([a, b]) => strictly(`(${a.text} - ${b.text})`, (u, v) => u - v, a, b)),
          numbers.map(([a, b]) => strictly(`(${a.text} / ${b.text})`, (u, v) => (v ? u / v : undefined), a, b)),
          tie("number").map((a) => strictly(`t[${a.text} + 0]`, (u) => [2n, 0n][Number(u)], a)),
          fc.tuple(conditions, numbers).map(([[p, q], [a, b]]) => ({
            text: `case ${p.text} : ${a.text}; ${q.text} : ${b.text}; esac`,
            at: (state) => (p.at(state) ? a : p.at(state) === false && q.at(state) ? b : undefined)?.at(state),
          })),
        ),
        condition: fc.oneof(
          { maxDepth: 3 },
          numbers.map(([a, b]) => strictly(`(${a.text} < ${b.text})`, (u, v) => u < v, a, b)),
          conditions.map(lazily("&", false)),
          conditions.map(lazily("|", true)),
        ),
      };
    });
    fc.assert(
      fc.property(condition, ({ text, at }) => {
        const model = main(`VAR x : -1..2; y : 0..2; DEFINE t := [2, 0]; INVARSPEC ${text}`, options);
        const exprs = [model.properties[0].formula, ...model.obligations.map(({ violation }) => violation)];
        for (const state of valuations(model.variables)) {
          const [value, ...violated] = evaluate(exprs, state);
          expect(violated.includes(true) ? undefined : value).toBe(at(state));
        }
      }),
      { seed: 5, numRuns: 100 },
    );
  });
});
