import { type Netlist, NetlistBuilder, type Wire } from "@ddtool/netlist";
import { Renamer } from "@ddtool/source/internal";
import { addExdc } from "./exdc.js";
import { addGates } from "./gates.js";
import { bindPins, type Direction, MAX_PATH_LENGTH, portDirections } from "./instances.js";
import type { Instance, Model, Signal } from "./model.js";
import type { Sources } from "./sources.js";

/** One use of a model. */
interface Copy {
  readonly model: Model;
  /** What its names begin with: empty for the top model. */
  readonly prefix: string;
  /** The wire of each signal. */
  readonly wires: readonly Wire[];
}

/** Expands a hierarchy that has passed `checkHierarchy` into one netlist. */
export function flatten(
  top: Model,
  models: ReadonlyMap<string, Model>,
  sources: Sources,
  checkTime: () => void,
): Netlist {
  return new Flattener(top, models, sources, checkTime).run();
}

class Flattener {
  readonly #top: Copy;
  readonly #models: ReadonlyMap<string, Model>;
  readonly #sources: Sources;
  readonly #checkTime: () => void;
  readonly #builder: NetlistBuilder;
  readonly #directions = new Map<Model, Map<Signal, Direction>>();
  readonly #globalClocks = new Map<string, Wire>();
  readonly #blackBoxes: string[] = [];
  #renamer: Renamer | undefined;
  #abbreviations = 0;

  constructor(top: Model, models: ReadonlyMap<string, Model>, sources: Sources, checkTime: () => void) {
    const builder = new NetlistBuilder(sources.options, (at) => sources.locate(at));
    const wires = top.names.map((name, signal) => builder.newWire(name, top.firstMentions[signal]));
    this.#top = { model: top, prefix: "", wires };
    this.#models = models;
    this.#sources = sources;
    this.#checkTime = checkTime;
    this.#builder = builder;
  }

  run(): Netlist {
    const builder = this.#builder;
    const { model, wires } = this.#top;
    for (const { signal, at } of model.inputs) builder.input(wires[signal], at);
    if (model.isBlackBox) {
      this.#warnOfBlackBox(model, model.at);
      for (const { signal, at } of model.outputs)
        if (!builder.isDriven(wires[signal])) builder.input(wires[signal], at);
    }

    const pending = [this.#top];
    for (let copy = pending.pop(); copy; copy = pending.pop()) {
      this.#checkTime();
      for (const child of this.#expand(copy).reverse()) pending.push(child);
    }

    const main = { model, wires, freshName: (base: string) => this.#freshName(base) };
    const dontCares = model.exdc && addExdc(builder, model.exdc, main, this.#sources);
    for (const { signal, at } of model.outputs) {
      const name = model.names[signal];
      builder.output(name, wires[signal], at, dontCares?.get(name));
    }
    const netlist = builder.finish(model.name);
    return this.#blackBoxes.length > 0 ? { ...netlist, blackBoxes: this.#blackBoxes } : netlist;
  }

  /** Adds a copy's own logic, and returns the copies inside it. */
  #expand(copy: Copy): Copy[] {
    const { model, wires } = copy;
    for (const { signal, next, init, clock, at } of model.latches) {
      const control = clock?.control === undefined ? undefined : this.#control(copy, clock.control, at);
      this.#builder.latch(
        wires[signal],
        { next: wires[next], init, clock: clock && { type: clock.type, control } },
        at,
      );
    }
    const children = model.instances.flatMap((instance, index) => this.#instantiate(copy, instance, index) ?? []);
    addGates(this.#builder, model, wires);
    for (const { signal, at } of model.clocks) {
      if (this.#builder.isDriven(wires[signal])) continue;
      const clock = this.#globalWire(model.names[signal], at);
      this.#builder.clock(clock);
      if (copy !== this.#top) this.#builder.alias(wires[signal], clock, at);
    }
    return children;
  }

  #instantiate(parent: Copy, instance: Instance, index: number): Copy | undefined {
    const builder = this.#builder;
    const model = this.#models.get(instance.model) as Model;
    if (!this.#directions.has(model)) this.#meet(model, instance);
    const directions = this.#directions.get(model) as Map<Signal, Direction>;
    const pins = bindPins(instance, model, directions, this.#sources);
    if (model.isBlackBox) {
      for (const [formal, pin] of pins) {
        if (directions.get(formal) === "output") builder.input(parent.wires[pin.signal], pin.at);
      }
      return undefined;
    }

    for (const [name, { at }] of instance.parameters ?? []) {
      const message = `the parameter ${name} has no effect on model '${model.name}', which is read as it stands`;
      const hint = "in Yosys, run `hierarchy -top TOP` before `write_blif`, which makes a model for each value";
      this.#sources.warn(at, "parameter-ignored", message, hint);
    }
    let prefix = `${parent.prefix}${instance.name ?? `${model.name}_${index}`}/`;
    if (prefix.length > MAX_PATH_LENGTH) prefix = `instance_${this.#abbreviations++}/`;
    const wires = model.names.map((name, signal) => {
      // A connected input takes its name from outside, so its own shows only in messages.
      if (pins.has(signal) && directions.get(signal) === "input")
        return builder.newWire(prefix + name, model.firstMentions[signal]);
      const at = directions.get(signal) === "input" ? instance.at : model.firstMentions[signal];
      return builder.newWire(this.#freshName(prefix + name), at);
    });
    for (const [formal, { signal, at }] of pins) {
      if (directions.get(formal) === "input") builder.alias(wires[formal], parent.wires[signal], at);
      else builder.alias(parent.wires[signal], wires[formal], at);
    }
    return { model, prefix, wires };
  }

  /** What is done once for a model, however many instances it has. */
  #meet(model: Model, instance: Instance): void {
    this.#directions.set(model, portDirections(model));
    // A net is named after its oldest wire, so a shared clock must come before the wires that join it.
    for (const { signal, at } of model.clocks) this.#globalWire(model.names[signal], at);
    if (model.isBlackBox) this.#warnOfBlackBox(model, instance.at);
    if (model.exdc) {
      const message = `the don't-cares of model '${model.name}' are ignored; only the top model's count`;
      this.#sources.warn(model.exdc.at, "unused-exdc", message);
    }
  }

  #control({ model, wires }: Copy, name: string, at: number): Wire {
    const signal = model.signals.get(name);
    return signal === undefined ? this.#globalWire(name, at) : wires[signal];
  }

  /** A clock that no port supplies is the top model's signal of that name, or else shared by the whole design. */
  #globalWire(name: string, at: number): Wire {
    const signal = this.#top.model.signals.get(name);
    if (signal !== undefined) return this.#top.wires[signal];
    const clock = this.#globalClocks.get(name) ?? this.#builder.newWire(this.#freshName(name), at);
    this.#globalClocks.set(name, clock);
    return clock;
  }

  #freshName(base: string): string {
    this.#renamer ??= new Renamer(this.#top.model.names, { format: "BLIF", repair: (name) => name });
    return this.#renamer.fresh(base);
  }

  #warnOfBlackBox(model: Model, at: number): void {
    this.#blackBoxes.push(model.name);
    this.#sources.warn(at, "black-box", `model '${model.name}' is a black box; its outputs are read as free inputs`);
  }
}
