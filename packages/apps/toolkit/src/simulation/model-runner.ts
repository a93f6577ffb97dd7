import type { Assignment, Bdd } from "@ddtool/bdd-core";
import { type ModelMachine, modelSimulator } from "@ddtool/fsm";
import { type ModelStep, type ModelVariable, replayModel, type Value } from "@ddtool/model";
import type { Document } from "../documents/document.js";
import type { Candidates, SimulateOptions } from "../jobs/simulate.js";
import { conditionParser, soundMachine } from "../machines/model-machine.js";
import { modelRunSteps, plainValue, plainValues } from "../machines/model-steps.js";
import { hasValue } from "../pictures/model-values.js";
import { readModelChoice } from "./read-model-choice.js";
import type { Runner } from "./runner.js";

const CANDIDATES_SHOWN = 8;

/** A model runs on its BDDs. A step chooses the inputs, and whatever the model leaves open of the next state. */
export async function modelRunner(document: Document<"model">, options: SimulateOptions): Promise<Runner> {
  const { content: model } = document;
  const { expressions: make, variables } = model;
  const conditions = await Promise.all(
    (options.constraints ?? []).map(async (name) => {
      const expr = (await conditionParser(model, options))(name, "<constraint>");
      // The run must not step into a state that breaks the constraint where another step exists.
      return { name, expr: expr.contains.input || expr.contains.next ? expr : make.and([expr, make.next(expr)]) };
    }),
  );
  const built = await soundMachine(document, options);
  const { machine } = built;
  const { manager } = machine;
  const simulator = modelSimulator(built, {
    ...options,
    onProgress: undefined,
    constraints: conditions.map(({ name, expr }) => ({ name, condition: built.bdd(expr) })),
  });
  const taken: ModelStep[] = [];
  const present = (): ModelStep => ({ state: built.decode({ state: simulator.state }).state, inputs: new Map() });
  const lastStep = (now: ModelStep) => modelRunSteps(model, [...taken.slice(-1), now])[0];
  return {
    width: variables.length + model.defines.length,
    get steps() {
      return taken.length;
    },
    choice(source, line) {
      const expr = readModelChoice(source, line, model);
      return () =>
        manager.scope(() => {
          taken.push(built.decode(simulator.step({ name: line.trim(), condition: built.bdd(expr) })));
        });
    },
    step: () => taken.push(built.decode(simulator.step())),
    last() {
      const now = present();
      return [lastStep(now), plainValues(now.state)];
    },
    situation: () =>
      manager.scope(() => {
        const moves = simulator.moves();
        if (moves.isFalse) return undefined;
        const now = present();
        const all = variables.filter(({ role }) => role !== "frozen").map((each) => candidatesOf(built, each, moves));
        const candidates = all.filter(({ values }) => values.length > 1);
        return {
          state: plainValues(now.state),
          open: candidates.map(({ name }) => name),
          candidates,
          forced: all.flatMap(({ name, values }) => (values.length === 1 ? [{ name, value: values[0] }] : [])),
          previous: taken.length > 0 ? lastStep(now) : undefined,
        };
      }),
    result() {
      const steps = [...taken, present()];
      replayModel(model, steps);
      const run = modelRunSteps(model, steps);
      const { state: final, outputs: finalOutputs } = run[taken.length];
      return { trace: run.slice(0, -1), final, finalOutputs };
    },
  };
}

/** Some of the values that `moves` allow an input, or a state variable after the step. */
function candidatesOf(built: ModelMachine, variable: ModelVariable, moves: Bdd): Candidates {
  const { machine, model } = built;
  const { name, role, type } = variable;
  const values: Value[] = [];
  // Once next-state bits have their present names, one valuation holds both the inputs and the next state.
  let rest = machine.unprime(moves);
  while (!rest.isFalse && values.length < CANDIDATES_SHOWN) {
    const bits = rest.pick() as Assignment;
    const step = built.decode({ state: bits, inputs: bits });
    const value = (role === "input" ? step.inputs : step.state).get(name) as Value;
    values.push(value);
    rest = rest.and(built.bdd(hasValue(model, variable, value)).not());
  }
  const rank = (value: Value) => (type.kind === "enum" ? type.values.indexOf(value as string) : value);
  values.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  return { name, values: values.map((value) => plainValue(name, value).value), hasMore: !rest.isFalse };
}
