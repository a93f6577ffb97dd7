import type { Diagnostic, NamedInput, WarningOptions, WorkOptions } from "@ddtool/source";
import type { Document } from "../documents/document.js";
import type { MachineJobOptions, NamedValue, RunStep } from "../machines/machine.js";
import { started } from "./options.js";

/** The values that a variable of a model can take in a step. */
export interface Candidates {
  readonly name: string;
  readonly values: readonly NamedValue["value"][];
  /** Whether there are too many to list them all. */
  readonly hasMore: boolean;
}

/** Where a run stands when it asks for the next inputs. */
export interface Situation {
  /** The number of steps taken. */
  readonly step: number;
  readonly state: readonly NamedValue[];
  /** The inputs, and for a model the variables of the next state, that can take several values. */
  readonly open: readonly string[];
  /** For a model, the values of those that are open. */
  readonly candidates?: readonly Candidates[];
  /** Those that have only one. */
  readonly forced: readonly NamedValue[];
  readonly previous?: RunStep;
  /** Why the last answer was not taken, if it was not. */
  readonly refused?: Diagnostic;
}

/** Answers with a line as in a `script`, or with undefined to end the run. */
export type Dialogue = (situation: Situation) => string | undefined;

/** What `simulate` takes. */
export interface SimulateOptions extends WorkOptions, WarningOptions, Pick<MachineJobOptions, "cut"> {
  /** The most steps. By default 10, or as many as `script` or `dialogue` gives. */
  readonly steps?: number;
  /** Makes what is left open uniformly random. Without it, each open value in turn is 0, or the first of its type, if it can be. */
  readonly seed?: number;
  /** Expressions over the document's names that must hold in every step. */
  readonly constraints?: readonly string[];
  /**
   * One line for each step: pairs such as `a=1 b=0`, a row with a 0, 1 or - for each input of a circuit, or `-` for any.
   * In a model, a pair for a state variable gives its value after the step. `lines` are taken one at a time.
   */
  readonly script?: NamedInput | { readonly lines: Iterable<string>; readonly file?: string };
  /** Is told of each step of a `script` before the next line is taken, with the state that it leads to. */
  readonly onStep?: (step: RunStep, state: readonly NamedValue[]) => void;
  /** Is asked before each step, where there is no `script`. */
  readonly dialogue?: Dialogue;
}

/** A run, as plain data. */
export interface SimulateResult {
  /** The steps that were taken. A circuit's bad states are listed after its outputs. */
  readonly trace: readonly RunStep[];
  /** The state after the last step. */
  readonly final: readonly NamedValue[];
  /** For a model, the defines that this state alone decides. */
  readonly finalOutputs?: readonly NamedValue[];
  /** Why no further step was possible; absent if the run went as far as was asked. */
  readonly stopped?: string;
  /** Set where nets were cut: then the run need not be one of the original's. */
  readonly approximate?: true;
}

/** Runs a document from an initial state. The same options always give the same run. */
export async function simulate(document: Document, options: SimulateOptions = {}): Promise<SimulateResult> {
  const timed = started(options);
  return (await import("../simulation/run.js")).runSimulation(document, timed);
}
