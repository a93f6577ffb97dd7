import { type Input, type ReadOptions, SourceText } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import type { RelationAlgebra } from "../algebra.js";
import type { Relation } from "../relation.js";
import { checkedFormat, formatByExtension, type RelationFormat } from "./formats.js";
import { type Line, linesOf } from "./lines.js";
import { ASCII_HEADER, readAscii, readEdges } from "./read-lists.js";
import { readMatrix } from "./read-matrix.js";

/** What `readRelation` takes. */
export interface ReadRelationOptions extends ReadOptions {
  /** By default, it goes by the extension of `file`, and then by the content. */
  readonly format?: RelationFormat;
}

const READERS = { matrix: readMatrix, edges: readEdges, ascii: readAscii };

/** Reads a character matrix, an edge list or RelView's ASCII format. */
export function readRelation(algebra: RelationAlgebra, input: Input, options: ReadRelationOptions = {}): Relation {
  const source = new SourceText(input, options.file);
  const lines = linesOf(source);
  if (lines.length === 0) throw source.error(0, { code: "empty-input", message: "there is no relation in this file" });
  const format = options.format ?? formatByExtension(options.file) ?? formatByContent(source, lines);
  const { rows, columns, entries } = READERS[checkedFormat(format)](source, lines, watchdog(options), options);
  return algebra.fromEntries(rows, columns, entries);
}

function formatByContent(source: SourceText, lines: readonly Line[]): RelationFormat {
  const [{ text, offset }] = lines;
  if (ASCII_HEADER.test(text)) return "ascii";
  if (/^(size|from)\b/.test(text) || (/^\d+[\s,]+\d+$/.test(text) && lines.some((line) => /[2-9,]/.test(line.text))))
    return "edges";
  if (!lines.every((line) => /^1[01]*\s+1[01]*$/.test(line.text))) return "matrix";
  const hint = "give the file the extension .matrix or .edges";
  throw source.error(offset, { code: "ambiguous-format", message: "this could be a matrix or an edge list", hint });
}
