import { type Diagnostic, InputError } from "@ddtool/source";
import { RunError, type RunStep } from "@ddtool/toolkit";
import type { Outcome } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { describeFailure, EXIT } from "./failure.js";
import { parseArguments, wantsJson } from "./flags/arguments.js";
import { STDOUT, writeFully } from "./io/descriptors.js";
import { Reporter } from "./io/reporter.js";

/** Runs one command line and returns its exit status. This is the one place that prints results and errors. */
export async function run(args: readonly string[]): Promise<number> {
  const startedAt = Date.now();
  let json = wantsJson(args);
  let reporter = new Reporter({});
  try {
    const request = await parseArguments(args);
    if ("command" in request) {
      json = request.flags.json === true;
      reporter = new Reporter(request.flags);
    }
    const outcome: Outcome =
      "command" in request ? await request.command.run({ ...request, reporter, startedAt }) : request;
    reporter.finish();
    const text = json ? JSON.stringify({ ...outcome.data, ...warningsField(reporter) }) : outcome.text?.();
    if (text !== undefined) writeFully(STDOUT, `${text}\n`);
    return outcome.status ?? (outcome.answer === false ? EXIT.no : EXIT.yes);
  } catch (error) {
    const { status, diagnostic } = describeFailure(error);
    reporter.finish();
    const others = error instanceof InputError ? error.others : [];
    const trace = error instanceof RunError ? error.trace : undefined;
    if (!json || !printJsonError(diagnostic, others, trace, reporter)) {
      for (const each of [diagnostic, ...others]) reporter.error(each);
      if (others.length > 0) reporter.explain(`${others.length + 1} errors`);
      if (trace?.length) {
        const { traceLength, traceText } = await import("./text/trace-text.js");
        reporter.explain(`\nIt happens on this run, ${traceLength(trace)}:\n${traceText(trace, { kind: "model" })}`);
      }
    }
    if (status === EXIT.fault && error instanceof Error) reporter.detail(String(error.stack));
    return COMMANDS.find(({ name }) => name === args.find((arg) => !arg.startsWith("-")))?.failureStatus ?? status;
  }
}

/** Returns false if standard output is itself what failed. */
function printJsonError(
  first: Diagnostic,
  others: readonly Diagnostic[],
  trace: readonly RunStep[] | undefined,
  reporter: Reporter,
): boolean {
  const error = {
    ...plainDiagnostic(first),
    others: others.length > 0 ? others.map(plainDiagnostic) : undefined,
    trace,
  };
  try {
    writeFully(STDOUT, `${JSON.stringify({ error, ...warningsField(reporter) })}\n`);
    return true;
  } catch {
    return false;
  }
}

function warningsField({ warnings }: Reporter) {
  return warnings.length > 0 && { warnings: warnings.map(plainDiagnostic) };
}

function plainDiagnostic({ code, message, file, line, column, hint }: Diagnostic) {
  return { code, message, file: file ?? null, line: line ?? null, column: column ?? null, hint: hint ?? null };
}
