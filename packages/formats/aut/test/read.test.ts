import { expect, it } from "vitest";
import { readGr1cAut, readGr1cJson, readJtlvAut, readSlugsJson, readTulipcon, writeTulipcon } from "../src/index.js";

const state = (id, pairs, next = "") => `State ${id} with rank 0 -> <${pairs}>\n\tWith successors : ${next}\n`;
const slugs = (nodes) => `{"version": 0, "variables": ["x"], "nodes": {\n${nodes}}}`;
const node = (items) => `<node><id>0</id><child_list/>\n<state>${items}</state></node>`;

it("reads sparse ids, repeated edges, any order of variables and TuLiP's rank", () => {
  const text = `${state(7, "x:0, y:-2", "3, 3, 7")}State 3 with rank # -> <y:1, x:0, >\n\tWith no successors.`;
  expect(readJtlvAut(text).states).toEqual([
    { id: "7", values: [0, -2], rank: 0, successors: [1, 0] },
    { id: "3", values: [0, 1], successors: [] },
  ]);
});

it("tells apart a name that both sides declare", () => {
  const { variables } = readJtlvAut(state(0, "x:0, x:1") + state(1, "x:1, x:1"));
  expect(variables).toEqual([{ name: "e.x" }, { name: "s.x" }]);
});

it("reads gr1c aut without a version, and with comments", () => {
  expect(readGr1cAut("# two states\n1 5 0 -1 0\n\n0 4 1 2 1 0", { width: 1 }).states).toEqual([
    { id: "1", values: [5], rank: 0, successors: [1] },
    { id: "0", values: [4], rank: 1, distance: 2, successors: [0, 1] },
  ]);
});

it("passes over the remark that LTLMoP's program puts after a strategy", () => {
  const text = `${state(0, "x:0")}\nWARNING: Environment liveness falsified\n`;
  expect(readJtlvAut(text, { strict: true }).states).toHaveLength(1);
});

it("reads edges that TuLiP lists as elements", () => {
  const text = '<aut><node><id>0</id><child_list><litem value="0" /></child_list><state/></node></aut>';
  expect(readTulipcon(text, { strict: true }).states[0].successors).toEqual([0]);
});

it("keeps the initial flags of gr1c JSON that calls itself version 0", () => {
  const text = '{"version": 0, "ENV": [], "SYS": [], "nodes": {"a": {"state": [], "initial": false, "trans": []}}}';
  expect(readGr1cJson(text, { strict: true }).states[0].initial).toBe(false);
});

it("keeps every name that XML can hold, and renames the others with a warning", () => {
  const kept = ["__proto__", 'a="1" a="<2>"', "&'\n😀", "x_"];
  const variables = [...kept, "x\u0001", "x\ud800"].map((name) => ({ name, side: "sys" }));
  const codes = [];
  const automaton = { name: "odd", kind: "strategy", variables, states: [] };
  const text = writeTulipcon(automaton, { onWarning: ({ code }) => codes.push(code) }).text();
  expect(readTulipcon(text).variables.map(({ name }) => name)).toEqual([...kept, "x__2", "x__3"]);
  expect(codes).toEqual(["renamed"]);
});

it.each([
  [readJtlvAut, "State 0 with rank 9007199254740993 -> <x:0>", "1:1", "too large"],
  [readTulipcon, `<aut>${node(`<item key="x" value="1" value='0'/>`)}</aut>`, "2:32", "'value' is given twice"],
  [readTulipcon, "<aut><node><id>0</id><child_list>\n<to>0</to></child_list><state/></node></aut>", "2:1", "skipped"],
  [readJtlvAut, state(0, "x:0", "4"), "2:2", "successor 4, which is not defined"],
  [readJtlvAut, state(0, "x:0") + state(0, "x:1"), "3:1", "defined twice; see also line 1"],
  [readJtlvAut, state(0, "x:0, y"), "1:30", "expected 'name:value'"],
  [readJtlvAut, state(0, "x:0, y:0") + state(1, "x:0"), "3:25", "no value to 'y'"],
  [readJtlvAut, state(0, "x:9007199254740993"), "1:25", "too large"],
  [readJtlvAut, "State 0 with rank 0 -> <x:0>", "1:1", "ends before the successors"],
  [readJtlvAut, "MODULE main", "1:1", "expected a state"],
  [readJtlvAut, `${state(0, "x:0")}remark`, "3:1", "is skipped"],
  [readGr1cAut, "2\n", "1:1", "version is 0 or 1"],
  [readGr1cAut, "1\n0 0 1 0", "2:8", "at least 5 numbers"],
  [readGr1cAut, "1\n0 0 2 0 0", "2:1", "initial flag"],
  [readGr1cAut, "0 0 x 0", "1:5", "expected an integer"],
  [readSlugsJson, slugs('"0": {"state": [0, 1], "trans": []}'), "2:1", "a list of 1 integers"],
  [readSlugsJson, slugs('"0": {"state": [0], "trans": []},\n"0": {"state": [1], "trans": []}'), "3:1", "twice"],
  [readSlugsJson, slugs('"0": {"state": [0], "trans": [?]}'), "2:31", "not JSON"],
  [readSlugsJson, slugs('"0": {"state": [0], "trans": [0],\n"trans": []}'), "3:1", '"trans" is given twice'],
  [readSlugsJson, slugs('"0": {"state": [0], "trans": [],\n"initial": true}'), "3:1", '"initial" has no meaning'],
  [readSlugsJson, slugs("").replace("{", '{\n"start": [0], '), "2:1", '"start" has no meaning in the root'],
  [
    readSlugsJson,
    '{"nodes": [{"rank": 1}], "links": []}',
    "1:1",
    'not a slugs strategy: its keys are "nodes", "links"',
  ],
  [readGr1cJson, slugs(""), "1:1", "not a gr1c strategy"],
  [readGr1cJson, "[1]", "1:1", "not a gr1c strategy"],
  [readGr1cJson, '{"version": 1,\n"ENV": [{"x": [2, 0]}]}', "2:1", '"ENV" to be a list'],
  [readTulipcon, `<aut>${node('<item key="x"/>')}</aut>`, "2:8", "a key and a value"],
  [readTulipcon, '<tulipcon version="1">\n</tulipcon>', "1:1", "has no <aut>"],
  [readTulipcon, '<!DOCTYPE aut [<!ENTITY e "x">]>\n<aut>&e;</aut>', "2:8", "entity"],
  [readTulipcon, '<?xml version="1.0"?>\n<counter-example desc="a & b">', "2:1", "root element is <counter-example>"],
  [readTulipcon, "<html><br></html>", "1:1", "not a tulipcon automaton: its root element is <html>"],
  [readTulipcon, '<aut type="rabin"/>', "1:1", 'not "rabin"'],
  [readTulipcon, '<aut>\n<node initial="1"><id>0</id><child_list/><state/></node></aut>', "2:1", "attribute 'initial'"],
  [readTulipcon, `<aut>${node("x=1")}</aut>`, "2:1", "text has no meaning in <state>"],
  [readTulipcon, `<aut>${node('<item key="x" value="1"><or/></item>')}</aut>`, "2:32", "<or> has no meaning"],
  [readTulipcon, "<aut>\n<node>", "2:6", "not well-formed"],
])("refuses bad input %#", (read, text, place, cause) => {
  const [line, column] = place.split(":").map(Number);
  expect(() => read(text, { file: "in", width: 1, strict: true })).toThrow(
    expect.objectContaining({ file: "in", line, column, message: expect.stringContaining(cause) }),
  );
});

it("refuses a rank in XML that no number holds", () => {
  const text = `<aut><node><id>0</id><anno>${"9".repeat(400)} -1</anno><child_list/><state/></node></aut>`;
  expect(() => readTulipcon(text)).toThrow(expect.objectContaining({ code: "number-too-large", line: 1 }));
});
