import { InputError } from "@ddtool/source";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseSmv, parseSmvFormula } from "../src/syntax/parse.js";
import { grouped } from "./syntax-text.js";

const exprOf = (text) => parseSmvFormula(text, "ltl").expr;
const itemsOf = (body) => parseSmv(`MODULE main\n${body}`).modules[0].items;

function errorsOf(text) {
  try {
    parseSmv(text, { file: "m.smv" });
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error, ...error.others];
  }
}

const SAMPLE = `MODULE cell(in-put, "b c") /-- a block
  comment --/
  VAR r[-1].x : array 0..N - 1 of signed word[4]; p : process cell(self, 1); q : cell; e : {a, -1, b.c};
  IVAR i : boolean; FROZENVAR n : integer;
  DEFINE t := [[1, 2], [3, 4]];
  CONSTANTS u, v;
  ASSIGN init(r[0]) := 0; next(e) := case i : a; TRUE : {a, -1}; esac; x := 1;
  INIT a; INVAR b TRANS c FAIRNESS d JUSTICE e COMPASSION (f, g) ISA other
  SPEC NAME safe := AG (a -- why
     |b) IN q;
  COMPUTE MAX [a, b]
  PSLSPEC always {a; b} |=> {c};
  INVARSPEC a
MODULE main`;

describe("expressions", () => {
  test.each([
    ["!x = 1", "((!x) = 1)"],
    ["AG x = 1 -> q -> r", "(AG((x = 1)) -> (q -> r))"],
    ["!G a = b U c & d", "(U((!G((a = b))), c) & d)"],
    ["a | b xor c & d <-> e", "(((a | b) xor (c & d)) <-> e)"],
    ["a ? b : c ? d : e <-> f", "(case(a, b, true, case(c, d, true, e)) <-> f)"],
    ["-a.b[1] :: c * d + e << f", "(((((-a.b[1]) :: c) * d) + e) << f)"],
    ["x in -1..3 union {4, y} = b", "((x in (range((-1), 3) union set(4, y))) = b)"],
    ["n-1 - n -1", "((n-1 - n) - 1)"],
    ["a.1.2 + w[3:0] + +2", "((a.1.2 + bits(w, 3, 0)) + 2)"],
    ["A [a -> b U c | d] & E [a BU 1..2 (b)]", "(AU((a -> b), (c | d)) & EU[1,2](a, b))"],
    ["EBG 0..2 a U [1, 3] H [0, 1] b", "U[1,3](EG[0,2](a), H[0,1](b))"],
    ["count(a, next(b)) < floor(floor)", "(count(a, next(b)) < floor(floor))"],
    ["0sb4_1111 + 0h_f_f + 0o_7 + 0sd4_8", "(((s4:15 + u8:255) + u3:7) + s4:8)"],
    ["1.5 + 2e2 + 1E-1 + f'1/3", "(((15/10 + 200/1) + 1/10) + 1/3)"],
  ])("%s", (text, expected) => expect(grouped(exprOf(text))).toBe(expected));

  test.each([
    ["a & ", ""],
    ["a -> ", ""],
    ["!(", ")"],
    ["a ? (", ") : a"],
    ["case a : a; TRUE : ", "; esac"],
    ["toint(", ")"],
    ["A [a U ", "]"],
  ])("%j nests 20,000 deep", (before, after) => {
    const text = `${before.repeat(20_000)}a${after.repeat(20_000)}`;
    expect(parseSmvFormula(text, "ctl").text).toBe(text);
  });

  test("a case may be huge", () => {
    expect(exprOf(`case ${"a : 1; ".repeat(30_000)} esac`).branches).toHaveLength(30_000);
  });

  test("a formula must be all of its text", () => {
    expect(() => exprOf("a b")).toThrow('expected an operator, but found "b"');
  });
});

describe("files", () => {
  test("every section is read, in the order of the text", () => {
    const [{ parameters, items }, main] = parseSmv(SAMPLE).modules;
    expect(main).toMatchObject({ name: "main", items: [] });
    expect(parameters.map(({ name }) => name)).toEqual(["in-put", '"b c"']);
    expect(items.map((item) => item.type?.kind ?? item.when ?? item.formula?.kind ?? item.kind).join(" ")).toBe(
      "array instance instance enum boolean integer define constants init next always " +
        "init invar trans justice justice compassion isa ctl compute psl invar",
    );
    expect(grouped(items[0].name)).toBe("r[-1].x");
    expect(items[0].type.element).toMatchObject({ kind: "word", signed: true });
    expect(items.slice(1, 3).map(({ type }) => type.isProcess)).toEqual([true, false]);
    expect(grouped(items[6].value)).toBe("array(array(1, 2), array(3, 4))");
    expect(items[18]).toMatchObject({ name: { name: "safe" }, formula: { text: "AG (a |b)", context: { name: "q" } } });
    expect(items[20].formula.text).toBe("always {a; b} |=> {c}");
  });

  test("a module may be called integer", () => {
    expect(itemsOf("VAR a : integer; b : real; MODULE integer").map(({ type }) => type.kind)).toEqual([
      "instance",
      "real",
    ]);
  });

  test("line markers set positions, except in a comment", () => {
    const text = '# 1 "<stdin>"\nMODULE main\n# 7 "lib.smv" 1\n\nINIT ;\n/--\n# 50\n--/\nINIT ;\n# 3 "<stdin>"\nINIT ;';
    expect(errorsOf(text).map(({ file, line }) => `${file}:${line}`)).toEqual(["lib.smv:8", "lib.smv:12", "m.smv:3"]);
  });
});

describe("errors", () => {
  test.each([
    ["ASSIGN x := case a : 1;\nSPEC a", "3:1", 'the "case" on line 2 needs its "esac;"'],
    ["ASSIGN x := case a : 1;\nnext(y) := 2;", "3:1", 'needs its "esac;"'],
    ["ASSIGN x := case a : 1\n b : 2; esac;", "2:23", 'expected ";" after "1"'],
    ["ASSIGN x := a : 1;\n b : 2; esac;", "2:15", 'expected ";"'],
    ["VAR a : boolean\n b : boolean;", "2:16", 'expected ";" after "boolean"'],
    ["ASSIGN init(x) = 1;", "2:16", '":=" gives a value'],
    ["INIT x := 1", "2:8", 'compare with "="'],
    ["INIT x == 1", "2:8", 'equality is written "="'],
    ["INIT a && b", "2:8", '"and" is written "&"'],
    ["INIT a and b", "2:8", '"and" is written "&"'],
    ["DEFINE d := n- 1;", "2:16", '"n-" is read as one name'],
    ["LTLSPEC GF (a)", "2:9", "write the operators apart: G F"],
    ["VAR X : boolean; ASSIGN init(X) := TRUE;\n next(X) := !X;", "2:5", '"X" is a reserved word'],
    ["VAR s : {INIT, RUN};\nASSIGN s := case\n s = INIT : RUN; esac;", "2:10", '"INIT" is a reserved word'],
    ["VAR count : 0..3; INIT count = 0", "2:5", 'such as "count_"'],
    ["VAR a, b : boolean;", "2:6", "one variable at a time"],
    ["VAR a : bool;", "2:9", "such as boolean"],
    ["VAR a : boolean;\nassign\n init(a) := TRUE;\n next(a) := a;", "3:1", '"assign" is written "ASSIGN"'],
    ["SPEC a;\n b", "3:2", 'needs its own "SPEC"'],
    ["SPEC AG (a", "2:11", 'needs its ")"'],
    ["SPEC EBF 3..1 a", "2:10", "no steps from 3 to 1"],
    ["INIT resize(w)", "2:6", "resize takes 2 arguments, not 1"],
    ["INIT 0ub2_100", "2:6", "does not fit in 2 bits"],
    ["INIT 0ud_4", "2:6", "needs a width"],
    ["INIT 0xff", "2:6", "not a word literal"],
    ["INIT 2147483648", "2:6", "beyond the largest integer"],
    ["INIT a /-- open\nSPEC )", "2:8", "never closed"],
    ["#define N 3", "2:1", "--pre cpp"],
    ["define(N, 3)", "2:1", "--pre m4"],
    ["FUN f : boolean -> boolean;", "2:1", "nuXmv's FUN section is not supported"],
    ["VAR m : array word[2] of boolean;", "2:9", "nuXmv's array over words"],
    ["INIT READ(m, i)", "2:6", "nuXmv's word arrays"],
    ["@TIME_DOMAIN continuous", "2:1", "nuXmv's timed models"],
  ])("%j", (body, place, words) => {
    const errors = errorsOf(`MODULE main\n${body}`);
    expect(errors.map(({ line, column }) => `${line}:${column}`)).toEqual([place]);
    expect(`${errors[0].message}; ${errors[0].hint}`).toContain(words);
  });

  test("independent errors are all reported", () => {
    const lines = [
      "VAR a : boolean",
      "  b : 0...3;",
      "  c : boolean;",
      "ASSIGN init(a) = TRUE;",
      "  init(b) = 1;",
      "  next(b) := case a : 1;",
      "  next(a) := a &;",
      "PSLSPEC always {a; ; b};",
      "SPEC AG a",
      "MODULE other(",
      "SPEC AG",
    ];
    expect(errorsOf(lines.join("\n")).map(({ line }) => line)).toEqual([1, 1, 2, 4, 5, 7, 7, 8, 11, 11]);
  });

  test("reading stops after a hundred errors", () => {
    expect(errorsOf(`MODULE main ${"INIT ;\n".repeat(1000)}`).at(-1)).toMatchObject({
      code: "too-many-errors",
      line: 100,
    });
  });

  test("a damaged file is read or refused, with a place", () => {
    const words = SAMPLE.split(/(?=\W)/);
    const edit = fc.tuple(fc.nat(words.length - 1), fc.constantFrom("", ...words));
    const property = fc.property(fc.array(edit, { maxLength: 5 }), (edits) => {
      const damaged = edits.reduce((all, [index, word]) => all.with(index, word), words);
      for (const error of errorsOf(damaged.join(""))) expect(error.line).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
