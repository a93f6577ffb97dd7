import { RelationAlgebra } from "@ddtool/relation";
import { expect, test } from "vitest";

const algebra = new RelationAlgebra();
const r = algebra.successor(3);

test.each<[string, object, unknown[], string]>([
  ["union", r, [r, r], "extra-argument"],
  ["count", r, [r], "extra-argument"],
  ["identity", algebra, [2, 3], "extra-argument"],
  ["compose", r, [r, r], "wrong-operand"],
  ["with", r, [0, 0, "false"], "wrong-operand"],
  ["random", algebra, [3, 3, 0.1], "wrong-operand"],
  ["randomPermutation", algebra, [3, 7], "wrong-operand"],
  ["fromEntries", algebra, [3, 3, [[0, 1, 2]]], "wrong-operand"],
  ["scope", algebra, [async () => r], "async-scope"],
])("%s refuses what it would drop", (method, target, args, code) => {
  expect(() => Reflect.apply(Reflect.get(target, method), target, args)).toThrow(expect.objectContaining({ code }));
});

test("methods serve as callbacks", () => {
  const mapped = (list: unknown[], method: unknown, self: object): unknown =>
    Reflect.apply(list.map, list, [method, self]);
  expect([r, r.transpose()].map(r.union, r).map((each) => each.count())).toEqual([2n, 4n]);
  expect(mapped([r, r], r.compose, r)).toMatchObject([{ rows: 3n }, { rows: 3n }]);
  expect(mapped([2, 3], algebra.randomPermutation, algebra)).toMatchObject([{ rows: 2n }, { rows: 3n }]);
});
