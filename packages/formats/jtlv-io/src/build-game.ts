import { type Clause, type Expr, Expressions, type Game, type ModelVariable, type Type } from "@ddtool/model";
import { UsageError } from "@ddtool/source";
import { ExpressionParser, suggest } from "@ddtool/source/internal";
import { Clauses } from "./read/clauses.js";
import { declareVariables, type Side } from "./read/declarations.js";
import { formulaGrammar } from "./read/grammar.js";
import { expectEnd, scanLine } from "./read/lines.js";
import { Scope } from "./read/scope.js";
import { Terms } from "./read/terms.js";

/** A variable's values: a list of integers or symbols, or a range with both ends included. */
export type VariableValues =
  "boolean" | readonly (number | string)[] | { readonly least: number; readonly most: number };

/** The places that the system moves among, one step at a time. They are numbered from 0. */
export interface RegionGraph {
  /** The system variable that holds the present region; by default `cellID`. */
  readonly variable?: string;
  /** For each region, those that may come next. Staying is allowed only where it is listed. */
  readonly successors: readonly (readonly number[])[];
  /** Propositions, each with the regions where it holds. */
  readonly labels?: Readonly<Record<string, readonly number[]>>;
}

/** Formulas are in JTLV's syntax, and may leave out `e.` and `s.`. */
export interface GameDescription {
  readonly name?: string;
  readonly env?: Readonly<Record<string, VariableValues>>;
  readonly sys?: Readonly<Record<string, VariableValues>>;
  /** Names for formulas without temporal operators. Each may use those before it. */
  readonly propositions?: Readonly<Record<string, string>>;
  readonly assumptions?: string | readonly string[];
  readonly guarantees?: string | readonly string[];
  readonly regions?: RegionGraph;
}

const refuse = (message: string): UsageError => new UsageError({ code: "bad-description", message });

/** Plain JavaScript lets a misspelt key through, which would drop a part of the game. The name is no such part. */
function checkKeys(given: object, known: readonly string[]): void {
  for (const key of Object.keys(given)) {
    const meant = known.includes(key) ? undefined : suggest(key, known);
    if (meant && meant !== "name") throw refuse(`a description has no '${key}'; write '${meant}'`);
  }
}

/** A game from variables, formulas and a region graph. */
export function buildGame(description: GameDescription): Game {
  const { name = "main", regions } = description;
  checkKeys(description, ["name", "env", "sys", "propositions", "assumptions", "guarantees", "regions"]);
  checkKeys(regions ?? {}, ["variable", "successors", "labels"]);
  const expressions = new Expressions();
  const types = { env: typesOf(description.env), sys: typesOf(description.sys) };
  const taken = new Set(
    [...types.env.values(), ...types.sys.values()].flatMap((type) => (type.kind === "enum" ? type.values : [])),
  );
  const meanings = new Map<string, Expr>();
  const define = (word: string, meaning: Expr): void => {
    if (taken.has(word)) throw refuse(`'${word}' has two meanings`);
    taken.add(word);
    meanings.set(word, meaning);
  };
  const declared = declareVariables(types);
  const graph = regions && regionClauses(regions, expressions, define);
  const variables = { ...declared, sys: [...declared.sys, ...(graph ? [graph.variable] : [])] };
  for (const each of [...variables.env, ...variables.sys]) define(each.name, expressions.variable(each));
  const scope = new Scope(expressions, variables, (word) => meanings.get(word));
  for (const [word, text] of Object.entries(description.propositions ?? {}))
    define(word, readProposition(word, text, scope));

  const clauses = new Clauses(scope, variables);
  const read = (side: Side, file: "assumptions" | "guarantees"): void => {
    for (const [index, text] of [description[file] ?? []].flat().entries()) {
      const scanner = scanLine({ text, file, line: index + 1 });
      if (scanner.token.kind !== "end") clauses.read(scanner, side);
      expectEnd(scanner);
    }
  };
  read("env", "assumptions");
  read("sys", "guarantees");
  const { env, sys } = clauses.players;
  return {
    name,
    expressions,
    env,
    sys: { ...sys, trans: [...sys.trans, ...(graph?.moves ?? [])] },
    defaultInit: "choose",
  };
}

function typesOf(variables: GameDescription["env"] = {}): Map<string, Type> {
  return new Map(Object.entries(variables).map(([name, values]) => [name, typeOf(name, values)]));
}

function typeOf(name: string, values: VariableValues): Type {
  if (values === "boolean") return { kind: "boolean" };
  const integer = (value: number): bigint => {
    if (Number.isInteger(value)) return BigInt(value);
    throw refuse(`'${name}' cannot have the value ${value}`);
  };
  if (Array.isArray(values) && values.length > 0) {
    return {
      kind: "enum",
      values: [...new Set(values)].map((each) => (typeof each === "string" ? each : integer(each))),
    };
  }
  if (typeof values === "object" && "least" in values && values.least <= values.most) {
    return { kind: "range", least: integer(values.least), most: integer(values.most) };
  }
  throw refuse(`'${name}' needs "boolean", a list of values or { least, most }, with at least one value`);
}

function readProposition(name: string, text: string, scope: Scope): Expr {
  const scanner = scanLine({ text, file: `proposition ${name}` });
  const terms = new Terms(scanner.source, scope.expressions);
  const grammar = formulaGrammar(scope, terms, (_operator, _operands, start) => {
    throw terms.error({ start }, "unsupported", "a proposition cannot have a past operator");
  });
  const term = new ExpressionParser(scanner, grammar).expression();
  expectEnd(scanner);
  return terms.value(term);
}

function regionClauses(
  { variable: name = "cellID", successors, labels = {} }: RegionGraph,
  make: Expressions,
  define: (word: string, meaning: Expr) => void,
): { variable: ModelVariable; moves: Clause[] } {
  if (successors.length === 0) throw refuse("the region graph has no region");
  const variable: ModelVariable = {
    name,
    type: { kind: "range", least: 0n, most: BigInt(successors.length - 1) },
    role: "state",
  };
  const isAt = (region: number): Expr => {
    if (!Number.isInteger(region) || !successors[region]) throw refuse(`there is no region ${region}`);
    return make.eq(make.variable(variable), make.constant(BigInt(region)));
  };
  for (const [label, regions] of Object.entries(labels)) define(label, make.or(regions.map(isAt)));
  const moves = successors.map((targets, region) => ({
    formula: make.implies(isAt(region), make.next(make.or(targets.map(isAt)))),
    text: `[](${name} = ${region} -> next(${name}) in {${targets.join(", ")}})`,
  }));
  return { variable, moves };
}
