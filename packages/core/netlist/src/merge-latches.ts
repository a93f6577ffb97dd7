import type { WorkOptions } from "@ddtool/source";
import { seededRandom, watchdog } from "@ddtool/source/internal";
import { functionKeys } from "./logic/function-keys.js";
import { LogicGraph, ZERO } from "./logic/logic-graph.js";
import { lower } from "./logic/lower.js";
import { simulateWords } from "./logic/random-search.js";
import type { Gate, Netlist } from "./netlist.js";

/** Rounds times nets: past this the search gives up. */
const MAX_EFFORT = 3e7;
/** The leader of the latches that never leave their initial value. */
const STUCK = -1;

/**
 * The same circuit, with each latch that always equals another, its inverse or a constant turned into a gate.
 * All latches start as one class, which is split until "each class agrees" carries over from a step to the next.
 */
export function mergeLatches(netlist: Netlist, options: WorkOptions = {}): Netlist {
  const leaders = findLeaders(netlist, options, "functions") ?? findLeaders(netlist, options, "structure");
  if (!leaders) return netlist;
  const { latches } = netlist;
  const nets = [...netlist.nets];
  for (const [i, { state, init }] of latches.entries()) {
    if (leaders[i] === i) continue;
    const leader = latches[leaders[i]];
    const cover: Pick<Gate, "fanins" | "rows"> = leader
      ? { fanins: [leader.state], rows: [leader.init === init ? "1" : "0"] }
      : { fanins: [], rows: init ? [""] : [] };
    nets[state] = { kind: "gate", name: nets[state].name, ...cover, value: true };
  }
  return { ...netlist, nets, latches: latches.filter((_, i) => leaders[i] === i) };
}

/** For each latch, the one in its class with the earliest net. Undefined if that was too much work. */
function findLeaders(netlist: Netlist, options: WorkOptions, proof: "functions" | "structure"): number[] | undefined {
  const { inputs, latches } = netlist;
  const checkTime = watchdog(options);
  const random = seededRandom(1);
  const byNet = [...latches.keys()].sort((a, b) => latches[a].state - latches[b].state);
  let leaders = latches.map(({ init }, i) => (init === undefined ? i : STUCK));
  // Seen through this inversion, every latch starts at 0.
  const inversion = (i: number): number => (latches[i].init ? 1 : 0);

  /** Splits the classes by a key for each latch, in which 0 stands for the constant. True if any split. */
  const split = (keys: ArrayLike<number>): boolean => {
    const firsts = new Map([[`${STUCK} 0`, STUCK]]);
    const before = leaders;
    leaders = [...before];
    for (const i of byNet) {
      const key = `${before[i]} ${keys[i]}`;
      leaders[i] = firsts.get(key) ?? i;
      firsts.set(key, leaders[i]);
    }
    return leaders.some((leader, i) => leader !== before[i]);
  };

  for (let effort = 0; effort < MAX_EFFORT; effort += netlist.nets.length + 20 * latches.length) {
    checkTime();
    const graph = new LogicGraph(inputs.length + latches.length);
    const states = leaders.map(
      (leader, i) => (leader === STUCK ? ZERO : graph.variable(inputs.length + leader)) ^ inversion(i),
    );
    const literals = lower(graph, netlist, [...inputs.map((_, i) => graph.variable(i)), ...states]);
    const nexts = latches.map(({ next }, i) => literals[next] ^ inversion(i));
    if (nexts.every((next, i) => next === (nexts[leaders[i]] ?? ZERO))) return leaders;
    if (proof === "structure") {
      split(nexts);
      continue;
    }
    const words = simulateWords(graph, random);
    if (split(nexts.map((next) => words[next >> 1] ^ -(next & 1)))) continue;
    const keys = functionKeys(graph, nexts, options);
    if (!keys) return undefined;
    if (!split(keys)) return leaders;
  }
  return undefined;
}
