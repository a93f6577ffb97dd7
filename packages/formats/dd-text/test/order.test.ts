import { describe, expect, it } from "vitest";
import { readOrder, writeOrder } from "../src/index.js";

const options = { file: "x.ord", variables: ["carry", "a[0]", "__proto__"] };

describe("readOrder", () => {
  it("splits at any white space, in any usual encoding", () => {
    const text = "\ufeff__proto__\tcarry\r\n\r\n  a[0]";
    for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
      expect(readOrder(input, options)).toEqual(["__proto__", "carry", "a[0]"]);
    }
  });

  it.each([
    ["a[0]\n cary", { code: "unknown-variable", line: 2, column: 2, hint: 'did you mean "carry"?' }],
    ["# best\ncarry", { code: "unknown-variable", line: 1, column: 1, hint: expect.stringContaining("comments") }],
    ["carry a[0]\ncarry", { code: "repeated-variable", line: 2, column: 1 }],
    [
      "carry\n\n",
      { code: "missing-variable", line: 1, column: 6, message: 'the order leaves out "a[0]", "__proto__"' },
    ],
    ["", { code: "missing-variable", line: 1, column: 1 }],
  ])("refuses %j", (text, error) => {
    expect(() => readOrder(text, options)).toThrow(expect.objectContaining({ file: "x.ord", ...error }));
  });
});

describe("writeOrder", () => {
  it("writes what reads back", () => {
    const order = ["b", "größe", "a\u00a0b", "#1"];
    expect(readOrder(writeOrder(order).bytes())).toEqual(order);
  });

  it.each([
    ["nanotrav", ["a b", "a_b", ""], ["a_b_2", "a_b", "_"]],
    ["nusmv", ["e-3.a[-1].0", "1GAT(0)", "a--b"], ["e-3.a[-1].0", "_1GAT_0_", "a__b"]],
  ] as const)("renames what %s cannot hold, with a warning", (dialect, order, written) => {
    expect(readOrder(writeOrder(order, { dialect }).text(), { dialect })).toEqual(written);
    expect(() => writeOrder(order, { dialect, strict: true })).toThrow(/cannot hold 2 names/);
  });
});

describe("NuSMV's dialect", () => {
  it("is told by its comments and its process selector", () => {
    expect(readOrder("-- top\ne-3.a--x y\n/-- b\n-- c --/a[-1] /----/ d --")).toEqual(["e-3.a", "a[-1]", "d"]);
    expect(readOrder("b _process_selector_", { variables: ["a", "b"] })).toEqual(["b", "a"]);
  });

  it("is not suggested by a variable's own name", () => {
    expect(readOrder("a--b c", { variables: ["c", "a--b"] })).toEqual(["a--b", "c"]);
    expect(() => readOrder("a--b", { variables: ["c", "a--b"] })).toThrow(/leaves out "c"/);
  });

  it("can be asked for, or ruled out", () => {
    expect(readOrder("b z b", { variables: ["a", "b"], dialect: "nusmv" })).toEqual(["b", "a"]);
    expect(readOrder("-- a", { dialect: "nanotrav" })).toEqual(["--", "a"]);
  });

  it("matches a variable with its bits", () => {
    const variables = ["x.2", "x.1", "x.0", "y", "z"];
    const order = readOrder("x.0 y.1 z y.0 x", { variables, dialect: "nusmv", strict: true });
    expect(order).toEqual(["x.0", "y", "z", "x.2", "x.1"]);
  });
});

it("a name with blanks is found as it is written, or by a word that no other name has", () => {
  const variables = ["q[0] !out", "state 0", "state 1"];
  expect(readOrder(writeOrder(variables.toReversed()).text(), { variables })).toEqual(variables.toReversed());
  expect(readOrder("state_0 out state_1", { variables })).toEqual(["state 0", "q[0] !out", "state 1"]);
  expect(() => readOrder("state", { variables })).toThrow('there is no variable "state"');
});
