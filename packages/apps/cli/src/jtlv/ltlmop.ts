import { convert, type Explanation, type NamedValue, synthesize } from "@ddtool/toolkit";
import type { Invocation, Outcome } from "../command.js";
import type { GAME_OPTIONS } from "../flags/job-flags.js";
import { Job } from "../job/job.js";
import { AUTOMATON, SYMBOLIC_STRATEGY } from "../job/unnamed-output.js";
import { besideFormulas, readPair, stopwatch } from "./pair.js";

/** Does what LTLMoP's `GROneMain` does. LTLMoP takes the verdict from the lines that are printed. */
export async function runAsLtlmop(invocation: Invocation<typeof GAME_OPTIONS>, symbolic: boolean): Promise<Outcome> {
  const { operands } = invocation;
  const [aut, bdd] = [".aut", ".bdd"].map((extension) => besideFormulas(operands[1], extension));
  const lap = stopwatch();
  const completed = (): string => `Completed in: ${lap() / 1000}sec`;
  const job = new Job(invocation, { result: symbolic ? bdd : aut, keepsInput: true });
  await job.guardResult(symbolic ? SYMBOLIC_STRATEGY : AUTOMATON);
  const synthesis = await synthesize(await readPair(job, operands), { ...job.gameOptions, init: "all" });
  const { realizable } = synthesis;
  const lines = ["====> Checking synthesizability...", completed()];

  if (realizable) {
    const strategy = symbolic ? synthesis.symbolicStrategy() : synthesis.strategy();
    const { output } = await convert(strategy, { ...job.gameOptions, to: symbolic ? "ltlmop-bdd" : "jtlv-aut" });
    await job.save(strategy, output);
    lines.push("Specification is synthesizable!", "====> Building an implementation...", completed());
    lines.push(`Strategy written to file: ${symbolic ? bdd : aut}`);
  } else {
    const counter = synthesis.strategy();
    const { output } = await convert(counter, { ...job.gameOptions, to: "jtlv-aut" });
    // A counter-strategy is always explicit.
    const explicit = new Job(invocation, { result: aut });
    await explicit.guardResult(AUTOMATON);
    await explicit.save(counter, output);
    lines.push(
      "ERROR: Specification is unsynthesizable.",
      ...losingLines(synthesis.explain()),
      "====> Computing counterstrategy...",
      completed(),
    );
  }
  return { data: { realizable }, text: () => lines.join("\n") };
}

function losingLines(explanation?: Explanation): string[] {
  if (!explanation) return [];
  const { losingStates, initialStates, examples } = explanation;
  return [
    `The env player can win from ${losingStates} of ${initialStates} initial state(s).`,
    ...examples.slice(0, 1).map((values) => `\tFor example: \t${values.map(literal).join(" & ")}`),
  ];
}

function literal({ name, value }: NamedValue): string {
  return typeof value === "boolean" ? `${value ? "" : "!"}${name}` : `${name}=${value}`;
}
