import { DEFAULT_MAX_LAYOUT_NODES } from "@ddtool/dot";
import { printable, UsageError } from "@ddtool/source";
import { type ConvertOptions, type ConvertResult, formatForOutput } from "@ddtool/toolkit";
import type { Flags } from "../command.js";
import { formatName } from "./job-flags.js";
import { oneOf, positive, usageError } from "./options.js";

/** The options of the commands that write a document. */
export const OUTPUT_OPTIONS = {
  to: {
    ...formatName("writes"),
    group: "Output:",
    describe: "The output's format",
    defaultDescription: "by extension",
  },
  "complement-edges": {
    type: "boolean",
    group: "Output:",
    describe: "Draw complement edges and one terminal, as CUDD does",
  },
  check: {
    type: "boolean",
    group: "Output:",
    describe: "Read the result back and prove it equivalent before keeping it",
  },
  binary: { type: "boolean", group: "DDDMP output:", describe: "Write the nodes as bytes" },
  "dddmp-version": {
    ...oneOf("dddmp-version", ["1.0", "2.0", "3.0"]),
    group: "DDDMP output:",
    describe: "The header's version",
    defaultDescription: "2.0",
  },
  varinfo: {
    ...oneOf("varinfo", ["ids", "permids", "auxids", "names", "none"]),
    group: "DDDMP output:",
    describe: "The extra column of a text node",
    defaultDescription: "ids",
  },
  "no-root-names": {
    type: "boolean",
    group: "DDDMP output:",
    describe: "Leave out .rootnames",
  },
  "for-dd": {
    type: "boolean",
    group: "DDDMP output:",
    describe: "Write for the reader of the Python package dd, renaming as it needs",
  },
} as const;

/** The options of the commands that write an automaton. */
export const AUTOMATON_OPTIONS = {
  trim: {
    type: "boolean",
    group: "Automata:",
    describe: "Drop the unreachable states, and those where every play ends",
  },
  merge: { type: "boolean", group: "Automata:", describe: "Merge the states that behave alike" },
  "hide-zeros": { type: "boolean", group: "Automata:", describe: "In a picture, leave out the variables that are 0" },
  turns: { type: "boolean", group: "Automata:", describe: "In a picture, draw the two players' moves apart" },
  "edge-labels": { type: "boolean", group: "Automata:", describe: "In a picture, put the inputs on the edges" },
} as const;

/** What the flags ask of an automaton that is written. */
export function automatonSettings(flags: Flags<typeof AUTOMATON_OPTIONS>): Partial<ConvertOptions> {
  const { trim, merge, turns } = flags;
  return { trim, merge, turns, hideZeros: flags["hide-zeros"], edgeLabels: flags["edge-labels"] };
}

/** The limits of the commands that write a document. */
export const OUTPUT_LIMITS = {
  "max-layout-nodes": {
    ...positive("max-layout-nodes", "whole number"),
    group: "Limits:",
    describe: "The largest picture to lay out as SVG",
    defaultDescription: String(DEFAULT_MAX_LAYOUT_NODES),
  },
  "max-characters": {
    ...positive("max-characters", "whole number"),
    group: "Limits:",
    describe: "The longest formula or list of cubes",
    defaultDescription: "100000000 in a file, 100000 in a report",
  },
} as const;

type Source = Parameters<typeof formatForOutput>[1];

/** The flags that only DDDMP output heeds. */
export const DDDMP_FLAGS = ["binary", "dddmp-version", "varinfo", "no-root-names", "for-dd"] as const;

/** What the flags ask of the file `target`. A flag that its format would ignore is refused. */
export function outputSettings(
  target: string,
  flags: Flags<typeof OUTPUT_OPTIONS & typeof OUTPUT_LIMITS>,
  source?: Source,
): ConvertOptions {
  const to = flags.to ?? detectOutputFormat(target, source);
  const stray = to.startsWith("dddmp") ? undefined : DDDMP_FLAGS.find((flag) => flags[flag]);
  if (stray) throw usageError(`--${stray} is for DDDMP output, not ${to}`);
  return {
    to: flags.binary ? "dddmp-binary" : to,
    target,
    check: flags.check,
    complementEdges: flags["complement-edges"],
    maxLayoutNodes: flags["max-layout-nodes"],
    maxCharacters: flags["max-characters"],
    version: flags["dddmp-version"],
    varinfo: flags.varinfo,
    rootNames: flags["no-root-names"] ? false : undefined,
    forDd: flags["for-dd"],
  };
}

/** `outputSettings` for a command whose `-o` may be absent. Then a flag that describes the file is refused. */
export function optionalOutputSettings(
  target: string | undefined,
  flags: Flags<typeof OUTPUT_OPTIONS & typeof OUTPUT_LIMITS>,
): ConvertOptions | undefined {
  if (target !== undefined) return outputSettings(target, flags);
  const idle = Object.keys(OUTPUT_OPTIONS).find((flag) => flag in flags);
  if (idle) throw usageError(`--${idle} needs a file to write`, "name one with -o");
  return undefined;
}

/** The line that tells what was written. */
export function describeWritten(target: string, { view, to, checked }: Omit<ConvertResult, "output">): string {
  return `Wrote ${printable(target)} (${view} as ${to}${checked ? ", proved equivalent" : ""}).`;
}

/** The format that a file's extension asks for. */
export function detectOutputFormat(target: string, source?: Source): string {
  try {
    return formatForOutput(target, source);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const hint = target === "-" ? "name one with --to" : `name one with --to, or change the extension: ${error.hint}`;
    throw new UsageError({ code: error.code, message: error.message, hint });
  }
}
