import { checkEquivalence, isCombinational, type Net, type Netlist, netName } from "@ddtool/netlist";
import { controlNets, isClocked, markedNets, marksOf } from "@ddtool/netlist/internal";
import { InputError } from "@ddtool/source";
import { buildOptionsFor, type JobOptions } from "../jobs/options.js";
import { cutLatches } from "../routes/circuit-parts.js";

const MARK_NAMES = {
  initial: "initial condition",
  constraints: "constraints",
  bad: "bad states",
  justice: "justice properties",
  fairness: "fairness constraints",
} as const;

/**
 * How a circuit that was written and read back differs from the original, if it does. Ports pair up by position,
 * because a writer keeps their order but may rename them.
 */
export async function copyDiffers(
  original: Netlist,
  copy: Netlist,
  format: string,
  options: JobOptions,
): Promise<string | undefined> {
  const lost = marksOf(original).find((mark) => !marksOf(copy).includes(mark));
  if (lost) {
    const message = `the ${format} output cannot be proved equivalent, as it does not keep the ${MARK_NAMES[lost]}`;
    throw new InputError({ code: "cannot-check", message, hint: "write a format that does, or leave out the check" });
  }
  const miscounted = (["inputs", "outputs"] as const).find((part) => original[part].length !== copy[part].length);
  if (miscounted) return `it has ${copy[miscounted].length} ${miscounted}, not ${original[miscounted].length}`;
  const settings = { ...(await buildOptionsFor(original, options)), match: "position" } as const;
  const differs = (output: string): string => `"${output}" differs from the input's`;

  // Equal initial values, outputs and next-state functions prove equal behaviour without a search of the states.
  const withClocks = isClocked(copy);
  if (shapeOf(original, withClocks) === shapeOf(copy, withClocks)) {
    const verdict = checkEquivalence(oneStep(original, withClocks), oneStep(copy, withClocks), settings);
    if (verdict.equivalent) return undefined;
    if (isCombinational(original)) return differs(verdict.counterexample.output);
  }
  const { compareRuns } = await import("./sequential.js");
  const verdict = compareRuns(original, withFreeLatchesOf(original, copy), settings);
  return verdict.equivalent ? undefined : differs(verdict.counterexample.output);
}

function shapeOf(netlist: Netlist, withClocks: boolean): string {
  const controls = controlNets(netlist);
  const latches = netlist.latches.map(({ init, clock }) =>
    withClocks ? [init, clock?.type, controls.has(clock?.control ?? "")] : init,
  );
  return JSON.stringify([latches, markedNets(netlist).map(({ length }) => length)]);
}

function controlsOf(netlist: Netlist): Net[] {
  const controls = controlNets(netlist);
  return netlist.latches.flatMap(({ clock }) => controls.get(clock?.control ?? "") ?? []);
}

/** The functions of one step: the outputs, the next states, the marked nets and perhaps the controls. */
function oneStep(netlist: Netlist, withControls: boolean): Netlist {
  const cut = cutLatches(netlist);
  const marked = [...markedNets(netlist).flat(), ...(withControls ? controlsOf(netlist) : [])];
  return { ...cut, outputs: [...cut.outputs, ...marked.map((net, i) => ({ name: `marked net ${i}`, net }))] };
}

/** The copy, with the old names for those latches without an initial value that the writer had to rename. */
function withFreeLatchesOf(original: Netlist, copy: Netlist): Netlist {
  const [before, after] = [original, copy].map(
    (netlist) =>
      new Map(
        netlist.latches.flatMap(({ state, init }) => (init === undefined ? [[netName(netlist, state), state]] : [])),
      ),
  );
  const lost = [...before.keys()].filter((name) => !after.has(name));
  const renamed = [...after].filter(([name]) => !before.has(name));
  if (lost.length !== renamed.length) return copy;
  const nets = [...copy.nets];
  for (const [i, [, net]] of renamed.entries()) nets[net] = { kind: "latch", name: lost[i] };
  return { ...copy, nets };
}
