import { type Bdd, BddManager, type ManagerOptions } from "@ddtool/bdd-core";
import { type BuildOptions, type Net, type Netlist, netName } from "@ddtool/netlist";
import type { LoweredNetlist } from "@ddtool/netlist/internal";
import type { ImageOptions } from "../image/transitions.js";
import { Machine } from "../machine.js";
import { bestOrder } from "./order-trials.js";

/** What a machine is made of. */
export interface Plan {
  /** With only the inputs and latches that the machine is to have. */
  readonly netlist: Netlist;
  readonly lowered: LoweredNetlist;
  /** The next-state variable of each latch. Gates read it through an input of that name, if there is one. */
  readonly nextNames: ReadonlyMap<string, string>;
  readonly candidates: readonly (() => string[])[];
  /** All are 1 in the states that exist. */
  readonly states?: readonly Net[];
  readonly observe?: readonly Net[];
}

/** Sifting a small relation fits the order to it, and not to the sets of states that will decide the cost. */
const REORDER_FROM = 30_000;

/** Chooses an order and builds the machine in a new manager, with the BDDs of `observe` and of the constraints. */
export function assemble(
  plan: Plan,
  options: BuildOptions & ImageOptions,
): { machine: Machine; observed: Bdd[]; constraints: Bdd[] } {
  const { netlist, lowered, nextNames, candidates, states = [], observe = [] } = plan;
  const { reorder = "auto", reorderFrom = REORDER_FROM, startedAt = Date.now(), onProgress } = options;
  const { latches } = netlist;
  const [initial, constraints] = [netlist.initial, netlist.constraints].map((marks = []) =>
    marks.map(({ net }) => net),
  );
  const primed = new Set(nextNames.values());
  const inputNames = netlist.inputs.map((net) => netName(netlist, net)).filter((name) => !primed.has(name));
  const stateNames = latches.map(({ state }) => netName(netlist, state));

  const managerIn = (order: readonly string[], managerOptions: ManagerOptions): BddManager => {
    const manager = new BddManager(managerOptions);
    const present = new Set([...inputNames, ...stateNames]);
    for (const name of [...present, ...nextNames.values()]) manager.declare(name);
    const withNext = (name: string): string[] => (nextNames.has(name) ? [name, nextNames.get(name) as string] : [name]);
    manager.setOrder(order.filter((name) => present.has(name)).flatMap(withNext));
    // A pair that stays together keeps priming and unpriming linear.
    for (const pair of nextNames) manager.group(pair, { fixed: true });
    return manager;
  };
  const partsIn = (manager: BddManager, onProgress: ManagerOptions["onProgress"]): Bdd[] =>
    manager.scope(() => {
      const functions = lowered.build([...latches.map(({ next }) => next), ...constraints], manager, onProgress);
      return functions.map((f, i) =>
        i < latches.length ? manager.variable(nextNames.get(stateNames[i]) as string).iff(f) : f,
      );
    });

  const settings = { ...options, startedAt, onProgress: undefined };
  const order = bestOrder({ candidates, managerIn, partsIn, size: netlist.nets.length }, settings);
  const manager = managerIn(order, { ...settings, reorder, reorderFrom });
  return manager.scope(() => {
    const parts = partsIn(manager, onProgress);
    const built = lowered.build([...observe, ...initial, ...states], manager, onProgress);
    const [observed, starts] = [built.splice(0, observe.length), built.splice(0, initial.length)];
    const resets = latches.flatMap(({ init }, i) => (init === undefined ? [] : [[stateNames[i], init] as const]));
    const exists = manager.and(built);
    const machine = new Machine(
      manager,
      {
        state: [...nextNames],
        inputs: inputNames,
        states: exists,
        initial: manager.and([manager.cube(resets), ...starts]),
        transitions: [withoutImplied(parts, exists, [...inputNames, ...primed])],
      },
      options,
    );
    return { machine, observed, constraints: parts.slice(latches.length) };
  });
}

/** The parts that do not hold anyway in every state that `exists`. */
function withoutImplied(parts: readonly Bdd[], exists: Bdd, others: readonly string[]): Bdd[] {
  const quantified = exists.manager.variableSet(others);
  const size = exists.nodeCount();
  // A test walks `exists` down to the part's levels. Most parts come to false without the others, which spares that.
  return parts.filter((part) => !exists.entails(part.nodeCount() < size ? part.forall(quantified) : part));
}
