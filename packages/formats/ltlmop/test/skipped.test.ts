import { expect, test } from "vitest";
import { readRegions } from "../src/index.js";
import { compile } from "./project.js";

function warningsOf(read) {
  const warnings = [];
  read({ onWarning: ({ line, message, hint }) => warnings.push(`${line}: ${message}; ${hint}`) });
  return warnings;
}

test.each([
  ["Sensor:\nz, 1", /^12: the list "Sensor" is unknown.*"Sensors"/],
  ["other.regions", /^11: a project has one map/],
  ["CompileOptions:\ncooperative_gr1: True\nrecovery: False", /^12: the setting "cooperative_gr1" is unknown/],
  ["CompileOptions:\ndecompse: False", /^12: .*did you mean "decompose"/],
  ["CompileOptions:\ndecompose: yes", /^12: "decompose" is off/],
  ["CompileOptions:\ndecompose: False\nDecompose: True", /^13: "decompose" is given again.*line 12/],
  ["RegionMapping:\nhall = p1\nhall = p2", /^13: "hall" is given again/],
])("warns of what a project's %j leaves without effect", (settings, warning) => {
  expect(warningsOf((options) => compile("visit hall", { settings, ...options }))).toEqual([
    expect.stringMatching(warning),
  ]);
});

test("warns of sentences that two headings hide", () => {
  expect(() => compile("visit hall\nGoals:\nLater:\nvisit depot", { strict: true })).toThrow('"Later" is unknown');
});

test("keeps an obstacle that is marked in its region", () => {
  const map = 'Regions:\n[{"name": "pond", "isObstacle": true}, {"name": "lawn"}]\nTransitions:';
  expect(readRegions(map, { strict: true }).map(({ obstacle }) => obstacle)).toEqual([true, false]);
});

test("warns of a map's unknown lists and keys", () => {
  const map = 'Regions:\n[{"name": "pond", "holes": []}]\nTransitions:\nObstacle:\npond';
  expect(warningsOf((options) => readRegions(map, options))).toEqual([
    expect.stringMatching(/^5: the list "Obstacle".*"Obstacles"/),
    expect.stringMatching(/^2: "holes" has no meaning/),
  ]);
});
