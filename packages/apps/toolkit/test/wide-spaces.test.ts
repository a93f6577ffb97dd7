import { BddManager } from "@ddtool/bdd-core";
import { readBuddy, readDdJson, writeBuddy, writeDdJson } from "@ddtool/dd-text";
import { readDddmp, writeDddmp } from "@ddtool/dddmp";
import { expect, test } from "vitest";

function conjunction(...names) {
  const manager = new BddManager();
  return { manager, roots: [{ name: "f", dd: manager.and(manager.declare(...names)) }] };
}

test.each([
  ["DDDMP", readDddmp, writeDddmp],
  ["BuDDy", readBuddy, writeBuddy],
  ["dd JSON", readDdJson, writeDdJson],
])("%s with no-break spaces reads like the clean file", (_, read, write) => {
  const clean = write(conjunction("x0", "x1")).text();
  expect(write(read(clean.replaceAll(" ", "\u00a0"))).text()).toBe(clean);
});

test("a no-break space inside a name that CUDD wrote stays in it", () => {
  const text = writeDddmp(conjunction("a_b", "c")).text().replaceAll("a_b", "a\u00a0b");
  expect(readDddmp(text).manager.variables).toEqual(["a\u00a0b", "c"]);
});
