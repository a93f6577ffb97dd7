import type { Assignment } from "@ddtool/bdd-core";
import type { SourceText } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { readRow } from "../documents/cube-rows.js";

const VALUES = new Map(Object.entries({ 0: false, 1: true, false: false, true: true }));

/** The inputs that a line, with which `source` starts, sets: pairs such as `a=1 b=0`, or a row of 0, 1 and -. */
export function readChoice(source: SourceText, line: string, names: readonly string[]): Assignment {
  if (line.trim() === "-") return new Map();
  if (/^[01-]+$/.test(line.trim())) {
    return readRow(source, line.search(/\S/), line.trim(), { names, role: "input" });
  }
  const choice = new Map<string, boolean>();
  const known = new Set(names);
  for (const { name, text, nameFault, valueFault } of readPairs(source, line)) {
    if (!known.has(name)) {
      const usage = names.length > 0 ? `give values such as ${names[0]}=1` : "there are no inputs: give a single -";
      throw nameFault(`there is no input "${name}"`, didYouMean(name, names) ?? usage);
    }
    const value = VALUES.get(text?.toLowerCase() ?? "");
    if (value === undefined) throw valueFault(`expected ${name}=0 or ${name}=1`);
    if (choice.has(name)) throw nameFault(`"${name}" is given twice`);
    choice.set(name, value);
  }
  return choice;
}

/** The pairs `NAME=VALUE` of such a line, each with makers of errors that point at its two parts. */
export function* readPairs(source: SourceText, line: string) {
  for (const pair of line.matchAll(/(?:"([^"]*)"|([^\s,][^\s,=]*))(\s*=\s*)?([^\s,]*)/g)) {
    const [whole, quoted, bare, equals, text] = pair;
    const faultAt = (column: number) => (message: string, hint?: string) =>
      source.error(pair.index + column, { code: "bad-choice", message, hint });
    const faults = { nameFault: faultAt(0), valueFault: faultAt(whole.length - text.length) };
    yield { name: quoted ?? bare, text: equals ? text : undefined, ...faults };
  }
}
