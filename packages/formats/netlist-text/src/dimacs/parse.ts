import { type TextFile, type Word, wordsOf } from "../text-file.js";

/** Variable numbers, negative where negated. */
export type Clause = readonly number[];

/** A formula as the file gives it. */
export interface Formula {
  readonly variableCount: number;
  /** Without repeated literals, and without the clauses that always hold. */
  readonly clauses: readonly Clause[];
  /** Where in the file's sequence of clauses those that always hold were, from 0. */
  readonly tautologies: readonly number[];
  readonly comments: readonly Word[];
}

const HEADER_HINT = 'a formula starts with a line such as "p cnf 3 2", for 3 variables and 2 clauses';

/** Splits a DIMACS file into its clauses and its comments. */
export function parseFormula(file: TextFile): Formula {
  const [clauses, tautologies, comments]: [Clause[], number[], Word[]] = [[], [], []];
  let header: Word[] | undefined;
  let [clauseCount, highest, highestAt, lastAt] = [0, 0, 0, 0];
  const literals = new Set<number>();
  const endClause = (): void => {
    const clause = [...literals];
    if (clause.some((literal) => literals.has(-literal))) tautologies.push(clauseCount);
    else clauses.push(clause);
    clauseCount++;
    literals.clear();
  };
  let isOver = false;
  for (const line of file.lines()) {
    const start = line.text[0].toLowerCase();
    if (start === "c") comments.push(line);
    else if (start === "%") isOver = true;
    else if (isOver) {
      if (line.text === "0") continue;
      file.warn(line.at, "trailing-text", 'what follows "%" is left out');
      break;
    } else if (start === "p") {
      if (header) throw file.error(line.at, "repeated-directive", 'the file has a second "p" line');
      header = parseHeader(file, line);
    } else {
      if (!header) throw file.error(line.at, "missing-header", 'expected the "p cnf" line first', HEADER_HINT);
      for (const word of wordsOf(line)) {
        const literal = parseLiteral(file, word);
        lastAt = word.at;
        if (Math.abs(literal) > highest) [highest, highestAt] = [Math.abs(literal), word.at];
        if (literal === 0) endClause();
        else literals.add(literal);
      }
    }
  }
  if (!header) throw file.error(0, "missing-header", 'the file has no "p cnf" line', HEADER_HINT);
  if (literals.size > 0) {
    file.warn(lastAt, "open-clause", "the last clause does not end with 0", "the file may have been cut short");
    endClause();
  }

  const [variables, declaredClauses] = header;
  const declared = file.checkPorts(file.count(variables, "variables"), variables.at, "variables");
  if (file.checkPorts(highest, highestAt, "variables") > declared) {
    file.warn(highestAt, "count-mismatch", `the header gives ${declared} variables, but variable ${highest} is used`);
  }
  if (file.count(declaredClauses, "clauses") !== clauseCount) {
    const message = `the header gives ${declaredClauses.text} clauses, but the file has ${clauseCount}`;
    file.warn(declaredClauses.at, "count-mismatch", message);
  }
  return { variableCount: Math.max(declared, highest), clauses, tautologies, comments };
}

function parseHeader(file: TextFile, line: Word): Word[] {
  const [, kind, ...counts] = wordsOf(line);
  if (kind && /^[a-z]/i.test(kind.text) && kind.text.toLowerCase() !== "cnf") {
    throw file.error(
      kind.at,
      "unsupported",
      `DIMACS problems of the kind "${kind.text}" are not supported, only "cnf"`,
    );
  }
  if (kind?.text.toLowerCase() === "cnf" && counts.length === 2) return counts;
  throw file.error(line.at, "syntax", 'expected "p cnf" and two numbers', HEADER_HINT);
}

function parseLiteral(file: TextFile, { text, at }: Word): number {
  if (/^[-+]?\d+$/.test(text)) return Number(text);
  const extension = /^[ae]$/.test(text) ? "quantifiers (QDIMACS)" : /^x-?\d*$/.test(text) ? "XOR clauses" : undefined;
  if (extension) throw file.error(at, "unsupported", `${extension} are not supported`);
  if (text === "w" || text === "vp") {
    const hint = 'give weights as "c p weight -3 0.25 0", and a projection as "c p show 1 2 0"';
    throw file.error(at, "unsupported", `lines that start with "${text}" are not supported`, hint);
  }
  throw file.error(at, "syntax", `expected a literal such as 3 or -3, but found "${text}"`);
}
