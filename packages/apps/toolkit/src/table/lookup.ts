import { decodeText, type Input, InputError, UsageError } from "@ddtool/source";
import { didYouMean, suggest } from "@ddtool/source/internal";
import { DOCUMENT_KINDS, type Document, type DocumentKind } from "../documents/document.js";
import { FORMATS } from "./all-formats.js";
import type { Format } from "./format.js";

/** A format as plain data. */
export interface FormatInfo {
  readonly name: string;
  readonly description: string;
  readonly extensions: readonly string[];
  /** The kinds of document read from it; empty if it is only written. */
  readonly reads: readonly DocumentKind[];
  /** The kinds of document it can be written from without conversion. */
  readonly writes: readonly DocumentKind[];
}

const HEAD_LENGTH = 1 << 16;

/** Every format that is read or written. */
export function listFormats(): FormatInfo[] {
  return FORMATS.map(describeFormat);
}

/** The format with this name. An unknown name is a `UsageError` that suggests a known one. */
export function formatInfo(name: string): FormatInfo {
  return describeFormat(formatNamed(name));
}

/** The plain facts of a table entry. */
export function describeFormat({ name, description, extensions, reader, writers }: Format): FormatInfo {
  const writes = DOCUMENT_KINDS.filter((kind) => writers[kind]);
  return { name, description, extensions: [...extensions], reads: reader ? [reader.kind] : [], writes };
}

/** The table entry with this name, in any letter case. */
export function formatNamed(name: string): Format {
  const format = FORMATS.find((each) => each.name === name.toLowerCase());
  if (format) return format;
  const names = FORMATS.map((each) => each.name);
  const near = withExtension(`.${name.toLowerCase().replace(/^\./, "")}`)[0]?.name ?? suggest(name, names);
  const hint = near ? `did you mean "${near}"?` : `the formats are ${names.join(", ")}`;
  throw new UsageError({ code: "unknown-format", message: `there is no format "${name}"`, hint });
}

/** The name of an input's format: by the file's extension, and by content where that is shared or unknown. */
export function detectFormat(input: Input, file?: string): string {
  const claimants = withExtension(extensionOf(file ?? ""));
  if (claimants.length === 1) return claimants[0].name;
  const head = headOf(input);
  const candidates = claimants.length > 0 ? claimants : FORMATS;
  const format = candidates.find((each) => each.sniff?.(head)) ?? inAnotherCase(head, candidates);
  if (format) return format.name;
  const fallback = claimants.find((each) => each.isFallback);
  if (fallback) return fallback.name;
  if (input.length === 0) throw new InputError({ code: "empty-input", message: "the input is empty", file });
  const message = "cannot tell the format from the name or the content";
  throw new InputError({ code: "unknown-format", message, hint: readableFormatsHint(), file });
}

/** The format that an input looks like, if that is not the `format` in which it could not be read. */
export function likelierFormat(input: Input, format: Format): Format | undefined {
  const head = headOf(input);
  // Bare numbers are too little to go by.
  if (format.sniff?.(head) || /^\s*\d/.test(head)) return undefined;
  const other = FORMATS.find((each) => each.sniff?.(head));
  return other && other.reader !== format.reader && format.extensions.length > 0 ? other : undefined;
}

/** The name of the format that an output file's extension asks for. Where several share it, `source` may decide. */
export function formatForOutput(file: string, source?: Pick<Document, "kind" | "format">): string {
  const extension = extensionOf(file);
  if (extension === ".bdd" && source?.format === "ltlmop-bdd") return source.format;
  const writable = withExtension(extension).filter((each) => Object.keys(each.writers).length > 0);
  const format = writable.find((each) => source && each.writers[source.kind]) ?? writable[0];
  if (format) return format.name;
  const extensions = [
    ...new Set(FORMATS.flatMap((each) => (Object.keys(each.writers).length > 0 ? each.extensions : []))),
  ];
  const hint = didYouMean(extension, extensions) ?? `the known extensions are ${extensions.join(", ")}`;
  throw new UsageError({ code: "unknown-format", message: `cannot tell which format to write to "${file}"`, hint });
}

/** Names the formats that have a reader. */
export function readableFormatsHint(): string {
  const names = FORMATS.filter((each) => each.reader).map((each) => each.name);
  return `formats that can be read: ${names.join(", ")}`;
}

/** The format whose keywords a file has in the wrong letter case. Its reader then names the cause. */
function inAnotherCase(head: string, candidates: readonly Format[]): Format | undefined {
  // Only the first word of a line counts, and not Verilog's "module": elsewhere a keyword is likelier a name or prose.
  const firstWords = /^[ \t]*(?!module\b)\S+( cnf)?/gim;
  const heads = [
    head.replace(firstWords, (word) => word.toUpperCase()),
    head.replace(firstWords, (word) => word.toLowerCase()),
  ];
  return candidates.find(({ sniff }) => sniff && heads.some(sniff));
}

function withExtension(extension: string): Format[] {
  return FORMATS.filter((format) => format.extensions.includes(extension));
}

function extensionOf(file: string): string {
  const name = file.toLowerCase().replace(/\.gz$/, "");
  return /\.[^./\\]+$/.exec(name)?.[0] ?? "";
}

function headOf(input: Input): string {
  const head = input.slice(0, HEAD_LENGTH);
  try {
    return decodeText(head);
  } catch {
    // Binary formats start with a text header, so their bytes are shown to the sniffers one for one.
    return typeof head === "string" ? head : Array.from(head, (byte) => String.fromCharCode(byte)).join("");
  }
}
