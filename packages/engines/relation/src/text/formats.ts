import { UsageError } from "@ddtool/source";

/** The text formats of a relation. Each is also a file extension. Rows and columns are written from 1 in all of them. */
export const RELATION_FORMATS = ["matrix", "edges", "ascii"] as const;

/** A character matrix, a list of pairs, or RelView's list of each row's columns. */
export type RelationFormat = (typeof RELATION_FORMATS)[number];

/** The format that a file's extension stands for, if any. */
export function formatByExtension(file = ""): RelationFormat | undefined {
  const extension = /\.(\w+)(\.gz)?$/i.exec(file)?.[1].toLowerCase();
  return RELATION_FORMATS.find((format) => format === extension);
}

/** Returns `format`, which must be one of them. */
export function checkedFormat(format: RelationFormat): RelationFormat {
  if (RELATION_FORMATS.includes(format)) return format;
  const message = `there is no relation format "${format}"; there are: ${RELATION_FORMATS.join(", ")}`;
  throw new UsageError({ code: "bad-option", message });
}
