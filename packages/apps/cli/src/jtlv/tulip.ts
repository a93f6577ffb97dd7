import { Output, printable } from "@ddtool/source";
import { convert, type SynthesizeOptions, synthesize } from "@ddtool/toolkit";
import type { Invocation, Outcome } from "../command.js";
import type { GAME_OPTIONS } from "../flags/job-flags.js";
import { usageError } from "../flags/options.js";
import { Job } from "../job/job.js";
import { AUTOMATON } from "../job/unnamed-output.js";
import { besideFormulas, readPair, stopwatch } from "./pair.js";

const PRIORITIES = new Map<number, SynthesizeOptions["priority"]>([
  [3, "ZYX"],
  [7, "ZXY"],
  [11, "YZX"],
  [15, "YXZ"],
  [19, "XZY"],
  [23, "XYZ"],
]);
const DEFAULT_PRIORITY = 3;
const INIT_OPTIONS = ["all", "choose", "choose-all"] as const;
const RULE = "-".repeat(41);

/** Does what TuLiP's `jtlv_grgame.jar` does. TuLiP takes the verdict from the file that is written. */
export async function runAsTulip(invocation: Invocation<typeof GAME_OPTIONS>): Promise<Outcome> {
  const { operands, reporter } = invocation;
  const [smv, spc, aut = besideFormulas(spc, ".aut"), priorityText = `${DEFAULT_PRIORITY}`, initText = "1"] = operands;
  if (!/^-?\d+$/.test(priorityText)) throw usageError(`PRIORITY is a whole number, not "${priorityText}"`);
  if (!/^[012]$/.test(initText)) throw usageError(`INIT_OPTION is 0, 1 or 2, not "${initText}"`);
  let kind = Number(priorityText);
  if (kind >= 0 && !PRIORITIES.has(kind)) {
    reporter.warning({
      code: "unknown-priority",
      message: `there is no priority ${kind}, so ${DEFAULT_PRIORITY} is taken`,
    });
    kind = DEFAULT_PRIORITY;
  }

  const job = new Job(invocation, { result: aut, keepsInput: true });
  if (operands.length < 3) await job.guardResult(AUTOMATON);
  const lap = stopwatch();
  const spec = await readPair(job, operands);
  const readTime = lap();
  const settings = { ...job.gameOptions, init: INIT_OPTIONS[Number(initText)], priority: PRIORITIES.get(kind) };
  const synthesis = await synthesize(spec, settings);
  const { realizable } = synthesis;
  const solveTime = lap();
  const times = [`Games time: ${solveTime}`, `Checking realizability time: ${readTime + solveTime}`];
  const verdict = `Specification is ${realizable ? "realizable" : "unrealizable"}.`;
  const names = [`smv file: ${harmless(smv)}`, `spc file: ${harmless(spc)}`];

  let parts: (string[] | Output)[];
  if (!realizable) {
    const { output } = await convert(synthesis.counterexamples(), { ...job.gameOptions, to: "jtlv-counterexample" });
    parts = [[...names, `${verdict}..`, "", RULE], output, [RULE, "", ...times]];
  } else if (kind < 0) {
    parts = [[...names, `priority kind: ${kind}`, `${verdict}..`, "", RULE, "", ...times]];
  } else {
    const { output } = await convert(synthesis.strategy(), { ...job.gameOptions, to: "jtlv-aut" });
    const head = [
      ...names,
      `priority kind: ${kind}`,
      `${verdict}..`,
      "==== Building an implementation =========",
      RULE,
    ];
    parts = [head, output, [RULE, ...times, `Strategy time: ${lap()}`]];
  }
  await job.save(spec, joined(parts));
  return { data: { realizable }, text: () => verdict };
}

/** A file's name without the words by which TuLiP finds a state, its edges or the verdict in a line. */
function harmless(name: string): string {
  return printable(name)
    .replace(/State |Specification /g, (word) => `${word.trim()}_`)
    .replaceAll("successors", "Successors");
}

function joined(parts: readonly (readonly string[] | Output)[]): Output {
  return Output.fromChunks(function* () {
    for (const part of parts) yield* part instanceof Output ? part : part.map((line) => `${line}\n`);
  });
}
