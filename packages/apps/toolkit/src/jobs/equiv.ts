import { checkEquivalence, isCombinational, type Netlist } from "@ddtool/netlist";
import { marksOf, warnOfIgnoredControls } from "@ddtool/netlist/internal";
import { InputError, type WriteOptions, warn } from "@ddtool/source";
import { findDifference } from "../compare/find-difference.js";
import { type PairOptions, pairSides } from "../compare/pair-sides.js";
import { sideOf } from "../compare/side.js";
import { warnOfIgnoredCounting } from "../documents/counting.js";
import type { Document, FunctionDocument } from "../documents/document.js";
import { notForThisJob } from "../games/roles.js";
import { type MachineJobOptions, type NamedValue, namedValues, type RunStep } from "../machines/machine.js";
import { cutLatches } from "../routes/circuit-parts.js";
import { type RootOptions, selectRoots } from "../routes/select-roots.js";
import { buildOptionsFor, started } from "./options.js";

/** What `equiv` takes. An `order` names the first document's variables. */
export interface EquivOptions extends Omit<MachineJobOptions, "onDiagram" | "cut">, PairOptions, RootOptions {}

/** Inputs on which an output differs, under the first document's names. */
export interface Counterexample {
  readonly output: string;
  readonly inputs: readonly { readonly name: string; readonly value: boolean }[];
  /** The output's value in each document. An ADD's is a number, or "Infinity", "-Infinity" or "NaN". */
  readonly values: readonly [NamedValue["value"], NamedValue["value"]];
  /** For sequential circuits, a shortest run to the difference, with the first one's latches. It ends in `inputs`. */
  readonly trace?: readonly Omit<RunStep, "outputs">[];
}

/** The verdict of `equiv`, as plain data. */
export type EquivResult =
  { readonly equivalent: true } | { readonly equivalent: false; readonly counterexample: Counterexample };

/**
 * Decides whether two circuits, two diagrams or one of each give the same outputs, apart from their don't-cares.
 * Sequential circuits are compared on every input sequence from their initial states. Against a diagram, a
 * circuit's latches are variables and their next-state functions are outputs.
 */
export async function equiv(left: Document, right: Document, options: EquivOptions = {}): Promise<EquivResult> {
  const timed = started(options);
  const [a, b] = [left, right].map(comparable);
  for (const each of [a, b]) warnOfIgnoredCounting(each, "the comparison", options);
  if (a.kind === "circuit" && b.kind === "circuit") return compareCircuits([a, b], timed);
  const [first, second] = [comparedPart(a, b, options), comparedPart(b, a, options)].map(sideOf);
  const match = pairSides(first, second, options);
  const found = await findDifference(first, second, match, timed);
  if (!found) return { equivalent: true };

  const isNumeric = first.kind === "add" || second.kind === "add";
  const [x, y] = found.values.map((value) => (!isNumeric ? value === 1 : Number.isFinite(value) ? value : `${value}`));
  const isRead = match.inputs.map((_, place) => first.isUsed[place] ?? false);
  for (const [id, place] of match.secondInputs.entries()) isRead[place] ||= second.isUsed[id];
  const inputs = match.inputs.map((name, i) => ({ name, value: found.inputs[i] })).filter((_, i) => isRead[i]);
  return { equivalent: false, counterexample: { output: first.roots[found.root], inputs, values: [x, y] } };
}

/**
 * The names that, each given as `roots`, make up the whole comparison by name. Those that only one document has are
 * listed too, so that their part fails. It builds no BDDs.
 */
export function listOutputs(left: Document, right: Document, options: WriteOptions = {}): string[] {
  const [a, b] = [left, right].map(comparable);
  if (a.kind !== "circuit" || b.kind !== "circuit") {
    return [...new Set([comparedPart(a, b, options), comparedPart(b, a, options)].flatMap(functionNames))];
  }
  for (const { content, file } of [a, b]) {
    if (![content.bad, content.justice, content.fairness].some((marks) => marks?.length)) continue;
    const message = `the properties of "${content.name}" belong to no output, so a split by output would leave them out`;
    throw new InputError({ code: "cannot-split", message, hint: "compare the circuits whole", file });
  }
  return [...new Set([a, b].flatMap(({ content }) => content.outputs.map(({ name }) => name)))];
}

/** A model chooses among steps, so equal inputs need not give equal outputs even against itself. */
function comparable(document: Document): FunctionDocument {
  if (document.kind === "game" || document.kind === "automaton") {
    throw notForThisJob(document, "a circuit or a diagram", "cannot-compare");
  }
  if (document.kind !== "model") return document;
  const message = "equiv compares circuits and diagrams, not models";
  const hint = "convert the model to a circuit or a diagram first; convert --check proves a conversion right";
  throw new InputError({ code: "cannot-compare", message, hint, file: document.file });
}

/** The functions of `document` that are compared with those of `other`. */
function comparedPart(document: FunctionDocument, other: FunctionDocument, options: EquivOptions): FunctionDocument {
  const { roots } = options;
  if (document.kind === "circuit") warnOfIgnoredControls(document.content, options, document.file);
  if (document.kind === "circuit" && marksOf(document.content).length > 0) {
    const message = `a diagram has no properties or constraints, so those of "${document.content.name}" are not compared`;
    warn(options, { code: "marks-ignored", message, file: document.file });
  }
  if (roots) {
    // A file that holds just the selected functions, without their names, is taken whole.
    const isWhole = (each: FunctionDocument): boolean =>
      each.kind === "diagram" &&
      each.content.roots.length === roots.length &&
      each.content.unnamedRoots === true &&
      !each.content.roots.some(({ name }) => roots.includes(name));
    if (isWhole(document) && !isWhole(other)) return document;
    // Roots without names pair by position, which must not depend on the order in which they were asked for.
    const own = functionNames(document);
    const asDeclared = roots.toSorted((a, b) => own.indexOf(a) - own.indexOf(b));
    return selectRoots(document, isWhole(other) ? asDeclared : roots, "diagram");
  }
  if (document.kind !== "circuit" || other.kind !== "diagram") return document;
  const { name, outputs, latches } = document.content;
  if (latches.length === 0 || other.content.roots.length !== outputs.length) return document;
  const nextStates = new Set(functionNames(document).slice(outputs.length));
  if (other.content.roots.some((root) => nextStates.has(root.name))) return document;
  const message = `the diagram has no roots for the next-state functions of "${name}", so only the outputs are compared`;
  warn(options, { code: "outputs-only", message, file: other.file });
  return { ...document, content: { ...cutLatches(document.content), outputs } };
}

function functionNames({ kind, content }: FunctionDocument): string[] {
  return (kind === "diagram" ? content.roots : cutLatches(content).outputs).map(({ name }) => name);
}

async function compareCircuits(documents: Document<"circuit">[], options: EquivOptions): Promise<EquivResult> {
  const [first, second] = documents.map((each) => selectRoots(each, options.roots, "circuit").content as Netlist);
  const settings = { ...(await buildOptionsFor(first, options)), match: options.match };
  if (isCombinational(first) && isCombinational(second)) {
    const verdict = checkEquivalence(first, second, settings);
    if (verdict.equivalent) return { equivalent: true };
    const { output, inputs, values } = verdict.counterexample;
    return { equivalent: false, counterexample: { output, inputs: namedValues(inputs), values } };
  }
  return (await import("../compare/sequential.js")).compareRuns(first, second, settings);
}
