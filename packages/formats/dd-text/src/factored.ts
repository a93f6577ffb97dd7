import type { Bdd, Diagram, NodeTable } from "@ddtool/bdd-core";
import { supportTable } from "@ddtool/bdd-core/internal";
import { Output } from "@ddtool/source";
import { booleanTable } from "./boolean-roots.js";
import { expand, type Piece } from "./expand.js";
import { type DiagramNameRules, quote, spellSupport } from "./names.js";
import { type GuardedWriteOptions, guardSize } from "./size-guard.js";

interface Notation {
  readonly and: string;
  readonly or: string;
  /** False, then true. */
  readonly constants: readonly string[];
}

const FORMULA: Notation = { and: " & ", or: " | ", constants: ["false", "true"] };
const FILE: Notation = { and: " * ", or: " + ", constants: ["CONST0", "CONST1"] };
const PLAIN_NAME = /^[A-Z_a-zÀ-ÖØ-öø-ÿΑ-ωА-я]([\w.$@À-ÖØ-öø-ÿΑ-ωА-я]|\[-?\d+\])*$/;
const KEYWORD = /^(true|false|const[01]|not|n?and|n?or|xn?or|implies|iff|ite|exists|forall)$/i;
const MAX_STRING_CHARACTERS = 1_000_000;

const FILE_NAMES: DiagramNameRules = {
  format: "a factored form",
  repair: (name) => (/^(CONST[01]|[01]?)$/.test(name) ? `${name}_` : name.replace(/[\s\p{Cc}*+!()=]/gu, "_")),
};

/** A function as a formula of `&`, `|` and `!` that follows its diagram, such as `a & (b | !c)`, for `parseFormula`. */
export function factoredForm(f: Bdd, options: GuardedWriteOptions = {}): string {
  const table = supportTable([f]);
  const piecesOf = factoring(table, table.support.map(formulaName), FORMULA);
  const pieces = [table.roots[0] >> 1];
  guardSize("the factored form", measure(table, pieces, piecesOf), options.maxCharacters ?? MAX_STRING_CHARACTERS);
  return [...expand(pieces, piecesOf, options)].join("");
}

/** A variable's name as a formula spells it: in double quotes, unless it is a plain word. */
export function formulaName(name: string): string {
  // A carriage return would be read as a line feed.
  return PLAIN_NAME.test(name) && !KEYWORD.test(name) ? name : quote(name).replaceAll("\r", "\\r");
}

/** Writes a line `name = formula` for each root, with CUDD's `*`, `+`, `!`, `CONST0` and `CONST1`. */
export function writeFactored(diagram: Diagram, options: GuardedWriteOptions = {}): Output {
  const table = booleanTable(diagram, FILE_NAMES.format);
  const names = spellSupport(diagram, table, FILE_NAMES, options);
  const piecesOf = factoring(table, names.variables, FILE);
  const pieces = names.roots.flatMap((name, index) => [`${name} = `, table.roots[index] >> 1, "\n"]);
  guardSize("the factored form", measure(table, pieces, piecesOf), options.maxCharacters);
  return Output.fromChunks(() => expand(pieces, piecesOf, options));
}

/** The pieces of each node's formula. The table has no complement edges, so only variables are negated. */
function factoring(table: NodeTable, names: readonly string[], notation: Notation): (node: number) => Piece[] {
  const { level, low, high, values } = table;
  const { and, or, constants } = notation;
  const constantAt = (edge: number): number | undefined => (level[edge >> 1] < 0 ? values.get(edge >> 1) : undefined);
  const isProduct = (node: number): boolean => constantAt(low[node]) === 0 || constantAt(high[node]) === 0;
  const term = (literal: string, edge: number): Piece[] => {
    const node = edge >> 1;
    if (level[node] < 0) return [literal];
    return isProduct(node) ? [literal + and, node] : [`${literal}${and}(`, node, ")"];
  };
  return (node) => {
    if (level[node] < 0) return [constants[values.get(node) as number]];
    const name = names[level[node]];
    if (constantAt(low[node]) === 0) return term(name, high[node]);
    if (constantAt(high[node]) === 0) return term(`!${name}`, low[node]);
    if (constantAt(high[node]) === 1) return [name + or, low[node] >> 1];
    if (constantAt(low[node]) === 1) return [`!${name}${or}`, high[node] >> 1];
    return [...term(name, high[node]), or, ...term(`!${name}`, low[node])];
  };
}

/** The length of the text that `pieces` expand to, in one pass over the nodes. */
function measure(table: NodeTable, pieces: readonly Piece[], piecesOf: (node: number) => Piece[]): number {
  const lengths = new Float64Array(table.size);
  const add = (sum: number, piece: Piece): number => sum + (typeof piece === "string" ? piece.length : lengths[piece]);
  for (let node = 0; node < table.size; node++) lengths[node] = piecesOf(node).reduce(add, 0);
  return pieces.reduce(add, 0);
}
