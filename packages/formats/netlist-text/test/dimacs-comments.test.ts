import { portsOf } from "@ddtool/netlist/internal";
import { describe, expect, it } from "vitest";
import { readBench, readDimacs, writeBench, writeDimacs, writePla } from "../src/index.js";
import { tables, warningsOf } from "./support.js";

const read = (text: string) => readDimacs(text, { strict: true });
const namesIn = (comments: string, count = 3) => portsOf(read(`${comments}\np cnf ${count} 0\n`)).inputs;

describe("names", () => {
  it.each([
    ["c 1 Front Door\nc 2 Lock\nc 3 Key Card Reader", ["Front Door", "Lock", "Key Card Reader"]],
    ['c 1 USB bool\nc 2 CC nonbool "cc -O"\nc 3$ t1', ["USB", "CC", "t1"]],
    ["c 1 A hidden_bool\nc 2 B choice_bool\nc 3 bool", ["A", "B", "bool"]],
    ["c 3 variables in all\nc 1 a\nc 3 c", ["a", "x2", "c"]],
    ["c 1 Main Unit", ["Main Unit", "x2", "x3"]],
    ["c 1 solution is known", ["x1", "x2", "x3"]],
    ["c 1 solution is known\nc 2 clauses follow", ["x1", "x2", "x3"]],
    ["c 3 variables\nc 2 clauses", ["x1", "x2", "x3"]],
    ["c 1 -2 0\nc 2 3 0", ["x1", "x2", "x3"]],
  ])("of %j", (comments, names) => expect(namesIn(comments)).toEqual(names));

  it("need not start at variable 1", () => expect(namesIn("c 2 b\nc 3 c\nc 4 d", 4)).toEqual(["x1", "b", "c", "d"]));

  it("are written back as they were", () => {
    const comments = 'c 1 Front Door\nc 2 CC nonbool "cc"\nc 3$ t1\n';
    expect(writeDimacs(read(`${comments}p cnf 3 0`), { strict: true }).text()).toContain(comments);
  });

  it("change where they would be read back as something else", () => {
    const netlist = readBench("INPUT(a) INPUT(b) OUTPUT(y) y = XOR(a, b)");
    const nets = netlist.nets.with(0, { kind: "input", name: "is bool" }).with(1, { kind: "input", name: "1 0" });
    expect(portsOf(read(writeDimacs({ ...netlist, nets }).text())).inputs).toEqual(["is_bool", "1_0"]);
  });
});

describe("a projection and weights", () => {
  const WEIGHTED =
    "c 1 a\nc 2 b\np cnf 3 1\nc p show 2 0\nc p weight -1 1/3 0\n1 2 3 0\nc p show 1 0\nc p weight 3 2.5e-1 0\n";

  it("are kept, and written back", () => {
    const weights = [
      { input: "a", value: false, weight: "1/3" },
      { input: "x3", value: true, weight: "2.5e-1" },
    ];
    expect(read(WEIGHTED)).toMatchObject({ projection: ["b", "a"], weights });
    const written = writeDimacs(read(WEIGHTED), { strict: true }).text();
    expect(written).toMatch(/^c t pwmc\n.*p cnf 3 1\nc p show 2 1 0\nc p weight -1 1\/3 0\nc p weight 3 2.5e-1 0\n/s);
  });

  it("keep the spelling c ind, and may be empty", () => {
    expect(writeDimacs(read("c ind 1 0\nc ind 3 0\np cnf 3 0")).text()).toContain("\nc ind 1 3 0\n");
    expect(read("p cnf 3 0\nc p show 0").projection).toEqual([]);
    expect(read("c ind means independent\np cnf 3 0").projection).toBeUndefined();
  });

  it("turn gates that they name back into inputs", () => {
    const written = writeDimacs(readBench("INPUT(a) INPUT(b) OUTPUT(y) y = XOR(a, b)")).text();
    expect(read(`${written}c p show 3 0\n`).projection).toEqual(["x3"]);
  });

  it.each([writeBench, writePla])("draw a warning from a writer without them", (write) => {
    expect(warningsOf((options) => write(read(WEIGHTED), options))).toEqual([
      expect.stringContaining("projection and weights"),
    ]);
  });

  it.each([
    "c p show 4 0",
    "c p weight 1 much 0",
    "c p weight 4 0.5 0",
    "c p weight 1 0.5 0\nc p weight 1 0.6 0",
    "c weights 0.5 0.5",
    "c MUST MULTIPLY BY 2**3",
  ])("%j is left out with a warning", (line) => expect(() => read(`p cnf 3 0\n${line}`)).toThrow("left out"));
});

describe("CUDD's header", () => {
  const saved = (starts: string, clauses: string) => {
    const lines = clauses.split(", ");
    return `c .suppvarnames a b c\nc .orderedvarnames a b c\nc .ids 0 1 2\nc .cnfids 2 3 4
c .nroots ${starts.split(" ").length}\nc .rootids ${starts}\np cnf 6 ${lines.length}\n${lines.join(" 0\n")} 0\n`;
  };

  it("splits the clauses into functions of the named variables", () => {
    const netlist = read(saved("1 3", "2 3, -2 -3, 4"));
    expect(portsOf(netlist)).toEqual({ inputs: ["a", "b", "c"], outputs: ["f0", "f1"] });
    expect(tables(netlist)).toEqual(["01100110", "00001111"]);
  });

  // Variable 5 is b & c. The roots are a & b & c, and !(b & c).
  it.each([
    ["node by node", "1 8", "-5 3, -5 4, 5 -3 -4, -6 2, -6 5, 6 -2 -5, 6, -5"],
    ["at cut points", "1 6", "2, 5, -3 -4 5, 3 -5, 4 -5, -5"],
    ["with clauses that always hold", "1 8", "2, 5, 5 -4 -3, 3 -5, -5 4, -4 4, 4 -4, -5"],
  ])("shares a node that is defined %s", (_, starts, clauses) => {
    expect(tables(read(saved(starts, clauses)))).toEqual(["00000001", "11111100"]);
  });

  it("names the variables of one root, and keeps all the others", () => {
    expect(portsOf(read(saved("1", "2 3"))).inputs).toEqual(["x1", "a", "b", "c", "x5", "x6"]);
  });

  it.each([
    ["1 -1", "2 3", '"f1" is a constant'],
    ["1 5", "2 3", "cannot start at clause 5"],
    ["1 2", "2 3, 2 5", "variable 5 is not among"],
  ])("with the roots %s and the clauses %s is not guessed at", (starts, clauses, message) => {
    expect(() => read(saved(starts, clauses))).toThrow(message);
  });
});
