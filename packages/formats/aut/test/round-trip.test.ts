import { readFileSync } from "node:fs";
import { bindAutomaton, initialStates, NO_VALUE } from "@ddtool/automaton";
import { Expressions } from "@ddtool/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as aut from "../src/index.js";

const FORMATS = [
  ["jtlv.aut", aut.writeJtlvAut, aut.readJtlvAut],
  ["slugs.aut", aut.writeSlugsAut, aut.readJtlvAut],
  ["gr1c-0.aut", aut.writeGr1cAut, aut.readGr1cAut, 0],
  ["gr1c-1.aut", aut.writeGr1cAut, aut.readGr1cAut, 1],
  ["gr1c-0.json", aut.writeGr1cJson, aut.readGr1cJson, 0],
  ["gr1c-1.json", aut.writeGr1cJson, aut.readGr1cJson, 1],
  ["slugs.json", aut.writeSlugsJson, aut.readSlugsJson],
  ["tulipcon-0.xml", aut.writeTulipcon, aut.readTulipcon, 0],
  ["tulipcon-1.xml", aut.writeTulipcon, aut.readTulipcon, 1],
];
const door = aut.readJtlvAut(readFileSync(new URL("../../../../fixtures/aut/door.aut", import.meta.url)));

function gameOf(env, sys) {
  const player = (variables) => ({ variables, init: [], trans: [], goals: [] });
  return { expressions: new Expressions(), env: player(env), sys: player(sys) };
}

const doorGame = gameOf(
  [{ name: "knock", type: { kind: "boolean" } }],
  [{ name: "door", type: { kind: "range", least: 0n, most: 2n } }],
);
const SYMBOLS = ["stop", "go on", "7"];
const hostile = gameOf(
  [{ name: "__proto__", type: { kind: "boolean" } }],
  [
    { name: 'a "<b>", &c: successors', type: { kind: "range", least: -3n, most: 4n } },
    { name: "nodes", type: { kind: "enum", values: SYMBOLS } },
  ],
);
const shape = ({ states }) => states.map(({ values, successors }) => ({ values, successors }));

describe.each(FORMATS)("%s", (name, write, read, version) => {
  it("matches its golden file", async () => {
    const text = write(door, { game: doorGame, version }).text();
    await expect(text).toMatchFileSnapshot(`../../../../fixtures/aut/golden/door.${name}`);
  });

  it("keeps values and edges, whatever the names and types", () => {
    const state = fc.record({
      values: fc.tuple(fc.nat(1), fc.integer({ min: -3, max: 4 }), fc.constantFrom(...SYMBOLS)),
      successors: fc.uniqueArray(fc.nat(3)),
    });
    const check = (rows) => {
      const variables = [...hostile.env.variables, ...hostile.sys.variables];
      const automaton = { kind: "strategy", variables, states: rows.map((row, id) => ({ ...row, id: `s${id}` })) };
      const back = read(write(automaton, { game: hostile, version }).text(), { game: hostile, strict: true });
      expect(shape(bindAutomaton(back, hostile))).toEqual(shape(automaton));
    };
    fc.assert(fc.property(fc.array(state, { minLength: 4, maxLength: 4 }), check), { seed: 3, numRuns: 20 });
  });

  it("flags the initial state, or else puts it first", () => {
    const flagged = { ...door, states: door.states.map((state, index) => ({ ...state, initial: index === 2 })) };
    const back = bindAutomaton(read(write(flagged, { version }).text(), { game: doorGame }), doorGame);
    expect(initialStates(back).map((index) => back.states[index].values)).toEqual([[0, 2]]);
  });
});

it("keeps a counter-strategy, where slugs leaves out the answer of a stuck system", () => {
  const text =
    "State 0 with rank (1,-1) -> <x:0, y:1>\n\tWith successors : 1\nState 1 with rank (0,0) -> <x:1>\n\tWith successors : \n";
  const automaton = aut.readJtlvAut(text);
  expect(automaton).toMatchObject({
    kind: "counter-strategy",
    states: [{ rank: 1, starved: -1 }, { values: [1, NO_VALUE] }],
  });
  expect(aut.writeSlugsAut(automaton).text()).toBe(text);
  expect(aut.writeJtlvAut(automaton).text()).toContain("State 1 with rank (0,0) -> <x:1, y:0>");
  expect(() => aut.writeGr1cJson(automaton, { strict: true })).toThrow("cannot mark a counter-strategy");
});

it("keeps a list of counterexamples", () => {
  const list = "The env player can win from states:\n\t<x:-1, y:#?#>\n\t<x:0, y:left>\n\t\n";
  const automaton = aut.readJtlvAut(`Specification is unrealizable...\n\n-----\n${list}-----\nGames time: 1`, {
    strict: true,
  });
  expect(automaton.states.map(({ values }) => values)).toEqual([
    [-1, NO_VALUE],
    [0, "left"],
  ]);
  expect(aut.writeJtlvAut(automaton).text()).toBe(list);
});

it("keeps the XML sections that it does not interpret", () => {
  const kept = ["<spec><assume>[]&amp;lt;&amp;gt;x</assume>", '<d_dyn><m:A r="1"/><!-- c --><![CDATA[<]]></d_dyn>'];
  const node = '<node><id>0</id><name>a &amp; b</name><child_list/><state><item key="x" value="1"/></state></node>';
  const automaton = aut.readTulipcon(
    `<tulipcon version="0" xmlns:m="urn:m">${kept.join("</spec>")}<aut>${node}</aut></tulipcon>`,
  );
  for (const version of [0, 1]) {
    const text = aut.writeTulipcon(automaton, { version }).text();
    for (const part of [...kept, 'xmlns:m="urn:m"', ">a &amp; b<"]) expect(text).toContain(part);
    expect(aut.writeTulipcon(aut.readTulipcon(text), { version }).text()).toBe(text);
  }
});

describe("the XML for TuLiP", () => {
  const PARTS = ["env_init", "env_safety", "env_prog", "sys_init", "sys_safety", "sys_prog"];
  const empty = (parts, prefix = "") => parts.map((part) => `<${prefix}${part}></${prefix}${part}>`).join("");
  const NS = "http://tulip-control.sourceforge.net/ns/";
  const older = (spec, nodes = "") => `<tulipcon version="0">${spec}<aut>${nodes}</aut></tulipcon>`;
  const rewritten = (text, version) => aut.writeTulipcon(aut.readTulipcon(text, { strict: true }), { version }).text();

  it.each([
    ["<spec/>", `<spec>${empty(PARTS)}</spec>`],
    ["<spec><assume>p</assume></spec>", `<spec><assume>p</assume>${empty(PARTS)}</spec>`],
    ["<spec><env_init>p</env_init></spec>", `<spec><env_init>p</env_init>${empty(PARTS.slice(1))}</spec>`],
    [`<t:spec xmlns:t="${NS}0"/>`, `<t:spec xmlns:t="${NS}1">${empty(PARTS, "t:")}</t:spec>`],
  ])("has all six parts of %s in version 1", (spec, expected) => {
    expect(rewritten(older(spec), 1)).toContain(expected);
  });

  it("has no empty parts in version 0 that would hide the assumption", () => {
    const spec = "<spec><assume>p</assume></spec>";
    expect(rewritten(rewritten(older(spec), 1), 0)).toContain(spec);
  });

  it("has only integers in <anno>, and keeps a note beside a goal", () => {
    const node = (id, tags) => `<node><id>${id}</id>${tags}<child_list/><state/></node>`;
    const text = rewritten(older("", node(0, "<name>home</name>") + node(1, "<anno>2 3</anno><name>away</name>")), 1);
    expect(text).toContain("<anno></anno><name>home</name>");
    expect(aut.readTulipcon(text).states).toMatchObject([{ note: "home" }, { rank: 2, distance: 3, note: "away" }]);
  });
});

it("leaves memory out of gr1c aut", () => {
  const game = gameOf(doorGame.env.variables, []);
  const back = aut.readGr1cAut(aut.writeGr1cAut(door, { game }).text(), { game });
  expect(shape(back)[1]).toEqual({ values: [1], successors: [2, 3] });
});

it("refuses to number symbols whose order it does not know", () => {
  const automaton = aut.readJtlvAut("State 0 with rank 0 -> <y:left>\nWith no successors.");
  expect(() => aut.writeGr1cAut(automaton)).toThrow("'y' has the value 'left'");
});

it("warns where gr1c JSON falls back to the version that TuLiP refuses", () => {
  const sided = { ...door, variables: door.variables.map((variable) => ({ ...variable, side: "sys" })) };
  expect(() => aut.writeGr1cJson(sided, { strict: true })).toThrow("TuLiP 1.x refuses");
  expect(aut.writeGr1cJson(sided, { strict: true, version: 0 }).text()).toContain('"version": 0');
});

it("warns of the values and names that TuLiP cannot read", () => {
  const automaton = aut.readJtlvAut("State 0 with rank 0 -> <gear:-1>\nWith no successors.");
  expect(() => aut.writeJtlvAut(automaton, { strict: true })).toThrow("negative values of 'gear'");
  const accented = { ...automaton, variables: [{ name: "marché" }] };
  expect(() => aut.writeTulipcon(accented, { strict: true, version: 0 })).toThrow("only ASCII");
});
