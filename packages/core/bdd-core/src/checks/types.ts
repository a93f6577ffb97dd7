import { UsageError } from "@ddtool/source";

// Callers in plain JavaScript have no compiler to check these.

/** The error for an argument that is not what is `wanted`. */
export function wrongType(wanted: string, value: unknown, hint?: string): UsageError {
  return new UsageError({ code: "wrong-operand", message: `expected ${wanted}, but got ${shown(value)}`, hint });
}

function shown(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "a list";
  return isPromise(value) ? "a promise" : `an object of type ${value.constructor?.name ?? "Object"}`;
}

/** Whether `await` would wait for it. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

/** Returns `list`, which must be iterable and no string. `Array.from` would take anything else for an empty list. */
export function checkedList<List extends Iterable<unknown>>(list: List, what: string): List {
  if (typeof list === "object" && list !== null && Symbol.iterator in list) return list;
  throw wrongType(`a list of ${what}`, list, "put a single one in brackets");
}

/** The entries of a map, of a list of pairs, or of an object. */
export function checkedEntries<Key, Value>(
  entries: Iterable<readonly [Key, Value]> | Readonly<Record<string, Value>>,
  wanted: string,
): Iterable<readonly [Key | string, Value]> {
  const hint = "write an object keyed by name, a map, or a list of pairs";
  if (typeof entries !== "object" || entries === null || isPromise(entries) || Symbol.dispose in entries) {
    throw wrongType(wanted, entries, hint);
  }
  if (entries instanceof Map) return entries;
  if (!(Symbol.iterator in entries)) return Object.entries(entries);
  const pairs = [...entries];
  for (const pair of pairs) if (typeof pair !== "object" || pair?.length !== 2) throw wrongType("a pair", pair, hint);
  return pairs;
}

/** A Boolean, for which a whole number, such as `bits & 4`, may stand. `what` names it in the message. */
export function truthValue(value: unknown, what: string): boolean {
  if (typeof value === "boolean") return value;
  if (Number.isInteger(value) || typeof value === "bigint") return Boolean(value);
  throw wrongType(`true or false for ${what}`, value);
}

/** Throws unless `name` is a string or a number. */
export function checkName(name: unknown): void {
  if (typeof name !== "string" && typeof name !== "number") throw wrongType("a name", name);
}

/** Throws unless `value` can be called. */
export function checkFunction(value: unknown): void {
  if (typeof value !== "function") throw wrongType("a function", value);
}

/** Throws if a number, a flag or an operand stands where the options belong. */
export function checkOptions(options: unknown): void {
  const isObject = typeof options === "object" && options !== null;
  if (!isObject || Symbol.dispose in options || Symbol.iterator in options)
    throw wrongType("an object of options", options);
}

/** The value of a Boolean option. */
export function flagIn<Name extends string>(
  options: { readonly [Key in Name]?: boolean },
  name: Name,
  otherwise = false,
): boolean {
  // A whole number is the index that a callback gets.
  if (!Number.isInteger(options)) checkOptions(options);
  return truthValue(options[name] ?? otherwise, `the option ${name}`);
}
