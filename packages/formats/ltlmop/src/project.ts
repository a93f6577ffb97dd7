import { type SourceText, type WarningOptions, warn } from "@ddtool/source";
import { type Item, lastValues, pair, readLists, warnOfOtherLists, withoutComment } from "./lists.js";
import { readSettings, type Settings } from "./settings.js";

/** What a `.spec` file holds. */
export interface Project extends Settings {
  readonly source: SourceText;
  readonly sensors: readonly Item[];
  /** The actions, and then the customs. */
  readonly outputs: readonly Item[];
  /** The sensors and actions that are switched off. */
  readonly disabled: ReadonlySet<string>;
  readonly regionFile?: Item;
  /** The pieces of each region, as of LTLMoP's last decomposition. */
  readonly mapping: ReadonlyMap<string, readonly string[]>;
  readonly sentences: readonly Item[];
}

const LISTS = [
  "Sensors",
  "Actions",
  "Customs",
  "CompileOptions",
  "CurrentConfigName",
  "RegionFile",
  "RegionMapping",
  "Spec",
];

export function readProject(source: SourceText, options: WarningOptions): Project {
  const lists = readLists(source);
  const sentences = lists.get("Spec")?.map(withoutComment);
  if (!sentences) throw source.error(0, { code: "missing-list", message: 'this project has no list "Spec:"' });
  checkNothingFollowsSpec(lists, source);
  warnOfOtherLists(lists, LISTS, source, options);
  const list = (name: string): Item[] => lists.get(name) ?? [];

  const disabled = new Set<string>();
  const enabled = ({ text, offset }: Item): Item[] => {
    const [, name, state] = /^([^,]*),\s*([01])$/.exec(text) ?? [];
    if (!name) throw source.error(offset, { code: "syntax", message: 'expected "name, 1" or "name, 0"' });
    if (state === "0") disabled.add(name.trim());
    return state === "1" ? [{ text: name.trim(), offset }] : [];
  };
  const [regionFile, secondMap] = list("RegionFile");
  if (secondMap) {
    const message = "a project has one map, so this line is skipped";
    warn(options, { code: "line-skipped", message, ...source.position(secondMap.offset) });
  }
  const mapping = lastValues(
    list("RegionMapping").map((item) => pair(item, "=", source)),
    source,
    options,
  );
  return {
    source,
    sensors: list("Sensors").flatMap(enabled),
    outputs: [...list("Actions").flatMap(enabled), ...list("Customs")],
    disabled,
    ...readSettings(list("CompileOptions"), source, options),
    regionFile,
    mapping: new Map(Array.from(mapping, ([name, { text }]) => [name, text.match(/[^,\s]+/g) ?? []])),
    sentences,
  };
}

/** A line such as "Goals:" among the sentences starts a list, which would hide the sentences after it. */
function checkNothingFollowsSpec(lists: ReadonlyMap<string, readonly Item[]>, source: SourceText): void {
  const headings = [...lists.keys()];
  const after = headings[headings.indexOf("Spec") + 1];
  const hidden = LISTS.includes(after) ? undefined : lists.get(after)?.[0];
  if (!hidden) return;
  const message = `this line is not part of the specification, because "${after}:" above it starts a new list`;
  throw source.error(hidden.offset, { code: "syntax", message, hint: `write "# ${after}:" for a comment` });
}
