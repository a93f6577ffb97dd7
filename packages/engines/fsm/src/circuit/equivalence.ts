import type { MatchOptions, Netlist } from "@ddtool/netlist";
import { mergeLatches, pairClocks, refuseBlackBoxes, warnOfIgnoredControls } from "@ddtool/netlist/internal";
import { shortestTrace, type Trace } from "../trace.js";
import { buildMachine } from "./build-machine.js";
import { buildMiter } from "./miter.js";
import { replay } from "./replay.js";
import type { SafetyOptions } from "./safety.js";

/** What `checkSequentialEquivalence` takes. */
export interface SequentialEquivalenceOptions extends SafetyOptions, MatchOptions {}

/** A shortest input sequence that tells two circuits apart. The names are the first circuit's. */
export interface DistinguishingSequence {
  /** What differs in the last step. */
  readonly output: string;
  /** Its value in the first circuit and in the second. */
  readonly values: [boolean, boolean];
  /** The first circuit's latches and the inputs, from the initial state on. */
  readonly trace: Trace;
}

/** The answer of `checkSequentialEquivalence`. */
export type SequentialEquivalence =
  { readonly equivalent: true } | { readonly equivalent: false; readonly counterexample: DistinguishingSequence };

/**
 * Whether two circuits give the same outputs for every input sequence from their initial states. Constraints
 * must agree, and then only runs that satisfy them count; bad-state, justice and fairness nets are compared like
 * outputs. Circuits whose clocking differs are refused; one that names no clocks matches any single plain clock.
 */
export function checkSequentialEquivalence(
  first: Netlist,
  second: Netlist,
  options: SequentialEquivalenceOptions = {},
): SequentialEquivalence {
  refuseBlackBoxes(first);
  refuseBlackBoxes(second);
  const timed = { ...options, startedAt: options.startedAt ?? Date.now() };
  const clocks = pairClocks(first, second, timed);
  if (!clocks) return compareInStep(first, second, timed);

  warnOfIgnoredControls(first, options);
  // An order for the first circuit lacks the inputs that are added.
  const order = typeof options.order === "object" ? "auto" : options.order;
  const apart = compareInStep(...clocks.enabled, { ...timed, order });
  if (apart.equivalent) return apart;
  // The second run would only repeat the warnings of the first.
  const together = compareInStep(first, second, { ...timed, onWarning: undefined });
  clocks.refuseIfToBlame(apart.counterexample.output, together.equivalent);
  return together;
}

/** Steps all latches together. Those that always agree are merged before any state is explored. */
function compareInStep(first: Netlist, second: Netlist, options: SequentialEquivalenceOptions): SequentialEquivalence {
  const { netlist, compared } = buildMiter(first, second, options);
  const merged = mergeLatches(netlist, options);
  const remaining = new Set(
    [...merged.inputs, ...merged.latches.map(({ state }) => state)].map((net) => merged.nets[net].name),
  );
  const wasMerged = new Set(
    netlist.latches.map(({ state }) => netlist.nets[state].name).filter((name) => !remaining.has(name)),
  );
  const order =
    typeof options.order === "object" ? options.order.filter((name) => !wasMerged.has(name)) : options.order;
  const observe = merged.outputs.map(({ net }) => net);
  const { machine, observed } = buildMachine(merged, { ...options, order, observe, cone: options.cone ?? true });
  const trace = shortestTrace(machine, machine.manager.or(observed), options);
  if (!trace) return { equivalent: true };

  const { steps, lastValues } = replay(netlist, trace);
  const differing = observe.findIndex((net) => lastValues[net]);
  if (differing < 0) throw new Error("the distinguishing sequence does not replay on the circuits");
  const [a, b] = compared[differing];
  const ownSteps = steps.map(({ state, inputs }) => ({
    state: new Map([...state].slice(0, first.latches.length)),
    inputs,
  }));
  const output = netlist.outputs[differing].name;
  return { equivalent: false, counterexample: { output, values: [lastValues[a], lastValues[b]], trace: ownSteps } };
}
