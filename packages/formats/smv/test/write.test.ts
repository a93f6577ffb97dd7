import { Expressions, evaluate } from "@ddtool/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSmv, writeSmv } from "../src/index.js";
import { randomCondition, VALUATION, VARIABLES } from "./random-expressions.js";

const flag = (name, role = "state") => ({ name, role, type: { kind: "boolean" } });
const invariant = (formula, name?) => ({ kind: "invar", name, text: "p", formula });

/** The model whose parts `make` gives, from the expression maker and the variables' expressions. */
function modelOf(variables, make = (..._) => ({})) {
  const expressions = new Expressions();
  const empty = { defines: [], init: [], invar: [], trans: [], justice: [], compassion: [], properties: [] };
  const parts = make(expressions, ...variables.map((each) => expressions.variable(each)));
  return { name: "m", expressions, variables, ...empty, ...parts };
}

function written(model) {
  const warnings = [];
  const text = writeSmv(model, { onWarning: ({ message }) => warnings.push(message) }).text();
  return { text, warnings };
}

test("a model is written flat, and reads back to the same text", () => {
  const source = `MODULE cell(go)
    VAR s : {idle, busy}; n : 0..3; one : 1..1; even : boolean;
    ASSIGN init(s) := idle; next(s) := case go : busy; n = 3 : idle; TRUE : s; esac;
      next(n) := n < 3 ? n + 1 : 0; even := n mod 2 = 0;
    INIT one = 1
    MODULE main IVAR go : boolean; VAR c : cell(go); FROZENVAR w : signed word[3];
    DEFINE low := w < -0sd3_1;
    JUSTICE go COMPASSION (low, c.even)
    SPEC NAME p := A [c.even BU 1..2 EBG 0..1 low]
    COMPUTE MIN [low, c.s != idle]
    LTLSPEC G (go -> low U [1, 2] Y c.even)`;
  const { text, warnings } = written(readSmv(source));
  expect(warnings).toEqual([]);
  expect(text).toMatchInlineSnapshot(`
    "MODULE main
    IVAR
      go : boolean;
    VAR
      c.s : {idle, busy};
      c.n : 0..3;
      c.one : 1..1;
      c.even : boolean;
    FROZENVAR
      w : signed word[3];
    DEFINE
      low := w < -0sd3_1;
    ASSIGN
      init(c.s) := idle;
      next(c.s) := case
        go : busy;
        c.n = 3 : idle;
        TRUE : c.s;
      esac;
      c.even := c.n mod 2 = 0;
    INIT c.one = 1
    TRANS next(c.n) = case c.n < 3 : c.n + 1; TRUE : 0; esac
    JUSTICE go
    COMPASSION (low, c.even)
    CTLSPEC NAME p := A [c.even BU 1..2 (EBG 0..1 low)]
    COMPUTE MIN [low, c.s != idle]
    LTLSPEC G (go -> low U [1,2] (Y c.even))
    "
  `);
  expect(written(readSmv(text)).text).toBe(text);
});

test("random conditions keep their values, and need no guard that they lack", () => {
  const property = fc.property(fc.gen(), fc.array(VALUATION, { minLength: 8 }), (gen, valuations) => {
    const pick = (count) => gen(fc.nat, count - 1);
    const model = modelOf(VARIABLES, (make) => ({ properties: [invariant(randomCondition(make, pick))] }));
    const [before, after] = [model, readSmv(written(model).text)].map(({ properties }) => properties[0].formula);
    for (const valuation of valuations) expect(evaluate([after], valuation)).toEqual(evaluate([before], valuation));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("names that SMV cannot hold are repaired, and stay distinct", () => {
  const state = { name: "s", role: "state", type: { kind: "enum", values: ["b", "x.y", "F", "ok", 1n] } };
  const names = ["a.b", "r[-1].c", '"q r"', "1GAT(0)", "_1GAT_0", "X", "x;\nINIT FALSE", "", "_process_selector_"];
  const { text, warnings } = written(modelOf([...names.map((name) => flag(name)), state]));
  const { variables } = readSmv(text);
  expect(variables.map(({ name }) => name).join(" ")).toBe(
    'a.b r[-1].c "q r" _1GAT_0_2 _1GAT_0 X_ x_INIT_FALSE _ selected_process s',
  );
  expect(variables.at(-1).type.values).toEqual(["b_2", "x_y", "F_", "ok", 1n]);
  expect(warnings).toEqual([expect.stringContaining("4 names"), expect.stringContaining("the symbol 'b'")]);
});

test("a define gives way to a name that indexes it", () => {
  const model = modelOf([flag("q[0]"), flag("r"), flag("r[0]")], (make, q0) => ({
    defines: [{ name: "q", value: make.not(q0) }],
  }));
  const { text, warnings } = written(model);
  expect(text).toContain("  r : boolean;\n  r[0] : boolean;\nDEFINE\n  q_ := !q[0];");
  expect(warnings).toEqual([expect.stringContaining("'q' as 'q_'")]);
});

test("what NuSMV would refuse as an assignment is a constraint", () => {
  const n = { name: "n", role: "state", type: { kind: "range", least: 0n, most: 3n } };
  const model = modelOf([n, flag("a"), flag("b")], (make, n, a, b) => ({
    init: [make.eq(n, make.constant(4n))],
    invar: [make.eq(a, b), make.eq(b, a)],
    trans: [make.eq(make.next(n), make.apply("add", [n, make.constant(1n)])), make.eq(make.next(a), make.next(b))],
  }));
  expect(written(model).text).toContain(
    "INIT n = 4\nINVAR a <-> b\nINVAR b <-> a\nTRANS next(n) = n + 1\nTRANS next(a) <-> next(b)\n",
  );
});

test("a deep graph gives a text of linear size", () => {
  const model = modelOf([flag("a"), flag("b")], (make, a, b) => {
    let [shared, chain] = [a, a];
    for (let i = 0; i < 3000; i++) {
      shared = make.apply("xor", [make.and([shared, b]), make.or([shared, a])]);
      chain = make.ite(b, shared, chain);
    }
    return { properties: [invariant(chain)] };
  });
  expect(written(model).text.length).toBeLessThan(300_000);
});

test("a live property becomes LTL, and one that SMV cannot hold is named", () => {
  const model = modelOf([flag("a"), flag("i", "input")], (make, a, i) => ({
    properties: [
      { kind: "live", name: "p", text: "a", formula: a },
      { kind: "ctl", text: "AG i", formula: make.apply("AG", [i]) },
      { kind: "psl", name: "p", text: "AG a", formula: make.apply("AG", [a]) },
    ],
  }));
  const { text, warnings } = written(model);
  expect(text).toContain("LTLSPEC NAME p := F G a\nCTLSPEC NAME p_2 := AG a\n");
  expect(warnings).toEqual(["SMV cannot hold the property 'AG i': CTL cannot speak of inputs or next values"]);
});

test("behaviour that SMV cannot hold is refused", () => {
  const wide = { name: "n", role: "state", type: { kind: "range", least: 0n, most: 1n << 40n } };
  expect(() => writeSmv(modelOf([wide]))).toThrow("the values of 'n' have more than 32 bits");
  expect(() => writeSmv(modelOf([flag("i", "input")], (_, i) => ({ init: [i] })))).toThrow("the input 'i'");
});

test("a product that may overflow draws a warning", () => {
  const { warnings } = written(readSmv("MODULE main VAR n : 0..1000000; INVARSPEC n * n > 0"));
  expect(warnings).toEqual([expect.stringContaining("NuSMV computes with 32 bits")]);
});

test("integers and reals are written as nuXmv has them", () => {
  const { text } = written(readSmv("MODULE main VAR n : integer; r : real; INVARSPEC floor(r) < n | r < f'1/2"));
  expect(text).toBe("MODULE main\nVAR\n  n : integer;\n  r : real;\nINVARSPEC floor(r) < n | r < f'1/2\n");
});
