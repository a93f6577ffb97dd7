import type { InputError } from "@ddtool/source";
import { suggest } from "@ddtool/source/internal";
import type { Sources } from "./sources.js";

const words = (text: string): string[] => text.split(" ");

const LOGIC = words(
  ".model .inputs .outputs .clock .names .cover .conn .short .latch .flop .subckt .search .exdc .blackbox .end",
);
export const BLIF_MV = words(".mv .table .default .def .reset .r .root .include");
const KISS = words(".start_kiss .end_kiss .latch_order .code");
const PLA = words(".i .o .p .ilb .ob .type .e");

/** Timing and annotations: known to have no bearing on a circuit's logic. */
export const WITHOUT_LOGIC: ReadonlySet<string> = new Set([
  ...words(".attr .attrib .no_merge .param .cycle .clock_event .area .delay .wire .wire_load_slope .and_gate_delay"),
  ...words("input_arrival output_required input_drive output_load max_input_load").flatMap((name) => [
    `.${name}`,
    `.default_${name}`,
  ]),
  ...words(".input_required .output_arrival"),
]);

/** The error for something that only BLIF-MV has. */
export function refuseBlifMv(sources: Sources, at: number, what: string): InputError {
  return sources.error(
    at,
    "unsupported-blif-mv",
    `${what} belongs to BLIF-MV, not to two-valued BLIF`,
    "read the file as the format blif-mv",
  );
}

/** The error for a directive that is not read, saying what it is where that is known. */
export function refuseDirective(sources: Sources, at: number, directive: string, argument = ""): InputError {
  if (directive === ".gate" || directive === ".mlatch") {
    const message = `'${directive} ${argument}' is a library cell, whose function is not in the file`;
    const hint = "unmap the circuit first; in ABC: read_library CELLS; read_blif IN; unmap; write_blif OUT";
    return sources.error(at, "library-cell", message, hint);
  }
  if (BLIF_MV.includes(directive)) return refuseBlifMv(sources, at, `'${directive}'`);
  if (directive === ".end_kiss") return sources.error(at, "malformed-kiss", "this .end_kiss follows no .start_kiss");
  const likely = suggest(directive, [...LOGIC, ...KISS, ".cname", ...WITHOUT_LOGIC]);
  const hint = PLA.includes(directive) ? "this looks like a PLA or KISS file" : likely && `did you mean '${likely}'?`;
  return sources.error(at, "unknown-directive", `unknown directive '${directive}'`, hint);
}

/** The error for a line that is neither a directive nor a row of an open cover. */
export function refuseStrayLine(sources: Sources, at: number, word: string): InputError {
  if (/^[01-]+$/.test(word)) return sources.error(at, "stray-row", "this cover row follows no .names");
  const hint = LOGIC.includes(`.${word}`)
    ? `did you mean '.${word}'?`
    : "a comment starts with '#', and a statement goes on to the next line only after a '\\'";
  return sources.error(at, "expected-directive", `expected a BLIF directive, found '${word}'`, hint);
}
