import type { SymbolicStrategy } from "@ddtool/automaton";
import type { Bdd } from "@ddtool/bdd-core";
import type { Valuation } from "@ddtool/model";
import type { WarningOptions } from "@ddtool/source";
import type { Arena } from "../arena/arena.js";
import { type StartRule, withoutStart } from "./start-rule.js";
import { SymbolicPlay } from "./symbolic-play.js";
import { fairLoop, pathThrough, ringsFrom } from "./symbolic-search.js";
import {
  forbiddenMove,
  missingMove,
  missingStart,
  starvedGoal,
  type Verification,
  type WitnessState,
} from "./verification.js";

/** Verifies every move that a symbolic strategy offers, without listing its states. */
export function verifySymbolic(
  strategy: SymbolicStrategy,
  arena: Arena,
  rule: StartRule,
  options: WarningOptions,
): Verification {
  const { game, manager } = arena;
  const play = new SymbolicPlay(strategy, arena, options);
  const someValues = (states: Bdd): Valuation => arena.decode(states.pick() ?? new Map());

  // No start is marked, and a losing state may answer a few inputs: such a one counts only for want of a better.
  const fallbacks = rule === "each input" ? [play.chosenStarts, play.partialStarts] : [play.partialStarts];
  const starts = fallbacks.reduce(
    (better, others) => better.or(others.and(withoutStart(arena, rule, better, play.memory))),
    play.fullStarts,
  );
  const uncovered = withoutStart(arena, rule, starts, play.memory);
  if (!uncovered.isFalse) return missingStart(game, rule, someValues(uncovered));

  const steps = play.steps.and(play.valid);
  const rings = ringsFrom(starts, (states) => play.image(steps, states));
  const reached = manager.or(rings).and(play.valid);
  const pathTo = (states: Bdd): Bdd[] => pathThrough(play, rings, states, (to) => play.preimage(steps, to)).reverse();
  const shown = (states: readonly Bdd[]): WitnessState[] => states.map((state) => play.witness(state));

  const stuck = reached.andExists(play.unanswered, arena.envNext);
  if (!stuck.isFalse) {
    const path = pathTo(stuck);
    return missingMove(game, shown(path), someValues(play.image(play.unanswered, path[path.length - 1])));
  }

  const taken = steps.and(reached);
  const forbidden = taken.andNot(arena.sysTrans.and(play.prime(play.valid)));
  if (!forbidden.isFalse) {
    const path = pathTo(play.preimage(forbidden, manager.true));
    return forbiddenMove(game, shown([...path, play.image(forbidden, path[path.length - 1])]));
  }

  for (const [index, clause] of game.sys.goals.entries()) {
    const cycle = manager.scope(() => fairLoop(play, taken.andNot(arena.sysGoals[index]), arena.envGoals));
    if (!cycle) continue;
    const stem = pathTo(cycle[0]).slice(0, -1);
    return starvedGoal(clause, shown([...stem, ...cycle]), stem.length);
  }
  return { satisfies: true };
}
