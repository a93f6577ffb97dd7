import type { Automaton, AutomatonVariable } from "@ddtool/automaton";
import { variableTypes } from "@ddtool/automaton/internal";
import { type Input, Output, type ReadOptions, warn } from "@ddtool/source";
import { goalOf } from "./gr1c-aut.js";
import { isInteger, isObject, JsonFile, type JsonFormat, nodeLines } from "./json.js";
import {
  asIntegerStrategy,
  bound,
  boundsOf,
  gr1cStarts,
  HINT,
  inputsFirst,
  numbered,
  type WriteVersionedAutOptions,
  warnOfUnknownSides,
} from "./prepare.js";
import { nameOf } from "./state-list.js";

const GR1C: JsonFormat = {
  name: "gr1c",
  versions: [0, 1],
  listKeys: ["ENV", "SYS"],
  rootKeys: ["gr1c", "date", "extra"],
  nodeKeys: ["mode", "rgrad", "initial"],
};

/** Reads gr1c's JSON, in version 0 or 1. */
export function readGr1cJson(input: Input, options: ReadOptions = {}): Automaton {
  const file = new JsonFile(input, options, GR1C);
  const { version, extra, nodes } = file.root;
  // Version 0 has no flags, but a file that gives some means them.
  const hasFlags =
    version === 1 || (isObject(nodes) && Object.values(nodes).some((node) => isObject(node) && "initial" in node));
  const variables = [...declared(file, "env"), ...declared(file, "sys")];
  file.checkDistinct(
    "SYS",
    variables.map(({ name }) => name),
  );
  const states = file.states(variables.length, ({ mode = -1, rgrad = -1, initial }, fail) => {
    if (!isInteger(mode)) return fail("mode", "an integer");
    if (!isInteger(rgrad)) return fail("rgrad", "an integer");
    if (!hasFlags) return goalOf(mode, rgrad);
    return typeof initial === "boolean" ? { ...goalOf(mode, rgrad), initial } : fail("initial", "true or false");
  });
  const note = extra ? { note: typeof extra === "string" ? extra : JSON.stringify(extra) } : {};
  return { name: nameOf(options), kind: "strategy", variables, states, ...note };
}

function declared(file: JsonFile, side: "env" | "sys"): AutomatonVariable[] {
  const key = side.toUpperCase();
  const list = file.root[key];
  const shape = 'a list such as [{"x": "boolean"}, {"m": [0, 2]}]';
  if (!Array.isArray(list) || !list.every(isObject)) throw file.expected(key, shape);
  return list.flatMap(Object.entries<unknown>).map(([name, domain]): AutomatonVariable => {
    if (domain === "boolean") return { name, side, type: { kind: "boolean" } };
    if (!Array.isArray(domain) || domain.length !== 2 || !domain.every(isInteger) || domain[0] > domain[1])
      throw file.expected(key, shape);
    return { name, side, type: { kind: "range", least: BigInt(domain[0]), most: BigInt(domain[1]) } };
  });
}

/** Writes gr1c's JSON. Nodes are named by number, and the date is empty so that equal automata give equal files. */
export function writeGr1cJson(given: Automaton, options: WriteVersionedAutOptions = {}): Output {
  const whole = numbered(inputsFirst(bound(given, options)), options.version === 0);
  const starts = gr1cStarts(whole, options);
  const automaton = asIntegerStrategy(whole, "gr1c JSON", options);
  warnOfUnknownSides(automaton, "gr1c JSON", options);
  if (!starts && options.version === undefined) {
    const message = "the automaton does not tell its initial states; writing version 0, which TuLiP 1.x refuses";
    warn(options, { code: "unknown-initial-states", message, hint: HINT });
  }
  const domains = variableTypes(automaton).map((type) => boundsOf(type) ?? "boolean");
  const declarations = (isEnv: boolean): string =>
    automaton.variables
      .flatMap(({ name, side }, column) =>
        (side === "env") === isEnv ? `{${JSON.stringify(name)}: ${JSON.stringify(domains[column])}}` : [],
      )
      .join(", ");
  return Output.fromLines(function* () {
    yield `{"version": ${starts ? 1 : 0}, "gr1c": "ddtool", "date": "", "extra": ${JSON.stringify(automaton.note ?? "")},`;
    yield ` "ENV": [${declarations(true)}],`;
    yield ` "SYS": [${declarations(false)}],`;
    yield* nodeLines(automaton.states, ({ values, rank = -1, distance = -1, successors }, index) => {
      const initial = starts ? `"initial": ${starts.has(index)}, ` : "";
      const trans = successors.map((next) => `"${next}"`).join(", ");
      return `"state": [${values.join(", ")}], "mode": ${rank}, "rgrad": ${distance}, ${initial}"trans": [${trans}]`;
    });
  });
}
