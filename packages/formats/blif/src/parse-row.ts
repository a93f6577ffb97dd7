import type { InputError } from "@ddtool/source";
import { counted } from "@ddtool/source/internal";
import { refuseStrayLine } from "./directives.js";
import type { Lexer } from "./lexer.js";
import type { ModelGate } from "./model.js";
import type { Sources } from "./sources.js";

const NOT_A_LITERAL = /[^01-]/;

/** Adds the lexer's statement to the gate's cover. */
export function parseRow(lexer: Lexer, gate: ModelGate, sources: Sources): void {
  const { words, count } = lexer;
  // A long row can be continued in the middle of its inputs.
  const row = count === 2 ? words[0] : words.slice(0, count - 1).join("");
  const bit = words[count - 1];
  const value = bit === "1";
  if (row.length !== gate.fanins.length || (!value && bit !== "0") || NOT_A_LITERAL.test(row)) {
    throw malformedRow(lexer, row, gate.fanins.length, sources);
  }
  if (gate.rows.length > 0 && gate.value !== value) {
    const message = `this row ends in ${bit}, but the rows before it end in ${value ? 0 : 1}`;
    const hint = "a cover lists either where its gate is 1 or where it is 0, not both";
    throw sources.error(lexer.places[count - 1], "mixed-cover", message, hint);
  }
  gate.value = value;
  gate.rows.push(row);
}

function malformedRow({ words, places, count }: Lexer, row: string, width: number, sources: Sources): InputError {
  if (/^[a-z]{2}/i.test(words[0]) && !/^x+[01x-]*$/i.test(words[0]))
    return refuseStrayLine(sources, places[0], words[0]);
  const sample = width === 0 ? "0 or 1 alone" : "one of 0, 1 or - for each input, a blank, then 0 or 1";
  const error = (at: number, message: string): InputError =>
    sources.error(at, "malformed-row", message, `a row of this gate is ${sample}`);
  for (let i = 0; i < count; i++) {
    const bad = words[i].search(NOT_A_LITERAL);
    if (bad >= 0)
      return error(places[i] + bad, `'${[...words[i].slice(bad, bad + 2)][0]}' cannot stand in a cover row`);
  }
  const last = count - 1;
  if (count === 1 && width > 0)
    return error(places[0] + Math.min(width, words[0].length), "this row has no output column");
  if (count > 1 && words[last].length > 1 && row.length + words[last].length === width + 1) {
    const message = `this row has ${words[last].length} output columns, but a .names has one output: its last name`;
    return sources.error(places[last], "malformed-row", message, "give each output a .names of its own");
  }
  if (row.length === width) return error(places[last], `a row's output is 0 or 1, not '${words[last]}'`);
  return error(
    places[0],
    `this row has ${counted(row.length, "input column")}, but the gate has ${counted(width, "input")}`,
  );
}
