import { InputError, LimitError } from "@ddtool/source";
import { suggest } from "@ddtool/source/internal";
import type { Instance, Model } from "./model.js";
import type { Sources } from "./sources.js";

/** The most instances, signals and gate inputs that flattening may add. */
const MAX_EXPANSION = 10_000_000;

/** The models by name, in their order. */
export function indexModels<Kind extends Model>(all: readonly Kind[], sources: Sources): Map<string, Kind> {
  const models = new Map<string, Kind>();
  for (const model of all) {
    const { name, at } = model;
    const earlier = models.get(name);
    if (earlier) {
      const message = `model '${name}' is already defined ${sources.mention(earlier.at, at)}`;
      throw sources.error(at, "repeated-model", message);
    }
    const logic = model.isBlackBox && (model.gates[0] ?? model.latches[0] ?? model.instances[0] ?? model.kiss);
    if (logic)
      throw sources.error(logic.at, "black-box-logic", `model '${name}' is a .blackbox, so it cannot hold logic`);
    models.set(name, model);
  }
  return models;
}

/** Splits ABC's `model|instance`, unless a model has that whole name. */
export function splitInstanceNames(models: ReadonlyMap<string, Model>): void {
  for (const instance of [...models.values()].flatMap(({ instances }) => instances)) {
    const bar = instance.model.indexOf("|");
    if (bar <= 0 || models.has(instance.model)) continue;
    instance.name ??= instance.model.slice(bar + 1) || undefined;
    instance.model = instance.model.slice(0, bar);
  }
}

export function firstModel<Kind extends Model>(models: ReadonlyMap<string, Kind>, { options }: Sources): Kind {
  const [first] = models.values();
  if (first) return first;
  const hint = "a BLIF file has .model, .inputs, .outputs and .names lines";
  throw new InputError({ code: "empty-file", message: "the file holds no circuit", hint, file: options.file, line: 1 });
}

export function warnOfUnused(unused: readonly Model[], top: Model, sources: Sources, hint: string): void {
  if (unused.length === 0) return;
  const subject = `model '${unused[0].name}' ${unused.length > 1 ? `and ${unused.length - 1} more are` : "is"}`;
  sources.warn(unused[0].at, "unused-model", `${subject} not used by '${top.name}', and left out`, hint);
}

/** Checks, without expanding it, that a hierarchy is complete, finite and within the limit. Returns its models. */
export function checkHierarchy(top: Model, models: ReadonlyMap<string, Model>, sources: Sources): Set<Model> {
  const sizes = new Map<Model, number>();
  const path = [{ model: top, done: 0, size: 0 }];
  const entered = new Set([top]);
  while (path.length > 0) {
    const frame = path[path.length - 1];
    const instance = frame.model.instances.at(frame.done);
    if (!instance) {
      sizes.set(frame.model, frame.size);
      path.pop();
      continue;
    }
    const model = models.get(instance.model);
    if (!model) throw unknownModel(instance, models, sources, top.libraryDirective);
    const size = sizes.get(model);
    if (size !== undefined) {
      frame.size += size;
      frame.done++;
    } else if (entered.has(model)) {
      const names = path.map((each) => each.model.name);
      const cycle = [...names.slice(names.indexOf(model.name)), model.name].join(" -> ");
      throw sources.error(instance.at, "recursive-model", `model '${model.name}' contains itself: ${cycle}`);
    } else {
      entered.add(model);
      path.push({ model, done: 0, size: model.size() });
    }
  }
  if ((sizes.get(top) ?? 0) > MAX_EXPANSION) {
    const limit = `${MAX_EXPANSION / 1e6} million instances, signals and gate inputs`;
    const message = `flattening model '${top.name}' would pass the limit of ${limit}`;
    throw new LimitError({ code: "expansion-limit", message });
  }
  return entered;
}

function unknownModel(
  { model, at }: Instance,
  models: ReadonlyMap<string, Model>,
  sources: Sources,
  directive: string,
): InputError {
  if (model.startsWith("$") && !model.startsWith("$paramod")) {
    const hint = "in Yosys, run `techmap; async2sync; dffunmap` before `write_blif`, and leave out -icells";
    return sources.error(at, "library-cell", `'${model}' is a Yosys cell, whose function is not in the file`, hint);
  }
  const likely = suggest(model, models.keys());
  const hint = likely ? `did you mean '${likely}'?` : `define it with .model, or name its file with ${directive}`;
  return sources.error(at, "unknown-model", `there is no model '${model}'`, hint);
}
