import {
  BddManager,
  essentialVariables,
  logWeightedCount,
  probability,
  samples,
  shortestCube,
  transfer,
  weightedCount,
  Zdd,
} from "@ddtool/bdd-core";
import { decimalCounts } from "@ddtool/bdd-core/internal";
import { describe, expect, test, vi } from "vitest";

const WIDTH = 5000;

function wideManager() {
  const manager = new BddManager();
  const all = Array.from({ length: WIDTH }, (_, i) => manager.declare(`v${i}`)[0]);
  const [top, middle, bottom] = [all[0], all[WIDTH / 2], all[WIDTH - 1]];
  return { manager, top, middle, bottom, f: top.and(middle.or(bottom)) };
}

describe("a small function in a manager of many variables", () => {
  test("is visited without a copy of the order", () => {
    const { manager, f } = wideManager();
    const order = vi.spyOn(manager, "order", "get");
    const variables = f.support();
    expect(Array.from(f.cubes(), Object.fromEntries)).toEqual([
      { v0: true, v2500: false, v4999: true },
      { v0: true, v2500: true },
    ]);
    expect([...Zdd.fromBdd(f, variables).maximal()]).toEqual([variables]);
    expect(essentialVariables(f)).toEqual(new Map([["v0", true]]));
    expect(shortestCube(f, { v2500: [1, 5], v7: [9, 9] })?.cost).toBe(3);
    expect([...samples(f, { variables, count: 9 })].every((sample) => f.evaluate(sample))).toBe(true);
    expect(transfer([f], new BddManager())[0].count()).toBe(3n);
    expect(order).not.toHaveBeenCalled();
  });

  test("keeps its cubes' names when the order changes meanwhile", () => {
    const { manager, top, bottom } = wideManager();
    const cubes = top.andNot(bottom).cubes();
    manager.swap(top, bottom);
    expect(Array.from(cubes, Object.fromEntries)).toEqual([{ v0: true, v4999: false }]);
  });

  test("is weighed with a factor for each other variable", () => {
    const { f } = wideManager();
    expect(probability(f, { v0: 0.5, v7: 0.1 })).toBe(0.375);
    expect(weightedCount(f, { v0: [1, 2], v7: [3, 4], v8: [0, 0] }, [...f.support(), "v7", "v9"])).toBe(6 * 7 * 2);
    expect(logWeightedCount(f, { v7: [3, 4] })).toBeCloseTo(Math.log(3 * 7) + (WIDTH - 4) * Math.LN2, 9);
  });

  test("is quantified and substituted on levels far apart", () => {
    const { top, middle, bottom, f } = wideManager();
    expect(f.forall([bottom]).equals(top.and(middle))).toBe(true);
    expect(f.andExists(bottom.not(), [top, bottom]).equals(middle)).toBe(true);
    expect(f.cofactor({ v0: true, v4999: false }).equals(middle)).toBe(true);
    expect(f.rename({ v0: "v4999", v4999: "v0" }).equals(bottom.and(middle.or(top)))).toBe(true);
  });

  test("has its count in decimal", () => {
    const { manager, top, bottom, f } = wideManager();
    const roots = [f, f.not(), top, bottom, top.xor(bottom), top.and(bottom), manager.true, manager.false];
    const countOf = decimalCounts(manager, roots);
    expect(roots.map((_, i) => countOf(i))).toEqual(roots.map((root) => String(root.count())));
  });
});
