import { type Input, InputError } from "@ddtool/source";
import type { FormatReadOptions } from "../table/format.js";
import { detectFormat, formatNamed, likelierFormat, readableFormatsHint } from "../table/lookup.js";
import type { Document } from "./document.js";
import { WrongFormatError } from "./wrong-format.js";

/** What `readDocument` takes. */
export interface ReadDocumentOptions extends FormatReadOptions {
  /** The format's name. By default it is detected from `file` and the content. */
  readonly from?: string;
}

/** Reads a file's content in any format that has a reader. */
export async function readDocument(input: Input, options: ReadDocumentOptions = {}): Promise<Document> {
  const { file } = options;
  const format = formatNamed(options.from ?? detectFormat(input, file));
  const { name, reader } = format;
  if (!reader) {
    const message = `the ${name} format is written, but not read`;
    throw new InputError({ code: "unreadable-format", message, hint: readableFormatsHint(), file });
  }
  // Only these: a job's `reorder`, `roots` or `match` would mean something else to a reader.
  const { resolve, strict, onWarning, maxNodes, maxMemory, timeout, startedAt, onProgress, isCancelled } = options;
  const limits = { maxNodes, maxMemory, timeout, startedAt, onProgress, isCancelled };
  const { reachableErrors, declarations, game, width } = options;
  const settings = { file, resolve, strict, onWarning, reachableErrors, declarations, game, width, ...limits };
  const content = await reader.read(input, settings).catch((error: unknown) => {
    const likely = error instanceof InputError && likelierFormat(input, format);
    throw likely ? new WrongFormatError(error, format, likely) : error;
  });
  // `Reader` ties each kind to its content; the compiler loses that tie across the call.
  return { kind: reader.kind, content, file, format: name } as Document;
}
