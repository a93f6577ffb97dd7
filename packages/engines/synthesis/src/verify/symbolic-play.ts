import type { SymbolicStrategy } from "@ddtool/automaton";
import { type Assignment, type Bdd, type BddManager, type Pairing, transfer, type VariableSet } from "@ddtool/bdd-core";
import type { Value } from "@ddtool/model";
import type { WarningOptions } from "@ddtool/source";
import type { Arena } from "../arena/arena.js";
import { codeOfBits } from "../values.js";
import { type Field, readField } from "./fields.js";
import { goalAssignment, movesOf } from "./moves.js";
import { SharedBits } from "./shared-bits.js";
import type { WitnessState } from "./verification.js";

/** A symbolic strategy in the manager of a game's arena. A state is the game's bits and `memory`. */
export class SymbolicPlay {
  readonly manager: BddManager;
  /** The bits that only the strategy has, such as the index of its goal. */
  readonly memory: readonly string[];
  /** The arena's name for each of the strategy's present bits. */
  readonly bitNames: ReadonlyMap<string, string>;
  /** The states within the game's types. */
  readonly valid: Bdd;
  /** The strategy's answers to legal inputs. */
  readonly steps: Bdd;
  /** Over present bits and next inputs: the legal inputs without an answer. */
  readonly unanswered: Bdd;
  /** The states with the first goal that meet both initial conditions and answer every legal input. */
  readonly fullStarts: Bdd;
  /** Likewise, those that answer some. */
  readonly partialStarts: Bdd;
  /** Like `fullStarts`, but where the initial assumptions restrict only the inputs. */
  readonly chosenStarts: Bdd;
  readonly #present: VariableSet;
  readonly #next: VariableSet;
  readonly #toNext: Pairing;
  readonly #toPresent: Pairing;
  readonly #fields: readonly Field[];
  readonly #goalBits: readonly string[];

  constructor(strategy: SymbolicStrategy, arena: Arena, options: WarningOptions) {
    const { manager } = arena;
    const { goalBits, advancing, approaching } = movesOf(strategy);
    const shared = new SharedBits(strategy, goalBits, arena, options);
    const { nextNames } = shared;
    this.manager = manager;
    this.memory = shared.added;
    this.bitNames = shared.names;
    this.#fields = shared.fields;
    this.#goalBits = goalBits.map((bit) => shared.rename(bit));
    this.#present = manager.variableSet([...nextNames.keys()]);
    this.#next = manager.variableSet([...nextNames.values()]);
    this.#toNext = manager.pairing(nextNames);
    this.#toPresent = manager.pairing(Array.from(nextNames, ([bit, next]) => [next, bit] as const));

    this.valid = manager.and([arena.valid, ...shared.inputLinks, ...shared.outputLinks]);
    // An output without a value in the game has no link, and must stay visible as a forbidden move.
    const outputsLinked = shared.outputLinks.map((link) => link.or(link.exists(arena.sys).not()));
    const linked = this.prime(manager.and([...shared.inputLinks, ...outputsLinked]));
    const [advance, approach] = transfer([advancing, approaching], manager, (name) => shared.rename(name)).map(
      (moves) => moves.and(linked),
    );
    advancing.dispose();
    approaching.dispose();

    const chosen = [...arena.sysNext, ...this.memory.map((bit) => nextNames.get(bit) as string)];
    const goals = Array.from({ length: strategy.goals }, (_, goal) =>
      manager.cube(goalAssignment(this.#goalBits, goal)),
    );
    const goalsMoved = (by: number): Bdd =>
      manager.or(goals.map((goal, i) => goal.and(this.prime(goals[(i + by) % goals.length]))));
    this.steps = manager.scope(() => {
      const staying = approach.andNot(advance.exists(chosen));
      return arena.envTrans.and(advance.and(goalsMoved(1)).or(staying.and(goalsMoved(0))));
    });
    const answered = this.steps.exists(chosen);
    const allowed = manager.and([arena.sysInit, this.valid, goals[0]]);
    this.unanswered = arena.envTrans.andNot(answered);
    this.chosenStarts = allowed.and(arena.envInit.exists(arena.sys)).andNot(this.unanswered.exists(arena.envNext));
    this.fullStarts = this.chosenStarts.and(arena.envInit);
    this.partialStarts = allowed.and(arena.envInit).and(answered.exists(arena.envNext));
  }

  prime(states: Bdd): Bdd {
    return states.rename(this.#toNext);
  }

  image(steps: Bdd, states: Bdd): Bdd {
    return this.manager.scope(() => steps.andExists(states, this.#present).rename(this.#toPresent));
  }

  preimage(steps: Bdd, states: Bdd): Bdd {
    return this.manager.scope(() => steps.andExists(this.prime(states), this.#next));
  }

  /** The set of one of these states. */
  one(states: Bdd): Bdd {
    return this.manager.cube(states.pick(this.#present) as Assignment);
  }

  /** One of these states. The strategy names none, so its goal stands for a name. */
  witness(states: Bdd): Required<WitnessState> {
    const bits = states.pick(this.#present) as Assignment;
    const stored = new Map(Array.from(this.bitNames, ([name, bit]) => [name, Number(bits.get(bit))]));
    const values = new Map<string, Value>(this.#fields.map((field) => [field.name, readField(field, stored)]));
    return { id: `(goal ${codeOfBits(this.#goalBits.map((bit) => bits.get(bit)))})`, values };
  }
}
