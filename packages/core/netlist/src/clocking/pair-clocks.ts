import { InputError, type WorkOptions } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import { portsOf } from "../equivalence.js";
import { functionKeys } from "../logic/function-keys.js";
import { LogicGraph } from "../logic/logic-graph.js";
import { lower, netName } from "../logic/lower.js";
import { markedNets } from "../marks.js";
import { type MatchOptions, matchPorts } from "../match-ports.js";
import type { Latch, Net, Netlist } from "../netlist.js";
import {
  controlNets,
  describeTrigger,
  drivenControl,
  hasPlainClock,
  isClocked,
  type Trigger,
  triggersOf,
} from "./triggers.js";

/** Two circuits with the same triggers, of which there are several or one that is no plain clock. */
export interface PairedClocks {
  /** The circuits with one more input for each trigger, which says whether it fires, and their driven controls as outputs. */
  readonly enabled: readonly [Netlist, Netlist];
  /**
   * Throws if the clocking is why the `enabled` circuits differ in `output`: a latch has changed its trigger, or the
   * circuits `agreeInStep`, with all latches stepping together.
   */
  refuseIfToBlame(output: string, agreeInStep: boolean): void;
}

/** The triggers of one circuit that can matter to a comparison. */
interface Side {
  readonly netlist: Netlist;
  readonly triggers: readonly Trigger[];
  /** The latches that name no clock. */
  readonly unclocked: readonly Latch[];
  /** For each input, a number that its partner has too. */
  readonly inputIds: readonly number[];
}

const SIDES = ["first", "second"] as const;
const HINT =
  "run `clk2fflogic` in Yosys on both to compare them with their clocks, or convert both to AIGER to leave the clocks out";

/**
 * Throws if two circuits are clocked differently. Undefined where a comparison may step all latches together: each
 * circuit has one plain clock, which is the same, or names none.
 */
export function pairClocks(
  first: Netlist,
  second: Netlist,
  options: MatchOptions & WorkOptions,
): PairedClocks | undefined {
  if (!isClocked(first) && !isClocked(second)) return undefined;
  const match = matchPorts(portsOf(first), portsOf(second), { match: options.match });
  const sides = [sideOf(first, [...first.inputs.keys()]), sideOf(second, match.secondInputs)];
  const keys = triggerKeys(sides, match.inputs, options);
  if (sides.every(({ netlist, triggers }) => hasPlainClock(netlist, triggers))) {
    if (keys.some(({ length }) => length === 0) || keys[0][0] === keys[1][0] || isRenamedClock(sides)) return undefined;
  }
  for (const [i, side] of sides.entries()) {
    const others = new Set(keys[1 - i]);
    const unpaired = side.triggers.find((_, k) => !others.has(keys[i][k]));
    if (unpaired) throw differs(changedLatch(sides, keys) ?? loneTrigger(sides, i, unpaired));
  }
  return {
    enabled: withEnables(sides, keys),
    refuseIfToBlame(output, agreeInStep) {
      const changed = changedLatch(sides, keys);
      if (changed) throw differs(changed);
      if (!agreeInStep) return;
      throw differs(`they agree while all latches step together, but not on "${output}" when each follows its control`);
    },
  };
}

function differs(how: string): InputError {
  return new InputError({ code: "clocking-differs", message: `the circuits' clocking differs: ${how}`, hint: HINT });
}

function sideOf(netlist: Netlist, inputIds: readonly number[]): Side {
  const latches = observableLatches(netlist);
  return {
    netlist,
    triggers: triggersOf(netlist, latches),
    unclocked: latches.filter(({ clock }) => !clock),
    inputIds,
  };
}

/** The latches that influence an output or a mark, through data or through a control. */
function observableLatches(netlist: Netlist): Latch[] {
  const { nets, outputs, latches } = netlist;
  const controls = controlNets(netlist);
  const latchAt = new Map(latches.map((latch) => [latch.state, latch]));
  const isSeen = new Uint8Array(nets.length);
  const waiting = [...outputs.flatMap(({ net, dontCare = net }) => [net, dontCare]), ...markedNets(netlist).flat()];
  for (let net = waiting.pop(); net !== undefined; net = waiting.pop()) {
    if (isSeen[net]) continue;
    isSeen[net] = 1;
    const [definition, latch] = [nets[net], latchAt.get(net)];
    if (definition.kind === "gate") for (const fanin of definition.fanins) waiting.push(fanin);
    if (latch) waiting.push(latch.next, controls.get(latch.clock?.control ?? "") ?? net);
  }
  return latches.filter(({ state }) => isSeen[state]);
}

/** For each side, a text for each trigger. Equal texts mean the same event of the same function of inputs and latches. */
function triggerKeys(sides: readonly Side[], inputs: readonly string[], options: WorkOptions): string[][] {
  // Latches and clocks are paired by name. A clock may be an input of the other circuit.
  const ids = new Map(inputs.map((name, id) => [`clock ${name}`, id]));
  const idOf = (name: string): number => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  const sourceIds = sides.map(({ netlist, inputIds }) => [
    ...inputIds,
    ...netlist.latches.map(({ state }) => idOf(`latch ${netName(netlist, state)}`)),
  ]);
  const clockId = (name?: string): number => idOf(name === undefined ? "global clock" : `clock ${name}`);
  for (const { control } of sides.flatMap(({ triggers }) => triggers))
    if (typeof control !== "number") clockId(control);

  const graph = new LogicGraph(ids.size);
  const controls = sides.map(({ netlist, triggers }, i) => {
    const sources = sourceIds[i].map((id) => graph.variable(id));
    const literals = lower(graph, netlist, sources);
    return triggers.map(
      ({ control, isInverted }) =>
        (typeof control === "number" ? literals[control] : graph.variable(clockId(control))) ^ Number(isInverted),
    );
  });
  const all = controls.flat();
  const functions = (all.some((literal) => graph.isGate(literal >> 1)) && functionKeys(graph, all, options)) || all;
  let next = 0;
  return sides.map(({ triggers }) => triggers.map(({ kind }) => `${kind} ${functions[next++]}`));
}

/** Whether two plain clocks differ only in name. They do not if one is a clock or an input of the other circuit too. */
function isRenamedClock(sides: readonly Side[]): boolean {
  const isShared = ({ netlist, triggers: [{ control }], inputIds }: Side, i: number): boolean => {
    const other = sides[1 - i];
    if (typeof control === "number") return other.inputIds.includes(inputIds[netlist.inputs.indexOf(control)]);
    const { clocks = [], latches } = other.netlist;
    return [...clocks, ...latches.map(({ clock }) => clock?.control)].includes(control);
  };
  const [a, b] = sides.map(({ triggers }) => triggers[0]);
  const isGlobal = a.control === undefined || b.control === undefined;
  return a.isInverted === b.isInverted && (isGlobal || !sides.some(isShared));
}

/** Describes a latch that both circuits have under one name, with different triggers. */
function changedLatch(sides: readonly Side[], keys: readonly string[][]): string | undefined {
  const [a, b] = sides.map(({ netlist, triggers, unclocked }, i) => {
    const byName = new Map(unclocked.map(({ state }) => [netName(netlist, state), { key: "", text: "no clock" }]));
    for (const [k, trigger] of triggers.entries()) {
      const described = { key: keys[i][k], text: describeTrigger(netlist, trigger) };
      for (const { state } of trigger.latches) byName.set(netName(netlist, state), described);
    }
    return byName;
  });
  for (const [name, { key, text }] of a) {
    const other = b.get(name);
    if (!other || other.key === key) continue;
    const there = other.text === text ? "a control of that name with other logic" : other.text;
    return `the latch "${name}" follows ${text} in the first, and ${there} in the second`;
  }
  return undefined;
}

function loneTrigger(sides: readonly Side[], i: number, trigger: Trigger): string {
  const { netlist } = sides[i];
  const latch = `the latch "${netName(netlist, trigger.latches[0].state)}" of the ${SIDES[i]}`;
  return `${latch} follows ${describeTrigger(netlist, trigger)}, and no latch of the ${SIDES[1 - i]} does`;
}

/**
 * Lets each trigger fire or not in each step, freely but alike in both circuits. Every real order of clock events is
 * then among the runs, so circuits that still agree are equivalent whatever their clocks do.
 */
function withEnables(sides: readonly Side[], keys: readonly string[][]): [Netlist, Netlist] {
  const taken = sides.flatMap(({ netlist }) => [...netlist.nets, ...netlist.outputs].flatMap(({ name }) => name ?? []));
  const renamer = new Renamer(taken, { format: "a miter", repair: (name) => name });
  const enableNames = new Map([...new Set(["", ...keys[0]])].map((key) => [key, renamer.fresh("fires")]));
  const controlNames = new Map<string, string>();
  for (const [i, { netlist, triggers }] of sides.entries()) {
    for (const [k, trigger] of triggers.entries()) {
      const control = drivenControl(netlist, trigger);
      if (control !== undefined)
        controlNames.set(keys[i][k], renamer.fresh(`the control ${netName(netlist, control)}`));
    }
  }

  const [first, second] = sides.map(({ netlist, triggers, unclocked }, i): Netlist => {
    const nets = [...netlist.nets];
    const gate = (fanins: Net[], ...rows: string[]): Net => nets.push({ kind: "gate", fanins, rows, value: true }) - 1;
    const enables = new Map(Array.from(enableNames, ([key, name]) => [key, nets.push({ kind: "input", name }) - 1]));
    const keyOf = new Map(unclocked.map((latch) => [latch, ""]));
    for (const [k, { latches }] of triggers.entries()) for (const latch of latches) keyOf.set(latch, keys[i][k]);
    const latches = netlist.latches.map((latch): Latch => {
      const { state, next, init } = latch;
      const enable = enables.get(keyOf.get(latch) ?? "") as Net;
      return { state, next: gate([enable, next, state], "11-", "0-1"), init };
    });
    // Latches of one name were taken for equal when the triggers were paired. These outputs prove what follows from that.
    const triggerAt = new Map(triggers.map((trigger, k) => [keys[i][k], trigger]));
    const controls = Array.from(controlNames, ([key, name]) => {
      const { control, isInverted } = triggerAt.get(key) as Trigger;
      const net = typeof control === "number" ? gate([control], isInverted ? "0" : "1") : undefined;
      return net === undefined ? { name, net: gate([]), dontCare: gate([], "") } : { name, net };
    });
    const inputs = [...netlist.inputs, ...enables.values()];
    return { ...netlist, nets, inputs, outputs: [...netlist.outputs, ...controls], latches };
  });
  return [first, second];
}
