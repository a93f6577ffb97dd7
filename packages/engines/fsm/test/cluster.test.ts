import { BddManager } from "@ddtool/bdd-core";
import { expect, test } from "vitest";
import { clusterParts } from "../src/image/cluster.js";

const COUNT = 1000;

/** Each part ties a variable to the hidden ones beside it, so hidden variables span every seam between merges. */
function chain() {
  const manager = new BddManager();
  const links = Array.from({ length: COUNT + 1 }, (_, i) => manager.declare(`h${i}`, `x${i}`));
  const parts = links.slice(1).map(([next], i) => links[i][0].xor(next).iff(links[i][1]));
  const hidden = links.slice(1, -1).map(([link]) => link.topVariable as string);
  return { manager, parts, hidden };
}

test.each([40, 300, 900, Infinity])("clusters of up to %d nodes keep the relation", (threshold) => {
  const { manager, parts, hidden } = chain();
  const clusters = clusterParts(manager, parts, new Set(hidden), threshold);
  expect(clusters.every((cluster) => cluster.nodeCount() <= threshold)).toBe(true);
  expect(manager.and(clusters).exists(hidden).equals(manager.and(parts).exists(hidden))).toBe(true);
  const left = new Set(clusters.flatMap((cluster) => cluster.support()));
  expect(hidden.filter((name) => left.has(name))).toHaveLength(clusters.length - 1);
});

test("many small parts are not merged one at a time", () => {
  const { manager, parts, hidden } = chain();
  const before = manager.statistics().steps;
  clusterParts(manager, parts, new Set(hidden), Infinity);
  expect(manager.statistics().steps - before).toBeLessThan(200 * COUNT);
});
