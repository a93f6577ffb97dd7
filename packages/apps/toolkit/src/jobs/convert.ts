import { hasPlainClock, marksOf, refuseBlackBoxes, warnOfLosses } from "@ddtool/netlist/internal";
import { InputError, Output, UsageError, warn } from "@ddtool/source";
import {
  aKind,
  DOCUMENT_KINDS,
  type Document,
  type DocumentKind,
  type FunctionDocument,
} from "../documents/document.js";
import type { AutomatonEdits } from "../games/automata.js";
import { routesFrom, toKind } from "../routes/routes.js";
import { type RootOptions, requireOneRoot, selectRoots } from "../routes/select-roots.js";
import type { Format, FormatWriteOptions, Writers, Written } from "../table/format.js";
import { describeFormat, formatNamed, readableFormatsHint } from "../table/lookup.js";
import { type JobOptions, started } from "./options.js";

/** A kind of document, or a picture of the reachable states. */
export type View = DocumentKind | "states";

/** Every view. */
export const VIEWS: readonly View[] = [...DOCUMENT_KINDS, "states"];

/** The `maxStates` that holds where none is given. */
export const DEFAULT_MAX_STATES = 256;

/** What `convert` takes. */
export interface ConvertOptions extends JobOptions, RootOptions, FormatWriteOptions, AutomatonEdits {
  /** The name of the format to write. */
  readonly to: string;
  /** What to write. By default a picture shows the diagram or a model's states, and other formats the nearest kind. */
  readonly view?: View;
  /** The most states that the "states" view draws. */
  readonly maxStates?: number;
  /** Reads the result back and proves it equivalent to the input. */
  readonly check?: boolean;
}

/** The converted file, and plain facts about it. */
export interface ConvertResult extends Written {
  /** The input's format, if it was read from one. */
  readonly from?: string;
  readonly to: string;
  readonly view: View;
  readonly checked: boolean;
  /** For an automaton, its states after trimming and merging. */
  readonly states?: number;
}

/** What a picture of each kind of document shows by default. */
const DEFAULT_VIEWS: Readonly<Record<DocumentKind, View>> = {
  circuit: "diagram",
  diagram: "diagram",
  model: "states",
  game: "states",
  automaton: "automaton",
};

/** The options that concern only an automaton, and only its picture, with their flags. */
const EDITS = { trim: "--trim", merge: "--merge", inputs: "--input" } as const;
const DRAWING = { hideZeros: "--hide-zeros", turns: "--turns", edgeLabels: "--edge-labels" } as const;

/** Leaves a diagram in the order that it has reached. */
const AS_IT_IS = { order: undefined, reorder: undefined, onDiagram: undefined };

/** Writes a document in any format that it, or a document made from it, fits. */
export async function convert(input: Document, options: ConvertOptions): Promise<ConvertResult> {
  const timed = started(options);
  const format = formatNamed(options.to);
  const view = chooseView(input, format, options.view);
  refuseIdleOptions(input.kind, view === "automaton" && format.isPicture === true, options);
  if (options.check && !format.reader) {
    const message = `${format.name} output cannot be checked, because that format is not read back`;
    throw new UsageError({ code: "cannot-check", message, hint: readableFormatsHint() });
  }
  const edited = input.kind === "automaton" ? (await import("../games/automata.js")).edited(input, timed) : input;
  const states = edited.kind === "automaton" ? { states: edited.content.states.length } : {};
  const facts = { from: input.format, to: format.name, view, ...states };
  const document = await prepared(edited, view, format, timed);
  if (view === "states") return { ...facts, checked: false, output: await drawStates(document, format, timed) };
  if (options.check && document.kind === "circuit") refuseBlackBoxes(document.content);
  if (view === "diagram") warnOfLostInDiagram(document, timed);
  // The writers of circuits warn for themselves. Don't-cares and a plain clock are no loss to functions or steps.
  if (document.kind === "circuit" && view !== "circuit") {
    // The route to a model has its own warning of other clocking.
    const losesClocks = view === "diagram" && !hasPlainClock(document.content);
    warnOfLosses(document.content, `a ${view}`, losesClocks ? ["dontCares"] : ["dontCares", "clocks"], timed);
  }
  const source =
    document.kind === "model"
      ? await fromModel(document, view, format, timed)
      : document.kind === "game" || document.kind === "automaton"
        ? document
        : await fromFunctions(document, view, format, timed);
  const written = await write(await toKind(source, view, { ...timed, ...AS_IT_IS }), format.writers, timed);
  if (!options.check || source.kind === "game") return { ...facts, checked: false, ...written };
  const bytes = written.output.bytes();
  const { checkCopy } = await import("./check-copy.js");
  await checkCopy(source, bytes, format.name, timed);
  return { ...facts, checked: true, output: Output.fromChunks(() => [bytes]) };
}

function refuseIdleOptions(kind: DocumentKind, drawsAutomaton: boolean, options: ConvertOptions): void {
  const refuse = (flags: Partial<Record<keyof ConvertOptions, string>>, subject: string): void => {
    const idle = Object.entries(flags).find(([name]) => options[name as keyof ConvertOptions]);
    if (idle) throw new UsageError({ code: "bad-option", message: `${idle[1]} is for ${subject}` });
  };
  if (kind !== "automaton") refuse(EDITS, `an automaton, not ${aKind(kind)}`);
  if (!drawsAutomaton) refuse(DRAWING, "a picture of an automaton");
}

/** A game or automaton that is not written as one goes on as a model. */
async function prepared(input: Document, view: View, format: Format, options: ConvertOptions): Promise<Document> {
  if (input.kind !== "game" && input.kind !== "automaton") return input;
  if (view === input.kind && options.roots) {
    throw new UsageError({
      code: "bad-view",
      message: `${aKind(view)} has no roots to select`,
      hint: "leave out --root",
    });
  }
  if (view === "game" && options.check) {
    const message = "a specification cannot be checked, because its dialects encode variables and goals differently";
    throw new UsageError({
      code: "cannot-check",
      message,
      hint: "synthesize from one file, and verify against the other",
    });
  }
  if (view === input.kind) return input;
  const model = await toKind(input, "model", options);
  if (input.kind === "game" || !format.namesOnlyVariables) return model;
  return { ...model, content: (await import("../games/automata.js")).withOutputVariables(model.content) };
}

function warnOfLostInDiagram({ kind, content, file }: Document, options: JobOptions): void {
  const hasMore =
    kind === "model"
      ? [content.properties, content.justice, content.compassion].some(({ length }) => length > 0)
      : kind === "circuit" && marksOf(content).length > 0;
  if (!hasMore) return;
  const lost = kind === "model" ? "properties or fairness constraints" : "properties or constraints";
  const message = `a diagram has no ${lost}, so those of "${content.name}" are left out`;
  warn(options, { code: "marks-dropped", message, file });
}

/** What is written of a circuit or diagram, and what a copy is checked against. */
async function fromFunctions(document: FunctionDocument, view: DocumentKind, format: Format, options: ConvertOptions) {
  const selected = selectRoots(document, options.roots, view);
  if (format.hasOneRoot) requireOneRoot(selected, format.name);
  return document.kind === "diagram" || view === "diagram" ? toKind(selected, "diagram", options) : selected;
}

async function fromModel(document: Document<"model">, view: DocumentKind, format: Format, options: ConvertOptions) {
  if (view === "model") {
    if (!options.roots) return (await import("../routes/model-routes.js")).withoutObligations(document, options);
    const message = `a model written as ${format.name} has no roots to select`;
    throw new UsageError({ code: "bad-view", message, hint: "leave out --root" });
  }
  if (options.check && view === "circuit") {
    (await import("../compare/copied-model.js")).refuseLostInCircuit(document.content, format.name);
  }
  const functions = await toKind(document, view === "circuit" ? view : "diagram", options);
  return fromFunctions(functions, view, format, { ...options, ...AS_IT_IS });
}

async function drawStates(document: Document, format: Format, options: ConvertOptions): Promise<Output> {
  if (!format.drawGraph || options.roots) {
    const [message, hint] = format.drawGraph
      ? ["the states view has no roots to select", "leave out --root"]
      : [`the states view cannot be written as ${format.name}`, "it is a picture: write dot or svg"];
    throw new UsageError({ code: "bad-view", message, hint });
  }
  const { statePicture } = await import("../pictures/state-picture.js");
  return format.drawGraph(await statePicture(document, options.maxStates ?? DEFAULT_MAX_STATES, options), options);
}

function chooseView({ kind, file }: Document, format: Format, asked?: View): View {
  if (asked === "states") return kind === "automaton" && format.isPicture ? kind : asked;
  const holds = `the ${format.name} format holds: ${describeFormat(format).writes.join(", ")}`;
  if (asked && !describeFormat(format).writes.includes(asked)) {
    throw new UsageError({
      code: "bad-view",
      message: `the ${asked} view cannot be written as ${format.name}`,
      hint: holds,
    });
  }
  const nearest = [...routesFrom(kind).keys()].find((each) => format.writers[each]);
  const view = asked ?? (format.isPicture ? DEFAULT_VIEWS[kind] : nearest);
  if (view === "states" || (view && routesFrom(kind).has(view))) return view;
  const message = `there is no conversion from ${kind} to ${asked ?? format.name}`;
  const hint = kind === "game" && format.writers.automaton ? "synth makes a strategy from a specification" : holds;
  throw new InputError({ code: "no-conversion", message, hint, file });
}

async function write<Kind extends DocumentKind>(
  { kind, content }: Document<Kind>,
  writers: Writers,
  options: FormatWriteOptions,
): Promise<Written> {
  // `chooseView` only returns a kind that has a writer.
  const writer = writers[kind] as NonNullable<Writers[Kind]>;
  const written = await writer(content, options);
  return written instanceof Output ? { output: written } : written;
}
