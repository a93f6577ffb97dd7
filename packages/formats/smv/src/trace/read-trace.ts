import {
  evaluate,
  formatValue,
  type Model,
  type ModelStep,
  type ModelVariable,
  parseValue,
  type Type,
  type Value,
} from "@ddtool/model";
import { replayFault } from "@ddtool/model/internal";
import { type Input, type InputError, type ReadOptions, SourceText, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { onlyValue } from "../check/on-steps.js";
import type { SetTerm } from "../check/term.js";
import { writtenTerms } from "../check/vocabulary.js";
import { type SmvTrace, type TraceSymbol, traceBlocks, traceSymbols } from "./blocks.js";
import { readXmlNodes, type XmlTrace, type XmlValue } from "./xml-nodes.js";

/** What `readSmvTrace` takes. */
export interface ReadSmvTraceOptions extends ReadOptions {
  /** Makes a name that the model does not have a warning. */
  readonly allowUnknown?: boolean;
  /** Makes a value in the wrong section a warning. It still counts. */
  readonly allowMisplaced?: boolean;
}

/** A trace, and what its file says of it. */
export interface SmvTraceFile extends SmvTrace {
  readonly description?: string;
  readonly isCounterexample: boolean;
}

/** Reads a trace in NuSMV's XML. Throws an `InputError` unless it gives every variable a value and is a run of `model`. */
export function readSmvTrace(model: Model, input: Input, options: ReadSmvTraceOptions = {}): SmvTraceFile {
  const source = new SourceText(input, options.file);
  const xml = readXmlNodes(source);
  const symbols = traceSymbols(model);
  const terms = writtenTerms(model);
  const given = knownValues(source, xml, symbols, terms, options);
  const last = given[given.length - 1];
  const endsInInputs = model.variables.some(
    (each) => each.role === "input" && !isConstant(each) && last.has(each.name),
  );
  const steps = given.map((values, i) =>
    stepOf(source, model, values, xml.nodes[i].offset, values !== last || endsInInputs),
  );
  const found = replayFault(model, steps);
  if (found) throw notARun(source, xml.nodes[found.step].offset, `at state ${found.step + 1}, ${found.fault}`);
  const trace = { steps, loop: loopOf(source, xml, steps), endsInInputs };
  checkDefines(source, symbols, terms, trace, given);
  return { ...trace, description: xml.attributes.desc, isCounterexample: xml.attributes.type === "0" };
}

type Given = ReadonlyMap<string, XmlValue>;
type Terms = ReadonlyMap<string, SetTerm>;

/** NuSMV makes a define of a variable with one value, and so lists even an input with the state. */
const isConstant = ({ type }: ModelVariable): boolean => onlyValue(type) !== undefined;

/** Each node's values, by the model's names. */
function knownValues(
  source: SourceText,
  xml: XmlTrace,
  all: TraceSymbol[],
  terms: Terms,
  options: ReadSmvTraceOptions,
): Given[] {
  const symbols = new Map(all.map((symbol) => [symbol.name, symbol]));
  const reported = new Set<string>();
  const object = ({ name, offset }: XmlValue, isAllowed = false, code: string, message: string, hint?: string) => {
    const error = source.error(offset, { code, message, hint });
    if (!isAllowed) throw error;
    if (!reported.has(name)) warn(options, { ...error, message });
    reported.add(name);
  };
  return xml.nodes.map(({ values }) => {
    const given = new Map<string, XmlValue>();
    for (const value of values) {
      const { name, part } = value;
      const symbol = symbols.get(name);
      // A define that is a set has no one value, and says nothing of the run.
      if (!symbol && (reported.has(name) || (terms.get(name)?.kind ?? "value") !== "value")) continue;
      if (!symbol) {
        const hint = didYouMean(name, symbols.keys());
        object(value, options.allowUnknown, "unknown-variable", `the model has no "${name}"`, hint);
        continue;
      }
      // Where a define belongs depends on how far its body was simplified.
      if (symbol.part !== part && "variable" in symbol.value && symbol.value.variable.name === name) {
        const message = `"${name}" belongs in <${symbol.part}>, not in <${part}>`;
        object(value, options.allowMisplaced, "misplaced-value", message);
      }
      if (given.has(name)) object(value, false, "bad-trace", `"${name}" is given twice in this node`);
      given.set(name, value);
    }
    return given;
  });
}

function stepOf(source: SourceText, model: Model, given: Given, offset: number, hasInputs: boolean): ModelStep {
  const step = { state: new Map<string, Value>(), inputs: new Map<string, Value>() };
  for (const { name, type, role } of model.variables) {
    if (role === "input" && !hasInputs) continue;
    const written = given.get(name);
    if (!written) {
      const hint = name.startsWith("__")
        ? 'NuSMV leaves out names that start with "__", unless traces_hiding_prefix is set to something else'
        : "a trace must be complete: each node lists every variable";
      throw source.error(offset, { code: "partial-trace", message: `this node lacks "${name}"`, hint });
    }
    const text = written.text.trim();
    const value = parseValue(type, text);
    if (value === undefined) throw notARun(source, written.offset, `"${name}" cannot be "${text}"`);
    (role === "input" ? step.inputs : step.state).set(name, value);
  }
  return step;
}

/** Of several loops the longest is kept, since it has whatever fairness the others have. */
function loopOf(source: SourceText, { loops }: XmlTrace, steps: readonly ModelStep[]): number | undefined {
  const last = [...steps[steps.length - 1].state];
  let longest: number | undefined;
  for (const { offset, text } of loops) {
    for (const id of text.match(/[^\s,]+/g) ?? []) {
      const start = /^\d+$/.test(id) && Number(id) < steps.length ? steps[Number(id) - 1] : undefined;
      if (!start) throw notARun(source, offset, `a loop cannot start at "${id}", which is no earlier state`);
      if (last.some(([name, value]) => start.state.get(name) !== value)) {
        throw notARun(source, offset, `its loop is not closed, since the last state differs from state ${id}`);
      }
      longest = Math.min(longest ?? Infinity, Number(id) - 1);
    }
  }
  return longest;
}

/** A define need not be listed, but a listed one must have the value that the model gives it, if it has one there. */
function checkDefines(
  source: SourceText,
  symbols: readonly TraceSymbol[],
  terms: Terms,
  trace: SmvTrace,
  given: readonly Given[],
) {
  const sorts = new Map(symbols.map(({ name, value }) => [name, value.sort]));
  let step = 0;
  for (const { state, combinatorial, input } of traceBlocks(symbols, trace)) {
    const values = given[step++];
    for (const [name, expected] of [...state, ...combinatorial, ...input]) {
      const written = values.get(name);
      const text = written?.text.trim() ?? expected;
      const sort = sorts.get(name);
      if (!written || !sort || text === expected) continue;
      // Truth values and words have several spellings.
      const value = sort.kind === "boolean" || sort.kind === "word" ? parseValue(sort as Type, text) : undefined;
      if (value !== undefined && formatValue(value, sort) === expected) continue;
      const fails = terms.get(name)?.fault?.fails;
      const { state: present, inputs } = trace.steps[step - 1];
      if (fails && evaluate([fails], new Map([...present, ...inputs]), trace.steps[step]?.state)[0]) continue;
      throw notARun(source, written.offset, `at state ${step}, "${name}" is ${expected}, not "${text}"`);
    }
  }
}

function notARun(source: SourceText, offset: number, fault: string): InputError {
  return source.error(offset, { code: "not-a-run", message: `the trace is not a run of the model: ${fault}` });
}
