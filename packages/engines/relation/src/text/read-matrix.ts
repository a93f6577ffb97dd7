import { type ReadOptions, type SourceText, warn } from "@ddtool/source";
import type { Entry } from "../relation.js";
import type { Line, Listing } from "./lines.js";

const BORDER = /^\+-+\+$/;
const SET = "Xx1";
const CLEAR = ".0";
const BLANK = /\p{Zs}/u;
/** A line of a matrix that is drawn with "#" for an entry. */
const DRAWN_WITH_HASHES = /^[ \t]*(?=[.#]*\.)\.*#[.#]*[ \t]*$/m;

/** Reads a row from each line. Inside a frame, as Kure2 prints one, a blank is a cell; elsewhere it is ignored. */
export function readMatrix(
  source: SourceText,
  lines: readonly Line[],
  checkTime: () => void,
  options: ReadOptions,
): Listing {
  const drawn = DRAWN_WITH_HASHES.exec(source.text);
  if (drawn) {
    const message = '"#" starts a comment, so the rest of this line is not read as cells';
    warn(options, {
      code: "cells-in-comment",
      message,
      hint: 'write "X" for an entry',
      ...source.position(drawn.index + drawn[0].indexOf("#")),
    });
  }
  const isFramed = BORDER.test(lines[0].text);
  const rows = isFramed ? insideFrame(source, lines) : lines;
  const entries: Entry[] = [];
  let columns = isFramed ? lines[0].text.length - 2 : undefined;
  for (const [row, { text, offset }] of rows.entries()) {
    checkTime();
    let column = 0;
    for (let i = 0; i < text.length; i++) {
      if (SET.includes(text[i])) entries.push([BigInt(row), BigInt(column++)]);
      else if (CLEAR.includes(text[i]) || (isFramed && BLANK.test(text[i]))) column++;
      else if (isFramed || !/\s/.test(text[i])) {
        const message = `expected a cell of the matrix, but found "${[...text.slice(i, i + 2)][0]}"`;
        throw source.error(offset + i, {
          code: "syntax",
          message,
          hint: 'an entry is "X" or "1", and none "." or "0"',
        });
      }
    }
    columns ??= column;
    if (column === columns) continue;
    throw source.error(offset, { code: "ragged-matrix", message: `this row's length is ${column}, not ${columns}` });
  }
  return { rows: BigInt(rows.length), columns: BigInt(columns ?? 0), entries };
}

function insideFrame(source: SourceText, lines: readonly Line[]): Line[] {
  const last = lines[lines.length - 1];
  if (lines.length < 3 || last.text !== lines[0].text) {
    throw source.error(last.offset, { code: "syntax", message: "a frame needs rows, and then a line like its first" });
  }
  return lines.slice(1, -1).map(({ text, offset }) => {
    if (/^\|.*\|$/.test(text)) return { text: text.slice(1, -1), offset: offset + 1 };
    throw source.error(offset, { code: "syntax", message: 'a row in a frame starts and ends with "|"' });
  });
}
