import { buildMachine, replay } from "@ddtool/fsm";
import { cutNets, type Net, type Netlist, netName } from "@ddtool/netlist";
import { LoweredNetlist, warnOfIgnoredControls } from "@ddtool/netlist/internal";
import { InputError, type WarningOptions } from "@ddtool/source";
import type { Document } from "../documents/document.js";
import { buildOptionsFor, started } from "../jobs/options.js";
import { variablesOf } from "../routes/circuit-parts.js";
import type { MachineKind, OpenMachine, OpenMachineOptions } from "./machine.js";
import { withExpression } from "./net-expression.js";
import { plainSteps } from "./run-steps.js";

/** A circuit, for the jobs on state machines. */
export function circuitKind(document: Document<"circuit">): MachineKind {
  return {
    open: (options) => openCircuit(explored(document, options), started(options)),
    async check(options) {
      const { checkCircuit } = await import("../check/check-circuit.js");
      return checkCircuit(withCuts(document, options.cut), document.file, options);
    },
    identity: (options) => identityOf(withCuts(document, options.cut), options),
  };
}

/** The circuit whose runs are explored, with a warning if they do not follow its clocking. */
export function explored(
  document: Document<"circuit">,
  options: WarningOptions & Pick<OpenMachineOptions, "cut">,
): Netlist {
  const netlist = withCuts(document, options.cut);
  warnOfIgnoredControls(netlist, options, document.file);
  return netlist;
}

/** A circuit with a black box is refused, as its runs are unknown. */
function withCuts({ content, file }: Document<"circuit">, cut: readonly string[] = []): Netlist {
  const [box] = content.blackBoxes ?? [];
  if (box !== undefined) {
    const message = `the circuit "${content.name}" uses the black box "${box}", so its behaviour is unknown`;
    throw new InputError({ code: "black-box", message, hint: "give that model a body", file });
  }
  return cut.length === 0 ? content : cutNets(content, cut.toSorted());
}

async function openCircuit(circuit: Netlist, options: OpenMachineOptions): Promise<OpenMachine> {
  const { netlist, asked } = withAsked(circuit, options);
  const observe = options.cone ? coneRoots(netlist, asked) : [...asked.values()];
  const settings = { ...(await buildOptionsFor(netlist, options)), observe };
  const { machine, observed, constraint } = buildMachine(netlist, settings);
  const built = new Map(Array.from(asked.keys(), (expression, i) => [expression, observed[i]]));
  const { manager } = machine;
  const gatesFor = (expression: string, file = "<expression>") => {
    const net = asked.get(expression);
    return net === undefined ? withExpression(netlist, expression, { ...options, file }) : { netlist, net };
  };
  return {
    machine,
    allowed: (condition) => condition.and(constraint),
    condition(expression, file) {
      const ready = built.get(expression);
      if (ready) return ready.and(manager.true);
      const gates = gatesFor(expression, file);
      const lowered = new LoweredNetlist(gates.netlist);
      const { inputs, latches } = lowered.cone([gates.net]);
      const kept = new Set(manager.variables);
      const lost = [...inputs, ...latches.map(({ state }) => state)].find((net) => !kept.has(netName(netlist, net)));
      if (lost === undefined) return lowered.build([gates.net], manager)[0];
      const message = `the expression depends on "${netName(netlist, lost)}", which is outside the cone of influence`;
      throw new InputError({ code: "outside-cone", message, file });
    },
    replay(trace, { startsAnywhere, endsIn } = {}) {
      const gates = endsIn === undefined ? undefined : gatesFor(endsIn);
      const { steps, lastValues } = replay(gates?.netlist ?? netlist, trace, { startsAnywhere });
      if (gates && !lastValues[gates.net]) throw new Error(`a trace does not end where "${endsIn}" holds`);
      return plainSteps(steps);
    },
    order() {
      const own = new Set(variablesOf(netlist));
      return [...new Set([...manager.order.filter((name) => own.has(name)), ...own])];
    },
  };
}

/** The circuit with gates for the `expressions`, and the net of each. */
function withAsked(circuit: Netlist, options: OpenMachineOptions): { netlist: Netlist; asked: Map<string, Net> } {
  const asked = new Map<string, Net>();
  let netlist = circuit;
  for (const [file, expression] of Object.entries(options.expressions ?? {})) {
    if (expression === undefined || asked.has(expression)) continue;
    const gates = withExpression(netlist, expression, { ...options, file });
    netlist = gates.netlist;
    asked.set(expression, gates.net);
  }
  return { netlist, asked };
}

function coneRoots(netlist: Netlist, asked: ReadonlyMap<string, Net>): Net[] {
  if (asked.size > 0) return [...asked.values()];
  const { outputs, bad = [], fairness = [], justice = [] } = netlist;
  return [...[...outputs, ...bad, ...fairness].map(({ net }) => net), ...justice.flatMap(({ nets }) => nets)];
}

function* identityOf(circuit: Netlist, options: OpenMachineOptions): Iterable<string> {
  const { nets, inputs, latches, initial = [], constraints = [] } = circuit;
  for (const net of nets) {
    if (net.kind === "gate" && net.isAlias) continue;
    yield JSON.stringify(net.kind === "gate" ? [net.fanins, net.rows, net.value] : [net.kind, net.name]);
  }
  const marked = [initial, constraints].map((marks) => marks.map(({ net }) => net));
  yield JSON.stringify([inputs, latches.map(({ state, next, init }) => [state, next, init]), marked]);
  if (!options.cone) return;
  const { netlist, asked } = withAsked(circuit, options);
  const cone = new LoweredNetlist(netlist).cone([...coneRoots(netlist, asked), ...marked.flat()]);
  yield JSON.stringify([cone.inputs, cone.latches.map(({ state }) => state)]);
}
