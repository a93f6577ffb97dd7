import { type Diagnostic, formatDiagnostic, type Progress } from "@ddtool/source";
import { grouped, roughCount } from "../text/layout.js";
import { STDERR, terminalWidth, writeFully } from "./descriptors.js";

/** Short runs show no progress line at all. */
const FIRST_PROGRESS_MS = 400;
const PROGRESS_INTERVAL_MS = 100;
const WARNINGS_PER_CODE = 10;
const ERASE_LINE = "\r\x1b[K";

/** Everything that goes to standard error. It writes synchronously, as no event loop turns during a computation. */
export class Reporter {
  /** Every warning of the run, shown or not. */
  readonly warnings: Diagnostic[] = [];
  readonly #quiet: boolean;
  readonly #verbose: boolean;
  readonly #createdAt = Date.now();
  readonly #warningCounts = new Map<string, number>();
  #hiddenWarnings = 0;
  #nextProgressAt = this.#createdAt + FIRST_PROGRESS_MS;
  #progressShown = false;

  constructor({ quiet = false, verbose = false }: { quiet?: boolean; verbose?: boolean }) {
    this.#quiet = quiet;
    this.#verbose = verbose;
  }

  /** Redraws the progress line, if it is due and there is a terminal. */
  progress({ phase, done, total, nodes, iteration, states }: Progress): void {
    const now = Date.now();
    if (now < this.#nextProgressAt) return;
    const width = this.#quiet ? undefined : terminalWidth(STDERR);
    this.#nextProgressAt = width === undefined ? Infinity : now + PROGRESS_INTERVAL_MS;
    if (width === undefined) return;
    const count = done === undefined ? "" : ` ${grouped(done)}${total === undefined ? "" : ` of ${grouped(total)}`}`;
    const round = iteration === undefined ? "" : `, iteration ${grouped(iteration)}`;
    const found = states === undefined ? "" : `, ${roughCount(String(states))} states`;
    const size = nodes === undefined ? "" : `, ${grouped(nodes)} nodes`;
    const line = `${phase}${count}${round}${found}${size}, ${((now - this.#createdAt) / 1000).toFixed(1)} s`;
    // A line that wrapped could not be erased.
    this.#write(line.slice(0, width - 1));
    this.#progressShown = true;
  }

  /** Shows a warning. A flood of one kind is cut short, unless the run is verbose. */
  warning(warning: Diagnostic): void {
    this.warnings.push(warning);
    const count = (this.#warningCounts.get(warning.code) ?? 0) + 1;
    this.#warningCounts.set(warning.code, count);
    if (count > WARNINGS_PER_CODE && !this.#verbose) this.#hiddenWarnings++;
    else this.note(formatDiagnostic(warning, { severity: "warning", color: useColor() }));
  }

  /** Shows an error, even in a quiet run. */
  error(error: Diagnostic): void {
    this.#write(`${formatDiagnostic(error, { severity: "error", color: useColor() })}\n`);
  }

  /** Shows text that belongs to an error, even in a quiet run. */
  explain(text: string): void {
    this.#write(`${text}\n`);
  }

  /** Shows a line, unless the run is quiet. */
  note(text: string): void {
    if (!this.#quiet) this.#write(`${text}\n`);
  }

  /** Shows a line if the run is verbose. */
  detail(text: string): void {
    if (this.#verbose) this.#write(`${text}\n`);
  }

  /** Does one step of the run, and in a verbose run says how long it took. */
  async timed<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
    const start = Date.now();
    const result = await work();
    this.detail(`${step}: ${seconds(Date.now() - start)}`);
    return result;
  }

  /** Takes the progress line away, before other output reaches the terminal. */
  clearProgress(): void {
    if (this.#progressShown) this.#write("");
  }

  /** Closes the report, ahead of the result or the error. */
  finish(): void {
    this.clearProgress();
    if (this.#hiddenWarnings > 0)
      this.note(`${grouped(this.#hiddenWarnings)} more like these; --verbose shows all warnings`);
    this.#hiddenWarnings = 0;
    if (!this.#verbose) return;
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
    this.detail(`total: ${seconds(Date.now() - this.#createdAt)}, peak memory ${grouped(megabytes)} MB`);
  }

  #write(text: string): void {
    try {
      writeFully(STDERR, this.#progressShown ? ERASE_LINE + text : text);
    } catch {
      // There is nowhere left to report that, and the result may still be wanted.
    }
    this.#progressShown = false;
  }
}

function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(3)} s`;
}

function useColor(): boolean {
  return !process.env.NO_COLOR && terminalWidth(STDERR) !== undefined;
}
