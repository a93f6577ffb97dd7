import { type TextFile, type Word, wordsOf } from "../text-file.js";
import { type Definition, rowsForcing } from "./definitions.js";
import type { Clause, Formula } from "./parse.js";

/** The DDDMP header that CUDD puts in the comments of a CNF. */
export interface CuddHeader {
  /** The BDDs' variables. Those that no BDD reads have no number in the CNF. */
  readonly variables: readonly { readonly name?: string; readonly number?: number }[];
  /** For each BDD that is not constant, the index of its first clause. */
  readonly roots: readonly { readonly name: string; readonly start: number }[];
  readonly rootCount: number;
  readonly at: number;
}

/** The functions of a file with several roots. */
export interface CuddFunctions {
  /** For each variable that CUDD added for a node, its gate. */
  readonly gates: ReadonlyMap<number, Definition>;
  readonly roots: readonly { readonly name: string; readonly clauses: readonly Clause[] }[];
}

/** The header, if the file has one. */
export function readCuddHeader(file: TextFile, { comments, clauses, tautologies }: Formula): CuddHeader | undefined {
  const lines = new Map<string, Word[]>();
  for (const comment of comments) {
    const key = /^c\s+(\.\w+)/.exec(comment.text)?.[1];
    if (key) lines.set(key, wordsOf(comment).slice(1));
  }
  const [keyword, ...starts] = lines.get(".rootids") ?? [];
  if (!keyword || !lines.has(".nroots")) return undefined;
  const texts = (key: string): string[] => (lines.get(key) ?? []).slice(1).map(({ text }) => text);
  const malformed = (at: number, message: string): Error => file.error(at, "bad-header", message);
  if (texts(".nroots").join() !== String(starts.length)) {
    throw malformed(
      keyword.at,
      `".nroots" gives ${texts(".nroots").join(" ")} roots, but this line has ${starts.length}`,
    );
  }

  let previous = -1;
  const rootNames = texts(".rootnames");
  const roots = starts.flatMap(({ text, at }, index) => {
    const name = rootNames[index] ?? `f${index}`;
    if (text === "-1") {
      const fate = starts.length > 1 ? "it is left out" : "it is read as true";
      file.warn(at, "constant-root", `the root "${name}" is a constant, and CUDD does not record which; ${fate}`);
      return [];
    }
    if (starts.length === 1) return { name, start: 0 };
    const position = Number(text) - 1;
    const start = position - tautologies.filter((each) => each < position).length;
    if (!Number.isInteger(start) || start <= previous || start >= clauses.length || (previous < 0 && start > 0)) {
      throw malformed(at, `the root "${name}" cannot start at clause ${text} of ${clauses.length}`);
    }
    previous = start;
    return { name, start };
  });

  const [ids, numbers] = [".ids", ".cnfids"].map((key) => texts(key).map(Number));
  const isValid = numbers.every((number) => Number.isInteger(number) && number > 0);
  if (!isValid || new Set(numbers).size !== ids.length || numbers.length !== ids.length) {
    throw malformed(lines.get(".cnfids")?.[0].at ?? keyword.at, '".cnfids" needs a variable for each of the ".ids"');
  }
  // In spite of its name, this list goes by id.
  const variables: CuddHeader["variables"][number][] = texts(".orderedvarnames").map((name) => ({ name }));
  const names = texts(".suppvarnames");
  for (const [i, id] of ids.entries()) {
    const variable = { name: names[i], number: numbers[i] };
    if (variables[id]?.name === names[i] && variables[id]) variables[id] = variable;
    else variables.push(variable);
  }
  return { variables, roots, rootCount: starts.length, at: keyword.at };
}

/**
 * Splits the clauses by root. CUDD defines a node's variable once, among the clauses of the first root that needs it,
 * so those definitions are taken out and serve all roots.
 */
export function splitRoots(file: TextFile, { clauses }: Formula, header: CuddHeader): CuddFunctions {
  const known = new Set(header.variables.flatMap(({ number }) => number ?? []));
  // CUDD puts the variable that a clause defines first, or else last.
  const subjectOf = (clause: Clause): number =>
    known.has(Math.abs(clause[0])) ? clause[clause.length - 1] : clause[0];
  const gates = new Map<number, Definition>();
  const roots = header.roots.map(({ name, start }, i) => {
    const own: Clause[] = [];
    // From the end, since a root's own clauses may start with a variable that is defined after them.
    for (let end = header.roots[i + 1]?.start ?? clauses.length; end > start; ) {
      const last = clauses[end - 1];
      const variable = Math.abs(subjectOf(last));
      if (last.length < 2 || known.has(variable) || gates.has(variable)) {
        own.push(clauses[--end]);
        continue;
      }
      const group = definitionBefore(clauses, start, end, subjectOf);
      const fanins = [...new Set(group.flat().map(Math.abs))].filter((each) => each !== variable);
      const rows = rowsForcing(variable, group, fanins);
      if (rows.length === 0 || rows.length === group.length) throw undefinedVariable(file, header, variable);
      gates.set(variable, { fanins, rows });
      end -= group.length;
    }
    return { name, clauses: own.reverse() };
  });
  const stray = clauses.flat().find((literal) => !known.has(Math.abs(literal)) && !gates.has(Math.abs(literal)));
  if (stray !== undefined) throw undefinedVariable(file, header, Math.abs(stray));
  return { gates, roots };
}

/**
 * The clauses that define the subject of the last one before `end`: a run for each of its signs. A clause of the root
 * may seem to have that subject too, but it shares no other variable with them, as it lies above the node.
 */
function definitionBefore(
  clauses: readonly Clause[],
  start: number,
  end: number,
  subjectOf: (clause: Clause) => number,
): Clause[] {
  const literal = subjectOf(clauses[end - 1]);
  const read = new Set<number>();
  let first = end;
  for (let isLastRun = true; first > start; first--) {
    const subject = subjectOf(clauses[first - 1]);
    const others = clauses[first - 1].filter((each) => each !== subject).map(Math.abs);
    isLastRun &&= subject === literal;
    if (Math.abs(subject) !== Math.abs(literal)) break;
    if (!isLastRun && !others.some((each) => read.has(each))) break;
    for (const each of others) read.add(each);
  }
  return clauses.slice(first, end);
}

function undefinedVariable(file: TextFile, { at }: CuddHeader, variable: number): Error {
  const message = `variable ${variable} is not among the ".cnfids", and is not defined as CUDD defines a node`;
  return file.error(at, "bad-header", message, 'to read all clauses as one formula, delete the line "c .rootids"');
}
