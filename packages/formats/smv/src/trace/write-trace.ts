import type { Model, Property } from "@ddtool/model";
import { Output, printable } from "@ddtool/source";
import { elementDefines } from "../check/vocabulary.js";
import { type Section, type SmvTrace, traceSections, traceSymbols } from "./blocks.js";
import { type TableLayout, tableLines } from "./tables.js";

/** What `writeSmvTrace` takes. */
export interface WriteSmvTraceOptions {
  /** Writes the XML that NuSMV's `read_trace` loads, with every value at every step; an "element" has no header. */
  readonly xml?: boolean | "element";
  /** Writes a table with tabs: a symbol to a column, a symbol to a row, or a whole step to a row. */
  readonly table?: TableLayout;
  /** Lists every value at every step, and not only the changes. */
  readonly verbose?: boolean;
  /** The first and the last state to write, from 1. */
  readonly from?: number;
  readonly to?: number;
  /** Picks the variables and defines to write. */
  readonly shows?: (name: string) => boolean;
  /** By default, what NuSMV calls such a trace. */
  readonly description?: string;
  /** The kind of property that the trace refutes. Without one, it is a simulation. */
  readonly kind?: Property["kind"];
  /** The trace's number in the labels; by default 1. */
  readonly number?: number;
}

/** What is known of one property. */
export interface SmvVerdict extends Pick<Property, "kind" | "text"> {
  readonly holds?: boolean;
  readonly value?: number | string;
  readonly trace?: SmvTrace;
}

const DESCRIPTIONS: Record<Property["kind"], string> = {
  ctl: "CTL Counterexample",
  compute: "CTL Counterexample",
  ltl: "LTL Counterexample",
  live: "LTL Counterexample",
  psl: "PSL Counterexample",
  invar: "AG alpha Counterexample",
};

/** Writes a run as NuSMV shows one, with the values of the defines. */
export function writeSmvTrace(model: Model, trace: SmvTrace, options: WriteSmvTraceOptions = {}): Output {
  return Output.fromLines(() => traceLines(model, trace, options));
}

/** Writes verdicts and their traces in the lines that scripts around NuSMV look for. */
export function writeSmvVerdicts(model: Model, verdicts: readonly SmvVerdict[]): Output {
  return Output.fromLines(function* () {
    let number = 0;
    for (const { kind, text, holds, value, trace } of verdicts) {
      const subject = kind === "compute" ? "the result of" : kind === "invar" ? "invariant" : "specification";
      yield `-- ${subject} ${printable(text)}  is ${holds ?? value}`;
      if (!trace) continue;
      yield "-- as demonstrated by the following execution sequence";
      yield* traceLines(model, trace, { kind, number: ++number });
    }
  });
}

function traceLines(model: Model, trace: SmvTrace, options: WriteSmvTraceOptions): Iterable<string> {
  // NuSMV refuses a file that lists `copy[0]` for `DEFINE copy := row`, and needs no define at all.
  const unknown = options.xml ? elementDefines(model) : undefined;
  const symbols = traceSymbols(model).filter(({ name }) => !unknown?.has(name) && (options.shows?.(name) ?? true));
  const sections = traceSections(symbols, trace, options);
  if (options.xml) return xmlLines(sections, trace, options);
  if (options.table) return tableLines(options.table, symbols, sections);
  const hasInputs = model.variables.some(({ role }) => role === "input");
  return textLines(sections, trace, options, hasInputs);
}

function description({ kind, description }: WriteSmvTraceOptions): string {
  return description ?? (kind ? DESCRIPTIONS[kind] : "Simulation Trace");
}

function* textLines(sections: Iterable<Section>, trace: SmvTrace, options: WriteSmvTraceOptions, hasInputs: boolean) {
  const { kind, number = 1, verbose } = options;
  const shown = new Map<string, string>();
  yield `Trace Description: ${printable(description(options))}`;
  yield `Trace Type: ${kind ? "Counterexample" : "Simulation"}`;
  for (const { part, id, block } of sections) {
    if (part === "state" && id - 1 === trace.loop) yield "  -- Loop starts here";
    if (part === "state") yield `  -> State: ${number}.${id} <-`;
    if (part === "input" && hasInputs) yield `  -> Input: ${number}.${id} <-`;
    for (const [name, value] of block) {
      if (verbose || shown.get(name) !== value) yield `    ${printable(name)} = ${printable(value)}`;
      shown.set(name, value);
    }
  }
}

function* xmlLines(sections: Iterable<Section>, { steps, loop }: SmvTrace, options: WriteSmvTraceOptions) {
  const { kind, number = 1, from = 1, to = steps.length } = options;
  if (options.xml !== "element") yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield `<counter-example type="${kind ? 0 : 1}" id="${number}" desc="${escaped(description(options))}">`;
  yield "  <node>";
  for (const { part, id, block } of sections) {
    // The step into the first state has no node to be in.
    if (part !== "state" && (block.length === 0 || id === from)) continue;
    if (part === "state" && id > from) yield* ["  </node>", "  <node>"];
    yield `    <${part} id="${id}">`;
    for (const [name, value] of block) yield `      <value variable="${escaped(name)}">${escaped(value)}</value>`;
    yield `    </${part}>`;
  }
  yield "  </node>";
  yield `  <loops> ${loop !== undefined && loop + 1 >= from && to === steps.length ? `${loop + 1} ` : ""}</loops>`;
  yield "</counter-example>";
}

/** XML has no way to write most control characters, so they become escapes as in messages. */
function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
