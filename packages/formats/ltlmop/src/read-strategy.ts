import type { SymbolicStrategy } from "@ddtool/automaton";
import { readDddmp } from "@ddtool/dddmp";
import { type Input, InputError, type ReadOptions, warn } from "@ddtool/source";
import {
  FIRST_GOAL_BIT,
  GOALS_HEADING,
  isControlVariable,
  LONE_GOAL_BIT,
  NAMES_HEADING,
  strategyVariables,
  transplant,
} from "./strategy-variables.js";

/** Makes the error for a fault in the comment with this index, or else in the list as a whole. */
type Fault = (message: string, comment?: number, hint?: string) => InputError;

/** A variable's name, and the index of the comment that gives it. */
interface Entry {
  name: string;
  readonly comment: number;
}

const LAYOUT = `a strategy starts with the comments "# ${GOALS_HEADING} N" and "# ${NAMES_HEADING}", then "# ID: NAME" for each variable`;

/** Reads the DDDMP file of a strategy, as LTLMoP's JTLV or slugs writes it. */
export function readSymbolicStrategy(input: Input, options: ReadOptions = {}): SymbolicStrategy {
  const { name, manager, roots, comments } = readDddmp(input, { ...options, kind: "bdd" });
  const fault: Fault = (message, comment = 0, hint = LAYOUT) =>
    new InputError({
      code: "bad-strategy",
      message,
      hint,
      file: options.file,
      line: comment + 1,
      column: 1,
      lineText: comments[comment] && `#${comments[comment]}`,
    });
  const goals = goalCount(comments, fault);
  const entries = listedVariables(comments, fault);
  if (roots.length !== 1) throw fault(`a strategy has one root, but this file has ${roots.length}`);

  const idOf = new Map(manager.variables.map((variable, id) => [variable, id]));
  const rename = (variable: string): string | undefined => entries.get(idOf.get(variable) ?? -1)?.name;
  const support = roots[0].dd.support();
  const unlisted = support.find((variable) => rename(variable) === undefined);
  if (unlisted !== undefined) throw fault(`variable ${idOf.get(unlisted)} is used, but the comments do not name it`);

  const names = Array.from(entries.values(), (entry) => entry.name);
  const [listed, used] = [new Set(names), new Set(support.map(rename))];
  for (const entry of entries.values()) checkRole(entry, listed, used.has(entry.name), fault);
  const propositions = names.filter((each) => !each.endsWith("'") && !isControlVariable(each));
  const declared = strategyVariables(propositions, goals, names);
  const absent = declared.find((each) => isControlVariable(each) && !listed.has(each));
  if (absent !== undefined && goals > 1) {
    const message = `a strategy with ${goals} goals needs "${absent}", which is not listed; no move depends on it`;
    warn(options, { code: "missing-variable", message, file: options.file, line: 1, column: 1 });
  }

  const dd = transplant(roots[0].dd, declared, rename, options);
  return { name, manager: dd.manager, roots: [{ name: "strategy", dd }], goals, propositions };
}

function tidy(comment: string): string {
  return comment.trim().replace(/\s+/g, " ");
}

function headingAt(heading: string, purpose: string, comments: readonly string[], fault: Fault): number {
  const [at, second] = comments.flatMap((comment, index) => (tidy(comment).startsWith(heading) ? index : []));
  if (at === undefined) throw fault(`this diagram is not a strategy: it does not ${purpose}`);
  if (second !== undefined) throw fault(`"${heading}" is given twice`, second);
  return at;
}

function goalCount(comments: readonly string[], fault: Fault): number {
  const at = headingAt(GOALS_HEADING, "give its number of goals", comments, fault);
  const count = tidy(comments[at]).slice(GOALS_HEADING.length).trim();
  if (!/^0*[1-9]\d{0,8}$/.test(count)) throw fault(`the number of goals must be 1 or more, not "${count}"`, at);
  return Number(count);
}

/** By id. Like LTLMoP, we go by this list even where the header has names too. */
function listedVariables(comments: readonly string[], fault: Fault): Map<number, Entry> {
  const heading = headingAt(NAMES_HEADING, "list its variables", comments, fault);
  const entries = new Map<number, Entry>();
  const seen = new Set<string>();
  for (let comment = heading + 1; comment < comments.length; comment++) {
    const entry = /^\s*(\d+)\s*:\s*(\S+)/.exec(comments[comment]);
    if (!entry) break;
    const [, id, name] = entry;
    if (entries.has(Number(id))) throw fault(`variable ${id} is listed twice`, comment);
    if (seen.has(name)) throw fault(`two variables are called "${name}"`, comment);
    entries.set(Number(id), { name, comment });
    seen.add(name);
  }
  // With a next value, or beside the usual name, it is a proposition like any other.
  if (seen.has(`${LONE_GOAL_BIT}'`) || seen.has(FIRST_GOAL_BIT)) return entries;
  for (const entry of entries.values()) if (entry.name === LONE_GOAL_BIT) entry.name = FIRST_GOAL_BIT;
  return entries;
}

/** Refuses a name that is neither half of a proposition nor one of the variables that steer the strategy. */
function checkRole({ name, comment }: Entry, names: ReadonlySet<string>, isUsed: boolean, fault: Fault): void {
  if (isControlVariable(name)) return;
  if (name.endsWith("'")) {
    const present = name.slice(0, -1);
    if (isControlVariable(present)) {
      const hint = "slugs writes that kind as its simple symbolic strategy; ask it for the ordinary symbolic one";
      throw fault(`"${name}" shows that this strategy sets its next goal itself, unlike LTLMoP's`, comment, hint);
    }
    if (!names.has(present) || present.endsWith("'"))
      throw fault(`"${name}" is the next value of no proposition`, comment);
  } else if (isUsed && !names.has(`${name}'`)) {
    const hint = `a proposition has a next value, "${name}'"; the goal is in "${FIRST_GOAL_BIT}" and up`;
    throw fault(
      `the strategy depends on "${name}", which is neither a proposition nor a bit of the goal`,
      comment,
      hint,
    );
  }
}
