import { Expressions, evaluate } from "@ddtool/model";
import { readVmt, writeVmt } from "@ddtool/vmt";
import { expect, test } from "vitest";
import { randomExprs } from "./random-exprs.js";
import { fixture, marked, modelOf, search, state, valuesOf } from "./support.js";

const range = (least, most) => ({ kind: "range", least: BigInt(least), most: BigInt(most) });
const variable = (name, type, role = "state") => ({ name, type, role });
const invariant = (formula, more = {}) => ({ kind: "invar", text: "", formula, ...more });
const again = (model) => readVmt(writeVmt(model).text());
const BOOLEAN = { kind: "boolean" };
const MODE = { kind: "enum", values: ["idle", 1n, "busy"] };

test.each([
  ["bounded", range(0, 5)],
  ["unbounded", { kind: "integer" }],
])("random expressions over %s integers keep their values", (_, type) => {
  const variables = [
    variable("b", BOOLEAN),
    variable("m", range(-4, 3)),
    variable("n", type),
    variable("odd", { kind: "enum", values: [-3n, 1n, 9n] }),
    variable("mode", MODE),
    variable("u", { kind: "word", width: 3, signed: false }),
    variable("s", { kind: "word", width: 3, signed: true }),
  ];
  for (let seed = 1; seed <= 80; seed++) {
    const { make, pick, boolean, integer, word } = randomExprs(seed, (made) =>
      variables.map((each) => made.variable(each)),
    );
    const anyValue = ({ type }) => pick(valuesOf(type.kind === "integer" ? range(-9, 9) : type));
    const samples = Array.from({ length: 6 }, () => new Map(variables.map((each) => [each.name, anyValue(each)])));
    const [number, bits] = [integer(3), word(3, seed % 2 === 0)];
    const exact = samples.flatMap((sample) => {
      const [a, b] = evaluate([number, bits], sample);
      return [make.eq(number, make.constant(a)), make.eq(bits, make.word(b, 3, bits.sort.signed))];
    });
    const formulas = [boolean(3), boolean(4), ...exact];
    const text = writeVmt(modelOf(make, { variables, properties: formulas.map((each) => invariant(each)) })).text();
    const back = readVmt(text);
    for (const sample of samples) {
      const coded = new Map(sample).set(
        "mode",
        BigInt(new RegExp(`; mode:.*\\b${sample.get("mode")} = (\\d+)`).exec(text)[1]),
      );
      for (const { name, type } of back.variables)
        if (type.width) coded.set(name, BigInt.asUintN(type.width, coded.get(name)));
      expect(
        evaluate(
          back.properties.map(({ formula }) => formula),
          coded,
        ),
        `seed ${seed}`,
      ).toEqual(evaluate(formulas, sample));
    }
  }
});

test("random models keep their reachable states and the verdicts of their invariants", () => {
  const others = [variable("y", MODE), variable("y", range(1, 3), "frozen"), variable("y", BOOLEAN)];
  const verdicts = new Set();
  for (let seed = 1; seed <= 45; seed++) {
    const variables = [variable("x", range(-1, 1)), others[seed % 3], variable("i", range(0, 2), "input")];
    const leaves = (made) => variables.map((each) => made.variable(each));
    const { make, over } = randomExprs(seed, (made) => [
      ...leaves(made),
      ...leaves(made)
        .slice(0, 2)
        .map((x) => made.next(x)),
    ]);
    const [x] = leaves(make);
    const likely = (isAllowed) => make.or([over(isAllowed).boolean(2), over(isAllowed).boolean(2)]);
    const [ofState, ofInputs, ofStep] = [(has) => !has.input && !has.next, (has) => !has.next, () => true];
    const model = modelOf(make, {
      variables,
      init: [make.apply("le", [x, make.constant(0n)]), likely(ofState)],
      invar: [likely(ofState)],
      trans: [make.eq(make.next(x), make.apply("add", [x, over(ofInputs).integer(seed % 2)])), likely(ofStep)],
      properties: [
        ...[ofState, ofInputs, ofStep].map((each) => invariant(likely(each))),
        invariant(likely(ofInputs), { allInputs: true }),
      ],
    });
    const expected = search(model);
    expect(search(again(model)), `seed ${seed}`).toEqual(expected);
    for (const [i, verdict] of expected.verdicts.entries()) verdicts.add(`${i} ${verdict}`);
  }
  expect(verdicts.size).toBe(8);
});

const [P, Q] = [variable("p", BOOLEAN), variable("q", BOOLEAN)];

test.each([
  ["F", [1, 2], "(ltl.X (or p (ltl.X p)))"],
  ["G", [0, 1], "(and p (ltl.X p))"],
  ["O", [1, 2], "(ltl.Y (or p (ltl.Y p)))"],
  ["H", [1, 2], "(ltl.Z (and p (ltl.Z p)))"],
  ["U", [1, 2], "(and p (ltl.X (or q (and p (ltl.X q)))))"],
  ["S", [0, 1], "(or q (and p (ltl.Y q)))"],
  ["T", [], "(not (ltl.S (not p) (not q)))"],
  ["V", [], "(ltl.R p q)"],
])("%s %j is written as %s", (op, params, term) => {
  const make = new Expressions();
  const args = [P, Q].slice(0, "USTV".includes(op) ? 2 : 1).map((each) => make.variable(each));
  const properties = [{ kind: "ltl", text: "", formula: make.apply(op, args, params) }];
  const text = writeVmt(modelOf(make, { variables: [P, Q], properties })).text();
  const [written, expected] = readVmt(text + marked(term, ":ltl-property 1")).properties;
  expect(written.formula).toBe(expected.formula);
});

test("a model is written as in the golden file, with a warning for each property left out", async () => {
  const make = new Expressions();
  const variables = [
    variable("mode", { kind: "enum", values: ["idle", "busy", "done"] }),
    variable("level[0]", range(-2, 4)),
    variable("limit", range(1, 3), "frozen"),
    variable("go", BOOLEAN, "input"),
  ];
  const [mode, level, limit, go] = variables.map((each) => make.variable(each));
  const busy = make.eq(mode, make.constant("busy"));
  const model = modelOf(make, {
    variables,
    init: [make.eq(level, make.constant(-2n))],
    trans: [make.eq(make.next(level), make.ite(make.and([go, busy]), make.apply("add", [level, limit]), level))],
    justice: [go],
    compassion: [[go, busy]],
    properties: [
      { kind: "ctl", name: "stays", text: "AG mode = busy", formula: make.apply("AG", [busy]) },
      { kind: "compute", text: "MIN[TRUE, mode = busy]", bound: "min", start: make.true, final: busy },
      { kind: "psl", text: "AF mode = busy", formula: make.apply("AF", [busy]) },
      { kind: "ltl", text: "F[0,1000000] go", formula: make.apply("F", [go], [0, 1e6]) },
      { kind: "psl", name: "works", text: "eventually! mode = busy", formula: make.apply("F", [busy]) },
      { kind: "live", text: "mode = busy", formula: busy },
      invariant(make.apply("le", [level, make.next(level)]), { text: "level[0] <= next(level[0])" }),
    ],
  });
  const warnings = [];
  const output = writeVmt(model, { onWarning: ({ message }) => warnings.push(message) });
  await expect(output.text()).toMatchFileSnapshot(fixture("written.vmt").pathname);
  expect(warnings).toEqual(
    [
      "CTL property stays",
      'COMPUTE property "MIN[TRUE, mode = busy]"',
      'PSL property "AF mode = busy"',
      'LTL property "F[0,1000000] go"',
    ].map((what) => `VMT cannot hold the ${what}; it is left out`),
  );
});

test("integers and reals stay so", () => {
  const term = "(and (= r+ (/ (+ r (to_real n)) (- 1.5))) (= n+ (to_int r)))";
  const text = writeVmt(readVmt(state("Int", "n") + state("Real", "r") + marked(term, ":trans"))).text();
  expect(text).toContain("(declare-fun n () Int)");
  expect(text).toContain("(= r.next (/ (+ r (to_real n)) (- (/ 15.0 10.0))))\n  (= n.next (to_int r))");
});

test("any name stays one symbol, distinct from the others", () => {
  const names = [
    "x",
    "x.next",
    "_init",
    "a b",
    "1",
    "-1",
    ":k",
    "é;(",
    "and",
    "true",
    "ltl.X",
    "a|b",
    "a\\b",
    "a\n)",
    "",
  ];
  const make = new Expressions();
  const properties = [invariant(make.true, { text: "a\n(oops\r(" })];
  const back = again(modelOf(make, { variables: names.map((name) => variable(name, BOOLEAN)), properties }));
  expect(back.variables.map(({ name }) => name)).toEqual([
    ...names.slice(0, 8),
    "and_1",
    "true_1",
    "ltl.X_1",
    "a_b",
    "a_b_2",
    "a_)",
    "_1",
  ]);
});

test("no symbol is one that SMT-LIB or a solver keeps for itself", () => {
  const make = new Expressions();
  const variables = [".x", "@x", "_.x", "exp", "set.card", "set", "is"].map((name) => variable(name, BOOLEAN));
  const text = writeVmt(modelOf(make, { variables, properties: [invariant(make.true)] })).text();
  expect(text).not.toMatch(/-fun \|?[.@]/);
  const declared = [...text.matchAll(/declare-fun (\S+)/g)].map(([, name]) => name);
  expect(declared.filter((_, i) => i % 2 === 0)).toEqual(["_.x_2", "_@x", "_.x", "exp_1", "_set.card", "set", "|is|"]);
});

test("a deep shared expression is written in linear size", () => {
  const make = new Expressions();
  let formula = make.variable(P);
  for (let i = 0; i < 5000; i++) formula = make.apply("xor", [formula, make.and([formula, make.variable(Q)])]);
  expect(writeVmt(modelOf(make, { variables: [P, Q], init: [formula] })).text().length).toBeLessThan(80 * 5000);
});
