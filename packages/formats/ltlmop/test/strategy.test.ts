import { BddManager } from "@ddtool/bdd-core";
import { writeDddmp } from "@ddtool/dddmp";
import { expect, test } from "vitest";
import { readSymbolicStrategy, writeSymbolicStrategy } from "../src/index.js";

function echo(name = "a") {
  const manager = new BddManager();
  const [kind, , next, now] = manager.declare("strat_type", "scratch", `${name}'`, name);
  return { manager, roots: [{ name: "s", dd: next.xor(now).and(kind) }], goals: 3, propositions: [name, "idle"] };
}

function expectEcho({ manager, roots }, name = "a") {
  const expected = manager
    .variable(name)
    .xor(manager.variable(`${name}'`))
    .and(manager.variable("strat_type"));
  expect(roots[0].dd.equals(expected)).toBe(true);
}

test("writes an ADD with LTLMoP's ids, and reads it back", () => {
  const text = writeSymbolicStrategy(echo()).text();
  expect(text).toContain("# Num goals: 3\n# Variable names:\n#\t0: a\n#\t1: a'\n#\t2: idle\n");
  expect(text).toContain(".add\n.mode A\n.varinfo 4\n");
  const copy = readSymbolicStrategy(text);
  expect(copy).toMatchObject({ goals: 3, propositions: ["a", "idle"] });
  expect(copy.manager.variables).toEqual(["a", "a'", "idle", "idle'", "_jx_b0", "_jx_b1", "strat_type"]);
  expectEcho(copy);
});

test("reads a BDD with complemented edges, by the ids in its comments", () => {
  const comments = [" Num goals: 1", " Variable names:", "\t0: strat_type", "\t2: b'", "\t3: b"];
  expectEcho(readSymbolicStrategy(writeDddmp(echo(), { comments }).bytes()), "b");
});

test.each([1, 2])("reads the goal bit _jx of a strategy with %i goals, and writes it as _jx_b0", (goals) => {
  const manager = new BddManager();
  const [, next, goal] = manager.declare("a", "a'", "_jx", "strat_type");
  const comments = [` Num goals: ${goals}`, " Variable names:", ...manager.variables.map((v, id) => `\t${id}: ${v}`)];
  const text = writeDddmp({ manager, roots: [{ name: "s", dd: next.xor(goal) }] }, { comments }).text();
  const strategy = readSymbolicStrategy(text, { strict: true });
  expect(strategy.propositions).toEqual(["a"]);
  expect(strategy.roots[0].dd.equals(strategy.manager.variable("a'").xor(strategy.manager.variable("_jx_b0")))).toBe(
    true,
  );
  expect(writeSymbolicStrategy(strategy).text()).toContain("#\t1: a'\n#\t2: _jx_b0\n#\t3: strat_type\n");
});

test("keeps a proposition that is called _jx", () => {
  expectEcho(readSymbolicStrategy(writeSymbolicStrategy(echo("_jx")).text()), "_jx");
});

test("warns where the bits cannot count the goals", () => {
  const text = writeSymbolicStrategy(echo()).text().replace("goals: 3", "goals: 5");
  expect(() => readSymbolicStrategy(text, { strict: true })).toThrow('5 goals needs "_jx_b2"');
});

test("warns of names that LTLMoP misreads", () => {
  const codes = [];
  const text = writeSymbolicStrategy(echo("v@0.0.2"), { onWarning: ({ code }) => codes.push(code) }).text();
  expect(codes).toEqual(["unportable-name"]);
  expectEcho(readSymbolicStrategy(text), "v@0.0.2");
});

test.each([
  ["# Num goals: 3\n", "", /number of goals/],
  ["goals: 3", "goals: 0", /1 or more/],
  ["#\t1: a'\n", "", /variable 1 is used/],
  ["2: idle", "2: a", /two variables/],
  ["3: idle'", "3: busy'", /next value of no proposition/],
  ["6: strat_type", "6: kind", /depends on "kind", which is neither/],
  ["5: _jx_b1", "5: _jx_b0'", /sets its next goal itself/],
  ["# Num goals: 3\n", "# Num goals: 3\n# Num goals: 4\n", /given twice/],
])("refuses %j changed to %j", (from, to, message) => {
  const read = () => readSymbolicStrategy(writeSymbolicStrategy(echo()).text().replace(from, to));
  expect(read).toThrow(message);
  expect(read).toThrow(expect.objectContaining({ line: expect.any(Number), column: 1 }));
});

test("refuses to write a strategy over other variables", () => {
  expect(() => writeSymbolicStrategy({ ...echo(), propositions: ["idle"] })).toThrow(/not one of its propositions/);
});
