import type { SourceText } from "@ddtool/source";
import type { SimulateResult, Situation } from "../jobs/simulate.js";
import type { NamedValue, RunStep } from "../machines/machine.js";

/** A run in progress, of a circuit or a model. A step that cannot be taken throws an `InputError`. */
export interface Runner {
  /** The number of values in one step of the trace. */
  readonly width: number;
  /** The number of steps taken. */
  readonly steps: number;
  /** Reads the line with which `source` starts, and gives the function that takes such a step. */
  choice(source: SourceText, line: string): () => void;
  step(): void;
  /** The last step taken, and the state that it leads to. */
  last(): [RunStep, NamedValue[]];
  /** Undefined where no step is possible. */
  situation(): Omit<Situation, "step" | "refused"> | undefined;
  /** The run so far, replayed on the document. */
  result(): Omit<SimulateResult, "stopped">;
}
