import type { ModelVariable, Type } from "@ddtool/model";
import type { FlatAssignment } from "../flatten/flat.js";
import { refuse } from "../problems.js";
import type { SmvExpr } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { asNumber, asReal, integerAsBoolean } from "./convert.js";
import { type Fault, failsOf, guarded } from "./fault.js";
import { strays } from "./sets.js";
import { describeTerm, pairElements, type SetTerm, type Term, type ValueTerm } from "./term.js";
import type { Place, Terms } from "./terms.js";

/** An assignment to one scalar variable. */
export interface Assignment extends Pick<FlatAssignment, "offset" | "when" | "process"> {
  readonly variable: ModelVariable;
  readonly value: SetTerm;
  /** Where the value can leave the variable's type. */
  readonly overflow?: Fault;
}

const PLACES: Record<FlatAssignment["when"], Place> = {
  init: { what: "an init() assignment" },
  always: { what: "an assignment without init() or next()" },
  next: { what: "a next() assignment", input: true, next: true },
};
const AS_TARGET: Place = { what: "the left side of an assignment", input: true };
const BIT: Type = { kind: "range", least: 0n, most: 1n };
const MAX_SHOWN_VALUES = 8;

/** The left side of an assignment, as it is written. */
export function describeTarget({ when, variable: { name } }: Pick<Assignment, "when" | "variable">): string {
  return when === "always" ? name : `${when}(${name})`;
}

/** Checks assignments, one for each element of an array, and leaves out those that have an error. */
export function checkAssignments(terms: Terms, flat: readonly FlatAssignment[], poll: () => void): Assignment[] {
  const { context } = terms;
  const checked: Assignment[] = [];
  const earlier = new Map<ModelVariable, Omit<Assignment, "value">[]>();
  for (const { offset, when, process, target, value } of flat) {
    poll();
    const left = terms.term(target, AS_TARGET);
    const right = terms.term(value, PLACES[when]);
    const pairs = left && context.at(offset, () => pairUp(assignable(terms, target, left), right));
    for (const [term, given] of pairs ?? []) {
      const variable = context.at(offset, () => variableOf(term, when));
      if (!variable) continue;
      const head = { offset, when, process, variable };
      const others = earlier.get(variable) ?? [];
      const rival = others.find((other) => clash(head, other));
      if (rival) reportClash(context, head, rival);
      else earlier.set(variable, [...others, head]);
      const fitted = given && context.at(offset, () => fit(context, term, variable, given));
      if (fitted && !rival) checked.push({ ...head, ...fitted });
    }
  }
  return checked;
}

/** A DEFINE cannot be assigned, even one that is just another name for a variable. */
function assignable(terms: Terms, target: SmvExpr, term: Term): Term {
  for (let node = target; ; ) {
    const declaration = node.kind === "name" ? terms.declarations.get(node.name) : undefined;
    if (declaration?.kind === "variable") {
      if (declaration.role !== "input") return term;
      return refuse("bad-target", `the input ${declaration.name} cannot be assigned`, "TRANS can restrict an input");
    }
    if (node.kind === "index") node = node.object;
    else if (declaration?.kind === "parameter") node = declaration.value;
    else {
      const what =
        node.kind === "name" ? `${node.name} is ${declaration ? "a DEFINE" : "a symbol"}` : "this is not one";
      return refuse("bad-target", `only a variable can be assigned, and ${what}`);
    }
  }
}

function pairUp(left: Term, right: Term | undefined): [ValueTerm, SetTerm | undefined][] {
  const pairs =
    pairElements(left, right ?? left) ??
    refuse("type-mismatch", `cannot assign ${describeTerm(right ?? left)} to ${describeTerm(left)}`);
  // The left side is a variable or a part of one, so it has no sets.
  return pairs.map(([target, value]) => [target as ValueTerm, right && value]);
}

function variableOf({ expr, fault }: ValueTerm, when: Assignment["when"]): ModelVariable {
  const cause = fault?.cause?.diagnostic;
  if (expr.op !== "variable") {
    const hint = "assign each element, with a case on the index";
    return refuse("bad-target", "an index on the left of an assignment must be a constant", hint);
  }
  if (fault) refuse(cause?.code ?? "bad-target", cause?.message ?? "the index has no value");
  const { name, role } = expr.variable;
  if (role === "frozen" && when !== "init") refuse("bad-target", `${name} is frozen, so only init() can assign it`);
  return expr.variable;
}

function clash(a: Omit<Assignment, "value">, b: Omit<Assignment, "value">): boolean {
  if (a.when !== b.when) return a.when === "always" || b.when === "always";
  return a.when !== "next" || a.process === b.process;
}

function reportClash({ problems }: Context, one: Omit<Assignment, "value">, other: Omit<Assignment, "value">): void {
  const { name } = one.variable;
  const first = one.offset < other.offset ? one : other;
  const describe = (there: string): string =>
    `${describeTarget(first)} is already assigned ${one.offset === other.offset ? "by another instance" : there}`;
  const hint = one.when === other.when ? undefined : `${name} := ... fixes ${name} in every state`;
  problems.reportClash(one.offset, other.offset, "assigned-twice", describe, hint);
}

/** The value converted to the variable's type, and where it leaves that type. */
function fit(
  context: Context,
  target: ValueTerm,
  { name, type }: ModelVariable,
  given: SetTerm,
): Pick<Assignment, "value" | "overflow"> {
  const { x } = context;
  const isBit = target.type === "boolean" && given.type === "integer";
  let value = given;
  if (target.type === "integer" || target.type === "mixed") value = asNumber(context, given);
  else if (target.type === "real" && given.kind === "value") value = asReal(context, given);
  const fits =
    target.type === "word"
      ? describeTerm(target) === describeTerm(value)
      : value.type === target.type || (target.type === "mixed" && ["integer", "symbolic"].includes(value.type));
  if (!fits && !isBit) {
    refuse("type-mismatch", `cannot assign ${describeTerm(given)} to ${name}, which is ${describeTerm(target)}`);
  }
  if (!isBit && type.kind !== "range" && type.kind !== "enum") return { value };
  const stray = strays(context, value, isBit ? BIT : type);
  if (isBit) value = integerAsBoolean(context, value);
  if (stray.exist === x.false) return { value };
  const message = `cannot assign ${name} a value outside ${describeType(isBit ? BIT : type)}`;
  const outside = context.fault(stray.exist, { code: "out-of-range", message }, stray.value);
  return { value, overflow: guarded(x, [[x.not(failsOf(x, value.fault)), outside]]) };
}

function describeType(type: Type): string {
  if (type.kind === "range") return `${type.least}..${type.most}`;
  if (type.kind !== "enum") return type.kind;
  return `{${type.values.slice(0, MAX_SHOWN_VALUES).join(", ")}${type.values.length > MAX_SHOWN_VALUES ? ", ..." : ""}}`;
}
