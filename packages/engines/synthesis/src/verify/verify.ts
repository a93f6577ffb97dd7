import { type Automaton, bindAutomaton, type SymbolicStrategy } from "@ddtool/automaton";
import type { Game, InitMode } from "@ddtool/model";
import type { BuildOptions } from "@ddtool/netlist";
import { InputError, type WarningOptions } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { buildArena } from "../arena/arena.js";
import { checkInitMode } from "../init-mode.js";
import { verifyExplicit } from "./explicit.js";
import { startRule } from "./start-rule.js";
import { verifySymbolic } from "./symbolic.js";
import type { Verification } from "./verification.js";

/** What `verify` takes. */
export interface VerifyOptions extends BuildOptions, WarningOptions {
  /** From where the strategy must start. By default, the game's `defaultInit`. */
  readonly init?: InitMode;
}

/** Whether every play of a strategy satisfies a game, whichever move it takes where it has several. */
export function verify(strategy: Automaton | SymbolicStrategy, game: Game, options: VerifyOptions = {}): Verification {
  const { init = game.defaultInit } = options;
  checkInitMode(game, init);
  const work = { ...options, startedAt: options.startedAt ?? Date.now() };
  const rule = startRule(game, init);
  if (!("states" in strategy)) return verifySymbolic(strategy, buildArena(game, work), rule, options);
  requireStrategy(strategy, "verified");
  return verifyExplicit(bindAutomaton(strategy, game, options), buildArena(game, work), rule, watchdog(work));
}

/** Refuses what a synthesizer writes for a specification that it finds unrealizable. */
export function requireStrategy({ kind }: Automaton, use: "verified" | "run"): void {
  if (kind === "strategy") return;
  const what = kind === "counter-strategy" ? "a counter-strategy" : "a list of counterexamples";
  throw new InputError({
    code: "not-a-strategy",
    message: `this is ${what}, and only a strategy of the system can be ${use}`,
    hint: "it shows how the environment wins, so its specification was found unrealizable",
  });
}
