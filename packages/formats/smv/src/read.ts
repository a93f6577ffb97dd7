import { type Expr, Expressions, type Model, type Property } from "@ddtool/model";
import { type Input, InputError, type ReadOptions } from "@ddtool/source";
import { check, conclude, type ReadSmvOptions } from "./check/check.js";
import { Context } from "./check/context.js";
import { Obligations } from "./check/obligations.js";
import { checkProperty } from "./check/properties.js";
import { Terms } from "./check/terms.js";
import { vocabularyOf } from "./check/vocabulary.js";
import { flatten, resolveFormula } from "./flatten/flatten.js";
import { Names } from "./flatten/names.js";
import { warnOfUnusedProperties } from "./flatten/usage.js";
import { Problems } from "./problems.js";
import { RESERVED } from "./syntax/lexicon.js";
import { OLD_GRAMMAR } from "./syntax/old-grammar.js";
import { parseSmv, parseSmvFormula, parseWith } from "./syntax/parse.js";
import type { SmvFile, SmvFormula } from "./syntax/tree.js";

/** Reads an SMV file. An `InputError` has the first error, and all that do not follow from it as `others`. */
export function readSmv(input: Input, options: ReadSmvOptions = {}): Model {
  const timed = { startedAt: Date.now(), ...options };
  const read = (file: SmvFile): [Model, Context] => {
    const context = new Context(new Expressions(), new Problems(file.source));
    return [check(flatten(file, context.problems, timed), context, timed), context];
  };
  const parsed = parseSmv(input, timed);
  let [model, context] = read(parsed);
  // Only the types tell the old dialect, which also groups `a + b mod c` another way.
  const isRegrouped =
    !options.strict && context.dialectOffset !== undefined && /\bmod\b/.test(context.problems.source.text);
  if (isRegrouped) [model, context] = read(parseWith(OLD_GRAMMAR, input, timed));
  conclude(context, options, isRegrouped ? "; as then, a + b mod c means (a + b) mod c" : "");
  warnOfUnusedProperties(parsed, options);
  return model;
}

/** A further property, in SMV syntax, over the variables and defines of any model. An odd name goes in double quotes. */
export function parseProperty(
  model: Model,
  kind: "ctl" | "ltl" | "invar" | "psl" | "compute",
  text: string,
  options: ReadOptions = {},
): Property {
  return readFormula(model, kind, text, options);
}

/** A Boolean expression without temporal operators, written as for `parseProperty`. It may have inputs and `next`. */
export function parseCondition(model: Model, text: string, options: ReadOptions = {}): Expr {
  return (readFormula(model, "condition", text, options) as { formula: Expr }).formula;
}

/** Other formats allow names such as A and X, which SMV reserves. */
function withQuotingHint<Result>({ variables, defines }: Model, text: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const symbols = variables.flatMap(({ type }) => (type.kind === "enum" ? type.values : []));
    const names = new Set([...symbols, ...[...variables, ...defines].map(({ name }) => name)]);
    const word = text.match(/"[^"]*"|[\w$#]+/g)?.find((each) => RESERVED.has(each) && names.has(each));
    if (!word) throw error;
    const hint = `${word} is a reserved word; for the model's own ${word}, write "${word}"`;
    throw new InputError({ ...error, message: error.message, hint }, error.others);
  }
}

function readFormula(model: Model, kind: SmvFormula["kind"], text: string, options: ReadOptions): Property {
  const { source, ...formula } = withQuotingHint(model, text, () => parseSmvFormula(text, kind, options));
  const context = new Context(model.expressions, new Problems(source));
  const { bindings, symbols, aliases = [] } = vocabularyOf(model, context);
  const names = new Names(context.problems);
  for (const name of bindings.keys()) names.entries.set(name, { kind: "value", offset: 0 });
  for (const [alias, name] of aliases) {
    names.entries.set(alias, { kind: "parameter", argument: { kind: "name", name, offset: 0 }, caller: "", offset: 0 });
  }
  for (const symbol of symbols) names.symbols.add(symbol);
  const obligations = new Obligations(context, options);
  const flat = resolveFormula(formula, "", names);
  const property = flat && checkProperty(new Terms(context, [], bindings), obligations, flat);
  obligations.settle(model);
  conclude(context, options);
  // A formula has no property only after an error.
  return property as Property;
}
