import type { ModelVariable, Type } from "@ddtool/model";
import { literalInteger, plainName } from "../flatten/operands.js";
import { refuse } from "../problems.js";
import type { SmvExpr, SmvType } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { asWidth } from "./functions.js";
import { type Term, type ValueTerm, valueTerm } from "./term.js";

const MAX_ELEMENTS = 1_000_000n;
const MAX_DIMENSIONS = 100;

/** The constant expressions of a type: the bounds of any arrays, outermost first, and then its own. */
export function constantsOf(declared: SmvType): SmvExpr[] {
  const found: SmvExpr[] = [];
  let type = declared;
  for (; type.kind === "array"; type = type.element) found.push(type.least, type.most);
  if (type.kind === "range") found.push(type.least, type.most);
  if (type.kind === "word") found.push(type.width);
  return found;
}

export function nonEmpty(least: bigint, most: bigint): { least: bigint; most: bigint } {
  return least <= most ? { least, most } : refuse("empty-range", `the range ${least}..${most} is empty`);
}

export function variableTerm({ x }: Context, variable: ModelVariable): ValueTerm {
  const expr = x.variable(variable);
  const { type } = variable;
  const isMixed =
    type.kind === "enum" && expr.sort.kind === "symbolic" && type.values.some((value) => typeof value === "bigint");
  return valueTerm(expr, undefined, isMixed ? "mixed" : undefined);
}

/** A variable, or an array of them, given the values of `constantsOf` its type. */
export function declareVariable(
  context: Context,
  { name, role, type: declared }: { name: string; role: ModelVariable["role"]; type: SmvType },
  constants: readonly bigint[],
): Term {
  const dimensions: { least: bigint; most: bigint }[] = [];
  let inner = declared;
  for (let i = 0; inner.kind === "array"; inner = inner.element, i += 2) {
    dimensions.push(nonEmpty(constants[i], constants[i + 1]));
  }
  if (dimensions.length > MAX_DIMENSIONS) refuse("too-large", `an array has at most ${MAX_DIMENSIONS} dimensions`);
  if (dimensions.length > 0) {
    const count = context.elementCount + dimensions.reduce((size, { least, most }) => size * (most - least + 1n), 1n);
    if (count > MAX_ELEMENTS) refuse("too-large", `the arrays of a model have at most ${MAX_ELEMENTS} elements in all`);
    context.elementCount = count;
  }
  const type = scalarType(inner, constants.slice(2 * dimensions.length));
  const make = (name: string, depth: number): Term => {
    if (depth === dimensions.length) return context.placed(variableTerm(context, { name, type, role }));
    const { least, most } = dimensions[depth];
    const length = Number(most - least) + 1;
    const elements = Array.from({ length }, (_, i) => make(`${name}[${least + BigInt(i)}]`, depth + 1));
    return { kind: "array", first: least, elements };
  };
  return make(name, 0);
}

function scalarType(type: SmvType, [first, second]: readonly bigint[]): Type {
  switch (type.kind) {
    case "range":
      return { kind: "range", ...nonEmpty(first, second) };
    case "word":
      return { kind: "word", width: asWidth(first), signed: type.signed };
    case "enum": {
      const values = new Set<string | bigint>();
      for (const node of type.values) {
        const value =
          literalInteger(node) ??
          plainName(node) ??
          refuse("bad-type", "an enumeration holds symbols and integers", "for TRUE and FALSE, the type is boolean");
        if (values.has(value)) refuse("bad-type", `this enumeration has ${value} twice`);
        values.add(value);
      }
      return { kind: "enum", values: [...values] };
    }
    case "array":
    case "instance":
      return refuse("bad-type", "a flat model has no instances");
    default:
      return { kind: type.kind };
  }
}
