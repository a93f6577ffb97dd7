import { InputError, UsageError } from "@ddtool/source";
import { didYouMean, firstFew } from "@ddtool/source/internal";
import type { DocumentKind, FunctionDocument } from "../documents/document.js";
import { cutLatches, withOutputs } from "./circuit-parts.js";

/** What the jobs that can work on some of a document's functions take. */
export interface RootOptions {
  /** The outputs or roots to keep, in this order. A latch's next-state function is its name with a prime. */
  readonly roots?: readonly string[];
}

const NAMES_SHOWN = 8;

/** The document with only the named functions. In a circuit that stays one (`view`), these are outputs. */
export function selectRoots(
  document: FunctionDocument,
  names: RootOptions["roots"],
  view: DocumentKind,
): FunctionDocument {
  if (!names) return document;
  if (document.kind === "diagram") {
    return { ...document, content: { ...document.content, roots: pick(document.content.roots, names, document.file) } };
  }
  const netlist = view === "diagram" ? cutLatches(document.content) : document.content;
  return { ...document, content: withOutputs(netlist, pick(netlist.outputs, names, document.file)) };
}

function pick<Root extends { readonly name: string }>(roots: readonly Root[], names: readonly string[], file?: string) {
  const byName = new Map(roots.map((root) => [root.name, root]));
  const picked = new Set<Root>();
  for (const name of names) {
    const root = byName.get(name);
    if (!root) {
      const hint = hintFor(name, [...byName.keys()]);
      throw new InputError({ code: "unknown-root", message: `there is no output or root "${name}"`, hint, file });
    }
    if (picked.has(root)) throw new UsageError({ code: "repeated-root", message: `"${name}" is selected twice` });
    if (byName.size < roots.length && roots.some((other) => other !== root && other.name === name)) {
      throw new InputError({ code: "repeated-root", message: `several roots are named "${name}"`, file });
    }
    picked.add(root);
  }
  return [...picked];
}

function hintFor(name: string, known: readonly string[]): string | undefined {
  return didYouMean(name, known) ?? listed(known);
}

/** Refuses a document with several functions, or none, for a format that holds one. Nothing has to be built first. */
export function requireOneRoot({ kind, content, file }: FunctionDocument, format: string): void {
  const names = (kind === "circuit" ? cutLatches(content).outputs : content.roots).map(({ name }) => name);
  if (names.length === 1) return;
  const message = `the ${format} format holds one function, not ${names.length}`;
  const hint = names.length > 0 ? `select one with --root; ${listed(names)}` : undefined;
  throw new InputError({ code: "root-count", message, hint, file });
}

function listed(known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const quoted = known.map((each) => `"${each}"`);
  return `there are: ${firstFew(quoted, NAMES_SHOWN)}`;
}
