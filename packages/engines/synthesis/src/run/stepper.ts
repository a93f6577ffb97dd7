import { type Automaton, bindAutomaton, type SymbolicStrategy } from "@ddtool/automaton";
import type { Game } from "@ddtool/model";
import { InputError, UsageError, type WarningOptions, type WorkOptions } from "@ddtool/source";
import { describeValues } from "../values.js";
import { type Field, gameFields, partsOf, readField, type Stored, writeField } from "../verify/fields.js";
import { variablesOf } from "../verify/moves.js";
import { requireStrategy } from "../verify/verify.js";
import { explicitMachine, type Machine, type Place } from "./machine.js";
import { Referee } from "./referee.js";
import { fromSignal, type PropositionDomain, requireKnown, type Signals, shownFields, toSignal } from "./signals.js";
import { symbolicMachine } from "./symbolic-machine.js";

/** What the constructor of `Stepper` takes. */
export interface StepperOptions extends WorkOptions, WarningOptions {
  /** Gives the variables their sides and types, tells the initial states, and names the assumption that an input breaks. */
  readonly game?: Game;
  /** The names of the inputs, where neither a game nor the strategy tells. By default, those of the first step. */
  readonly inputs?: readonly string[];
  readonly domains?: readonly PropositionDomain[];
  /** Some outputs' values at the start, such as a robot's region. If no initial state has them, any state may. */
  readonly start?: Readonly<Signals>;
}

/** Runs an explicit or symbolic strategy, one input at a time. */
export class Stepper {
  /** Without the strategy's own memory, if a game tells which that is. */
  readonly #fields: readonly Field[];
  readonly #machine: Machine;
  readonly #referee?: Referee;
  readonly #start: Readonly<Signals>;
  #inputs?: readonly string[];
  #place?: Place;

  constructor(strategy: Automaton | SymbolicStrategy, options: StepperOptions = {}) {
    const { game, inputs, domains = [], start = {} } = options;
    if ("states" in strategy) requireStrategy(strategy, "run");
    const bound = "states" in strategy && game ? bindAutomaton(strategy, game, options) : strategy;
    const variables = "states" in bound ? bound.variables : variablesOf(bound);
    const typed = game ? gameFields(variables, game) : [];
    const declared = new Set(typed.flatMap(partsOf));
    this.#fields = shownFields(variables, typed, domains).filter((field) => !game || declared.has(partsOf(field)[0]));
    this.#referee = game && new Referee(game, typed);
    this.#start = start;
    this.#machine = "states" in bound ? explicitMachine(bound, game) : symbolicMachine(bound, game, options);

    const sensed = game
      ? typed.slice(0, game.env.variables.length).flatMap(partsOf)
      : variables.filter(({ side }) => side === "env").map(({ name }) => name);
    if (game || (variables.length > 0 && variables.every(({ side }) => side)))
      this.#inputs = namesOver(this.#fields, new Set(sensed));
    if (inputs) requireKnown(inputs, this.#inputs ?? namesOf(this.#fields), this.#inputs ? "input" : "variable");
    this.#inputs ??= inputs;
  }

  /** The names of the inputs; undefined until the first step if nothing else tells them. */
  get inputs(): readonly string[] | undefined {
    return this.#inputs;
  }

  /** The names of the outputs. While the inputs are unknown, of all variables. */
  get outputs(): readonly string[] {
    return namesOf(this.#fields).filter((name) => !this.#inputs?.includes(name));
  }

  /** The index of the goal being pursued, if the strategy tells. */
  get goal(): number | undefined {
    return this.#place?.goal;
  }

  /** Answers a value for each input with one for each output. The first step picks the initial state. One that throws changes nothing. */
  step(inputs: Readonly<Signals>): Signals {
    const names = this.#inputs ?? Object.keys(inputs);
    requireKnown(Object.keys(inputs), this.#inputs ?? namesOf(this.#fields), this.#inputs ? "input" : "variable");
    const missing = names.find((name) => !Object.hasOwn(inputs, name));
    if (missing !== undefined) {
      const hint = `each step needs all of: ${names.join(", ")}`;
      throw new InputError({ code: "missing-input", message: `the input "${missing}" has no value`, hint });
    }
    const stored = this.#store(inputs);
    this.#referee?.requireLegal(stored, this.#place?.values);
    const outputs = this.#fields.filter(({ name }) => !Object.hasOwn(inputs, name));
    const place = this.#place ? this.#place.next(stored) : this.#begin(stored, outputs);
    if (!place) throw this.#noAnswer(inputs);
    const answer = outputs.map((field) => [field.name, toSignal(field, readField(field, place.values))]);
    this.#place = place;
    this.#inputs = names;
    return Object.fromEntries(answer);
  }

  /** Makes the next step a first one again. */
  reset(): void {
    this.#place = undefined;
  }

  #begin(inputs: Stored, outputs: readonly Field[]): Place | undefined {
    requireKnown(Object.keys(this.#start), namesOf(outputs), "output");
    const start = this.#store(this.#start);
    return this.#machine(new Map([...inputs, ...start]), start.size > 0);
  }

  #store(signals: Readonly<Signals>): Stored {
    const given = this.#fields.filter(({ name }) => Object.hasOwn(signals, name));
    return new Map(given.flatMap((field) => writeField(field, fromSignal(field, signals[field.name]))));
  }

  #noAnswer(inputs: Readonly<Signals>): InputError {
    const values = this.#place?.values;
    const shown = (signals: Readonly<Signals>): string => describeValues(new Map(Object.entries(signals)));
    const start = Object.keys(this.#start).length > 0 ? ` and the outputs ${shown(this.#start)}` : "";
    const state =
      values && describeValues(new Map(this.#fields.map((field) => [field.name, readField(field, values)])));
    const message = state
      ? `the strategy has no move from ${state} for the input ${shown(inputs)}`
      : `the strategy has no initial state for the input ${shown(inputs)}${start}`;
    const hint = this.#referee
      ? "verifying the strategy shows whether it should have one"
      : "the input may break an assumption; give the specification to see which";
    return new InputError({ code: "no-move", message, hint });
  }
}

function namesOf(fields: readonly Field[]): string[] {
  return fields.map(({ name }) => name);
}

/** The names of the fields that are made of these variables. */
function namesOver(fields: readonly Field[], parts: ReadonlySet<string>): string[] {
  const found = fields.filter((field) => partsOf(field).some((part) => parts.has(part)));
  const mixed = found.find((field) => !partsOf(field).every((part) => parts.has(part)));
  if (mixed)
    throw new UsageError({ code: "bad-domain", message: `the bits of "${mixed.name}" mix inputs and outputs` });
  return namesOf(found);
}
