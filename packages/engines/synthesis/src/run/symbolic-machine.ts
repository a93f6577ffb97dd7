import type { SymbolicStrategy } from "@ddtool/automaton";
import { type Assignment, type Bdd, BddManager, transfer } from "@ddtool/bdd-core";
import type { Game } from "@ddtool/model";
import type { WarningOptions, WorkOptions } from "@ddtool/source";
import { buildArena } from "../arena/arena.js";
import type { Stored } from "../verify/fields.js";
import { goalAssignment, movesOf } from "../verify/moves.js";
import { SymbolicPlay } from "../verify/symbolic-play.js";
import type { Machine, Place } from "./machine.js";

/** Runs a symbolic strategy as LTLMoP does. The limits hold for preparing it, since a run may last for ever. */
export function symbolicMachine(
  strategy: SymbolicStrategy,
  game: Game | undefined,
  options: WorkOptions & WarningOptions,
): Machine {
  const { propositions, goals } = strategy;
  const primed = propositions.map((name) => `${name}'`);
  const manager = new BddManager({ maxNodes: options.maxNodes, maxMemory: options.maxMemory });
  const { goalBits, advancing, approaching } = strategy.manager.scope(() => {
    const { goalBits, advancing, approaching } = movesOf(strategy);
    for (const name of [...strategy.manager.order, ...propositions, ...primed, ...goalBits]) manager.declare(name);
    const moves = transfer([advancing, approaching], manager);
    return { goalBits, advancing: moves[0], approaching: moves[1] };
  });
  const firstGoal = goalAssignment(goalBits, 0);
  const bitsOf = (values: Stored, suffix = ""): [string, boolean][] =>
    Array.from(values, ([name, value]) => [name + suffix, value === 1]);

  /** One state of the set that has the `fixed` values, in the bits that end in `suffix`. */
  const choose = (states: Bdd, fixed: Stored, suffix: string, goal: number): Place | undefined => {
    const bits: Assignment | undefined = states.cofactor(bitsOf(fixed, suffix)).pick();
    if (!bits) return undefined;
    const values = new Map(propositions.map((name) => [name, fixed.get(name) ?? (bits.get(name + suffix) ? 1 : 0)]));
    return { values, goal, next: (inputs) => manager.scope(() => step(values, goal, inputs)) };
  };
  const step = (values: Stored, goal: number, inputs: Stored): Place | undefined => {
    const known = [...bitsOf(values), ...goalAssignment(goalBits, goal), ...bitsOf(inputs, "'")];
    return (
      choose(advancing.cofactor(known), inputs, "'", (goal + 1) % goals) ??
      choose(approaching.cofactor(known), inputs, "'", goal)
    );
  };

  // A losing state may have some moves, but no move leads to one.
  const moves = advancing.or(approaching);
  const moving = moves.cofactor(firstGoal).exists(primed);
  const entered = moves
    .exists([...propositions, ...goalBits])
    .rename(propositions.map((name, i) => [primed[i], name] as const));
  const anywhere = [moving.and(entered), moving, entered];
  const initial = game
    ? initialStates(strategy, game, manager, options).map((states) => states.cofactor(firstGoal))
    : anywhere;
  return (fixed, orAny) =>
    manager.scope(() =>
      [...initial, ...(orAny ? anywhere : [])].reduce<Place | undefined>(
        (found, states) => found ?? choose(states, fixed, "", 0),
        undefined,
      ),
    );
}

/** Sets of initial states, the best first. */
function initialStates(
  strategy: SymbolicStrategy,
  game: Game,
  target: BddManager,
  options: WorkOptions & WarningOptions,
): Bdd[] {
  const { fullStarts, chosenStarts, partialStarts, bitNames } = new SymbolicPlay(
    strategy,
    buildArena(game, options),
    options,
  );
  const ownNames = new Map(Array.from(bitNames, ([name, bit]) => [bit, name]));
  const foreign = fullStarts.manager.variables.filter((bit) => !ownNames.has(bit));
  return transfer(
    [fullStarts, chosenStarts, partialStarts].map((starts) => starts.exists(foreign)),
    target,
    (bit) => ownNames.get(bit) as string,
  );
}
