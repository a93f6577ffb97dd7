import { replay, type SimulationStep, Simulator } from "@ddtool/fsm";
import type { Netlist } from "@ddtool/netlist";
import { Renamer } from "@ddtool/source/internal";
import type { Document } from "../documents/document.js";
import type { SimulateOptions } from "../jobs/simulate.js";
import { explored } from "../machines/circuit-machine.js";
import { namedValues } from "../machines/machine.js";
import { plainSteps } from "../machines/run-steps.js";
import { readChoice } from "./read-choice.js";
import type { Runner } from "./runner.js";

/** A circuit runs on its gates, so its size hardly matters. */
export function circuitRunner(document: Document<"circuit">, options: SimulateOptions): Runner {
  const netlist = withBadOutputs(explored(document, options));
  const constraints = (options.constraints ?? []).map((condition) => ({ name: condition, condition }));
  const simulator = new Simulator(netlist, { ...options, onProgress: undefined, constraints });
  const taken: SimulationStep[] = [];
  return {
    width: netlist.inputs.length + netlist.latches.length + netlist.outputs.length,
    get steps() {
      return taken.length;
    },
    choice(source, line) {
      const values = readChoice(source, line, simulator.choiceVariables);
      return () => taken.push(simulator.step(values));
    },
    step: () => taken.push(simulator.step()),
    last: () => [plainSteps(taken.slice(-1))[0], namedValues(simulator.state)],
    situation() {
      const { count, forced, open } = simulator.choices();
      if (count === 0n) return undefined;
      const [previous] = plainSteps(taken.slice(-1));
      return { state: namedValues(simulator.state), open, forced: namedValues(forced), previous };
    },
    result: () => ({ trace: plainSteps(replay(netlist, taken).steps), final: namedValues(simulator.state) }),
  };
}

/** A run should show when it is in a bad state, so those nets are watched like outputs. */
function withBadOutputs(netlist: Netlist): Netlist {
  const { outputs, bad = [] } = netlist;
  const names = outputs.map(({ name }) => name);
  const renamer = new Renamer(names, { format: "a trace", repair: (name) => name });
  const watched = bad.map(({ name, net }, i) => ({ name: renamer.fresh(name ?? `b${i}`), net }));
  return { ...netlist, outputs: [...outputs, ...watched] };
}
