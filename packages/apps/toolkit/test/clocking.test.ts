import { evaluateNets, type Netlist } from "@ddtool/netlist";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, convert, equiv, graph, reach, readDocument, simulate } from "../src/index.js";

const circuit = (body: string, inputs = "c k e d") =>
  readDocument(`.inputs ${inputs}\n.outputs q\n${body.replaceAll("; ", "\n")}\n`, { from: "blif" });
const compare = async (a: string, b: string, options = {}) => equiv(await circuit(a), await circuit(b), options);

const PLAIN = ".latch d q re c 0";
const GATED = ".names c e g; 11 1; .latch d q re g 0";

describe("equiv", () => {
  test.each([
    [PLAIN, ".latch d q fe c 0", 'the rising edge of "c" in the first, and the falling edge of "c" in the second'],
    [PLAIN, ".latch d q re k 0", 'the rising edge of "k" in the second'],
    [".clock a b; .latch d q re a 0", ".clock a b; .latch d q re b 0", 'the rising edge of "b" in the second'],
    [PLAIN, ".names c n; 0 1; .latch d q re n 0", 'the falling edge of "c" in the second'],
    [PLAIN, ".latch d q fe NIL 0", "the falling edge of the global clock"],
    [PLAIN, ".latch d q ah c 0", 'the high level of "c"'],
    [".latch d q ah e 0", ".latch d q al e 0", 'the low level of "e"'],
    [GATED, PLAIN, '"g" (driven by logic) in the first'],
    [GATED, ".latch d q 0", "no clock in the second"],
    [GATED, ".names c k g; 11 1; .latch d q re g 0", "a control of that name with other logic"],
    [GATED, ".latch d r re c 0; .conn r q", "no latch of the second does"],
    [".latch d p re c 0; .latch p q re k 0", ".latch d p re k 0; .latch p q re c 0", "in the first, and"],
    [
      ".latch d p re c 0; .latch p q re k 0",
      ".latch d r re k 0; .latch r s re c 0; .conn s q",
      "agree while all latches step together",
    ],
    [".latch d p re c 0; .latch d q re p 0", ".latch e p re c 0; .latch d q re p 0", "when each follows its control"],
  ])("refuses %s against %s", async (a, b, how) => {
    await expect(compare(a, b)).rejects.toMatchObject({
      code: "clocking-differs",
      message: expect.stringContaining(how),
    });
    await expect(compare(b, a)).rejects.toMatchObject({ code: "clocking-differs" });
  });

  test.each([
    [PLAIN, PLAIN],
    [PLAIN, ".latch d q 0"],
    [".latch d q fe c 0", ".latch d q 0"],
    [PLAIN, ".latch d q re NIL 0"],
    [".latch d p re NIL 0; .latch p q re c 0", ".latch d p re c 0; .latch p q re c 0"],
    [".latch d p re NIL 0; .latch p q re c 0", ".latch d p 0; .latch p q 0"],
    [PLAIN, ".names c n; 0 1; .latch d q fe n 0"],
    [".clock one; .latch d q re one 0", ".clock other; .latch d q re other 0"],
    [PLAIN, `${PLAIN}; .latch d unread re c 0`],
  ])("takes %s for %s without a warning", async (a, b) => {
    expect(await compare(a, b, { strict: true })).toEqual({ equivalent: true });
  });

  test("compares circuits that are clocked alike, however their controls are built", async () => {
    const rebuilt = ".names c e k x; 111 1; 110 1; .latch d r re x 0; .conn r q";
    expect(await compare(GATED, rebuilt)).toEqual({ equivalent: true });
    expect(await compare(GATED, rebuilt, { order: ["d", "c", "k", "e", "q"] })).toEqual({ equivalent: true });
    expect(await compare(GATED, GATED.replace("d q", "k q"))).toMatchObject({ counterexample: { output: "q" } });
    expect(await compare(PLAIN, `${PLAIN}; .latch d unread ah k 0`)).toEqual({ equivalent: true });
  });

  test("pairs clocks by position when it pairs inputs so", async () => {
    const [a, b, c] = [await circuit(GATED), await circuit(PLAIN, "k c e d"), await circuit(PLAIN)];
    const renamed = await circuit(".names w y g; 11 1; .latch z q re g 0", "w x y z");
    expect(await equiv(a, renamed, { match: "position" })).toEqual({ equivalent: true });
    await expect(equiv(b, c, { match: "position" })).rejects.toMatchObject({ code: "clocking-differs" });
  });

  /** The output after each change of the inputs, once edges have fired and open latches have settled. */
  function waveform(netlist: Netlist, changes: boolean[][]): boolean[] {
    const { nets, latches, outputs } = netlist;
    const controls = latches.map(({ clock }) => nets.findIndex(({ name }) => name === clock?.control));
    let state = latches.map(() => false);
    let before = evaluateNets(netlist, [...changes[0], ...state]);
    return changes.map((inputs) => {
      for (let round = 0; round < 4; round++) {
        const [old, now] = [before, evaluateNets(netlist, [...inputs, ...state])];
        state = latches.map(({ clock, next }, i) => {
          const isActive = now[controls[i]] === (clock?.type === "re" || clock?.type === "ah");
          const fires = isActive && (clock?.type[0] === "a" || old[controls[i]] !== now[controls[i]]);
          return fires ? now[next] : state[i];
        });
        before = now;
      }
      return before[outputs[0].net];
    });
  }

  test("never calls circuits equivalent whose waveforms differ", async () => {
    const trigger = fc.constantFrom("re c", "fe c", "re k", "re g", "fe n", "ah c", "al n", "re p");
    const design = fc.tuple(trigger, trigger, fc.constantFrom("d", "p"));
    const text = ([first, second, data]: string[]) =>
      `.names c e g; 11 1; .names c n; 0 1; .latch d p ${first} 0; .latch ${data} q ${second} 0`;
    const inputs = fc.array(fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }), { minLength: 60, maxLength: 60 });
    let proved = 0;
    const property = fc.asyncProperty(design, design, fc.nat(2), inputs, async (one, other, place, changes) => {
      const [a, b] = [await circuit(text(one)), await circuit(text(one.with(place, other[place])))];
      const verdict = await equiv(a, b).catch((error) => void expect(error.code).toBe("clocking-differs"));
      if (!verdict?.equivalent) return;
      proved++;
      expect(waveform(a.content, changes)).toEqual(waveform(b.content, changes));
    });
    await fc.assert(property, { seed: 12, numRuns: 200 });
    expect(proved).toBeGreaterThan(40);
  });
});

describe.each([
  ["reach", reach],
  ["check", check],
  ["simulate", simulate],
  ["graph", (document, options) => graph(document, "scc", options)],
  ["equiv", (document, options) => equiv(document, document, options)],
  ["a picture of the states", (document, options) => convert(document, { ...options, to: "dot", view: "states" })],
  ["a model", (document, options) => convert(document, { ...options, to: "smv" })],
])("%s", (_, job) => {
  test.each([
    [PLAIN, []],
    [".names c n; 0 1; .latch d q re n 0", []],
    [GATED, ["control-ignored"]],
    [".latch d q al e 0", ["control-ignored"]],
    [".latch d q as e 0", ["control-ignored"]],
  ])("of %s warns of %j", async (body, codes) => {
    const found: string[] = [];
    await job(await circuit(body), { onWarning: ({ code }) => found.push(code) });
    expect(found).toEqual(codes);
  });
});

test("a copy is proved only if it keeps controls that matter", async () => {
  const gated = await circuit(GATED);
  const { output } = await convert(gated, { to: "blif", check: true, strict: true });
  expect(output.text()).toContain(".latch d q re g 0");
  for (const to of ["aiger", "bench", "smv", "blif-mv"]) {
    await expect(convert(gated, { to, check: true })).rejects.toMatchObject({ code: "cannot-check" });
    expect(await convert(await circuit(PLAIN), { to, check: true })).toMatchObject({ checked: true });
  }
});

test("the global clock's other edge is a second clock", async () => {
  const text = ".inputs c d\n.outputs q\n.latch d p re NIL 0\n.latch p q fe c 0\n";
  await expect(readDocument(text, { strict: true })).rejects.toMatchObject({ code: "several-clocks" });
});

test("a gated clock does not vanish into a diagram without a word", async () => {
  const [gated, options] = [await circuit(GATED), { to: "dddmp", strict: true }];
  await expect(convert(gated, options)).rejects.toMatchObject({ code: "clocks-dropped" });
  const diagram = await readDocument((await convert(await circuit(PLAIN), options)).output.bytes());
  await expect(equiv(gated, diagram, options)).rejects.toMatchObject({ code: "control-ignored" });
});
