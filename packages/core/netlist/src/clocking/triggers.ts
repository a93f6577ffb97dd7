import { type WarningOptions, warn } from "@ddtool/source";
import { netName } from "../logic/lower.js";
import type { Gate, Latch, Net, Netlist } from "../netlist.js";

/** What makes some latches take their next value. Buffers and inverters on the way from the control are seen through. */
export interface Trigger {
  readonly kind: "edge" | "level" | "change";
  /** A net, the name of a clock that is no net, or undefined for the global clock. */
  readonly control: Net | string | undefined;
  /** Set for a falling edge or a low level. */
  readonly isInverted: boolean;
  readonly latches: Latch[];
}

const KINDS = { re: "edge", fe: "edge", ah: "level", al: "level", as: "change" } as const;
const EVENTS = {
  edge: ["the rising edge", "the falling edge"],
  level: ["the high level", "the low level"],
  change: ["any change"],
} as const;

/** Whether any latch says what clocks it. */
export function isClocked({ latches }: Netlist): boolean {
  return latches.some(({ clock }) => clock);
}

/** The nets that latches name as their controls, by name. */
export function controlNets({ nets, latches }: Netlist): Map<string, Net> {
  const names = new Set(latches.flatMap(({ clock }) => clock?.control ?? []));
  const found = new Map<string, Net>();
  if (names.size === 0) return found;
  for (const [net, { kind, name }] of nets.entries()) {
    if (name !== undefined && names.has(name) && (kind !== "gate" || !found.has(name))) found.set(name, net);
  }
  return found;
}

/** The different triggers of these latches. A latch that names no clock has none. */
export function triggersOf(netlist: Netlist, latches: readonly Latch[] = netlist.latches): Trigger[] {
  const origins = new Map(Array.from(controlNets(netlist), ([name, net]) => [name, originOf(netlist, net)]));
  const sourceOf = (name: string): Net | string => origins.get(name)?.net ?? name;
  const sources = new Set(netlist.latches.flatMap(({ clock }) => (clock?.control ? sourceOf(clock.control) : [])));
  // Where a circuit names just one clock, that is its global clock.
  const [only] = sources;
  const globalClock = sources.size === 1 && !isDriven(netlist, only) ? only : undefined;
  const triggers = new Map<string, Trigger>();
  for (const latch of latches) {
    if (!latch.clock) continue;
    const { type, control: name } = latch.clock;
    const origin = name === undefined ? undefined : origins.get(name);
    const [kind, control] = [KINDS[type], name === undefined ? globalClock : sourceOf(name)];
    const isInverted = kind !== "change" && (type === "fe" || type === "al") !== (origin?.isInverted ?? false);
    const key = JSON.stringify([kind, control, isInverted]);
    const trigger = triggers.get(key) ?? { kind, control, isInverted, latches: [] };
    trigger.latches.push(latch);
    triggers.set(key, trigger);
  }
  return [...triggers.values()];
}

function originOf({ nets }: Netlist, control: Net): { net: Net; isInverted: boolean } {
  const passesOn = ({ fanins, rows }: Gate): boolean => fanins.length === 1 && rows.length === 1 && rows[0] !== "-";
  let [net, isInverted] = [control, false];
  for (let gate = nets[net]; gate.kind === "gate" && passesOn(gate); gate = nets[net]) {
    if ((gate.rows[0] === "1") !== gate.value) isInverted = !isInverted;
    net = gate.fanins[0];
  }
  return { net, isInverted };
}

/** The control of a trigger, if a gate or a latch drives it. */
export function drivenControl(netlist: Netlist, { control }: Trigger): Net | undefined {
  return typeof control === "number" && isDriven(netlist, control) ? control : undefined;
}

function isDriven({ nets }: Netlist, control: Net | string): boolean {
  return typeof control === "number" && nets[control].kind !== "input";
}

function isPlainEdge(netlist: Netlist, trigger: Trigger): boolean {
  return trigger.kind === "edge" && drivenControl(netlist, trigger) === undefined;
}

/** Whether a step of all latches together is exactly one cycle: there is at most one edge, of a clock from outside. */
export function hasPlainClock(netlist: Netlist, triggers: readonly Trigger[] = triggersOf(netlist)): boolean {
  return triggers.length <= 1 && triggers.every((trigger) => isPlainEdge(netlist, trigger));
}

/** A trigger for messages, such as `the rising edge of "clk"`. */
export function describeTrigger(netlist: Netlist, trigger: Trigger): string {
  const { kind, control, isInverted } = trigger;
  const name = typeof control === "number" ? netName(netlist, control) : control;
  const driver = drivenControl(netlist, trigger) === undefined ? "" : " (driven by logic)";
  return `${EVENTS[kind][Number(isInverted)]} of ${name === undefined ? "the global clock" : `"${name}"`}${driver}`;
}

/** The way out for a circuit whose clocking the steps do not follow. */
export const CLOCKING_HINT = "to model the clocks as signals, run `clk2fflogic` in Yosys before `write_blif`";

/** For work that explores states: warns of a level-sensitive latch, or of a control that logic drives. */
export function warnOfIgnoredControls(netlist: Netlist, options: WarningOptions, file?: string): void {
  const ignored = triggersOf(netlist).filter((trigger) => !isPlainEdge(netlist, trigger));
  if (ignored.length === 0) return;
  const count = ignored.reduce((sum, { latches }) => sum + latches.length, 0);
  const latch = `the latch "${netName(netlist, ignored[0].latches[0].state)}"`;
  const subject = count > 1 ? `it and ${count - 1} more are read as taking their` : "it is read as taking its";
  const message = `${latch} is controlled by ${describeTrigger(netlist, ignored[0])}, but ${subject} input in every step`;
  warn(options, { code: "control-ignored", message, hint: CLOCKING_HINT, file });
}
