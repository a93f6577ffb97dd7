import { existsSync, realpathSync } from "node:fs";
import { type Output, printable } from "@ddtool/source";
import { didYouMean, watchdog } from "@ddtool/source/internal";
import {
  type CheckpointStore,
  type Diagram,
  type Document,
  detectFormat,
  type GameJobOptions,
  type JobOptions,
  orderFile,
  type ReadDocumentOptions,
  readDocument,
  readFiles,
  variableOrder,
} from "@ddtool/toolkit";
import type { Flags, Invocation } from "../command.js";
import {
  type BUILD_OPTIONS,
  type GAME_OPTIONS,
  ORDER_HEURISTICS,
  type READ_OPTIONS,
  type WIDTH_OPTION,
} from "../flags/job-flags.js";
import { usageError } from "../flags/options.js";
import { type InputFile, readInputFile, readReferencedFile, referencedPath } from "../io/input-file.js";
import { type OutputTarget, prepareTarget } from "../io/output-target.js";
import type { Reporter } from "../io/reporter.js";
import { unusableFile } from "../io/system-error.js";
import type { Delivery } from "../io/write-outputs.js";
import { grouped } from "../text/layout.js";
import { heapGuard } from "./heap-guard.js";
import { DECLARATIONS, type FileKind, refuseToReplaceOther } from "./unnamed-output.js";

const SMV_FLAGS = ["pre", "reachable-errors"] as const;

type JobFlags = Flags<typeof GAME_OPTIONS> &
  Partial<Flags<typeof BUILD_OPTIONS & typeof READ_OPTIONS & typeof WIDTH_OPTION>>;

/** The names of the files that a run writes. */
interface Outputs {
  readonly result?: string;
  readonly order?: string;
  readonly checkpoint?: string;
  /** Set where the result is not a new form of the input, and so must not replace it. */
  readonly keepsInput?: boolean;
}

/** The files of one run, and its flags as the toolkit's options. All paths are checked before the work starts. */
export class Job {
  /** For the toolkit's jobs. */
  readonly options: JobOptions;
  readonly #flags: JobFlags;
  readonly #reporter: Reporter;
  readonly #target?: OutputTarget;
  readonly #orderTarget?: OutputTarget;
  readonly #checkpointTarget?: OutputTarget;
  readonly #keepsInput: boolean;
  readonly #inputs: string[] = [];
  #declarations?: Delivery;
  #diagram?: Diagram;
  #hasReadStdin = false;

  constructor(
    { flags, reporter, startedAt }: Omit<Invocation<typeof GAME_OPTIONS>, "flags"> & { readonly flags: JobFlags },
    outputs: Outputs = {},
  ) {
    this.#flags = flags;
    this.#reporter = reporter;
    this.#target = this.#prepare(outputs.result);
    this.#orderTarget = this.#prepare(outputs.order);
    if (this.#orderTarget && this.#orderTarget.kind !== "stream" && this.#orderTarget.path === this.#target?.path) {
      throw usageError(`the output and --write-order both go to ${this.#orderTarget.name}`);
    }
    const checkpoint = this.#prepare(outputs.checkpoint);
    if (checkpoint?.kind === "file" && [this.#target?.path, this.#orderTarget?.path].includes(checkpoint.path)) {
      throw usageError(`--checkpoint and another output both go to ${checkpoint.name}`);
    }
    this.#checkpointTarget = checkpoint;
    this.#keepsInput = outputs.keepsInput ?? false;
    this.options = {
      order: this.#initialOrder(),
      reorder: flags.reorder,
      maxNodes: flags["max-nodes"],
      maxMemory: flags["max-memory"],
      timeout: flags.timeout,
      strict: flags.strict,
      startedAt,
      isCancelled: heapGuard(),
      onProgress: (progress) => reporter.progress(progress),
      onWarning: (warning) => reporter.warning(warning),
      onDiagram: (diagram) => {
        this.#diagram = diagram;
        if (flags.verbose) reporter.detail(describeKernel(diagram));
      },
    };
  }

  /** Reads the document that these files hold together. */
  read(
    paths: readonly string[],
    overrides: Pick<ReadDocumentOptions, "from" | "game" | "declarations"> = {},
  ): Promise<Document> {
    return this.#reporter.timed(`reading ${paths.map(printable).join(", ")}`, async () => {
      // An output is no new form of a file that holds only part of the document.
      const newForm = this.#keepsInput || paths.length > 1 ? undefined : this.#target;
      const files = paths.map((path) => this.readFile(path, newForm));
      const [{ file, content }] = files;
      const resolve = (name: string, from?: string) => {
        const found = readReferencedFile(name, from, this.#flags["max-input-size"]);
        if (found) this.#protect(found.file);
        return found;
      };
      const { pre, "reachable-errors": reachableErrors } = this.#flags;
      const reading = { ...this.options, from: this.#flags.from, resolve, width: this.#flags.width, ...overrides };
      if (files.length > 1) {
        if (reading.width) throw usageError("--width is for a gr1c automaton without its specification");
        const stray = SMV_FLAGS.find((flag) => this.#flags[flag]);
        if (stray) throw usageError(`--${stray} is for one SMV file, not ${files.length} inputs`);
        return readFiles(files, reading);
      }
      // A macro may hide all that marks a file as SMV.
      const from = reading.from ?? (pre && !/\.\w+$/.test(file) ? "smv" : detectFormat(content, file));
      const stray = from === "smv" ? undefined : SMV_FLAGS.find((flag) => this.#flags[flag]);
      if (stray) throw usageError(`--${stray} is for SMV input, not ${from}`);
      if (reading.width && !from.startsWith("gr1c-aut"))
        throw usageError(`--width is for a gr1c automaton, not ${from}`);
      const options = { ...reading, file, from, reachableErrors };
      if (!pre) return readDocument(content, options);
      const { readPreprocessed } = await import("../preprocess/read-preprocessed.js");
      const onInclude = (name: string) => this.#protect(referencedPath(name, file));
      const maxInputSize = this.#flags["max-input-size"];
      return readPreprocessed(pre, { file, content }, { ...options, maxInputSize, onInclude });
    });
  }

  /** The run's checkpoint file, if it has one. */
  async checkpoint(): Promise<CheckpointStore | undefined> {
    if (!this.#checkpointTarget) return undefined;
    const { checkpointFile } = await import("../io/checkpoint-file.js");
    return checkpointFile(this.#checkpointTarget, this.#flags["max-input-size"]);
  }

  /** Has `save` put the declarations of a JTLV pair beside the result, and returns their name. */
  async addDeclarations(output: Output): Promise<string> {
    const result = this.#target;
    if (result?.kind !== "file") throw usageError("a JTLV pair is two files", "name an .spc or .ltl file to write");
    const target = prepareTarget(result.name.replace(/(\.[^./\\]+)??(\.gz)?$/i, ".smv$2"));
    if (target.path === result.path) {
      throw usageError(`the formulas and the declarations both go to ${target.name}`, "name an .spc or .ltl file");
    }
    const inputAt = ({ path }: OutputTarget) => this.#inputs.find((input) => isSameFile(input, path));
    // A pair may be replaced as a whole. Its old formulas need not fit new declarations.
    if (inputAt(target) && !inputAt(result)) {
      throw usageError(`the declarations would overwrite the input ${inputAt(target)}`, "choose another base name");
    }
    await refuseToReplaceOther(target, DECLARATIONS);
    this.#declarations = { target, output };
    return target.name;
  }

  /** For a result whose name the user did not give: refuses to replace a file of another kind. */
  async guardResult(kind: FileKind): Promise<void> {
    if (this.#target) await refuseToReplaceOther(this.#target, kind);
  }

  /** The options for the jobs on games, which find their own variable order. */
  get gameOptions(): GameJobOptions {
    return { ...this.options, order: undefined };
  }

  /** Saves the result, if the run has one, and the final order, if that was asked for: by default, the document's. */
  async save(document: Document | undefined, result?: Output, finalOrder?: readonly string[]): Promise<void> {
    const deliveries = this.#target && result ? [{ target: this.#target, output: result }] : [];
    if (this.#declarations) deliveries.push(this.#declarations);
    if (this.#orderTarget && document) {
      const order = finalOrder ?? (await variableOrder(document, this.options, this.#diagram));
      deliveries.push({ target: this.#orderTarget, output: await orderFile(order, this.options) });
    }
    if (deliveries.length === 0) return;
    const { writeOutputs } = await import("../io/write-outputs.js");
    this.#reporter.clearProgress();
    await this.#reporter.timed("writing", () => writeOutputs(deliveries, watchdog(this.options)));
  }

  /** Whether a file goes to standard output, which then has no room for a report. */
  get usesStdout(): boolean {
    return this.#target?.kind === "stdout" || this.#orderTarget?.kind === "stdout";
  }

  #prepare(name?: string): OutputTarget | undefined {
    const target = name === undefined ? undefined : prepareTarget(name);
    if (target?.kind === "stdout" && this.#flags.json) {
      throw usageError("--json and the written file cannot share standard output", "write to a file, or drop --json");
    }
    return target;
  }

  #initialOrder(): JobOptions["order"] {
    const { order = "auto" } = this.#flags;
    const heuristic = ORDER_HEURISTICS.find((each) => each === order);
    if (heuristic) return heuristic;
    if (order === "-" || existsSync(order)) return this.readFile(order, this.#orderTarget);
    const hint = didYouMean(order, ORDER_HEURISTICS) ?? `--order takes ${ORDER_HEURISTICS.join(", ")} or a file`;
    throw unusableFile("read", order, "there is no such order file", hint);
  }

  /** Reads a file's bytes, or for "-" those of standard input. No output may replace it, except its `newForm`. */
  readFile(path: string, newForm?: OutputTarget): InputFile {
    if (path === "-" && this.#hasReadStdin) throw usageError("standard input can be read only once");
    this.#hasReadStdin ||= path === "-";
    if (path !== "-") this.#protect(path, newForm);
    return readInputFile(path, this.#flags["max-input-size"]);
  }

  #protect(input: string, newForm?: OutputTarget): void {
    this.#inputs.push(input);
    // A checkpoint needs no such guard: it never replaces a file that is not its own.
    const outputs = { "--write-order": this.#orderTarget, "the output": this.#target };
    for (const [what, target] of Object.entries(outputs)) {
      if (!target?.existing || target === newForm || !isSameFile(input, target.path)) continue;
      throw usageError(`${what} would overwrite the input ${input}`);
    }
  }
}

function isSameFile(name: string, realPath: string): boolean {
  try {
    return realpathSync.native(name) === realPath;
  } catch {
    // A pipe has no real path, and a missing file is reported where it is read.
    return false;
  }
}

function describeKernel({ manager }: Diagram): string {
  const { nodes, peakNodes, peakMemory, collections, reorderings } = manager.statistics();
  const sizes = `${grouped(nodes)} nodes, at most ${grouped(peakNodes)} in ${(peakMemory / 2 ** 20).toFixed(1)} MB`;
  return `kernel: ${sizes}; ${collections} collections, ${reorderings} reorderings`;
}
