import { type Expr, type Expressions, type Model, postOrder } from "@ddtool/model";
import type { Context } from "./context.js";
import { witnessesOf } from "./on-steps.js";
import { namedElements, type SetTerm, type Term, valueTerm } from "./term.js";
import type { Binding } from "./terms.js";
import { variableTerm } from "./variables.js";

/** The names that a further formula about a model may use. */
export interface Vocabulary {
  readonly bindings: Map<string, Binding>;
  readonly symbols: readonly string[];
  readonly aliases?: ReadonlyMap<string, string>;
}

/** What a `Model` does not keep of its SMV file: sets, parameters, unused symbols, and where a define has no value. */
const remembered = new WeakMap<Expressions, Vocabulary>();

export function remember(expressions: Expressions, vocabulary: Vocabulary): void {
  remembered.set(expressions, vocabulary);
}

/** The terms that a model's SMV file names, with arrays taken apart. Empty for a model from another source. */
export function writtenTerms(model: Model): Map<string, SetTerm> {
  const bindings = [...(remembered.get(model.expressions)?.bindings ?? [])];
  return new Map(bindings.flatMap(([name, { term }]) => (term ? namedElements(name, term) : [])));
}

/** The defines that a model's SMV file has only as elements of an array. */
export function elementDefines({ expressions, defines }: Model): Set<string> {
  const bindings = remembered.get(expressions)?.bindings;
  const isElement = (name: string): boolean => name.endsWith("]") && bindings?.has(name) === false;
  return new Set(defines.map(({ name }) => name).filter(isElement));
}

/** The variables, defines and symbols of any model. Each can also be named in double quotes. */
export function vocabularyOf(model: Model, context: Context): Vocabulary {
  const known = remembered.get(model.expressions);
  const symbols = new Set(known?.symbols);
  const bindings = new Map<string, Binding>();
  for (const { name, value } of model.defines) {
    const term = valueTerm(value, undefined, value.sort.kind === "symbolic" ? "mixed" : undefined);
    bindings.set(name, {
      term,
      next: value.contains.next,
      get input() {
        return inputOf(value);
      },
    });
  }
  for (const variable of model.variables) {
    const { name, role, type } = variable;
    const term = variableTerm(context, variable);
    bindings.set(name, { term, input: role === "input" ? name : undefined, ...witnessesOf(term) });
    if (type.kind === "enum") for (const value of type.values) if (typeof value === "string") symbols.add(value);
  }
  gatherArrays(bindings);
  for (const [name, binding] of known?.bindings ?? []) if (!symbols.has(name)) bindings.set(name, binding);
  const quote = (name: string, binding: Binding): void => {
    if (!bindings.has(`"${name}"`) && !symbols.has(`"${name}"`)) bindings.set(`"${name}"`, binding);
  };
  for (const [name, binding] of [...bindings]) quote(name, binding);
  for (const symbol of symbols) quote(symbol, { term: valueTerm(context.x.constant(symbol)) });
  return { bindings, symbols: [...symbols], aliases: known?.aliases };
}

function inputOf(expr: Expr): string | undefined {
  const [leaf] = postOrder([expr], ({ contains }) => !contains.input);
  return leaf && "variable" in leaf ? leaf.variable.name : undefined;
}

/** Makes `r` an array wherever there are names `r[0]`, `r[1]` and so on without a gap, innermost arrays first. */
function gatherArrays(bindings: Map<string, Binding>): void {
  for (let names = [...bindings.keys()]; names.length > 0; ) {
    const families = new Map<string, bigint[]>();
    for (const name of names) {
      const [, family, index] = /^(.+)\[(0|-?[1-9]\d*)\]$/.exec(name) ?? [];
      if (!family || bindings.has(family)) continue;
      if (!families.get(family)?.push(BigInt(index))) families.set(family, [BigInt(index)]);
    }
    names = [];
    for (const [family, indexes] of families) {
      const [first] = indexes.sort((a, b) => Number(a - b));
      const members = indexes.map((_, i) => bindings.get(`${family}[${first + BigInt(i)}]`) ?? {});
      const elements = members.flatMap(({ term }): Term[] => (term ? [term] : []));
      if (elements.length < members.length) continue;
      const input = members.find((member) => member.input)?.input;
      bindings.set(family, { term: { kind: "array", first, elements }, input, next: members.some(({ next }) => next) });
      names.push(family);
    }
  }
}
