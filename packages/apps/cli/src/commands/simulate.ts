import { fstatSync } from "node:fs";
import { isatty } from "node:tty";
import { printable } from "@ddtool/source";
import { type DocumentKind, type SimulateOptions, type SimulateResult, simulate } from "@ddtool/toolkit";
import type { Command } from "../command.js";
import { JOB_OPTIONS } from "../flags/job-flags.js";
import { MACHINE_OPTIONS } from "../flags/machine-flags.js";
import { parseSeed, positive, repeated, usageError, valued } from "../flags/options.js";
import { STDIN } from "../io/descriptors.js";
import { pipeAnswers, terminalDialogue } from "../io/dialogue.js";
import { inputLines } from "../io/lines.js";
import type { Reporter } from "../io/reporter.js";
import { Job } from "../job/job.js";
import { CUT_CAVEAT } from "../text/layout.js";
import { traceText } from "../text/trace-text.js";

const { root: _root, order: _order, reorder: _reorder, ...INPUT_OPTIONS } = JOB_OPTIONS;
const options = {
  steps: {
    ...positive("steps", "whole number"),
    group: "Run:",
    describe: "How many steps to take",
    defaultDescription: "10; with --interactive, as many as are given",
  },
  seed: {
    ...valued(parseSeed),
    group: "Run:",
    describe: "Choose at random, the same way for the same number",
    defaultDescription: "each choice is 0 if it can be",
  },
  interactive: { type: "boolean", group: "Run:", describe: "Read each step's inputs from a line of standard input" },
  constraint: {
    ...repeated("constraint"),
    group: "Run:",
    describe: "An expression that must hold in every step; repeat it for several",
  },
  cut: { ...MACHINE_OPTIONS.cut, group: "Run:" },
  ...INPUT_OPTIONS,
} as const;

/** `ddtool simulate` */
export const command: Command<typeof options> = {
  operands: ["FILE"],
  details: "The status is 1 if the run meets a state in which no step is allowed.",
  options,
  examples: [
    ["simulate lift.blif --seed 1 --steps 20", "Apply random inputs"],
    ["simulate lift.blif --seed 1 --constraint '!(up & down)'", "Apply only inputs that satisfy an expression"],
    ["simulate lift.smv --seed 1 --constraint 'floor < 3'", "Run a model, under a condition in SMV syntax"],
    ["simulate lift.blif --interactive", "Choose each step at the terminal"],
    ["simulate lift.blif --interactive < vectors.txt", "Apply a line of inputs, such as up=1 or 010, in each step"],
  ],
  async run(invocation) {
    const { operands, flags, reporter } = invocation;
    const { steps, seed, interactive, cut, constraint: constraints } = flags;
    if (interactive && operands[0] === "-") {
      throw usageError("--interactive reads standard input, so the circuit or model must come from a file");
    }
    const job = new Job({ ...invocation, flags: { ...flags, order: undefined, reorder: undefined } });
    const document = await job.read(operands);
    const driver = interactive && standardInput(document.kind, reporter, flags["max-input-size"]);
    const data = await reporter.timed("simulating", () =>
      simulate(document, { ...job.options, ...driver, steps, seed, cut, constraints }),
    );
    if (seed === undefined && !interactive && !flags.json) {
      const rule =
        document.kind === "model" ? "Each variable takes its first possible value" : "Each input is 0 where it can be";
      if (document.kind === "model" || data.trace[0]?.inputs.length)
        reporter.note(`${rule}; --seed chooses at random.`);
    }
    return { data, answer: data.stopped === undefined, text: () => describe(data, document.kind) };
  },
};

/** Where the steps of an interactive run come from. A file needs no answers, as nothing waits for them. */
function standardInput(kind: DocumentKind, reporter: Reporter, maxSize?: number): SimulateOptions {
  if (isatty(STDIN)) return { dialogue: terminalDialogue() };
  const script = { file: "<stdin>", lines: inputLines(maxSize) };
  if (fstatSync(STDIN).isFile()) return { script };
  return { script, onStep: pipeAnswers(kind === "model", (answer) => reporter.note(answer)) };
}

/** The last column is the state that the run ends in. */
function describe({ trace, final, finalOutputs, stopped, approximate }: SimulateResult, kind: DocumentKind): string {
  const run = traceText(final.length > 0 ? [...trace, { state: final, outputs: finalOutputs }] : trace, {
    maxSteps: Infinity,
    kind,
  });
  const caveat = approximate && `This run is possible${CUT_CAVEAT}.`;
  return [run, stopped && `The run stops: ${printable(stopped)}.`, caveat].filter(Boolean).join("\n\n");
}
