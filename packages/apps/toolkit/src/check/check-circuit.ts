import { formulaName } from "@ddtool/dd-text/internal";
import { buildModelMachine, checkSafety, replay } from "@ddtool/fsm";
import type { Model, ModelTrace, Property } from "@ddtool/model";
import type { Net, Netlist } from "@ddtool/netlist";
import { warnOfIgnoredControls } from "@ddtool/netlist/internal";
import { InputError, UsageError } from "@ddtool/source";
import type { CheckOptions, CheckResult, Spec } from "../jobs/check.js";
import { buildOptionsFor } from "../jobs/options.js";
import { plainSteps } from "../machines/run-steps.js";
import { Findings } from "./findings.js";
import { givenFormulas, givenSpecs, type ModelSpec, modelSpecs } from "./model-specs.js";
import { selectSpecs } from "./select-specs.js";

/** The claim that a net is never 1. It is checked on the gates, which is quicker than through a model. */
interface SafetySpec extends Spec {
  readonly net: Net;
}

/** A run that has been replayed on the gates. */
interface CircuitRun extends ModelTrace {
  readonly steps: ReturnType<typeof replay>["steps"];
}

type Report = (spec: Spec, holds: boolean, run?: CircuitRun, property?: Property) => void;

/** Checks the properties of a circuit, in which the `cut` has been made. */
export async function checkCircuit(
  netlist: Netlist,
  file: string | undefined,
  settings: CheckOptions,
): Promise<CheckResult> {
  const isCut = (settings.cut?.length ?? 0) > 0;
  if (isCut) refuseWithCuts(settings);
  const findings = new Findings(settings);
  const { options } = findings;
  warnOfIgnoredControls(netlist, options, file);
  const safety = safetySpecs(netlist);
  const needsModel = (netlist.justice?.length ?? 0) + givenFormulas(options).length > 0;
  if (safety.length === 0 && !needsModel) {
    const message = `the circuit "${netlist.name}" has no bad states and no outputs, so there is nothing to check`;
    throw new InputError({ code: "no-properties", message, hint: "give a CTL or LTL formula, or an invariant", file });
  }
  const model = needsModel ? await modelOf(netlist) : undefined;
  const justice = modelSpecs(model?.properties.slice(safety.length) ?? [], safety.length);
  const chosen = new Set(selectSpecs<Spec>([...safety, ...justice], options));
  const given = model ? await givenSpecs(model, safety.length + justice.length, options) : [];

  const runs = new Map<number, CircuitRun | undefined>();
  const report: Report = (spec, holds, run, property) => {
    runs.set(spec.index, run);
    const doubt = isCut && !holds && { approximate: true as const };
    findings.add({ ...spec, holds, ...doubt }, run, ({ steps }) => plainSteps(steps), property);
  };
  const isChosen = (spec: Spec): boolean => chosen.has(spec);
  await checkNets(netlist, safety.filter(isChosen), options, report);
  if (model) await checkFormulas(netlist, model, [...justice.filter(isChosen), ...given], options, report);

  const result = await findings.result(netlist.name, () => traceModel(netlist, model));
  if (!options.witness) return result;
  const { writeAigerWitness } = await import("@ddtool/aiger");
  const outcomes = <Run>(specs: readonly Spec[], form: (run: CircuitRun) => Run) =>
    specs.map(({ index }) => {
      const run = runs.get(index);
      return runs.has(index) ? run && form(run) : ("unknown" as const);
    });
  const paths = outcomes(safety, ({ steps }) => steps);
  const lassos = outcomes(justice, ({ steps, loop }) => {
    if (loop === undefined) throw new Error("the run that breaks a justice property has no loop");
    return { steps, loop };
  });
  return { ...result, witness: writeAigerWitness(netlist, paths, lassos) };
}

/** The circuit's own properties. */
export async function circuitSpecs(netlist: Netlist): Promise<Spec[]> {
  const safety = safetySpecs(netlist);
  if (!netlist.justice?.length) return safety;
  return [...safety, ...modelSpecs((await modelOf(netlist)).properties.slice(safety.length), safety.length)];
}

function refuseWithCuts({ witness, ctl }: CheckOptions): void {
  if (witness) {
    const message = "a witness cannot be written with nets cut, as its run need not be one of the circuit";
    throw new UsageError({ code: "bad-option", message });
  }
  if (ctl?.length) {
    const message = "CTL cannot be checked with nets cut, as the added runs can make a false formula true";
    throw new UsageError({ code: "bad-option", message, hint: "LTL formulas and invariants can" });
  }
}

function safetySpecs({ bad = [], outputs }: Netlist): SafetySpec[] {
  const nets = bad.length > 0 ? bad.map(({ name, net }, i) => ({ name: name ?? `b${i}`, net })) : outputs;
  return nets.map(({ name, net }, index) => ({ kind: "invar", index, name, text: `!${formulaName(name)}`, net }));
}

async function modelOf(netlist: Netlist): Promise<Model> {
  return (await import("../routes/model-routes.js")).circuitModel(netlist);
}

/** The model whose defines a written trace shows: the outputs and bad states, but not every gate. */
async function traceModel(netlist: Netlist, known?: Model): Promise<Model> {
  const model = known ?? (await modelOf(netlist));
  const shown = new Set([...netlist.outputs, ...safetySpecs(netlist)].map(({ name }) => name));
  // On the gates, a bad state is judged for all inputs, without a further step.
  const properties = model.properties.map((property) => ({ ...property, allInputs: true }));
  return { ...model, properties, defines: model.defines.filter(({ name }) => shown.has(name)) };
}

async function checkNets(netlist: Netlist, specs: readonly SafetySpec[], options: CheckOptions, report: Report) {
  if (specs.length === 0) return;
  const nets = specs.map(({ net }) => net);
  const runs = checkSafety(netlist, nets, await buildOptionsFor(netlist, options));
  for (const [i, { net: _net, ...spec }] of specs.entries()) report(spec, !runs[i], runs[i] && { steps: runs[i] });
}

async function checkFormulas(
  netlist: Netlist,
  model: Model,
  specs: readonly ModelSpec[],
  options: CheckOptions,
  report: Report,
) {
  if (specs.length === 0) return;
  const { checkSpecs } = await import("./check-specs.js");
  const settings = { ...(await buildOptionsFor(netlist, options)), cone: false };
  const checked = options.cut?.length ? specs.map(forAllInputs) : specs;
  checkSpecs(buildModelMachine(model, settings), checked, options, (spec, { holds = false, trace, property }) =>
    report(spec, holds, trace && onGates(netlist, trace), property),
  );
}

/** A cut can make an invariant about states read an input. It must still be judged where no step is allowed. */
function forAllInputs(spec: ModelSpec): ModelSpec {
  const { property } = spec;
  if (property.kind !== "invar" || property.formula.contains.next) return spec;
  return { ...spec, property: { ...property, allInputs: true } };
}

function onGates(netlist: Netlist, { steps, loop }: ModelTrace): CircuitRun {
  const bits = (values: ReadonlyMap<string, unknown>) =>
    new Map(Array.from(values, ([name, value]) => [name, value === true]));
  const closed = loop === undefined ? steps : steps.with(-1, steps[loop]);
  const trace = closed.map(({ state, inputs }) => ({ state: bits(state), inputs: bits(inputs) }));
  return { steps: replay(netlist, trace).steps, loop };
}
