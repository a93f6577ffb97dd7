import { convert, DEFAULT_MAX_STATES, VIEWS } from "@ddtool/toolkit";
import type { Command } from "../command.js";
import { DIAGRAM_OPTIONS, INPUT_OPTION, WIDTH_OPTION } from "../flags/job-flags.js";
import { oneOf, positive } from "../flags/options.js";
import {
  AUTOMATON_OPTIONS,
  automatonSettings,
  DDDMP_FLAGS,
  describeWritten,
  OUTPUT_LIMITS,
  OUTPUT_OPTIONS,
  outputSettings,
} from "../flags/output-flags.js";
import { Job } from "../job/job.js";

const options = {
  ...OUTPUT_OPTIONS,
  view: {
    ...oneOf("view", VIEWS),
    group: "Output:",
    describe: "Whether to write gates, BDDs, a model or the reachable states",
    defaultDescription: "for a picture, diagram or a model's states; otherwise the input's kind",
  },
  ...AUTOMATON_OPTIONS,
  ...DIAGRAM_OPTIONS,
  ...WIDTH_OPTION,
  ...INPUT_OPTION,
  ...OUTPUT_LIMITS,
  "max-states": {
    ...positive("max-states", "whole number"),
    group: "Limits:",
    describe: "The most states to draw",
    defaultDescription: String(DEFAULT_MAX_STATES),
  },
} as const;

/** `ddtool convert` */
export const command: Command<typeof options> = {
  operands: ["INPUT...", "OUTPUT"],
  details: 'The name "-" is standard input or output, and .gz files are unpacked and packed.',
  options,
  examples: [
    ["convert adder.blif adder.svg", "Draw the BDDs of the outputs"],
    ["convert adder.blif gates.svg --view circuit", "Draw the gates"],
    ["convert lift.blif states.svg --view states", "Draw the reachable states"],
    ["convert lift.smv lift.vmt", "Write a model for SMT-based checkers"],
    ["convert robot.smv robot.spc robot.structuredslugs", "Take a JTLV pair to slugs"],
    ["convert robot.aut robot.spc robot.aig --merge", "Make a circuit of a strategy"],
    ["convert adder.blif adder.dddmp --binary --check", "Save the BDDs for CUDD, and prove the file right"],
    ["convert adder.dddmp carry.buddy --root cout --reorder sift", "Take out one function, in a better order"],
    ["convert design.blif flat.blif.gz --check", "Flatten a hierarchy, prove the result equivalent, and pack it"],
    ["convert adder.blif - --to dot | dot -Tpdf -o adder.pdf", "Hand the picture to an installed Graphviz"],
  ],
  async run(invocation) {
    const { operands, flags, reporter } = invocation;
    const target = operands[operands.length - 1];
    const job = new Job(invocation, { result: target, order: flags["write-order"] });
    // A mistake in these shows before a long read, though the input may still decide between formats.
    outputSettings(target, flags);
    const document = await job.read(operands.slice(0, -1));
    // DDDMP's flags ask for plain DDDMP, even of a strategy.
    const writing = outputSettings(target, flags, DDDMP_FLAGS.some((flag) => flags[flag]) ? undefined : document);
    const edits = { ...automatonSettings(flags), inputs: flags.input };
    const settings = { ...job.options, ...writing, ...edits, view: flags.view, roots: flags.root };
    const { output, declarations, ...data } = await reporter.timed("converting", () =>
      convert(document, { ...settings, maxStates: flags["max-states"] }),
    );
    const beside = declarations && (await job.addDeclarations(declarations));
    await job.save(document, output);
    if (!flags.json && !job.usesStdout)
      reporter.note(describeWritten(beside ? `${beside} and ${target}` : target, data));
    return { data };
  },
};
