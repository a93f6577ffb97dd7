/** A signal of a netlist: an index into its `nets`. */
export type Net = number;

/** A net that no gate drives: a primary input, or the present value of a latch. Names are unique. */
export interface SourceNet {
  readonly kind: "input" | "latch";
  readonly name: string;
}

/**
 * A gate given as a cover. Each row has one of `0`, `1` or `-` for each fanin. The gate has `value`
 * where some row matches, and the opposite elsewhere: no rows and `value` true is the constant 0.
 */
export interface Gate {
  readonly kind: "gate";
  readonly name?: string;
  readonly fanins: readonly Net[];
  readonly rows: readonly string[];
  readonly value: boolean;
  /** @unstable Set on a buffer or inverter that nothing reads, and that only gives its fanin one more name. */
  readonly isAlias?: true;
}

/** A net that the circuit shows under a name. */
export interface NetlistOutput {
  readonly name: string;
  readonly net: Net;
  /** Where this net is 1, the output's value does not matter. */
  readonly dontCare?: Net;
}

/** One state bit. Where states are explored, all latches step together; only a comparison heeds their `clock`. */
export interface Latch {
  readonly state: Net;
  readonly next: Net;
  /** Undefined where both values are initial. */
  readonly init?: boolean;
  /** An edge, a level or any change of `control`, which names a net or a declared clock; without it, the global clock. */
  readonly clock?: { readonly type: "re" | "fe" | "ah" | "al" | "as"; readonly control?: string };
}

/** A net with a part in a circuit's properties. */
export interface MarkedNet {
  readonly name?: string;
  readonly net: Net;
}

/** What a circuit assumes and what it claims, as in AIGER. */
export interface NetlistMarks {
  /** Nets over the latches that are 1 in every initial state, besides what each latch's `init` says. */
  readonly initial?: readonly MarkedNet[];
  /** Only steps in which all of these are 1 count. */
  readonly constraints?: readonly MarkedNet[];
  /** Each claims that it is never 1. */
  readonly bad?: readonly MarkedNet[];
  /** Each claims that no fair run makes every one of its nets 1 infinitely often. */
  readonly justice?: readonly { readonly name?: string; readonly nets: readonly Net[] }[];
  /** A run is fair if it makes each of these 1 infinitely often. */
  readonly fairness?: readonly MarkedNet[];
}

/** A flat circuit. */
export interface Netlist extends NetlistMarks {
  readonly name: string;
  /** Every net, each gate after its fanins. */
  readonly nets: readonly (SourceNet | Gate)[];
  readonly inputs: readonly Net[];
  readonly outputs: readonly NetlistOutput[];
  readonly latches: readonly Latch[];
  /** Cells of unknown function, whose outputs are among `inputs`. Such a circuit cannot be compared. */
  readonly blackBoxes?: readonly string[];
  /** Names of clocks that are not nets: they only control latches. */
  readonly clocks?: readonly string[];
  /** For counting models: the names of the inputs that count. Assignments that agree on these count once. */
  readonly projection?: readonly string[];
  /** For counting models: the weight of an input's value, as the file spells it, such as "0.3" or "1/3". */
  readonly weights?: readonly { readonly input: string; readonly value: boolean; readonly weight: string }[];
}
