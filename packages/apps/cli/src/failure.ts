import { DdtoolError, type Diagnostic, InputError, LimitError, UsageError } from "@ddtool/source";
import type { WrongFormatError } from "@ddtool/toolkit/internal";

/** The exit statuses. */
export const EXIT = { yes: 0, no: 1, badInput: 2, limit: 3, fault: 4 } as const;

/** The exit status for an error, and what to tell the user. */
export function describeFailure(error: unknown): { status: number; diagnostic: Diagnostic } {
  if (error instanceof LimitError) {
    const flag = error.option?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    // The kernel's hint, to free diagrams, is for those who program with it.
    const advice = error.option === "maxNodes" || error.option === "maxMemory" ? undefined : error.hint;
    const hint = [flag && `raise the limit with --${flag}`, advice].filter(Boolean).join(", or ");
    return { status: EXIT.limit, diagnostic: { code: error.code, message: error.message, hint: hint || undefined } };
  }
  if (isWrongFormat(error)) {
    const hint = `read it with --from ${error.likelyFormat}, or ${error.hint}`;
    return { status: EXIT.badInput, diagnostic: { ...error, message: error.message, hint } };
  }
  if (error instanceof InputError || error instanceof UsageError) return { status: EXIT.badInput, diagnostic: error };
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /allocation failed|could not allocate/i.test(message)) {
    return { status: EXIT.limit, diagnostic: { code: "out-of-memory", message: "the machine ran out of memory" } };
  }
  if (error instanceof RangeError && /maximum size exceeded|invalid string length/i.test(message)) {
    const diagnostic = { code: "size-limit", message: "the work needs a larger table or text than Node can hold" };
    return { status: EXIT.limit, diagnostic };
  }
  const code = error instanceof DdtoolError ? error.code : "internal-error";
  const hint = "this is a fault in ddtool: please report it, with the input and what --verbose prints";
  return { status: EXIT.fault, diagnostic: { code, message, hint } };
}

/** Importing the class would load all of the toolkit's internals at start-up. */
function isWrongFormat(error: unknown): error is WrongFormatError {
  return error instanceof InputError && "likelyFormat" in error;
}
