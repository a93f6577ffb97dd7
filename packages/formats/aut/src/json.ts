import type { AutomatonState } from "@ddtool/automaton";
import { type Input, type InputError, type ReadOptions, SourceText, warn } from "@ddtool/source";
import { type JsonKey, jsonKeys } from "./json-keys.js";
import { StateList } from "./state-list.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isInteger(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

/** One tool's JSON. */
export interface JsonFormat {
  readonly name: string;
  readonly versions: readonly unknown[];
  /** The root's keys that list the variables. */
  readonly listKeys: readonly string[];
  /** Its other keys, besides `version` and `nodes`. */
  readonly rootKeys: readonly string[];
  /** A node's keys, besides `state` and `trans`. */
  readonly nodeKeys: readonly string[];
}

const KEYS_SHOWN = 6;

/** What gr1c's and slugs' JSON share: a version, and `nodes` that each have a `state` and a `trans`. */
export class JsonFile {
  readonly root: JsonObject;
  readonly #source: SourceText;
  readonly #options: ReadOptions;
  readonly #format: JsonFormat;

  constructor(input: Input, options: ReadOptions, format: JsonFormat) {
    this.#source = new SourceText(input, options.file);
    this.#options = options;
    this.#format = format;
    this.root = parse(this.#source, format);
    this.#checkKind();
    const { versions } = format;
    if (!versions.includes(this.root.version)) throw this.expected("version", versions.join(" or "));
  }

  /** An error at a key of the root. */
  expected(key: string, what: string): InputError {
    const offset = Math.max(0, this.#source.text.indexOf(`"${key}"`));
    return this.#source.error(offset, { code: "bad-field", message: `expected "${key}" to be ${what}` });
  }

  checkDistinct(key: string, names: readonly string[]): void {
    const seen = new Set<string>();
    const repeated = names.find((name) => seen.size === seen.add(name).size);
    if (repeated !== undefined) throw this.expected(key, `free of repeats, but '${repeated}' is declared twice`);
  }

  /** The states. `details` reads the format's own fields, and calls `fail` on a wrong one. */
  states(
    width: number,
    details: (node: JsonObject, fail: (key: string, what: string) => never) => Partial<AutomatonState>,
  ): AutomatonState[] {
    const { nodes } = this.root;
    if (!isObject(nodes)) throw this.expected("nodes", "an object");
    const list = new StateList(this.#source, this.#options);
    for (const { name: id, offset } of this.#nodeKeys()) {
      const error = (message: string): InputError => this.#source.error(offset, { code: "bad-field", message });
      const fail: (key: string, what: string) => never = (key, what) => {
        throw error(`expected "${key}" of node ${id} to be ${what}`);
      };
      const node = nodes[id];
      if (!Object.hasOwn(nodes, id)) throw this.expected("nodes", "given once");
      if (!isObject(node)) throw error(`expected "${id}" to be an object`);
      const { state, trans } = node;
      const values = Array.isArray(state)
        ? state.map((value) => (typeof value === "boolean" ? Number(value) : value))
        : undefined;
      if (values?.length !== width || !values.every(isInteger)) fail("state", `a list of ${width} integers`);
      if (!Array.isArray(trans) || !trans.every((next) => typeof next === "string" || isInteger(next)))
        fail("trans", "a list of nodes");
      list.add({ ...details(node, fail), id, values, successors: trans.map(String) }, offset);
    }
    return list.linked();
  }

  /** The keys of `nodes`. On the way, each unknown key of the root or of a node draws one warning. */
  *#nodeKeys(): Iterable<JsonKey> {
    const { name: format, listKeys, rootKeys, nodeKeys } = this.#format;
    const isNodes = (key?: JsonKey): boolean => key?.name === "nodes" && !key.parent;
    const known = {
      root: new Set(["version", "nodes", ...listKeys, ...rootKeys]),
      node: new Set(["state", "trans", ...nodeKeys]),
    };
    for (const key of jsonKeys(this.#source)) {
      const { name, offset, parent } = key;
      if (isNodes(parent)) yield key;
      const place = parent ? isNodes(parent.parent) && "node" : "root";
      if (!place || known[place].has(name)) continue;
      known[place].add(name);
      const message = `"${name}" has no meaning in ${parent ? "a node" : "the root"} of ${format} JSON and is skipped`;
      warn(this.#options, { code: "field-skipped", message, ...this.#source.position(offset) });
    }
  }

  #checkKind(): void {
    const { name, listKeys } = this.#format;
    const keys = Object.keys(this.root);
    const { version, nodes } = this.root;
    // A file with this much is a damaged one of the right kind.
    if (listKeys.some((key) => Array.isArray(this.root[key])) && (isInteger(version) || isObject(nodes))) return;
    const shown = keys.slice(0, KEYS_SHOWN).map((key) => `"${key}"`);
    const has = `${shown.join(", ") || "none"}${keys.length > KEYS_SHOWN ? " and more" : ""}`;
    throw this.#source.error(0, {
      code: "bad-field",
      message: `this JSON is not a ${name} strategy: its keys are ${has}`,
      hint: `${name} writes "version", ${listKeys.map((key) => `"${key}"`).join(", ")} and "nodes"`,
    });
  }
}

function parse(source: SourceText, { name }: JsonFormat): JsonObject {
  let root: unknown;
  try {
    root = JSON.parse(source.text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const cause = message.replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*/s, "");
    throw source.error(faultOffset(source.text, message), { code: "syntax", message: `this is not JSON: ${cause}` });
  }
  if (isObject(root)) return root;
  throw source.error(0, { code: "syntax", message: `this JSON is not a ${name} strategy, which is one object` });
}

/** Engines give a position, or quote the text from ten characters before the fault, or tell nothing. */
function faultOffset(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const quoted = /^Unexpected token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message);
  if (!quoted) return text.trimEnd().length;
  return Math.max(0, quoted[2] ? text.indexOf(quoted[3]) + 10 : text.indexOf(quoted[1]));
}

/** The lines of `"nodes"` and the end of the file. */
export function* nodeLines(
  states: readonly AutomatonState[],
  fields: (state: AutomatonState, index: number) => string,
): Iterable<string> {
  yield ' "nodes": {';
  for (const [index, state] of states.entries())
    yield `  "${index}": {${fields(state, index)}}${index < states.length - 1 ? "," : ""}`;
  yield "}}";
}
