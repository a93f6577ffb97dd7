import { decodeText, InputError, LimitError, SourceText } from "@ddtool/source";
import type { Document } from "../documents/document.js";
import type { Dialogue, SimulateOptions, SimulateResult } from "../jobs/simulate.js";
import { notAMachine } from "../machines/machine.js";
import type { Runner } from "./runner.js";

const DEFAULT_STEPS = 10;
/** A trace is held whole, and with more values than this it would not fit a string of JSON. */
const MAX_VALUES = 5_000_000;

type Script = NonNullable<SimulateOptions["script"]>;
type Take = (step?: () => void) => void;

/** Does what `simulate` describes. */
export async function runSimulation(document: Document, options: SimulateOptions): Promise<SimulateResult> {
  if (document.kind !== "circuit" && document.kind !== "model") throw notAMachine(document);
  const runner =
    document.kind === "circuit"
      ? (await import("./circuit-runner.js")).circuitRunner(document, options)
      : await (await import("./model-runner.js")).modelRunner(document, options);
  const { script, dialogue, steps = script || dialogue ? Infinity : DEFAULT_STEPS } = options;
  const width = Math.max(1, runner.width);
  const checkLength = (length: number): void => {
    if (length * width <= MAX_VALUES) return;
    const message = `a trace holds at most ${MAX_VALUES} values, which here is ${Math.floor(MAX_VALUES / width)} steps`;
    throw new LimitError({ code: "trace-limit", message });
  };
  if (steps < Infinity) checkLength(steps);
  const take: Take = (step = runner.step) => {
    checkLength(runner.steps + 1);
    step();
    if (!dialogue) options.onProgress?.({ phase: "simulating", done: runner.steps });
  };

  let stopped: string | undefined;
  try {
    if (script && steps > 0) follow(script, runner, take, steps, options.onStep);
    else if (dialogue) converse(dialogue, runner, take, steps);
    else while (runner.steps < steps) take();
  } catch (error) {
    if (!isDeadEnd(error)) throw error;
    stopped = error.message;
  }
  return { ...runner.result(), stopped, ...(options.cut?.length ? { approximate: true } : {}) };
}

/** Takes a step for each line. A line is not asked for before it is needed, as it may not have been typed yet. */
function follow(script: Script, runner: Runner, take: Take, steps: number, onStep: SimulateOptions["onStep"]): void {
  const { file } = script;
  let line = 0;
  for (const text of "lines" in script ? script.lines : decodeText(script.content, file).split("\n")) {
    line++;
    const before = runner.steps;
    try {
      if (!obey(text, runner, take)) return;
    } catch (error) {
      if (!(error instanceof InputError) || isDeadEnd(error)) throw error;
      throw new InputError({ ...error, message: error.message, file, line });
    }
    if (runner.steps > before) onStep?.(...runner.last());
    if (runner.steps >= steps) return;
  }
}

/** Takes the step that a line gives, unless it is empty. Returns false if it says to stop. */
function obey(text: string, runner: Runner, take: Take): boolean {
  const source = new SourceText(text);
  const line = source.text.replace(/(^|\s)#.*/s, "").trimEnd();
  if (line === "") return true;
  if (line.trim() === "quit") return false;
  const step = runner.choice(source, line);
  try {
    take(step);
  } catch (error) {
    if (!(error instanceof InputError) || isDeadEnd(error)) throw error;
    throw source.error(0, { code: error.code, message: error.message });
  }
  return true;
}

function converse(dialogue: Dialogue, runner: Runner, take: Take, steps: number): void {
  let refused: InputError | undefined;
  while (runner.steps < steps) {
    const situation = runner.situation();
    if (!situation) {
      // A step that cannot be taken throws, and tells why.
      take();
      return;
    }
    const line = dialogue({ ...situation, step: runner.steps, refused });
    refused = undefined;
    try {
      if (line === undefined || !obey(line.trim() || "-", runner, take)) return;
    } catch (error) {
      if (!(error instanceof InputError) || isDeadEnd(error)) throw error;
      refused = error;
    }
  }
}

function isDeadEnd(error: unknown): error is InputError & { code: "dead-end" | "unsatisfiable-constraint" } {
  return error instanceof InputError && (error.code === "dead-end" || error.code === "unsatisfiable-constraint");
}
