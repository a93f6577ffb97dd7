import { hasPlainClock, isClocked } from "@ddtool/netlist/internal";
import { DdtoolError, InputError } from "@ddtool/source";
import { copyDiffers } from "../compare/copied-circuit.js";
import { findDifference } from "../compare/find-difference.js";
import { withUnpaired } from "../compare/pair-sides.js";
import { type Side, sideOf } from "../compare/side.js";
import type { Document, FunctionDocument } from "../documents/document.js";
import { readDocument } from "../documents/read-document.js";
import type { JobOptions } from "./options.js";

/** Reads `written` back and proves it equivalent to `original`. Throws "check-failed" if it is not. */
export async function checkCopy(
  original: Document<"circuit" | "diagram" | "model" | "automaton">,
  written: Uint8Array,
  format: string,
  options: JobOptions,
): Promise<void> {
  // The user has seen the original's warnings; the copy's would only repeat them.
  const silent = { ...options, strict: false, onWarning: undefined };
  const failure = (cause: string): DdtoolError =>
    new DdtoolError({ code: "check-failed", message: `the ${format} output failed its check: ${cause}` });
  const width =
    original.kind === "automaton" ? original.content.variables.filter(({ memory }) => !memory).length : undefined;
  const copy = await readDocument(written, { ...silent, from: format, width }).catch((error: unknown) => {
    throw error instanceof InputError ? failure(`line ${error.line}: ${error.message}`) : error;
  });
  if (original.kind === "circuit" && !hasPlainClock(original.content) && losesClocks(copy)) {
    const message = `the ${format} output cannot be proved equivalent, as it does not keep the latches' controls`;
    throw new InputError({ code: "cannot-check", message, hint: "write BLIF, or leave out the check" });
  }
  const difference = await documentsDiffer(original, copy, format, silent);
  if (difference) throw failure(difference);
}

/** A diagram claims only to hold the next-state functions. */
function losesClocks({ kind, content }: Document): boolean {
  return kind === "model" || (kind === "circuit" && !isClocked(content));
}

async function documentsDiffer(original: Document, copy: Document, format: string, options: JobOptions) {
  if (original.kind === "automaton" && copy.kind === "automaton") {
    return (await import("../compare/copied-automaton.js")).automatonCopyDiffers(
      original.content,
      copy.content,
      format,
    );
  }
  if (!isFunctions(original) || !isFunctions(copy)) {
    return (await import("../compare/copied-model.js")).modelCopyDiffers(original, copy, format, options);
  }
  return original.kind === "circuit" && copy.kind === "circuit"
    ? copyDiffers(original.content, copy.content, format, options)
    : functionsDiffer(sideOf(original), sideOf(copy), options);
}

function isFunctions(document: Document): document is FunctionDocument {
  return document.kind === "circuit" || document.kind === "diagram";
}

async function functionsDiffer(a: Side, b: Side, options: JobOptions): Promise<string | undefined> {
  if (a.roots.length !== b.roots.length) return `it has ${b.roots.length} roots, not ${a.roots.length}`;
  const names = new Set(a.roots);
  const moved = b.unnamedRoots ? undefined : b.roots.find((name, i) => name !== a.roots[i] && names.has(name));
  if (moved !== undefined) return `the root "${moved}" is in another place`;
  const match = { ...withUnpaired(a, b, originsOf(a, b)), secondOutputs: [...a.roots.keys()] };
  // The diagram is in its final order already.
  const found = await findDifference(a, b, match, { ...options, order: undefined, reorder: undefined });
  return found && `"${a.roots[found.root]}" differs from the input's`;
}

/**
 * The original of each of the copy's variables, or -1. Without names it is the one with the same id. Otherwise it is
 * the one of that name, and those that a writer renamed are told apart by their order.
 */
function originsOf(original: Side, copy: Side): number[] {
  const { variables } = original;
  if (copy.unnamedVariables) return copy.variables.map((_, id) => (id < variables.length ? id : -1));
  const ids = new Map(variables.map((name, id) => [name, id]));
  const origins = copy.variables.map((name, id) => (copy.isUsed[id] ? (ids.get(name) ?? -1) : -1));
  // A diagram file keeps the levels, and a circuit declares its inputs by id.
  const inOrder = (side: Side): readonly number[] =>
    side.kind === "circuit" || copy.kind === "circuit" ? [...side.variables.keys()] : side.idAt;
  const taken = new Set(origins);
  const lost = inOrder(original).filter((id) => !taken.has(id) && (copy.kind === "circuit" || original.isUsed[id]));
  const renamed = inOrder(copy).filter((id) => origins[id] < 0 && copy.isUsed[id]);
  for (const [i, id] of renamed.entries()) origins[id] = lost[i] ?? -1;
  return origins;
}
