import { modelToNetlist, netlistToModel } from "@ddtool/model";
import { expect, test } from "vitest";
import { readBlif, readBlifMv, writeBlifMv } from "../src/index.js";
import { initialStates, steps } from "./explore.js";
import { blif, fixture, truthTable } from "./oracle.js";

/** Every signal's value under one assignment. A table must allow exactly one. */
function evaluate(text: string, sources: string[], assignment: number): Map<string, string> {
  const values = new Map(sources.toReversed().map((name, i) => [name, String((assignment >> i) & 1)]));
  const tables = text.matchAll(/^\.table (.*)-> (.*)\n(?:\.default (.)\n)?([^.]*)/gm);
  for (const [, inputs, output, otherwise, body] of tables) {
    const bits = (inputs.match(/\S+/g) ?? []).map((name) => values.get(name) ?? expect.unreachable(name));
    const rows = (body.match(/.+/g) ?? []).map((row) => row.split(" "));
    const hits = rows.filter((row) => bits.every((bit, i) => row[i] === "-" || row[i] === bit));
    const allowed = new Set(hits.length > 0 ? hits.map((row) => row[bits.length]) : otherwise);
    expect(allowed.size).toBe(1);
    values.set(output, [...allowed][0]);
  }
  return values;
}

const ODD_GATES = blif(`.model odd; .inputs a b; .outputs a nand one zero q; .latch nand q 2; .latch q r 1;
  .names a b nand; 11 0; .names a one; - 1; .names zero`);

test.each([
  ["an adder", fixture("adder2.blif")],
  ["a counter", fixture("counter3.blif")],
  ["off-sets and constants", ODD_GATES],
])("the tables of %s are its functions", (_, source) => {
  const netlist = readBlif(source);
  const text = writeBlifMv(netlist).text();
  const sources = [...netlist.inputs, ...netlist.latches.map(({ state }) => state)].map(
    (net) => netlist.nets[net].name as string,
  );
  const runs = Array.from({ length: 2 ** sources.length }, (_, assignment) => evaluate(text, sources, assignment));
  const column = (name: string): string => runs.map((values) => values.get(name)).join("");
  for (const { name, net } of netlist.outputs) expect(column(name)).toBe(truthTable(netlist, net));
  const nexts = Array.from(text.matchAll(/^\.latch (\S+)/gm), ([, name]) => column(name));
  expect(nexts).toEqual(netlist.latches.map(({ next }) => truthTable(netlist, next)));
});

test("latches get reset tables, which may allow both values", async () => {
  await expect(writeBlifMv(readBlif(ODD_GATES)).text()).toMatchFileSnapshot(
    "../../../../fixtures/dd-text/golden/odd.mv",
  );
});

test("what BLIF-MV cannot hold is a warning", () => {
  expect(() => writeBlifMv(readBlif(fixture("bcd-exdc.blif")), { strict: true })).toThrow("don't-cares");
  const clocked = readBlif(blif(".model m; .inputs d c; .outputs q; .latch d q re c 0"));
  expect(() => writeBlifMv(clocked, { strict: true })).toThrow("clocks");
});

test.each([
  ["an adder", fixture("adder2.blif")],
  ["a counter", fixture("counter3.blif")],
  ["off-sets, constants and open latches", ODD_GATES],
  ["names like entries", blif(".inputs - =a (b,c); .outputs !y; .names - =a (b,c) - !y; 1-01 1; 0110 1")],
])("%s read back as the same machine", (_, source) => {
  const netlist = readBlif(source);
  const [model, copy] = [netlistToModel(netlist), readBlifMv(writeBlifMv(netlist).text(), { strict: true })];
  const names = [...model.variables, ...netlist.outputs].map(({ name }) => name);
  expect(copy.variables).toEqual(model.variables);
  expect(initialStates(copy)).toEqual(initialStates(model));
  expect(steps(copy, names)).toEqual(steps(model, names));
});

test("a name that holds an arrow is renamed", () => {
  const text = writeBlifMv(readBlif(blif(".latch p->q p->q 1"))).text();
  expect(readBlifMv(text, { strict: true }).variables).toMatchObject([{ name: "p__q" }]);
});

test("a multi-valued model reads back as its bits", () => {
  const model = readBlifMv(fixture("signal.mv"));
  const copy = readBlifMv(writeBlifMv(modelToNetlist(model)).text(), { strict: true });
  const codes = { RED: "0 0", GREEN: "1 0", AMBER: "0 1" };
  const encoded = (texts: string[]) => texts.map((text) => text.replace(/[A-Z]+/g, (name) => codes[name])).sort();
  expect(initialStates(copy)).toEqual(encoded(initialStates(model)));
  const fromValidCodes = steps(copy, ["light.0", "light.1", "go"]).filter((step) => !step.startsWith("1 1"));
  expect(fromValidCodes).toEqual(encoded(steps(model, ["light", "go"])));
});

test("no gate has a name that ABC makes up for a latch's reset, but ports keep theirs", () => {
  const netlist = readBlif(".inputs n1\n.outputs n2\n.latch n4 n2 0\n.names n1 n2 n4\n10 1\n");
  expect(writeBlifMv(netlist).text()).toContain(".table n1 n2 -> _n4\n");
});
