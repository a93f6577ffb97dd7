import { LimitError, Output, type WriteOptions } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import type { Relation } from "../relation.js";
import { checkedFormat, type RelationFormat } from "./formats.js";

/** What `writeRelation` takes. */
export interface WriteRelationOptions extends WriteOptions {
  /** The name in the first line of the `ascii` format. By default, "R". */
  readonly name?: string;
  /** A text that may be longer is refused before it is begun. By default, 100,000,000. */
  readonly maxCharacters?: number;
}

const MAX_CHARACTERS = 100_000_000;

/** Writes a relation, which must not be freed until the output has been read. */
export function writeRelation(relation: Relation, format: RelationFormat, options: WriteRelationOptions = {}): Output {
  checkedFormat(format);
  const { name = "R", maxCharacters = MAX_CHARACTERS } = options;
  const { rows, columns } = relation;
  const length =
    format === "matrix" ? rows * (columns + 1n) : relation.count() * BigInt(`${rows} : ${columns}\n`.length);
  if (length > maxCharacters) {
    const message = `the relation is too large to write as ${format}: the limit is ${maxCharacters} characters`;
    throw new LimitError({ code: "size-limit", message, option: "maxCharacters" });
  }
  return Output.fromLines(function* () {
    const filled = filledRows(relation, watchdog(options));
    if (format === "matrix") yield* matrixLines(relation, filled);
    else if (format === "edges") {
      yield `size ${rows} ${columns}`;
      for (const [row, list] of filled) for (const column of list) yield `${row + 1n} ${column + 1n}`;
    } else {
      yield `${name.replace(/[^\w$-]/g, "_") || "R"} (${rows}, ${columns})`;
      for (const [row, list] of filled) yield `${row + 1n} : ${list.map((column) => column + 1n).join(", ")}`;
    }
  });
}

type Row = [row: bigint, columns: bigint[]];

function* filledRows(relation: Relation, checkTime: () => void): Generator<Row> {
  let current: Row | undefined;
  for (const [row, column] of relation.entries()) {
    checkTime();
    if (current?.[0] !== row) {
      if (current) yield current;
      current = [row, []];
    }
    current[1].push(column);
  }
  if (current) yield current;
}

function* matrixLines({ rows, columns }: Relation, filled: Iterable<Row>): Generator<string> {
  const blank = ".".repeat(Number(columns));
  let next = 0n;
  for (const [row, list] of filled) {
    for (; next < row; next++) yield blank;
    let line = "";
    for (const column of list) line = `${line.padEnd(Number(column), ".")}X`;
    yield line.padEnd(blank.length, ".");
    next++;
  }
  for (; next < rows; next++) yield blank;
}
