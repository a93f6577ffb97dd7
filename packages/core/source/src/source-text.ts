import { decodeText } from "./decode.js";
import { type Diagnostic, InputError, type Position } from "./errors.js";
import type { Input } from "./options.js";
import { hintOrPasted } from "./pasted.js";

/** A decoded file. Readers keep plain offsets into its `text`, and ask for a position only to report one. */
export class SourceText {
  readonly text: string;
  readonly file?: string;
  #lineStarts?: number[];

  constructor(input: Input, file?: string) {
    this.text = decodeText(input, file);
    this.file = file;
  }

  /** The line, column and line text at an offset. */
  position(offset: number): Position {
    this.#lineStarts ??= findLineStarts(this.text);
    const starts = this.#lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const end = low + 1 < starts.length ? starts[low + 1] - 1 : this.text.length;
    const lineText = this.text.slice(starts[low], end);
    return { file: this.file, line: low + 1, column: offset - starts[low] + 1, lineText };
  }

  /** An error at an offset, for the caller to throw. If a symbol such as `¬` stands there, the hint gives its spelling. */
  error(offset: number, problem: Diagnostic): InputError {
    const placed = { ...problem, ...this.position(offset) };
    return new InputError({ ...placed, hint: hintOrPasted(placed) });
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** How a message about `here` refers to a second place: "on line 3", or "at lib.blif:3" in another file. */
export function mention(there: Position, here: Position): string {
  if (there.line === undefined) return "elsewhere";
  return there.file === here.file ? `on line ${there.line}` : `at ${there.file ?? "<input>"}:${there.line}`;
}
