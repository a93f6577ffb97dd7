import { Expressions, type Model, type ModelVariable, type Value } from "@ddtool/model";
import { readSmv, writeSmvTrace, writeSmvVerdicts } from "@ddtool/smv";
import { expect, test } from "vitest";

function modelOf(variables: ModelVariable[], defines: Model["defines"] = [], expressions = new Expressions()): Model {
  const empty = { init: [], invar: [], trans: [], justice: [], compassion: [], properties: [] };
  return { name: "main", expressions, variables, defines, ...empty };
}
const step = (state: Record<string, Value>, inputs: Record<string, Value> = {}) => ({
  state: new Map(Object.entries(state)),
  inputs: new Map(Object.entries(inputs)),
});

const make = new Expressions();
const variables: ModelVariable[] = [
  { name: "go", type: { kind: "boolean" }, role: "input" },
  { name: "on", type: { kind: "boolean" }, role: "state" },
  { name: "w", type: { kind: "word", width: 3, signed: true }, role: "frozen" },
];
const [go, on] = variables.map((variable) => make.variable(variable));
const defines = Object.entries({
  off: make.not(on),
  stay: make.not(go),
  both: make.and([go, on]),
  soon: make.next(on),
});
const model = modelOf(
  variables,
  defines.map(([name, value]) => ({ name, value })),
  make,
);
const lasso = {
  steps: [false, true, true].map((value) => step({ on: value, w: -1n }, { go: true })),
  loop: 1,
};

test("verdicts and traces as text list only changes", async () => {
  const text = writeSmvVerdicts(model, [
    { kind: "ctl", text: "AG EF on", holds: true },
    { kind: "compute", text: "MIN [off, on]", value: 0 },
    { kind: "ltl", text: "G F off", holds: false, trace: lasso },
    { kind: "invar", text: "on", holds: false, trace: { steps: lasso.steps.slice(0, 1) } },
  ]).text();
  await expect(text).toMatchFileSnapshot("../../../../fixtures/check/verdicts.txt");
});

test("XML lists every value, and no inputs after the last state", async () => {
  const xml = writeSmvTrace(model, lasso, { xml: true, kind: "ltl" }).text();
  await expect(xml).toMatchFileSnapshot("../../../../fixtures/check/lasso.xml");
});

test("a model without inputs has no input blocks", () => {
  const lines = [
    "Trace Description: Simulation Trace",
    "Trace Type: Simulation",
    "  -> State: 4.1 <-",
    "    on = TRUE",
  ];
  const trace = { steps: [step({ on: true }), step({ on: true })] };
  expect(writeSmvTrace(modelOf([variables[1]]), trace, { number: 4 }).text()).toBe(
    [...lines, "  -> State: 4.2 <-", ""].join("\n"),
  );
});

test("names stay text", () => {
  const name = 'a"<&\n  -> State';
  const odd = modelOf([{ name, type: { kind: "enum", values: ["</value>"] }, role: "state" }]);
  const trace = { steps: [step({ [name]: "</value>" })] };
  expect(
    writeSmvTrace(odd, trace)
      .text()
      .match(/^ {2}-> State/gm),
  ).toHaveLength(1);
  expect(writeSmvTrace(odd, trace, { xml: true }).text()).toContain(
    '<value variable="a&#34;&#60;&#38;\\x0a  -&#62; State">&#60;/value&#62;</value>',
  );
});

test("XML has only what NuSMV knows, where it expects it", () => {
  const copying = readSmv("MODULE main IVAR act : {tick}; VAR row : array 0..0 of 0..1; DEFINE copy := row;");
  const trace = { steps: [{ state: new Map([["row[0]", 1n]]), inputs: new Map() }] };
  const xml = writeSmvTrace(copying, trace, { xml: true }).text();
  expect(xml.match(/(?<=variable=")[^<]*/g)).toEqual(['act">tick', 'row[0]">1']);
  expect(writeSmvTrace(copying, trace).text()).toContain("copy[0] = 1");
});
