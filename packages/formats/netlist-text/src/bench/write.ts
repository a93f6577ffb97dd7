import { type Gate, type Netlist, netName } from "@ddtool/netlist";
import { InputError, Output, type WriteOptions, warn } from "@ddtool/source";
import { type NameRules, Renamer, watchdog } from "@ddtool/source/internal";
import { warnOfLostParts } from "../losses.js";
import { rowSignals, type Signal } from "../two-level.js";

/** ABC takes any line that starts with INPUT or OUTPUT for a port. */
const NAMES: NameRules = {
  format: "bench",
  repair: (name) => name.replace(/[\s\p{Cc}(),=#]/gu, "_").replace(/^(?=INPUT|OUTPUT|$)/, "_"),
};

/** Writes a circuit gate by gate. A latch that starts at 1 is stored inverted, as flip-flops start at 0. */
export function writeBench(netlist: Netlist, options: WriteOptions = {}): Output {
  const open = netlist.latches.find(({ init }) => init === undefined);
  if (open) {
    const message = `bench cannot hold the latch "${netName(netlist, open.state)}", which has no initial value`;
    throw new InputError({ code: "uninitialised-latch", message, hint: "give it one, or write BLIF or AIGER" });
  }
  if (netlist.nets.length === 0) {
    const message = "bench cannot hold a circuit with no ports and no gates";
    throw new InputError({ code: "empty-circuit", message, hint: "write BLIF or AIGER" });
  }
  warnOfLostParts(netlist, "bench", [], options);
  const lines = new BenchWriter(netlist, options).lines;
  return Output.fromLines(() => lines);
}

class BenchWriter {
  readonly lines: string[] = [];
  readonly #renamer: Renamer;
  /** By signal. An inverse has a name once its inverter is written. */
  readonly #names: (string | undefined)[];

  constructor(netlist: Netlist, options: WriteOptions) {
    const { nets, inputs, outputs, latches } = netlist;
    const sources = new Map(nets.flatMap(({ kind, name }, net) => (kind === "gate" ? [] : [[name, net] as const])));
    const renamer = new Renamer([...sources.keys(), ...outputs.map(({ name }) => name)], NAMES, options);
    const names = new Array<string | undefined>(2 * nets.length).fill(undefined);
    [this.#renamer, this.#names] = [renamer, names];

    for (const [name, net] of sources) names[2 * net] = renamer.get(name);
    const seen = new Set<string>();
    const outputNames = outputs.map(({ name, net }) => {
      const isFree = !seen.has(name) && (sources.get(name) ?? net) === net;
      seen.add(name);
      if (isFree) return renamer.get(name);
      const fresh = renamer.fresh(name);
      warn(options, {
        code: "renamed",
        message: `another signal is named "${name}"; writing the output as "${fresh}"`,
      });
      return fresh;
    });
    for (const [i, { net }] of outputs.entries()) names[2 * net] ??= outputNames[i];
    for (const [net, { name }] of nets.entries()) if (name !== undefined) names[2 * net] ??= renamer.fresh(name);
    for (const net of nets.keys()) names[2 * net] ??= renamer.fresh(`n${net}`);
    for (const { state, init } of latches) if (init) names[2 * state + 1] = renamer.fresh(`${names[2 * state]}_n`);

    this.lines.push(`# ${netlist.name.replace(/\p{Cc}/gu, " ")}`);
    for (const net of inputs) this.lines.push(`INPUT(${this.#name(2 * net)})`);
    for (const name of outputNames) this.lines.push(`OUTPUT(${name})`);
    for (const { state, next, init } of latches) {
      const stored = this.#name(2 * state + Number(init));
      this.#emit(stored, "DFF", [this.#name(2 * next + Number(init))]);
      if (init) this.#emit(this.#name(2 * state), "NOT", [stored]);
    }
    const checkTime = watchdog(options);
    for (const [net, gate] of nets.entries()) {
      if ((net & 0xfff) === 0) checkTime();
      if (gate.kind === "gate") this.#gate(this.#name(2 * net), gate);
    }
    for (const [i, { net }] of outputs.entries()) {
      if (names[2 * net] !== outputNames[i]) this.#emit(outputNames[i], "BUFF", [this.#name(2 * net)]);
    }
  }

  #gate(name: string, gate: Gate): void {
    const { fanins, rows, value } = gate;
    const terms = rows.map((row) => rowSignals(gate, row));
    const parity = rows.length === 2 && fanins.length === 2 ? ["00,11", "01,10"].indexOf([...rows].sort().join()) : -1;
    if (terms.length === 0 || terms.some((term) => term.length === 0)) {
      this.lines.push(`${name} = ${terms.length > 0 === value ? "vdd" : "gnd"}`);
    } else if (parity >= 0) {
      const operands = fanins.map((net) => this.#name(2 * net));
      this.#emit(name, (parity === 1) === value ? "XOR" : "XNOR", operands);
    } else if (terms.length === 1) {
      this.#product(name, terms[0], value);
    } else {
      const operands = terms.map((term) =>
        term.length === 1 ? this.#name(term[0]) : this.#product(this.#renamer.fresh(`${name}_and`), term, true),
      );
      this.#emit(name, value ? "OR" : "NOR", operands);
    }
  }

  /** Defines a net that has `value` where all the signals hold, and returns its name. */
  #product(name: string, signals: readonly Signal[], value: boolean): string {
    const isInverted = signals.every((signal) => signal & 1);
    const types = signals.length === 1 ? ["NOT", "BUFF", "BUFF", "NOT"] : ["NAND", "AND", "OR", "NOR"];
    const operands = signals.map((signal) => this.#name(signal ^ Number(isInverted)));
    this.#emit(name, types[2 * Number(isInverted) + Number(value)], operands);
    return name;
  }

  #name(signal: Signal): string {
    let name = this.#names[signal];
    if (name === undefined) {
      const plain = this.#names[signal ^ 1] as string;
      name = this.#renamer.fresh(`${plain}_n`);
      this.#names[signal] = name;
      this.#emit(name, "NOT", [plain]);
    }
    return name;
  }

  #emit(name: string, type: string, operands: readonly string[]): void {
    this.lines.push(`${name} = ${type}(${operands.join(", ")})`);
  }
}
