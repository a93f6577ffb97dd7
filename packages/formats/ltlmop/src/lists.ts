import { type SourceText, type WarningOptions, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";

/** A line without the blanks around it. */
export interface Item {
  readonly text: string;
  readonly offset: number;
}

const SECTION = /^=+[^=]+=+/;
const HEADING = /^(\w+):\s*(?:#.*)?$/;

/** Reads the layout that `.spec` and `.regions` files share: lists of items under headings. Comments are left out. */
export function readLists(source: SourceText): Map<string, Item[]> {
  const lists = new Map<string, Item[]>();
  let items: Item[] | undefined;
  for (const line of source.text.matchAll(/\S[^\n]*/g)) {
    const [text, offset] = [line[0].trimEnd(), line.index];
    const heading = HEADING.exec(text)?.[1];
    if (text.startsWith("#")) continue;
    if (SECTION.test(text)) {
      items = undefined;
    } else if (heading !== undefined) {
      if (lists.has(heading)) {
        throw source.error(offset, { code: "repeated-list", message: `there is a second list "${heading}"` });
      }
      items = [];
      lists.set(heading, items);
    } else if (items) {
      items.push({ text, offset });
    } else {
      const hint = 'a list starts with one word and a colon on a line of its own, such as "Sensors:" or "Regions:"';
      throw source.error(offset, { code: "syntax", message: "this line is under no heading", hint });
    }
  }
  return lists;
}

/** Warns of each list that has items and is none of the `known`. */
export function warnOfOtherLists(
  lists: ReadonlyMap<string, readonly Item[]>,
  known: readonly string[],
  source: SourceText,
  options: WarningOptions,
): void {
  for (const [heading, [first]] of lists) {
    if (!first || known.includes(heading)) continue;
    const message = `the list "${heading}" is unknown, and its lines are skipped`;
    const hint = didYouMean(heading, known) ?? `the lists are ${known.join(", ")}`;
    warn(options, { code: "list-skipped", message, hint, ...source.position(first.offset) });
  }
}

/** The two sides of an item such as `key: value`. */
export function pair({ text, offset }: Item, separator: string, source: SourceText): [string, Item] {
  const at = text.indexOf(separator);
  if (at < 0) throw source.error(offset, { code: "syntax", message: `expected a name and "${separator}"` });
  return [text.slice(0, at).trim(), { text: text.slice(at + 1).trim(), offset }];
}

/** As in LTLMoP, the last of two values for one key counts. */
export function lastValues(
  pairs: readonly (readonly [string, Item])[],
  source: SourceText,
  options: WarningOptions,
): Map<string, Item> {
  const values = new Map<string, Item>();
  for (const [key, value] of pairs) {
    const earlier = values.get(key);
    if (earlier && earlier.text !== value.text) {
      const message = `"${key}" is given again, so its value on line ${source.position(earlier.offset).line} is skipped`;
      warn(options, { code: "repeated-key", message, ...source.position(value.offset) });
    }
    values.set(key, value);
  }
  return values;
}

export function withoutComment({ text, offset }: Item): Item {
  return { text: text.split("#", 1)[0].trimEnd(), offset };
}
