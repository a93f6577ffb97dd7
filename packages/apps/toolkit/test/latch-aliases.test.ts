import { expect, test } from "vitest";
import { check, convert, equiv, reach, readDocument } from "../src/index.js";

/** A latch that takes the input, and is the output. */
const aiger = (symbol: string, reset = 0) =>
  readDocument(`aag 2 1 1 1 0\n2\n4 2 ${reset}\n4\ni0 d\nl0 ${symbol}\no0 q\n`, { from: "aiger" });

test("each word of a latch's symbol names it, and one after ! its inverse", async () => {
  const document = await aiger("busy top.busy !idle");
  const invar = ['busy = "top.busy"', "busy != idle", 'q = "busy top.busy !idle"', "busy"];
  const { specs } = await check(document, { properties: [], invar });
  expect(specs.map(({ holds }) => holds)).toEqual([true, true, true, false]);
  expect(await reach(document, { target: "busy & idle" })).toMatchObject({ target: { found: false } });
  expect(await reach(document, { cut: ["idle"] })).toMatchObject({ stateBits: 0 });
  expect((await convert(document, { to: "aiger", check: true })).output.text()).toContain("l0 busy top.busy !idle\n");
});

test.each(["busy", "q"])("a latch without an initial value is paired with one named %s", async (name) => {
  const buffer = name === "q" ? "" : `.conn ${name} q`;
  const blif = await readDocument(`.inputs d\n.outputs q\n.latch d ${name} 2\n${buffer}`, { from: "blif" });
  expect(await equiv(await aiger("busy q", 4), blif)).toEqual({ equivalent: true });
  expect(await equiv(blif, await aiger("busy q", 4))).toEqual({ equivalent: true });
});

test("words that recur are no names", async () => {
  const document = await readDocument("aag 2 0 2 0 0\n2 3\n4 2\nl0 state low\nl1 state high\n", { from: "aiger" });
  await expect(reach(document, { target: "low" })).rejects.toThrow('no net "low"');
});
