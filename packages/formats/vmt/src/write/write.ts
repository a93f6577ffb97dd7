import type { Expr, Model, ModelVariable } from "@ddtool/model";
import { conjuncts } from "@ddtool/model/internal";
import { Output, type WriteOptions, warn } from "@ddtool/source";
import { Renamer, watchdog } from "@ddtool/source/internal";
import { isSigned, type Leaf, spellSort } from "../exprs.js";
import { Lowering } from "./lowering.js";
import { comment, NAME_RULES, quote } from "./names.js";
import { printTerms } from "./print.js";
import { type Claim, claimMaker, type HeldProperty, heldProperties } from "./properties.js";
import { SymbolCodes } from "./symbol-codes.js";

interface Declaration {
  readonly leaf: Leaf;
  /** How to read its values. */
  readonly note?: string;
}

/** A model in the terms of VMT. */
interface Script {
  readonly declarations: readonly Declaration[];
  readonly init: readonly Expr[];
  readonly trans: readonly Expr[];
  readonly claims: readonly (Claim & { readonly property: HeldProperty })[];
}

/** Writes a model as VMT, with the same reachable states. A property that VMT cannot hold draws a warning. */
export function writeVmt(model: Model, options: WriteOptions = {}): Output {
  const names = model.variables.map(({ name }) => name);
  const renamer = new Renamer(names, NAME_RULES, options);
  if (model.obligations?.length) {
    const message = "VMT cannot hold the checks of ranges, cases and divisors that were left for the reachable states";
    warn(options, { code: "obligations-left-out", message });
  }
  const script = toScript(model, heldProperties(model, options), renamer, watchdog(options));
  const lines = [...scriptLines(script, renamer)];
  return Output.fromLines(() => lines);
}

function toScript(model: Model, properties: readonly HeldProperty[], renamer: Renamer, tick: () => void): Script {
  const constraints = [...model.init, ...model.invar, ...model.trans, ...model.justice, ...model.compassion.flat()];
  const codes = new SymbolCodes(model, [...constraints, ...properties.map(({ formula }) => formula)]);
  const lowering = new Lowering(codes.make, tick);
  const { make } = lowering;
  const { variables } = codes;
  const lower = (expr: Expr): Expr => lowering.lower(codes.encode(expr));

  const declarations: Declaration[] = variables.map((variable, i) => {
    const leaf = lowering.variable(variable) as Leaf;
    return { leaf, note: describeValues(model.variables[i], leaf, codes) };
  });
  const validity = (areInputs: boolean): Expr[] =>
    variables.filter(({ role }) => (role === "input") === areInputs).map((variable) => lowering.isValid(variable));
  const validInputs = validity(true);
  const always = conjuncts([...validity(false), ...model.invar.map(lower)]);
  const frozen = variables.filter(({ role }) => role === "frozen").map((variable) => lowering.variable(variable));
  const trans = conjuncts([
    ...frozen.map((leaf) => make.eq(make.next(leaf), leaf)),
    ...model.trans.map(lower),
    ...validInputs,
    ...always.map((each) => make.next(each)),
  ]);
  const toClaim = claimMaker({
    make,
    trans,
    validInputs,
    justice: model.justice.map(lower),
    compassion: model.compassion.map((pair) => pair.map(lower)),
    newInput({ variable }) {
      const leaf = make.variable({ ...variable, name: renamer.fresh(`${variable.name}.then`), role: "input" }) as Leaf;
      declarations.push({ leaf, note: `any next value of ${renamer.get(variable.name)}, for invariants about steps` });
      return leaf;
    },
  });
  const claims = properties.map((property) => ({ property, ...toClaim(property, lower(property.formula)) }));
  return { declarations, init: conjuncts([...model.init.map(lower), ...always]), trans, claims };
}

function describeValues(variable: ModelVariable, leaf: Leaf, codes: SymbolCodes): string | undefined {
  const { type } = variable;
  const coded = codes.codesOf(variable).map(([value, code]) => `${value} = ${code}`);
  const listed = type.kind === "enum" ? (coded.length > 0 ? coded : type.values) : [];
  const values = type.kind === "range" ? [`${type.least}..${type.most}`] : listed;
  return [...values, ...(isSigned(leaf) ? ["in two's complement"] : [])].join(", ") || undefined;
}

function* scriptLines({ declarations, init, trans, claims }: Script, renamer: Renamer): Iterable<string> {
  const fresh = (base: string): string => quote(renamer.fresh(base));
  const nextNames = new Map<string, string>();
  for (const { leaf, note } of declarations) {
    const name = renamer.get(leaf.variable.name);
    const sort = spellSort(leaf.sort);
    if (note) yield comment(`${name}: ${note}`);
    yield `(declare-fun ${quote(name)} () ${sort})`;
    if (leaf.variable.role === "input") continue;
    const next = fresh(`${name}.next`);
    yield `(declare-fun ${next} () ${sort})`;
    yield `(define-fun ${fresh(`_sv${nextNames.size}`)} () ${sort} (! ${quote(name)} :next ${next}))`;
    nextNames.set(leaf.variable.name, next);
  }

  let count = 0;
  const { definitions, terms } = printTerms(
    [...init, ...trans, ...claims.map(({ formula }) => formula)],
    ({ op, variable }) =>
      op === "next" ? (nextNames.get(variable.name) as string) : quote(renamer.get(variable.name)),
    () => fresh(`_def${count++}`),
  );
  yield* definitions;
  const annotated = (name: string, parts: readonly Expr[], attribute: string): string => {
    const texts = parts.map((part) => terms.get(part));
    const term = texts.length > 1 ? `(and\n  ${texts.join("\n  ")})` : (texts[0] ?? "true");
    return `(define-fun ${fresh(name)} () Bool (! ${term} ${attribute}))`;
  };
  yield annotated("_init", init, ":init true");
  yield annotated("_trans", trans, ":trans true");
  for (const [i, { property, key, formula }] of claims.entries()) {
    yield comment(property.name ? `${property.name}: ${property.text}` : property.text);
    yield annotated(`_p${i}`, [formula], `:${key}-property ${i}`);
  }
  yield "(assert true)";
}
