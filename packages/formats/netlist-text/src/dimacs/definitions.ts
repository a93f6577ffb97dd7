import type { Clause } from "./parse.js";

/** A variable that is 1 exactly where one of `rows` matches the variables `fanins`. */
export interface Definition {
  readonly fanins: readonly number[];
  readonly rows: readonly string[];
}

const MAX_FANINS = 4;

/**
 * Undoes Tseitin's encoding: a gate for each variable after the inputs, and the clauses that remain. Undefined unless
 * the longer clauses that end in each such variable allow it exactly one value, whatever the earlier ones are.
 */
export function findDefinitions(
  clauses: readonly Clause[],
  inputCount: number,
  variableCount: number,
): { gates: Definition[]; rest: Clause[] } | undefined {
  const own = Array.from({ length: variableCount - inputCount }, (): Clause[] => []);
  const rest: Clause[] = [];
  for (const clause of clauses) {
    const last = clause.reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
    (last > inputCount && clause.length > 1 ? own[last - inputCount - 1] : rest).push(clause);
  }
  const gates: Definition[] = [];
  for (const [i, group] of own.entries()) {
    const gate = define(inputCount + i + 1, group);
    if (!gate) return undefined;
    gates.push(gate);
  }
  return { gates, rest };
}

function define(variable: number, clauses: readonly Clause[]): Definition | undefined {
  const fanins = [...new Set(clauses.flat().map(Math.abs))].filter((each) => each !== variable);
  if (fanins.length > MAX_FANINS) return undefined;
  const [rows, offRows] = [variable, -variable].map((literal) => rowsForcing(literal, clauses, fanins));
  for (let bits = 0; bits < 1 << fanins.length; bits++) {
    const matches = (row: string): boolean => fanins.every((_, i) => row[i] !== ((bits >> i) & 1 ? "0" : "1"));
    if (rows.some(matches) === offRows.some(matches)) return undefined;
  }
  return { fanins, rows };
}

/** For each clause that holds `literal`, the row over `fanins` that leaves it no other way to be true. */
export function rowsForcing(literal: number, clauses: readonly Clause[], fanins: readonly number[]): string[] {
  return clauses
    .filter((clause) => clause.includes(literal))
    .map((clause) => fanins.map((each) => (clause.includes(each) ? "0" : clause.includes(-each) ? "1" : "-")).join(""));
}
