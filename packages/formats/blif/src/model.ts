import type { Latch } from "@ddtool/netlist";
import type { KissTable } from "./kiss/parse-table.js";

/** A name within one `Model`: an index into its `names`. */
export type Signal = number;

/** One mention of a signal. */
export interface Port {
  readonly signal: Signal;
  readonly at: number;
}

/** A `.names`, `.cover` or `.conn`. */
export interface ModelGate extends Port {
  readonly fanins: readonly Signal[];
  rows: string[];
  value: boolean;
}

/** A `.latch`, whose `signal` is its present value. */
export interface ModelLatch extends Port {
  readonly next: Signal;
  readonly init?: boolean;
  readonly clock?: Latch["clock"];
}

/** Joins a formal name of another model to a signal of this one. */
export interface Pin extends Port {
  readonly formal: string;
}

/** A `.subckt`. */
export interface Instance {
  model: string;
  readonly at: number;
  readonly pins: readonly Pin[];
  name?: string;
  parameters?: Map<string, { readonly value: string; readonly at: number }>;
}

/** A `.model` as written, or the `.exdc` part of one. */
export class Model {
  readonly name: string;
  readonly at: number;
  readonly signals = new Map<string, Signal>();
  readonly names: string[] = [];
  readonly firstMentions: number[] = [];
  readonly inputs: Port[] = [];
  readonly outputs: Port[] = [];
  readonly clocks: Port[] = [];
  readonly gates: ModelGate[] = [];
  readonly latches: ModelLatch[] = [];
  readonly instances: Instance[] = [];
  /** How this dialect brings in the models of another file. */
  readonly libraryDirective: string = ".search";
  isBlackBox = false;
  exdc: Model | undefined;
  kiss: KissTable | undefined;

  constructor(name: string, at: number) {
    this.name = name;
    this.at = at;
  }

  /** The signal of this name, made at its first mention. */
  signal(name: string, at: number): Signal {
    let signal = this.signals.get(name);
    if (signal === undefined) {
      signal = this.names.push(name) - 1;
      this.firstMentions.push(at);
      this.signals.set(name, signal);
    }
    return signal;
  }

  /** What one more instance adds to a flat design, without the instances inside it. */
  size(): number {
    return this.gates.reduce((size, gate) => size + gate.fanins.length, 1 + this.names.length);
  }

  /** A new signal with a name like `base`. Only for use once the whole model is read. */
  freshSignal(base: string, at: number): Signal {
    let name = base;
    while (this.signals.has(name)) name = `${name}_${this.names.length}`;
    return this.signal(name, at);
  }
}
