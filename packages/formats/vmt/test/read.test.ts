import { readFileSync } from "node:fs";
import { modelToNetlist } from "@ddtool/model";
import { InputError } from "@ddtool/source";
import { readVmt } from "@ddtool/vmt";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fixture, formulaOf, holds, marked, search, state, valuations } from "./support.js";

const lift = readFileSync(fixture("lift.vmt"), "utf8");
const roles = (text: string): string[] => readVmt(text).variables.map(({ name, role }) => `${name} ${role}`);
const P = state("Bool", "p");

function warnings(text: string): string[] {
  const found = [];
  readVmt(text, { onWarning: ({ message }) => found.push(message) });
  return found;
}

test("a file gives its variables, steps and properties", () => {
  const model = readVmt(lift, { file: "models/lift.vmt", strict: true });
  expect(model.name).toBe("lift");
  expect(roles(lift)).toEqual(["floor state", "door open state", "call input"]);
  expect(model.properties.map(({ name, kind, text, position }) => [name, kind, text, position.line])).toEqual([
    ["invar_0", "invar", "(bvult floor #b11)", 22],
    ["live_1", "live", "door open", 23],
    ["ltl_2", "ltl", "(ltl.G (ltl.F door open))", 21],
  ]);
  expect(search({ ...model, properties: [model.properties[0]] })).toEqual({
    layers: [1, 1, 1, 1, 1, 1],
    verdicts: [true],
  });
});

test("a pair may come last, its copy undeclared, and keys may share a term or lack a value", () => {
  const model = readVmt(`(declare-fun x () Bool)
    (define-fun t () Bool (! (= (not x) y) :trans))
    (define-fun i () Bool (! x :init :next |y| :invar-property 7))`);
  expect(search(model)).toEqual({ layers: [1, 1], verdicts: [false] });
  expect(model.trans[0].args[0].op).toBe("next");
  expect(roles(`${P}(declare-fun p+ () Bool)`)).toEqual(["p state"]);
});

test("let binds in parallel and shadows, and a macro sees neither", () => {
  const declarations = `${state("Bool", "p", "q")}(define-fun f ((q Bool) (r Bool)) Bool (and p q (not r)))
    (define-fun g ((a Bool) (b Bool)) Bool (f b a))`;
  const same = (one, other) => expect(formulaOf(declarations, `(= ${one} ${other})`)).toMatchObject({ value: true });
  same("(let ((p q) (q p)) (and p (not q)))", "(and q (not p))");
  same("(or (let ((p q)) p) p)", "(or q p)");
  same("(let ((p false)) (g q true))", "(and p (not q))");
  same("(and (! (not p) :named n) n)", "(not p)");
});

test("long chains and shared terms take no stack and no exponential time", () => {
  const n = 100_000;
  const lets = `${"(let ((a (xor a a))) ".repeat(n)}a${")".repeat(n)}`;
  expect(formulaOf(state("Bool", "a"), lets).id).toBeGreaterThan(n);
  const macros = Array.from({ length: 2000 }, (_, i) => `(define-fun f${i + 1} ((x Int)) Int (+ (f${i} x) (f${i} x)))`);
  const declarations = `${state("Int", "a")}(define-fun f0 ((x Int)) Int x)${macros.join("")}`;
  expect(holds([formulaOf(declarations, `(= (f2000 a) ${2n ** 2000n})`)], new Map([["a", 1n]]))).toBe(true);
});

test.each([
  ["(bvult i x)", [1, 2, 3, 4, 5, 6, 7]],
  ["(= x (bvadd i i))", [0, 2, 4, 6]],
  ["(and (= i (bvmul x x)) (= i #b001))", [1, 3, 5, 7]],
  ["(ite c (= x #b010) (and (= x i) (bvugt i #b101)))", [2, 6, 7]],
  ["(and c (not c))", []],
])("a state is initial if some inputs make %s true", (term, expected) => {
  const inputs = "(declare-const i (_ BitVec 3)) (declare-const c Bool)";
  const model = readVmt(state("(_ BitVec 3)", "x") + inputs + marked(term, ":init true"), { strict: true });
  expect(model.variables).toHaveLength(3);
  const initial = valuations([model.variables[0]]).filter((each) => holds(model.init, each));
  expect(initial.map((each) => Number(each.get("x")))).toEqual(expected);
});

test("wide and unbounded inputs leave the initial condition too", () => {
  const initial = (sort, term, x) =>
    holds(readVmt(`${state(sort, "x")}(declare-const i ${sort})${marked(term, ":init")}`).init, new Map([["x", x]]));
  expect([0n, 9n].map((x) => initial("(_ BitVec 64)", "(bvult i x)", x))).toEqual([false, true]);
  expect([3n, 4n].map((x) => initial("Int", "(and (= x i) (> i 3))", x))).toEqual([false, true]);
});

test("an invariant holds for all inputs even in a deadlock, unless it speaks of steps", () => {
  const text = `${P}(declare-const i Bool)${marked("false", ":trans")}`;
  const model = readVmt(text + marked("i", ":invar-property 0") + marked("(= i p+)", ":invar-property 1"));
  expect(search(model).verdicts).toEqual([false, true]);
});

test("what is passed over draws a warning", () => {
  const unused = "(declare-const m (Array Int Int)) (define-fun u () Bool (forall ((k Int)) (= (select m k) 0)))";
  expect(warnings(P + unused)).toEqual([expect.stringMatching(/'m' .* left out/)]);
  expect(warnings(`${P}(assert p)`)).toEqual([expect.stringMatching(/assertion/)]);
  expect(warnings(P + marked("p", ":predicate 1"))).toEqual([expect.stringMatching(/:predicate/)]);
  expect(warnings(P + marked("(= (div 1 (ite p 0 1)) 1)", ":init"))).toEqual([expect.stringMatching(/by zero/)]);
  const input = `${P}(declare-const i Bool)${marked("(= p i)", ":init")}${marked("(= p+ i)", ":trans")}`;
  expect(warnings(input)).toEqual([expect.stringMatching(/input 'i'/)]);
});

// The caret marks where the error is.
test.each([
  ['^"VertexLitGeneric" {', /"\(" of a command/],
  ["^; nothing", /no transition system/],
  [`${P}^(define-fun a () Bool (not p)`, /never closed/],
  [`${P}(declare-const ^|a Bool)`, /never closed/],
  [`${P}^)`, /found "\)"/],
  [`${P}(^declare-fn a () Bool)`, /unknown command/],
  [`${P}(^push 1)`, /push is not supported/],
  [`${P}(declare-const ^|p| Bool)`, /already defined on line 1/],
  [`${P}(declare-const a ^bool)`, /unknown sort 'bool'/],
  [`${P}(declare-const a (_ BitVec ^0))`, /not 0/],
  [`${P}(define-fun a () ^Int p)`, /declared as Int/],
  ["(define-sort S (X) (S ^X)) (declare-const a (S Int))", /recursive/],
  [state("(Array Int Int)", "m").replace(/(\.m \(\) \()/, "$1^"), /Array is not supported/],
  [`(declare-sort U 0) (declare-const u ^U)${marked("(= u u)", ":init")}`, /uninterpreted sort 'U'/],
  [`(declare-fun ^f (Int) Bool)${marked("(f 1)", ":init")}`, /uninterpreted function 'f'/],
  [`(define-fun a () Bool (^exists ((k Int)) true))${marked("a", ":init")}`, /quantifier 'exists'/],
  [P + marked("p", "^:ltlf-property 0"), /finite paths/],
  [P + marked("p", "^:invar-propery 0"), /unknown annotation/],
  [P + marked("p", "^:invar-property"), /number/],
  [P + marked("p", ":init ^false"), /true after :init/],
  [P + marked("p+", "^:init"), /next-state copy of 'p'/],
  [P + marked("(ltl.X p)", "^:trans"), /LTL operator/],
  [P + marked("(= 1 (^ite (ltl.X p) 1 0))", ":ltl-property 0"), /LTL operator inside/],
  [P + marked("^pp", ":init"), /unknown symbol 'pp'/],
  [P + marked("(^p p)", ":init"), /no arguments/],
  [P + marked("(^not p p)", ":init"), /1 argument, not 2/],
  [P + marked("(^and p (bvcomp #b1 #b1))", ":init"), /Bool, not Bool, \(_ BitVec 1\)/],
  [P + marked("(^bvult #b1 #b10)", ":init"), /one width/],
  [P + marked("(= #b1 ((_ ^extract 2 2) #b10))", ":init"), /cannot take 2 2/],
  [P + marked("(not p)", ":next ^q"), /declared symbol/],
  [P + marked("p", ":next ^q"), /already paired with 'p\+'/],
  [`(declare-const a Bool) (declare-const b Int)${marked("a", ":next ^b")}`, /copy 'b' is Int/],
  [`${state("Int", "x")}(declare-const i Int)${marked("(> x i)", "^:init")}`, /input 'i'/],
])("%s is refused", (text, message) => {
  const before = text.slice(0, text.indexOf("^")).split("\n");
  const where = { line: before.length, column: before.at(-1).length + 1, message: expect.stringMatching(message) };
  expect(() => readVmt(text.replace("^", ""))).toThrow(expect.objectContaining(where));
});

test("a damaged file is read, or refused with a position", () => {
  const tokens = lift.slice(lift.indexOf("(define-sort")).match(/\|[^|]*\||[()]|[^\s()]+/g);
  const edits = fc.array(fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom("", "()", "_", "as", "0", ...tokens)), {
    maxLength: 3,
  });
  const survives = fc.property(edits, (changes) => {
    try {
      readVmt(changes.reduce((all, [at, token]) => all.with(at, token), tokens).join(" "));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.line).toBe(1);
    }
  });
  fc.assert(survives, { seed: 1, numRuns: 500 });
});

test("distinct refuses more arguments than it can pair", () => {
  const text = `${P}(define-fun q () Bool (! (distinct ${"p ".repeat(1001)}) :invar-property 0))`;
  expect(() => readVmt(text)).toThrow("at most 1000 arguments");
});

test.each([
  ["(declare-fun b () Bool)\n(declare-fun n () Int) (define-fun p () Bool (! (= n 0) :trans true))", 2, 14],
  ["(declare-fun b () Bool)\n(define-fun p () Bool (! (< (ite b 0.5 1.5) 1) :trans true))", 2, 36],
])("what bits cannot hold is refused at its place: %s", (text, line, column) => {
  const error = expect.objectContaining({ code: "unbounded-type", file: "m.vmt", line, column });
  expect(() => modelToNetlist(readVmt(text, { file: "m.vmt" }))).toThrow(error);
});
