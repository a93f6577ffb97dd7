import type { Automaton } from "@ddtool/automaton";
import { splitIntoBits } from "@ddtool/automaton/internal";
import { type Input, Output, type ReadOptions } from "@ddtool/source";
import { isInteger, JsonFile, type JsonFormat, nodeLines } from "./json.js";
import { asIntegerStrategy, bound, inputsFirst, numbered, type WriteAutOptions } from "./prepare.js";
import { nameOf } from "./state-list.js";

const SLUGS: JsonFormat = {
  name: "slugs",
  versions: [0],
  listKeys: ["variables"],
  rootKeys: ["slugs"],
  nodeKeys: ["rank"],
};

/** Reads slugs' JSON. Integers stay split into bits until the automaton is bound to a game. */
export function readSlugsJson(input: Input, options: ReadOptions = {}): Automaton {
  const file = new JsonFile(input, options, SLUGS);
  const names = file.root.variables;
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string"))
    throw file.expected("variables", "a list of names");
  file.checkDistinct("variables", names);
  const states = file.states(names.length, ({ rank }, fail) => {
    if (rank === undefined) return {};
    return isInteger(rank) ? { rank } : fail("rank", "an integer");
  });
  return { name: nameOf(options), kind: "strategy", variables: names.map((name) => ({ name })), states };
}

/** Writes slugs' JSON, with integers split into bits. */
export function writeSlugsJson(given: Automaton, options: WriteAutOptions = {}): Output {
  const automaton = asIntegerStrategy(inputsFirst(bound(given, options)), "slugs JSON", options);
  const { variables, states } = numbered(splitIntoBits(automaton), true);
  return Output.fromLines(function* () {
    yield '{"version": 0, "slugs": "0.0.1",';
    yield ` "variables": [${variables.map(({ name }) => JSON.stringify(name)).join(", ")}],`;
    yield* nodeLines(
      states,
      ({ rank = 0, values, successors }) =>
        `"rank": ${rank}, "state": [${values.join(", ")}], "trans": [${successors.join(", ")}]`,
    );
  });
}
