import type { SourceText } from "@ddtool/source";

/** A key of a JSON object as the text has it. Parsing forgets the places of keys, their order and their repeats. */
export interface JsonKey {
  readonly name: string;
  readonly offset: number;
  /** The key under which its object stands; undefined in the root. */
  readonly parent?: JsonKey;
}

const TOKEN = /[{}]|("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g;

/** The keys of a well-formed text. One that an object has twice is refused, since parsing keeps only the last. */
export function* jsonKeys(source: SourceText): Iterable<JsonKey> {
  const open: { readonly names: Set<string>; readonly parent?: JsonKey; last?: JsonKey }[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index: offset } of source.text.matchAll(TOKEN)) {
    const object = open[open.length - 1];
    if (token === "{") open.push({ names: new Set(), parent: object?.last });
    else if (token === "}") open.pop();
    else if (colon) {
      const name: string = quoted.includes("\\") ? JSON.parse(quoted) : quoted.slice(1, -1);
      object.last = { name, offset, parent: object.parent };
      // The caller has better words for some repeats.
      yield object.last;
      if (object.names.has(name))
        throw source.error(offset, { code: "bad-field", message: `"${name}" is given twice` });
      object.names.add(name);
    }
  }
}
