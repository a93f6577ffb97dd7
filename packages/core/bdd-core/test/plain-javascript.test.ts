import { Add, type Bdd, BddManager, BitVector, Domain, transfer, Zdd } from "@ddtool/bdd-core";
import { describe, expect, test } from "vitest";

/** Calls a method as a program without types would. */
const call = (target: object, method: string, ...args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(target, method), target, args);
const failure = (code: string) => expect.objectContaining({ name: "UsageError", code });

const manager = new BddManager();
const [a, b, c] = manager.declare("a", "b", "c");
const add = Add.fromBdd(a, 5, 2);
const zdd = Zdd.of(manager, [[a], [b]]);
const vector = BitVector.of([a, b]);
const domain = Domain.of(manager, "d", [a, b], 3);

describe("an extra operand", () => {
  test("is honoured by and, or and xor", () => {
    expect(a.and(b, c).equals(a.and(b).and(c))).toBe(true);
    expect(a.or(b, c).equals(a.or(b).or(c))).toBe(true);
    expect(a.xor(b, c, a).equals(b.xor(c))).toBe(true);
    expect(() => call(a, "or", b, 7)).toThrow(failure("wrong-operand"));
    expect(() => call(a, "and", b, "c")).toThrow(failure("wrong-operand"));
  });

  test.each<[string, object, unknown[]]>([
    ["nand", a, [b, c]],
    ["equals", a, [a, b]],
    ["ite", a, [a, b, c]],
    ["exists", a, [[a], [b]]],
    ["cubes", a, [[a, b]]],
    ["add", add, [1, 2]],
    ["union", zdd, [zdd, zdd]],
    ["count", zdd, [[a]]],
    ["add", vector, [vector, 1]],
    ["value", domain, [1, 2]],
    ["and", manager, [[a], [b]]],
    ["variable", manager, ["a", "b"]],
    ["constant", Add, [manager, 1, 2]],
  ])("is refused by %s", (method, target, args) => {
    expect(() => call(target, method, ...args)).toThrow(failure("extra-argument"));
  });

  test("is not what a callback gets", () => {
    const counts = (list: Bdd[]) => list.map((f) => f.count(["a", "b", "c"]));
    expect(counts([b, c].map(a.and, a))).toEqual([2n, 2n]);
    expect(counts(Array.from([b, c], a.or, a))).toEqual([6n, 6n]);
    expect(counts([b, c].map(a.nand, a))).toEqual([6n, 6n]);
    expect(counts(["a", "b"].map(manager.variable, manager))).toEqual([4n, 4n]);
    expect(counts([0, 1].map(domain.value, domain))).toEqual([2n, 2n]);
    expect(counts(Array.from(new Set([0, 1, 2]), domain.value, domain))).toEqual([2n, 2n, 2n]);
    expect(counts((["and", "not"] as const).map((operator) => a[operator](b)))).toEqual([2n, 4n]);
    expect([1, 2].map(add.add, add).map((sum) => sum.values())).toEqual([
      [3, 6],
      [4, 7],
    ]);
    expect(call([[a], [a, b]], "map", BitVector.of)).toMatchObject([{ width: 1 }, { width: 2 }]);
    expect(() => new Set([b]).forEach(a.and, a)).not.toThrow();
    expect(() => new Map([["key", b]]).forEach(a.iff, a)).not.toThrow();
    expect(call(a, "entails", a, undefined)).toBe(true);
  });
});

describe("a value of the wrong type", () => {
  test.each<[string, object, unknown[]]>([
    ["cofactor", a, [{ a: undefined }]],
    ["cofactor", a, [{ a: "false" }]],
    ["cofactor", a, [{ a: manager.false }]],
    ["cofactor", a, [["a"]]],
    ["cofactor", a, [Promise.resolve({ a: true })]],
    ["cofactor", add, [{ a: null }]],
    ["evaluate", a, [{ a: "0" }]],
    ["evaluate", vector, [{ a: Number.NaN, b: true }]],
    ["evaluate", domain, [{ a: undefined }]],
    ["count", a, [0]],
    ["cube", manager, [{ a: undefined }]],
    ["nodeCount", manager, [a]],
    ["counts", manager, [a]],
    ["and", manager, [a]],
    ["attempt", manager, [undefined, () => a]],
    ["group", manager, [[a, b], true]],
    ["configure", manager, [1000]],
    ["of", Zdd, [manager, a]],
    ["of", BitVector, [[a], { signed: "no" }]],
    ["toBdd", add, [3]],
    ["concat", vector, [1]],
    ["equalTo", domain, [1]],
  ])("is refused by %s, case %#", (method, target, args) => {
    expect(() => call(target, method, ...args)).toThrow(failure("wrong-operand"));
  });

  test("is one diagram for the list of transfer", () => {
    expect(() => Reflect.apply(transfer, undefined, [a, new BddManager()])).toThrow(failure("wrong-operand"));
  });

  test("is not a whole number for a Boolean, nor an undefined value that decides nothing", () => {
    expect(call(a.xor(b), "cofactor", { a: 4, b: 0 })).toHaveProperty("isTrue", true);
    expect(call(a.or(b), "evaluate", { a: true, b: undefined })).toBe(true);
    expect(() => call(a.or(b), "evaluate", { a: false, b: undefined })).toThrow(failure("missing-variable"));
  });
});

describe("a scope", () => {
  test("refuses an async function before it starts", () => {
    const steps: string[] = [];
    expect(() => manager.scope(async () => steps.push("started"))).toThrow(failure("async-scope"));
    expect(steps).toEqual([]);
  });

  test("refuses a function that returns a promise", () => {
    const later = (f: Bdd) => Promise.resolve().then(() => f.count());
    expect(() => manager.attempt(1000, () => later(a.and(b)))).toThrow(failure("async-scope"));
  });

  test("is what the node limit recommends to a loop that frees nothing", () => {
    const small = new BddManager({ maxNodes: 300 });
    const names = Array.from({ length: 12 }, (_, i) => `x${i}`);
    small.declare(...names);
    const loop = (round: (work: () => void) => void) => {
      for (let n = 0; n < 4096; n++) round(() => void small.cube(names.map((name, i) => [name, (n >> i) % 2 === 1])));
    };
    loop((work) => small.scope(work));
    expect(() => loop((work) => work())).toThrow(
      expect.objectContaining({ code: "node-limit", option: "maxNodes", hint: expect.stringContaining("scope()") }),
    );
  });
});
