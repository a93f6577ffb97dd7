import { describe, expect, it } from "vitest";
import { Stepper } from "../src/run/index.js";
import { verify } from "../src/verify/index.js";
import { automatonOf, BOOLEAN, gameOf, grantGame, granting, range, symbolicOf } from "./verify-games.js";

describe("verify", () => {
  const edited = (rows) => verify(automatonOf(["request", "grant"], rows), grantGame);

  it("names the state, the input and the clause", () => {
    expect(verify(granting, grantGame)).toEqual({ satisfies: true });
    expect(edited([[[0, 0], [0]]]).message).toBe(
      "state 0 <request:0, grant:0> has no successor for the input <request:1>",
    );
    expect(
      edited([
        [
          [0, 0],
          [0, 1],
        ],
        [[1, 0], [0]],
      ]).message,
    ).toBe(
      `the move from state 0 <request:0, grant:0> to state 1 <request:1, grant:0> breaks the guarantee "request' -> grant'"`,
    );
    const starved = edited([
      [
        [0, 0],
        [0, 1],
      ],
      [[1, 1], [2]],
      [
        [0, 1],
        [1, 2],
      ],
    ]);
    expect([starved.states.map(({ id }) => id), starved.loop, starved.clause.text]).toEqual([
      ["0", "1", "2"],
      1,
      "!grant",
    ]);
  });

  it("ignores an input outside its type, and forbids such an output", () => {
    const game = gameOf({ x: range(0, 0) }, { y: range(1, 3) });
    expect(
      verify(
        automatonOf(
          ["x", "y"],
          [
            [
              [0, 1],
              [0, 1],
            ],
            [["#?#", 1], []],
          ],
        ),
        game,
      ).satisfies,
    ).toBe(true);
    const stray = verify(
      automatonOf(
        ["x", "y"],
        [
          [[0, 1], [1]],
          [[0, 4], []],
        ],
      ),
      game,
    );
    expect([stray.fault, stray.message]).toEqual([
      "forbidden system move",
      expect.stringContaining("outside its type, 1..3"),
    ]);
  });

  it.each([range(1, 3), { kind: "enum", values: [3n, 1n] }])("forbids a symbolic output outside its type", (type) => {
    const strategy = symbolicOf(["y@0.1.3", "y@1"], 1, (bit) => bit("y@0.1.3'").and(bit("y@1'")));
    const { fault, states } = verify(strategy, gameOf({}, { y: type }));
    expect([fault, states.at(-1).values.get("y")]).toEqual(["forbidden system move", 4n]);
  });

  it("matches values where a symbolic strategy has wider bounds than the game", () => {
    const game = gameOf({ x: range(2, 4) }, { y: { kind: "enum", values: [4n, 2n, 3n] } }, (e, x, y) => ({
      sysTrans: { copies: e.next(e.eq(x, y)) },
    }));
    const copying = (sources) =>
      symbolicOf(["x@0.1.4", "x@1", "y@0.1.4", "y@1"], 1, (bit) =>
        bit("y@0.1.4'")
          .iff(bit(sources[0]))
          .and(bit("y@1'").iff(bit(sources[1]))),
      );
    expect(verify(copying(["x@0.1.4'", "x@1'"]), game).satisfies).toBe(true);
    expect(verify(copying(["x@1'", "x@0.1.4'"]), game).clause.text).toBe("copies");
  });

  it("reads a symbolic strategy's further propositions as its memory", () => {
    const game = gameOf({}, { y: BOOLEAN }, (e, y) => ({ sysGoals: { rises: e.and([e.not(y), e.next(y)]) } }));
    const following = (flips) =>
      symbolicOf(["m", "y"], 1, (bit) =>
        bit("y'")
          .iff(bit("m"))
          .and(bit("m'").iff(flips ? bit("m").not() : bit("m"))),
      );
    expect([true, false].map((flips) => verify(following(flips), game).fault)).toEqual([
      undefined,
      "goal starved on a cycle",
    ]);
  });

  it("refuses what is no strategy for the game", () => {
    expect(() => verify({ ...granting, kind: "counter-strategy" }, grantGame)).toThrow("this is a counter-strategy");
    expect(() => verify({ ...granting, kind: "counterexamples" }, grantGame)).toThrow(
      "this is a list of counterexamples",
    );
    const holding = (...names) => symbolicOf(names, 1, (_, manager) => manager.true);
    expect(() => verify(holding("request"), grantGame)).toThrow('no variable "grant"');
    expect(() => verify(holding("y@0.0.1"), gameOf({}, { y: range(0, 2) }))).toThrow("0..1 in the strategy and 0..2");
  });

  it("refuses the modes that the solver refuses", () => {
    const refusal = (init) => () => verify(granting, grantGame, { init });
    expect(refusal("one-side")).toThrow(expect.objectContaining({ code: "both-sides-initial", line: 1 }));
    expect(refusal("any")).toThrow('no initial-condition mode "any"');
  });

  it("follows a cycle longer than the stack is deep", () => {
    const length = 20_000;
    const ring = automatonOf(
      ["y"],
      Array.from({ length }, (_, i) => [[Number(i > 0)], [(i + 1) % length]]),
    );
    const game = gameOf({}, { y: BOOLEAN }, (e, y) => ({
      sysInit: { "!y": e.not(y) },
      sysGoals: { y, never: e.false },
    }));
    const { clause, states, loop } = verify(ring, game);
    expect([clause.text, states.length, loop]).toEqual(["never", length, 0]);
  });
});

it.each([
  [
    "explicit",
    automatonOf(
      ["request", "grant", "spare"],
      [
        [
          [0, 0, 0],
          [0, 1],
        ],
        [[1, 1, 0], [0]],
      ],
    ),
  ],
  ["symbolic", symbolicOf(["request", "grant", "spare"], 1, (bit) => bit("request'").xor(bit("grant'")).not())],
])("names a variable that only the %s strategy has, once", (_, strategy) => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  expect(verify(strategy, grantGame, { onWarning }).satisfies).toBe(true);
  expect(new Stepper(strategy, { game: grantGame, onWarning }).step({ request: false })).toEqual({ grant: false });
  const warning = { code: "undeclared-variable", message: expect.stringContaining("'spare'") };
  expect(warnings).toMatchObject([warning, warning]);
});
