import { InputError } from "@ddtool/source";
import { detectFormat, formatInfo } from "@ddtool/toolkit";
import { usageError } from "../flags/options.js";
import { readInputFile } from "../io/input-file.js";
import type { OutputTarget } from "../io/output-target.js";

/** A kind of file that a run writes under a name that the user did not give. */
export interface FileKind {
  /** For messages, with its article. */
  readonly description: string;
  holds(content: Uint8Array): boolean | Promise<boolean>;
}

/** The `.smv` file of a JTLV pair. */
export const DECLARATIONS: FileKind = {
  description: "the declarations of a JTLV pair",
  holds: async (content) => (await import("@ddtool/toolkit/internal")).isJtlvDeclarations(content),
};

/** An explicit strategy, a counter-strategy or a list of losing states. */
export const AUTOMATON: FileKind = {
  description: "an automaton",
  holds: (content) => formatInfo(detectFormat(content)).reads.includes("automaton"),
};

/** A strategy as a BDD. */
export const SYMBOLIC_STRATEGY: FileKind = {
  description: "a symbolic strategy",
  holds: (content) => detectFormat(content) === "ltlmop-bdd",
};

/** Refuses to replace a file that the user did not name, unless it is empty or of the kind about to be written. */
export async function refuseToReplaceOther(target: OutputTarget, kind: FileKind): Promise<void> {
  if (target.kind !== "file" || !target.existing) return;
  const { content } = readInputFile(target.path);
  try {
    if (content.every((byte) => byte <= 32) || (await kind.holds(content))) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const message = `${target.name} would be replaced by ${kind.description}, but it holds something else`;
  throw usageError(message, "move that file away, or choose another base name");
}
