import { type Input, InputError, SourceText } from "@ddtool/source";

/** Whether a file is the `.smv` half of a JTLV pair: the variables of two players, and nothing else. */
export async function isJtlvDeclarations(input: Input): Promise<boolean> {
  const { readDeclarations } = await import("@ddtool/jtlv-io/internal");
  try {
    readDeclarations(new SourceText(input));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
