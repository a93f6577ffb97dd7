import { readSmv, readSmvTrace, writeSmvTrace } from "@ddtool/smv";
import { describe, expect, test } from "vitest";

const model = readSmv(`MODULE main
IVAR go : boolean;
VAR n : -1..1; w : signed word[3];
DEFINE low := n < 0; both := go & low;
ASSIGN init(n) := -1; next(n) := go ? -n : n; next(w) := w;`);
const step = (n: bigint, go?: boolean) => ({
  state: new Map(Object.entries({ n, w: -3n })),
  inputs: new Map(go === undefined ? [] : [["go", go]]),
});
const lasso = { steps: [step(-1n, false), step(-1n, true), step(1n, true), step(-1n)], loop: 1 };
const xml = writeSmvTrace(model, lasso, { xml: true, kind: "ltl" }).text();

test("a written trace reads back", () => {
  const expected = { ...lasso, endsInInputs: false, isCounterexample: true, description: "LTL Counterexample" };
  expect(readSmvTrace(model, xml)).toEqual(expected);
});

test("the inputs that end a trace are written and read", () => {
  const trace = { steps: [step(-1n, true)], endsInInputs: true };
  expect(writeSmvTrace(model, trace).text()).toMatch(/both = TRUE\n {2}-> Input: 1.2 <-\n {4}go = TRUE\n$/);
  expect(readSmvTrace(model, writeSmvTrace(model, trace, { xml: true }).text())).toMatchObject(trace);
});

test("other spellings and several loops", () => {
  const text = xml.replaceAll("TRUE", " 1 ").replace("-0sd3_3", "0sb3_101").replace("<loops> 2", "<loops> 2 ,1");
  expect(readSmvTrace(model, text)).toMatchObject({ steps: lasso.steps, loop: 0 });
});

test.each([
  ['"n">-1', '"n">1', 3, "at state 1, the state is not initial"],
  ['"go">TRUE', '"go">FALSE', 16, "at state 2, the next state is no successor"],
  ['"n">-1', '"n">7', 5, '"n" cannot be "7"'],
  ['"low">TRUE', '"low">FALSE', 7, 'at state 1, "low" is TRUE, not "FALSE"'],
  ["<loops> 2", "<loops> 3", 49, "its loop is not closed"],
  ["<loops> 2", "<loops> 4", 49, 'a loop cannot start at "4"'],
  ['<value variable="n">-1</value>', "", 3, 'this node lacks "n"'],
  ['"low"', '"slow"', 7, 'the model has no "slow"'],
  ['"low"', '"n"', 7, '"n" is given twice'],
  ['"low"', '"go"', 7, '"go" belongs in <input>'],
  ["<node>", "<step>", 3, "expected <node> or <loops>, found <step>"],
  ["<node>", "<node>x", 3, "outside any value"],
  ["</counter-example>", "", 50, "not well-formed"],
  ["</counter-example>", "</counter-example><counter-example/>", 50, "a second trace"],
])("%s as %s is refused", (good, bad, line, message) => {
  const expected = expect.objectContaining({ line, message: expect.stringContaining(message) });
  expect(() => readSmvTrace(model, xml.replace(good, bad))).toThrow(expected);
});

test("an unknown name can be a single warning", () => {
  const warnings = [];
  const options = { allowUnknown: true, onWarning: (warning) => warnings.push(warning) };
  expect(readSmvTrace(model, xml.replaceAll('"low"', '"slow"'), options).steps).toEqual(lasso.steps);
  expect(warnings).toMatchObject([{ code: "unknown-variable", line: 7 }]);
});

describe("as NuSMV lists defines", () => {
  const sets = readSmv(`MODULE main
    IVAR act : {tick}; go : boolean;
    VAR n : 0..2;
    DEFINE some := {1, 2}; span := n = 0 ? 1..3 : 0; rows := [{1, 2}, 3]; share := 4 / n;`);
  const read = (values: Record<string, string>) => {
    const listed = Object.entries(values).map(([name, value]) => `<value variable="${name}">${value}</value>`);
    return readSmvTrace(sets, `<counter-example><node><state>${listed.join("")}</state></node></counter-example>`);
  };

  test("sets are passed over", () => {
    const { steps } = read({ n: "0", some: "1, 2", span: "1 .. 3", "rows[0]": "1, 2", "rows[1]": "3" });
    expect(steps).toEqual([{ state: new Map([["n", 0n]]), inputs: new Map() }]);
    expect(() => read({ n: "0", "rows[2]": "3" })).toThrow('the model has no "rows[2]"');
  });

  test("a define is not judged where it has no value", () => {
    expect(read({ n: "0", share: "4 / 0" }).steps).toHaveLength(1);
    expect(() => read({ n: "1", share: "4 / 0" })).toThrow('"share" is 4');
  });

  test("an input with one value stands with the state", () => {
    expect(read({ n: "0", act: "tick" }).endsInInputs).toBe(false);
  });
});
