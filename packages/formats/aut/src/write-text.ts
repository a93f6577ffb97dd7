import { type Automaton, type AutomatonState, NO_VALUE } from "@ddtool/automaton";
import { plainNames, splitIntoBits } from "@ddtool/automaton/internal";
import { Output, warn } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import { bound, inputsFirst, numbered, type WriteAutOptions, withoutGaps, withoutSymbols } from "./prepare.js";

/** Writes the states as JTLV does, without its report around them. A list of counterexamples stays one. */
export function writeJtlvAut(given: Automaton, options: WriteAutOptions = {}): Output {
  if (given.kind === "counterexamples") return writeCounterexamples(given, options);
  const ordered = numbered(inputsFirst(bound(given, options)), true);
  // LTLMoP reads counter-strategies too, but only with every value.
  const automaton = ordered.kind === "strategy" ? ordered : withoutGaps(ordered, "JTLV text", options);
  warnOfNegatives(automaton, options);
  return stateLines(automaton, jtlvPairs(automaton, options), "With no successors.");
}

/** Writes the states as slugs does, with integers split into bits. */
export function writeSlugsAut(given: Automaton, options: WriteAutOptions = {}): Output {
  if (given.kind === "counterexamples") return writeCounterexamples(given, options);
  const automaton = numbered(splitIntoBits(withoutSymbols(inputsFirst(bound(given, options)), options)), true);
  const names = automaton.variables.map(({ name }) => name);
  const repair = (name: string): string => (/^[^\s,:<>]+$/.test(name) ? name : plainNames([name]).get(name));
  const renamer = new Renamer(names, { format: "slugs text", repair }, options);
  const skipsGaps = automaton.kind === "counter-strategy";
  const pairs = ({ values }: AutomatonState): string =>
    values
      .flatMap((value, column) => (skipsGaps && value === NO_VALUE ? [] : `${renamer.get(names[column])}:${value}`))
      .join(", ");
  return stateLines(automaton, pairs, "With successors : ");
}

/** Writes the values of each state as JTLV lists losing states: a heading, a line each, and a blank line. */
export function writeCounterexamples(given: Automaton, options: WriteAutOptions = {}): Output {
  const automaton = inputsFirst(bound(given, options));
  const pairs = jtlvPairs(automaton, options);
  return Output.fromLines(function* () {
    yield "The env player can win from states:";
    for (const state of automaton.states) yield `\t<${pairs(state)}>`;
    yield "\t";
  });
}

function warnOfNegatives({ variables, states }: Automaton, options: WriteAutOptions): void {
  const signed = variables.find((_, column) =>
    states.some(({ values }) => typeof values[column] === "number" && values[column] < 0),
  );
  if (!signed) return;
  const message = `TuLiP will drop the negative values of '${signed.name}' when it reads JTLV text`;
  warn(options, { code: "unportable-value", message, hint: "tulipcon XML and gr1c JSON bring them across" });
}

function jtlvPairs({ variables, states }: Automaton, options: WriteAutOptions): (state: AutomatonState) => string {
  const names = plainNames(
    variables.map(({ name }) => name),
    options,
  );
  const columns = variables.map(({ name, type }, column) => {
    const values = [
      ...(type?.kind === "enum" ? type.values : []),
      ...new Set(states.map((each) => each.values[column])),
    ];
    const symbols = values.filter((value) => typeof value === "string").filter((value) => value !== NO_VALUE);
    return { name: names.get(name), symbols: plainNames(symbols, options) };
  });
  return ({ values }) =>
    columns
      .map(({ name, symbols }, column) => {
        const value = values[column];
        return `${name}:${typeof value === "string" ? symbols.get(value) : value}`;
      })
      .join(", ");
}

function stateLines({ kind, states }: Automaton, pairs: (state: AutomatonState) => string, deadEnd: string): Output {
  return Output.fromLines(function* () {
    for (const state of states) {
      const { id, rank = 0, starved = -1, successors } = state;
      yield `State ${id} with rank ${kind === "strategy" ? rank : `(${rank},${starved})`} -> <${pairs(state)}>`;
      yield successors.length > 0 ? `\tWith successors : ${successors.join(", ")}` : `\t${deadEnd}`;
    }
  });
}
