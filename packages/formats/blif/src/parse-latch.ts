import type { Model, Signal } from "./model.js";
import type { Statement } from "./statement.js";

const LATCH_TYPES = ["re", "fe", "ah", "al", "as"] as const;
const LATCH_FORM = ".latch INPUT OUTPUT [TYPE CONTROL] [INIT]";
const FLOP_FORM = ".flop D=INPUT Q=OUTPUT [C=CLOCK] [E=ENABLE] [negedge] [init=VALUE]";
const FLOP_FIELDS = ["D", "Q", "C", "E", "init"];

/** Adds the statement, a `.latch`, to the model. */
export function parseLatch(statement: Statement, model: Model): void {
  const { words, places, count } = statement.lexer;
  statement.expectWords(3, 6, LATCH_FORM);
  const type = LATCH_TYPES.find((each) => count > 3 && each === words[3]);
  if (count >= 5 && !type) {
    throw statement.malformed(3, `a latch's type is re, fe, ah, al or as, not '${words[3]}'`, LATCH_FORM);
  }
  if (count === 4 && type) {
    throw statement.malformed(3, `'${type}' needs a control signal, or NIL, after it`, LATCH_FORM);
  }
  const init = count % 2 === 0 ? initialValue(statement, count - 1, words[count - 1], LATCH_FORM) : undefined;
  model.latches.push({
    next: model.signal(words[1], places[1]),
    signal: model.signal(words[2], places[2]),
    at: places[2],
    init,
    clock: type && { type, control: words[4] === "NIL" ? undefined : words[4] },
  });
}

/** Adds the statement, a `.flop` of ABC, to the model. */
export function parseFlop(statement: Statement, model: Model): void {
  const { words, places, count } = statement.lexer;
  const fields = new Map<string, { readonly text: string; readonly word: number }>();
  let isFalling = false;
  for (let word = 1; word < count; word++) {
    const [, field, text] = /^(\w+)=(.+)$/.exec(words[word]) ?? [];
    if (words[word] === "negedge") isFalling = true;
    else if (FLOP_FIELDS.includes(field) && !fields.has(field)) fields.set(field, { text, word });
    else if (field === "S" || field === "R" || words[word] === "async") {
      const message = `a .flop with a set or a reset ('${words[word]}') is not supported`;
      throw statement.error(word, "unsupported", message, "express it as gates before the flip-flop's input");
    } else throw statement.malformed(word, `unexpected '${words[word]}' in this .flop`, FLOP_FORM);
  }
  const [input, output, clock, enable, start] = FLOP_FIELDS.map((field) => fields.get(field));
  if (!input || !output) throw statement.malformed(0, `this .flop has no ${input ? "Q" : "D"}`, FLOP_FORM);
  const signalOf = ({ text, word }: typeof input): Signal => model.signal(text, places[word]);
  const [data, signal, at] = [signalOf(input), signalOf(output), places[output.word]];
  // No name in a file has a blank, so this one cannot clash with a later one.
  const next = enable ? model.signal(`${output.text} next`, at) : data;
  if (enable) {
    model.gates.push({ signal: next, at, fanins: [signalOf(enable), data, signal], rows: ["11-", "0-1"], value: true });
  }
  model.latches.push({
    next,
    signal,
    at,
    init: start && initialValue(statement, start.word, start.text, FLOP_FORM),
    clock: clock || isFalling ? { type: isFalling ? "fe" : "re", control: clock?.text } : undefined,
  });
}

/** Undefined for 2 and 3, which allow both values. */
function initialValue(statement: Statement, word: number, text: string, form: string): boolean | undefined {
  if (/^[0-3]$/.test(text)) return text < "2" ? text === "1" : undefined;
  throw statement.malformed(word, `a latch's initial value is 0, 1, 2 or 3, not '${text}'`, form);
}
