import { InputError } from "@ddtool/source";
import { isLookupTable, lookupTable } from "./lookup-tables.js";
import type { Instance, Model, Signal } from "./model.js";
import type { Sources } from "./sources.js";
import { type FlipFlopCell, type GateCell, type Override, yosysCell } from "./yosys-cells.js";

/** Replaces the instances of Yosys's cells and of lookup tables with gates and latches, unless the files give them a body. */
export function expandCells(models: ReadonlyMap<string, Model>, sources: Sources): void {
  const cells = new Map<string, ReturnType<typeof yosysCell>>();
  const cellOf = (instance: Instance): ReturnType<typeof yosysCell> => {
    const { model: name } = instance;
    const declared = models.get(name);
    if (declared?.isBlackBox === false) return undefined;
    if (isLookupTable(name)) return (declared ? tableIfUnderstood : lookupTable)(instance, sources);
    if (!cells.has(name)) cells.set(name, yosysCell(name));
    return cells.get(name);
  };
  let firstFlipFlop: Instance | undefined;
  for (const model of models.values()) {
    for (const instance of model.instances.splice(0)) {
      const cell = cellOf(instance);
      if (!cell) {
        model.instances.push(instance);
        continue;
      }
      const output = "rows" in cell ? (cell.output ?? "Y") : "Q";
      const pins = bindPins(instance, cell.pins, output, sources);
      const { at } = instance;
      if (!pins.has(output)) pins.set(output, model.freshSignal("open", at));
      const pin = (name: string): Signal => pins.get(name) as Signal;
      if ("rows" in cell) {
        model.gates.push({ signal: pin(output), at, fanins: cell.pins.map(pin), rows: cell.rows, value: cell.value });
      } else {
        addFlipFlop(model, cell, pin, at);
        firstFlipFlop ??= instance;
      }
    }
  }
  if (!firstFlipFlop) return;
  // Yosys drops the design's initial values here without a word, which changes counts and verdicts.
  const message = `flip-flop cells such as "${firstFlipFlop.model}" carry no initial value, so each may start at 0 or 1`;
  const hint = "to keep the design's initial values, run `async2sync; dffunmap` in Yosys before `write_blif`";
  sources.warn(firstFlipFlop.at, "uninitialised-cell", message, hint);
}

/** A table that is declared a black box stays one unless its function and its pins are clear. */
function tableIfUnderstood(instance: Instance, sources: Sources): GateCell | undefined {
  try {
    const table = lookupTable(instance, sources);
    bindPins(instance, table.pins, table.output ?? "Y", sources);
    return table;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function bindPins(
  instance: Instance,
  inputs: readonly string[],
  output: string,
  sources: Sources,
): Map<string, Signal> {
  const pins = new Map<string, Signal>();
  for (const { formal, signal, at } of instance.pins) {
    if (formal !== output && !inputs.includes(formal)) {
      const hint = `its ports are: ${inputs.join(" ")} ${output}`;
      throw sources.error(at, "unknown-port", `cell "${instance.model}" has no port "${formal}"`, hint);
    }
    if (pins.has(formal)) throw sources.error(at, "repeated-port", `port "${formal}" is connected twice`);
    pins.set(formal, signal);
  }
  const open = inputs.find((pin) => !pins.has(pin));
  if (open) throw sources.error(instance.at, "open-port", `cell "${instance.model}" needs a signal at port "${open}"`);
  return pins;
}

/** An asynchronous control acts both on the next state and on the output, as after Yosys's `async2sync`. */
function addFlipFlop(model: Model, { edge, overrides }: FlipFlopCell, pin: (name: string) => Signal, at: number): void {
  const q = pin("Q");
  const fresh = (role: string): Signal => model.freshSignal(`${model.names[q]}$${role}`, at);
  const override = (usual: Signal, { pin: control, active, to }: Override, signal: Signal): Signal => {
    const [on, off] = active ? "10" : "01";
    const fanins = typeof to === "string" ? [pin(control), usual, pin(to)] : [pin(control), usual];
    const rows = typeof to === "string" ? [`${off}1-`, `${on}-1`] : [`${off}1`, ...(to ? [`${on}-`] : [])];
    model.gates.push({ signal, at, fanins, rows, value: true });
    return signal;
  };
  const atOnce = overrides.filter(({ isAsynchronous }) => isAsynchronous);
  const state = atOnce.length > 0 ? fresh("state") : q;
  atOnce.reduce((value, each) => override(value, each, each === atOnce.at(-1) ? q : fresh("set")), state);
  const next = overrides.reduce((value, each) => override(value, each, fresh("next")), pin("D"));
  model.latches.push({ signal: state, at, next, clock: edge && { type: edge, control: model.names[pin("C")] } });
}
