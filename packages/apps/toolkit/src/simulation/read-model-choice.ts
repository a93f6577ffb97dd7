import { type Expr, type Model, parseValue } from "@ddtool/model";
import { describeType } from "@ddtool/model/internal";
import type { SourceText } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { hasValue } from "../pictures/model-values.js";
import { readPairs } from "./read-choice.js";

/** What a line of pairs such as `request=TRUE floor=3` asks of a step: an input's value in it, or a state's after it. */
export function readModelChoice(source: SourceText, line: string, model: Model): Expr {
  if (line.trim() === "-") return model.expressions.true;
  const variables = new Map(model.variables.map((variable) => [variable.name, variable]));
  const given = new Map<string, Expr>();
  for (const { name: written, text, nameFault, valueFault } of readPairs(source, line)) {
    const name = variables.has(written) ? written : written.replace(/^next\((.*)\)$/, "$1");
    const variable = variables.get(name);
    if (!variable) {
      const hint = didYouMean(name, variables.keys()) ?? "give pairs of the form NAME=VALUE, or a single -";
      throw nameFault(`there is no variable "${name}"`, hint);
    }
    const isInput = variable.role === "input";
    if (isInput && name !== written) throw nameFault(`"${name}" is an input, and has no next value`);
    const value = text === undefined ? undefined : parseValue(variable.type, text);
    if (value === undefined)
      throw valueFault(`expected ${name}= and a value of the type ${describeType(variable.type)}`);
    if (given.has(name)) throw nameFault(`"${name}" is given twice`);
    given.set(name, hasValue(model, variable, value, !isInput));
  }
  return model.expressions.and([...given.values()]);
}
