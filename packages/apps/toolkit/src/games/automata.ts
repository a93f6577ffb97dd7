import { automatonToModel, bindAutomaton, initialStates, mergeEquivalent, trim } from "@ddtool/automaton";
import type { Game, Model } from "@ddtool/model";
import { InputError, type WarningOptions, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import type { Document } from "../documents/document.js";
import type { JobOptions } from "../jobs/options.js";
import { inFile } from "../machines/run-error.js";

export { automatonGraph } from "@ddtool/automaton";

/** What `convert` can do to an automaton before it writes it. */
export interface AutomatonEdits {
  /** Drops the states that no play reaches, and those from which every play ends. */
  readonly trim?: boolean;
  /** Merges the states that behave alike. */
  readonly merge?: boolean;
  /** The environment's variables, for an automaton that does not tell them. */
  readonly inputs?: readonly string[];
}

/** The automaton with its specification's variables. A strategy without initial flags gets them. */
export function boundTo(game: Game, document: Document<"automaton">, options: WarningOptions): Document<"automaton"> {
  const bound = bindAutomaton(document.content, game, { ...options, file: document.file });
  if (bound.kind !== "strategy") return { ...document, content: bound };
  const starts = new Set(initialStates(bound, { game }));
  const states = bound.states.map((state, index) => ({ ...state, initial: starts.has(index) }));
  return { ...document, content: { ...bound, states } };
}

/** The automaton after the edits that are asked for. */
export function edited(
  document: Document<"automaton">,
  options: AutomatonEdits & WarningOptions,
): Document<"automaton"> {
  let { content } = options.inputs ? withSides(document, options.inputs) : document;
  if (options.trim && content.states.some(({ initial }) => initial === undefined)) {
    const message = "the initial states are not marked, so the first state and those that no edge enters are taken";
    warn(options, { code: "initial-guessed", message, hint: "give the specification too", file: document.file });
  }
  if (options.trim) content = trim(content);
  if (options.merge) content = mergeEquivalent(content);
  return { ...document, content };
}

/** A strategy as a Mealy machine. */
export function automatonModel({ content, file }: Document<"automaton">, options: JobOptions): Model {
  return inFile(file, () => automatonToModel(content, options));
}

/** The controller with each output as a variable outside the state, which the step ties to its value. */
export function withOutputVariables(model: Model): Model {
  const { expressions, outputs = [] } = model;
  const variables = outputs.map(({ name, type }) => ({ name, type, role: "input" as const }));
  const ties = variables.map((variable, i) => expressions.eq(expressions.variable(variable), outputs[i].value));
  return {
    ...model,
    variables: [...model.variables, ...variables],
    defines: [],
    outputs: undefined,
    trans: [...model.trans, ...ties],
  };
}

function withSides(document: Document<"automaton">, inputs: readonly string[]): Document<"automaton"> {
  const { content, file } = document;
  const names = content.variables.map(({ name }) => name);
  const unknown = inputs.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const message = `the automaton has no variable "${unknown}"`;
    throw new InputError({ code: "unknown-variable", message, hint: didYouMean(unknown, names), file });
  }
  const sideOf = (name: string) => (inputs.includes(name) ? ("env" as const) : ("sys" as const));
  const variables = content.variables.map((variable) => ({ ...variable, side: sideOf(variable.name) }));
  return { ...document, content: { ...content, variables } };
}
