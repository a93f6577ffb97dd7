import { readFileSync } from "node:fs";
import { Expressions, evaluate, modelToNetlist } from "@ddtool/model";
import { describe, expect, test } from "vitest";
import { flattenSmv, parseCondition, parseProperty, parseSmv, readSmv, typeCheckSmv } from "../src/index.js";
import { codesOf, errorsOf, explore, main, valuations } from "./explore.js";

const fixture = (name) => readFileSync(new URL(`../../../../fixtures/smv/${name}.smv`, import.meta.url));
const names = (named) => named.map(({ name }) => name);

describe("expressions", () => {
  test.each([
    "-7 / 2 = -3 & -7 mod 2 = -1 & 7 mod -2 = 1 & 1 + 5 mod 3 = 3",
    "abs(-3) = 3 & min(2, -1) = -1 & max(2, -1) = 2 & count(TRUE, FALSE, TRUE) = 2",
    "toint(TRUE) = 1 & bool(-2) & !bool(0ub1_0) & word1(TRUE) = 0ub1_1 & toint(0sb3_111) = -1",
    "0ud3_7 + 0ud3_2 = 0ud3_1 & 0sb3_100 >> 1 = 0sb3_110 & 0ub3_011 << 0ud2_2 = 0ub3_100",
    "0ub1_1 :: 0sb2_01 = 0ub3_101 & 0ub4_0110[2:1] = 0ub2_11 & (0ub2_01 -> 0ub2_00) = 0ub2_10",
    "resize(0sb4_1001, 2) = 0sb2_11 & resize(0sb4_0110, 2) = 0sb2_00 & resize(0ub4_0110, 2) = 0ub2_10",
    "extend(0sb2_10, 1) = 0sb3_110 & swconst(-1, sizeof(0ub2_0)) = signed(uwconst(3, 2))",
    "uwconst(5, 0ud2_3) = 0ub3_101",
    "2 in 1..3 & !(4 in 1..3) & {1, 3} in 1..3 & !({1, 4} in 1..3) & 1..4 in 1..2 union {4, 3} & !(1..4 in {1, 2, 4})",
    "(TRUE xnor TRUE) & (FALSE <-> FALSE) & 2 > 1 & 2 >= 2 & !(2 < 2) & (FALSE ? 1 : 2) = 2",
  ])("%s", (text) => {
    const model = main(`INVARSPEC ${text}`);
    expect(evaluate([model.properties[0].formula], new Map())).toEqual([true]);
  });

  test("a range within a set of variables", () => {
    const model = main("VAR a : 0..3; b : 0..3; INIT 1..3 in {a, b} union 3..9");
    expect(explore(model).initial).toEqual(["1 2", "2 1"]);
  });

  test("a large range is two comparisons", () => {
    const model = main("VAR n : 0..2000000000; ASSIGN next(n) := 5..1000000000;");
    expect(model.trans[0].args.map(({ op }) => op)).toEqual(["le", "le"]);
  });

  test("integer and real variables are kept", () => {
    const model = main("VAR n : integer; r : real; ASSIGN next(n) := n + 1; next(r) := r / 2 + 0.5; INIT r < n");
    expect(model.variables.map(({ type }) => type.kind)).toEqual(["integer", "real"]);
    expect(model.trans.map(({ args }) => args[1].sort.kind)).toEqual(["integer", "real"]);
  });
});

describe("assignments", () => {
  test("sets are free choices, case by case", () => {
    const { initial, successors } = explore(
      main(
        "VAR n : 0..4; ASSIGN init(n) := {0, 2}; next(n) := case n = 0 : 1..2 union 4; n < 4 : n + 1; TRUE : 0; esac;",
      ),
    );
    expect([initial, successors("0"), successors("2"), successors("4")]).toEqual([
      ["0", "2"],
      ["1", "2", "4"],
      ["3"],
      ["0"],
    ]);
  });

  test("deterministic ones are equations, under processes too", () => {
    const model = main(`VAR a : boolean; b : boolean; p : process flip(a); q : process flip(a); ASSIGN b := !a;
      MODULE flip(v) ASSIGN next(v) := !v;`);
    const heads = [...model.invar, ...model.trans].map(({ op, args }) => [op, args[0].op, args[0].variable.name]);
    expect(heads).toEqual([
      ["eq", "variable", "b"],
      ["eq", "next", "a"],
    ]);
  });

  test("one process moves at a time, main too, and what none assigns is free", () => {
    const model = main(`VAR a : 0..1; b : 0..1; free : 0..1; p : process set(a); q : process set(b);
      MODULE set(v) VAR inner : assign(v); MODULE assign(v) ASSIGN next(v) := 1;`);
    expect(model.variables[0].type.values).toEqual(["main", "p", "q"]);
    expect(explore(model).successors("0 0 0")).toEqual(["0 0 0", "0 0 1", "0 1 0", "0 1 1", "1 0 0", "1 0 1"]);
  });

  test("arrays are copied whole, read by any index, and made as tables", () => {
    const model = main(`VAR r : array -1..0 of 0..3; i : 0..1; DEFINE m := [[1, 2], [3, 0]]; last := 0;
      VAR s : array 0..1 of 0..3; ASSIGN s := m[i]; next(r[last - 1]) := s[1 - i]; next(r[0]) := r[i - 1];`);
    expect(names(model.variables)).toEqual(["r[-1]", "r[0]", "i", "s[0]", "s[1]"]);
    expect(names(model.defines)).toEqual(["m[0][0]", "m[0][1]", "m[1][0]", "m[1][1]", "last"]);
    expect(explore(model).successors("1 0 0 1 2")).toEqual(["2 1 0 1 2", "2 1 1 3 0"]);
  });

  test("inputs, frozen variables, next in a define, and a single value", () => {
    const model = main(`IVAR up : boolean; FROZENVAR top : 1..2; VAR n : 0..2; k : 5..5; DEFINE rise := next(n) - n;
      ASSIGN init(n) := 0; init(k) := 5; next(k) := 5; TRANS rise = toint(up & n < top)`);
    expect(explore(model).reachable().sort()).toEqual(["1 0 5", "1 1 5", "2 0 5", "2 1 5", "2 2 5"]);
  });
});

describe("modules", () => {
  test("arguments may be expressions, instances, self or elements, and unused ones anything", () => {
    const model = main(`VAR r : array 0..1 of boolean; c[0] : cell(self, r[one], 1 + 1, nowhere); w : watch(c[0]);
      DEFINE one := 1; INIT c[0].seen & !r[0] & c[0].size = 2
      MODULE cell(top, bit, size, unused) VAR n : 0..size; ASSIGN init(bit) := !top.r[0];
      MODULE watch(other) DEFINE other.seen := other.n = 2;`);
    expect(names(model.variables)).toEqual(["r[0]", "r[1]", "c[0].n"]);
    expect(explore(model).initial).toEqual(["false true 2"]);
  });

  test("ISA pastes a body, and CONSTANTS declares symbols", () => {
    const model = main(
      "ISA base INIT mood = glad MODULE base CONSTANTS glad, sad; VAR b : boolean; DEFINE mood := b ? glad : sad;",
    );
    expect(explore(model).initial).toEqual(["true"]);
  });

  test("properties are numbered by kind, with instances where they are declared", () => {
    const model = readSmv(fixture("shared-printer"));
    expect(model.properties.map(({ kind, name, position }) => [kind, name, position.line])).toEqual([
      ["ctl", "ann.served", 18],
      ["ctl", "bob.served", 18],
      ["ctl", undefined, 27],
      ["compute", undefined, 28],
      ["ltl", undefined, 26],
      ["invar", "alone", 21],
    ]);
    expect(model.properties[1].text).toBe("AG (state = waiting -> AF state = printing) IN bob");
    expect(model.justice).toEqual(["ann", "bob"].map((clerk) => parseCondition(model, `${clerk}.running`)));
    expect(explore(model).reachable()).toHaveLength(8);
  });

  test("flattening and type checking stand alone", () => {
    const flat = flattenSmv(parseSmv("MODULE main VAR m : inner; MODULE inner VAR s : {on}; INIT s = 1"));
    expect(names(flat.declarations)).toEqual(["m.s"]);
    expect(flat.constraints[0].condition.left.name).toBe("m.s");
    expect(() => typeCheckSmv(flat)).toThrow("= does not take symbolic and integer");
    expect(() => flattenSmv(parseSmv("MODULE main INIT s"))).toThrow("s is not declared");
  });
});

describe("the old dialect", () => {
  test("is read with its own precedence of mod, and one warning", () => {
    const warnings = [];
    const model = readSmv(fixture("textbook-counter"), { onWarning: (warning) => warnings.push(warning) });
    expect(explore(model).reachable()).toEqual([
      "false false early",
      "true false early",
      "false true late",
      "true true late",
    ]);
    expect(warnings).toMatchObject([
      { code: "old-dialect", line: 5, message: expect.stringContaining("(a + b) mod c") },
    ]);
  });

  test("has sets and cases of 0 and 1", () => {
    const { successors } = explore(main("VAR b : boolean; ASSIGN next(b) := case b = 0 : {0, 1}; 1 : !b; esac;"));
    expect([successors("false"), successors("true")]).toEqual([["false", "true"], ["false"]]);
  });

  test("is refused under strict, and has no other numbers for Booleans", () => {
    expect(codesOf("VAR b : boolean; INIT b & 1", { strict: true })).toEqual(["old-dialect"]);
    expect(codesOf("VAR b : boolean; n : 0..2; INIT n INIT b = 2 ASSIGN next(b) := n;")).toEqual([
      "type-mismatch",
      "type-mismatch",
      "out-of-range",
    ]);
  });
});

describe("further formulas", () => {
  const model = main(`IVAR i : boolean; VAR r : array 0..1 of boolean; n : 0..1; m : inner(n);
    DEFINE ends := {0, 1}; half := 1 / n; MODULE inner(v) VAR s : {on, off}; INIT v = 0`);

  test("see sets, parameters, symbols and instances", () => {
    expect(parseCondition(model, "m.v = 0")).toBe(model.init[0]);
    expect(parseCondition(model, "0 in ends")).toBe(model.expressions.true);
    const inside = parseProperty(model, "ctl", "AG s = on IN m");
    expect(inside.formula).toBe(parseProperty(model, "ctl", "AG m.s = on").formula);
  });

  test("are checked as those of the file are", () => {
    const codes = (kind, text) => errorsOf(() => parseProperty(model, kind, text)).map(({ code }) => code);
    expect(codes("ctl", "AG i & m.z")).toEqual(["misplaced-input", "undefined-name"]);
    expect(codes("invar", "half = 1")).toEqual(["division-by-zero"]);
    expect(codes("ltl", "G (i -> r[n])")).toEqual([]);
  });

  test("are told to quote a name that SMV reserves", () => {
    const variables = [{ name: "A", role: "state", type: { kind: "boolean" } }];
    const other = { ...main(""), expressions: new Expressions(), variables };
    const [error] = errorsOf(() => parseProperty(other, "ctl", "AG (A | !A)"));
    expect(error).toMatchObject({ line: 1, hint: expect.stringContaining('write "A"') });
  });

  test("speak of a model from elsewhere, with odd names in quotes", () => {
    const boolean = (name) => ({ name, role: "state", type: { kind: "boolean" } });
    const variables = ["1GAT(0)", "q[0]", "q[1]"].map(boolean);
    const condition = parseCondition({ ...main(""), expressions: new Expressions(), variables }, 'q[toint("1GAT(0)")]');
    for (const each of valuations(variables)) {
      expect(evaluate([condition], each)).toEqual([each.get(each.get("1GAT(0)") ? "q[1]" : "q[0]")]);
    }
  });
});

describe("long chains", () => {
  const repeat = (make) => Array.from({ length: 20_000 }, (_, i) => make(i)).join("\n");

  test("of defines", () => {
    const model = main(`VAR b : boolean; INIT d0 DEFINE ${repeat((i) => `d${i} := d${i + 1} xor b;`)} d20000 := b;`);
    expect(explore(model).initial).toEqual(["true"]);
  });

  test("of branches with sets", () => {
    const model = main(
      `VAR n : 0..20000; ASSIGN next(n) := case ${repeat((i) => `n = ${i} : {0, ${i + 1}};`)} TRUE : 0; esac;`,
    );
    const step = (to) => evaluate(model.trans, new Map([["n", 19_999n]]), new Map([["n", to]]))[0];
    expect([step(20_000n), step(1n)]).toEqual([true, false]);
  });
});

test("a variable with a single value can be a bound", () => {
  expect(names(main("VAR n : 1..1; r : array 0..n of boolean;").variables)).toEqual(["n", "r[0]", "r[1]"]);
});

describe("whole arrays in = and !=", () => {
  const PAIR = "VAR a : array 1..2 of 0..1; b : array 1..2 of 1..2;";

  test("are compared element by element", () => {
    expect(explore(main(`${PAIR} INIT a = b`)).initial).toEqual(["1 1 1 1"]);
    expect(explore(main(`${PAIR} INIT a != b`)).initial).toHaveLength(15);
  });

  test("under next, nested, and against a table", () => {
    const { initial, successors } = explore(
      main(`VAR g : array 0..1 of array 0..1 of 0..1; DEFINE start := [[0, 1], [1, 1]];
        INIT g = start TRANS next(g[0]) = g[1] & next(g)[1] = g[0]`),
    );
    expect([initial, successors(initial[0])]).toEqual([["0 1 1 1"], ["1 1 0 1"]]);
  });

  test("in a further formula", () => {
    const model = main(`${PAIR} INIT a[1] = b[1] & a[2] = b[2]`);
    expect(parseCondition(model, "a = b")).toBe(model.init[0]);
  });

  test.each(["array 0..1 of 0..1", "array 1..3 of 0..1", "array 1..2 of {u, v}", "array 1..2 of array 1..2 of 0..1"])(
    "not against %s",
    (type) => expect(codesOf(`${PAIR} c : ${type}; INIT a = c`)).toEqual(["type-mismatch"]),
  );
});

describe("a symbol's name", () => {
  const CELL = "MODULE cell VAR on : boolean;";

  test("may be an instance's: alone it is the symbol", () => {
    const model = main(`VAR left : cell; turn : {left, right}; INIT turn = left & !left.on ${CELL}`);
    expect(explore(model).initial).toEqual(["false left"]);
    expect(parseCondition(model, "turn = left & !left.on")).toBe(model.init[0]);
  });

  test("as an argument it is both, also inside an instance", () => {
    const model = main(`VAR row : row; ${CELL} MODULE row VAR left : cell; judge : judge(left);
      MODULE judge(side) VAR turn : {left, right}; INIT turn != side & side.on`);
    expect(explore(model).initial).toEqual(["true right"]);
  });

  test("may be a parameter's that has a member or an index", () => {
    const model = main(`VAR c : cell; r : array 0..0 of 0..1; turn : {left, right}; j : judge(c, r); INIT turn = left
      ${CELL} MODULE judge(left, right) INIT left.on & right[0] = 1`);
    expect(explore(model).initial).toEqual(["true 1 left"]);
  });

  test.each([
    "VAR left : boolean; turn : {left, right}; INIT left",
    `VAR left : process cell; turn : {left, right}; ${CELL}`,
    "VAR turn : {left, right}; j : judge(turn); MODULE judge(left) INIT left = right",
    "VAR turn : {left, right}; j : pass(turn); MODULE pass(left) VAR j : judge(left); MODULE judge(p) INIT p = right",
  ])("is no value's: %s", (body) => expect(codesOf(body)).toEqual(["duplicate-name"]));
});

test("an input with one value is a constant in any section", () => {
  const body = "IVAR act : {tick}; VAR last : {tick, tock}; DEFINE same := last = act;";
  const model = main(`${body} INIT same TRANS next(last) != next(act) CTLSPEC AX !same`);
  expect(names(model.variables)).toEqual(["act", "last"]);
  expect(explore(model).reachable()).toEqual(["tick", "tock"]);
  expect(codesOf(`${body} ASSIGN next(act) := tick;`)).toEqual(["bad-target"]);
});

test.each([
  ["VAR n : 0..1;\n  r : real;", 3, 7],
  ["VAR c : cell;\nMODULE cell IVAR r : array 0..1 of integer;", 3, 22],
  ["VAR n : 0..3;\nINIT n < 1.5", 3, 10],
  ["VAR n : 0..3;\nINIT 1.5 < n", 3, 6],
])("what bits cannot hold is refused at its place: %s", (body, line, column) => {
  const error = expect.objectContaining({ code: "unbounded-type", file: "m.smv", line, column });
  expect(() => modelToNetlist(main(body, { file: "m.smv" }))).toThrow(error);
});

test("a property of a module without an instance draws a warning", () => {
  const warnings = [];
  const body = "VAR c : used;\nMODULE used SPEC TRUE\nMODULE quiet\nMODULE spare\nSPEC FALSE";
  expect(main(body, { onWarning: (warning) => warnings.push(warning) }).properties).toHaveLength(1);
  expect(warnings).toMatchObject([{ code: "unused-property", line: 6 }]);
});
