import * as toolkit from "../../packages/apps/toolkit/dist/index.js";
import { Dice } from "../differential/dice.js";
import { LIMITS, readSample, type Sample } from "./read.js";

/** A mutated sample. Its seed also chooses the options and the writer. */
export interface Case extends Sample {
  readonly seed: number;
}

/** What became of a case. Faults with the same `cause` are likely to be one. */
export type Outcome =
  | { readonly kind: "read" | "refused" | "limited" }
  | { readonly kind: "fault"; readonly cause: string; readonly detail?: string };

/** The errors that concern a file as a whole, and so have no line. */
const WHOLE_FILE = [
  "not-text",
  "empty-input",
  "empty-file",
  "unknown-format",
  "unreadable-format",
  "no-states",
  "missing-variable",
  "undeclared-variable",
];
/** A writer may refuse what it is asked. Any other `UsageError` means that one package has misused another. */
const BAD_REQUESTS = ["usage", "bad-view", "cannot-check"];
/** SVG is DOT after a slow layout. */
const WRITERS = toolkit.listFormats().filter(({ name, writes }) => writes.length > 0 && name !== "svg");

/** Reads a case. A document then goes through `stats` and a writer. */
export async function judge(sample: Case): Promise<Outcome> {
  const dice = new Dice(sample.seed);
  let document: toolkit.Document | undefined;
  try {
    document = await readSample(sample, dice);
  } catch (error) {
    if (error instanceof toolkit.LimitError) return { kind: "limited" };
    // The shell adds the script's line to an error when it prints it.
    if (error instanceof toolkit.DdtoolError && sample.format === "shell") return { kind: "refused" };
    if (!(error instanceof toolkit.InputError)) return isRefusal(error) ? { kind: "refused" } : fault("reading", error);
    if (isPlaced(error)) return { kind: "refused" };
    return { kind: "fault", cause: `${error.code} has no position`, detail: error.message };
  }
  if (!document) return { kind: "read" };
  const { kind } = document;
  const { name: to, reads } = dice.oneOf(WRITERS.filter(({ writes }) => writes.includes(kind) || dice.chance(0.3)));
  const check = reads.length > 0 && kind !== "game" && dice.chance(0.3);
  let step = "stats";
  for (const work of [
    () => toolkit.stats(document, LIMITS),
    async () => (await toolkit.convert(document, { ...LIMITS, to, check })).output.bytes(),
  ]) {
    try {
      await work();
    } catch (error) {
      if (!isRefusal(error)) return fault(step, error);
    }
    step = `convert --to ${to}${check ? " --check" : ""}`;
  }
  return { kind: "read" };
}

function isPlaced({ code, message, file, line = 0, column = 0 }: toolkit.InputError): boolean {
  return file !== undefined && ((line > 0 && column > 0) || WHOLE_FILE.includes(code) || /\bbyte \d/.test(message));
}

function isRefusal(error: unknown): boolean {
  if (error instanceof toolkit.UsageError) return BAD_REQUESTS.includes(error.code);
  return error instanceof toolkit.InputError || error instanceof toolkit.LimitError;
}

function fault(step: string, error: unknown): Outcome {
  const { name, message, stack = "" } = error instanceof Error ? error : new Error(String(error));
  const frames = stack.split("\n").filter((line) => /^ +at .*packages/.test(line));
  const detail = [`${step}: ${message.slice(0, 200)}`, ...frames.slice(0, 4)].join("\n");
  return { kind: "fault", cause: `${name} ${frames[0]?.trim() ?? ""}`, detail };
}
