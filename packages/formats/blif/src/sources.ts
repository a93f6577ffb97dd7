import { InputError, type Position, type ReadOptions, SourceText, warn } from "@ddtool/source";
import { mention } from "@ddtool/source/internal";

/** Another file, as a statement names it. */
export interface FileReference {
  readonly name: string;
  readonly at: number;
}

/** The files of one design, laid end to end so that a single number, an `at`, is a place in any of them. */
export class Sources {
  readonly options: ReadOptions;
  readonly #files: { source: SourceText; base: number }[] = [];
  #end = 0;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Adds a file and returns the `at` of its first character. */
  add(source: SourceText): number {
    const base = this.#end;
    this.#files.push({ source, base });
    this.#end += source.text.length + 1;
    return base;
  }

  /** The file that `from` refers to. It is not added. */
  find({ name, at }: FileReference, from: SourceText): SourceText {
    const { resolve } = this.options;
    const found = resolve?.(name, from.file);
    const hint = resolve ? undefined : "pass a `resolve` option that supplies other files";
    if (!found) throw this.error(at, "file-not-found", `cannot find '${name}'`, hint);
    return new SourceText(found.content, found.file);
  }

  locate(at: number): Position {
    const file = this.#fileAt(at);
    return file?.source.position(at - file.base) ?? {};
  }

  /** Words that refer to `there` in a message about `here`. */
  mention(there: number, here: number): string {
    return mention(this.locate(there), this.locate(here));
  }

  error(at: number, code: string, message: string, hint?: string): InputError {
    const file = this.#fileAt(at);
    return file?.source.error(at - file.base, { code, message, hint }) ?? new InputError({ code, message, hint });
  }

  warn(at: number, code: string, message: string, hint?: string): void {
    warn(this.options, { code, message, hint, ...this.locate(at) });
  }

  #fileAt(at: number): { source: SourceText; base: number } | undefined {
    return this.#files.findLast(({ base }) => base <= at);
  }
}
