import type { Diagram, NodeTable } from "@ddtool/bdd-core";
import { UsageError, type WarningOptions, warn } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import { encode, quoted } from "./byte-cursor.js";
import type { DddmpDiagram } from "./diagram.js";
import { commentsForDd } from "./for-dd.js";
import { CUDD_NAMES, DD_NAMES, DD_NODE_NAMES, MAX_TOKEN_BYTES } from "./names.js";

/** In the order of their numbers in `.varinfo`. */
const VAR_INFOS = ["ids", "permids", "auxids", "names", "none"] as const;
const VERSIONS = ["1.0", "2.0", "3.0"] as const;

/** What each text node says of its variable, besides the rank that readers go by. */
export type VarInfo = "ids" | "permids" | "auxids" | "names" | "none";

/** The options that shape the header. */
export interface HeaderOptions extends WarningOptions {
  /** Writes the nodes as bytes, which only a BDD's can be. By default, as text. */
  readonly binary?: boolean;
  /** By default "2.0". CUDD does not read "3.0". */
  readonly version?: "1.0" | "2.0" | "3.0";
  /** By default, "ids". */
  readonly varinfo?: VarInfo;
  /** Lines for the top of the file, each written straight after a `#`. By default, the diagram's own. */
  readonly comments?: readonly string[];
  /** A number for each variable of the support, by name. By default, the diagram's own. */
  readonly auxids?: ReadonlyMap<string, number>;
  /** Whether to write the variables' names. By default, unless they are made up. */
  readonly variableNames?: boolean;
  /** Whether to write the roots' names. By default, unless they are made up. */
  readonly rootNames?: boolean;
  /** Writes what the reader of the Python package dd gets right. It renames with a warning, and refuses what dd cannot hold. */
  readonly forDd?: boolean;
}

/** A diagram, which may have come from a DDDMP file. */
export type WritableDiagram = Diagram & Partial<Pick<DddmpDiagram, "comments" | "auxids">>;

/** The header's text, and what the nodes take from it. */
export interface Layout {
  readonly header: string;
  /** By level; only those of the support mean anything. */
  readonly rankAt: Int32Array;
  /** By rank, the columns of a text node between its number and its children. */
  readonly labels: readonly string[];
  /** The same for a terminal, before its value. */
  readonly terminalLabel: string;
}

/** Lays out the header as CUDD does. */
export function layOut(diagram: WritableDiagram, table: NodeTable, options: HeaderOptions): Layout {
  const { binary = false, version = "2.0", varinfo = "ids", forDd = false } = options;
  checkChoice("version", version, VERSIONS);
  checkChoice("varinfo", varinfo, VAR_INFOS);
  const { variables, order } = diagram.manager;
  const rankAt = supportRanks(table, order.length);
  // dd refuses an empty list, so constants claim the top variable.
  if (forDd && table.size === 1) rankAt[0] = 0;
  const levelOf = new Map(order.map((name, level) => [name, level]));
  const support = variables
    .map((name, id) => ({ name, id, level: levelOf.get(name) ?? 0 }))
    .filter(({ level }) => rankAt[level] >= 0);
  const supportNames = support.map(({ name }) => name);
  const auxids = auxidsOf(supportNames, diagram, options);

  const hasNames = forDd || varinfo === "names" || (options.variableNames ?? !diagram.unnamedVariables);
  const rules = forDd ? (varinfo === "names" ? DD_NODE_NAMES : DD_NAMES) : CUDD_NAMES;
  const renamer = new Renamer(hasNames ? variables : [], rules, options);
  const spelled = (names: readonly string[]): string[] => names.map((name) => renamer.get(name));
  const comments = commentLines(options.comments ?? diagram.comments ?? [], options);
  const lines = forDd ? commentsForDd(comments, options) : comments;
  const add = (keyword: string, entries: readonly (string | number)[] = []): void => {
    lines.push([keyword, ...entries].join(" "));
  };

  add(".ver", [`DDDMP-${version}`]);
  if (diagram.roots[0].dd.kind === "add") add(".add");
  add(".mode", [binary ? "B" : "A"]);
  if (!binary) add(".varinfo", [VAR_INFOS.indexOf(varinfo)]);
  if (diagram.name) add(".dd", [diagramName(diagram.name, options)]);
  add(".nnodes", [table.size]);
  add(".nvars", [variables.length]);
  add(".nsuppvars", [support.length]);
  if (hasNames && version === "3.0") add(".varnames", spelled(variables));
  if (hasNames) add(version === "1.0" ? ".varnames" : ".suppvarnames", spelled(supportNames));
  if (hasNames && version !== "1.0") add(".orderedvarnames", spelled(order));
  const ids = support.map(({ id }) => id);
  const permids = support.map(({ level }) => level);
  add(".ids", ids);
  add(".permids", permids);
  if (auxids) add(".auxids", auxids);
  add(".nroots", [diagram.roots.length]);
  if (options.rootNames ?? !(forDd || diagram.unnamedRoots)) add(".rootnames", rootNames(diagram, options));
  add(".rootids", Array.from(table.roots, signedNumber));
  add(".nodes");

  const extra = { ids, permids, auxids, names: spelled(supportNames), none: undefined }[varinfo];
  const labels = new Array<string>(support.length).fill("");
  for (const [i, level] of permids.entries())
    labels[rankAt[level]] = `${extra ? ` ${extra[i]}` : ""} ${rankAt[level]} `;
  return { header: `${lines.join("\n")}\n`, rankAt, labels, terminalLabel: extra ? " T " : " " };
}

function signedNumber(reference: number): number {
  return ((reference >> 1) + 1) * (reference & 1 ? -1 : 1);
}

function supportRanks({ level, size }: NodeTable, levelCount: number): Int32Array {
  const ranks = new Int32Array(levelCount);
  for (let i = 0; i < size; i++) if (level[i] >= 0) ranks[level[i]] = 1;
  let rank = 0;
  return ranks.map((isUsed) => (isUsed ? rank++ : -1));
}

/** A diagram's own auxids are dropped once its roots depend on more variables; those asked for must be complete. */
function auxidsOf(names: readonly string[], diagram: WritableDiagram, options: HeaderOptions): number[] | undefined {
  const auxids = options.auxids ?? diagram.auxids;
  const isUsable = (auxid: number | undefined): boolean => auxid !== undefined && (auxid | 0) === auxid;
  const lacking = names.find((name) => !isUsable(auxids?.get(name)));
  if (lacking === undefined) return auxids && names.flatMap((name) => auxids.get(name) ?? []);
  if (!options.auxids && options.varinfo !== "auxids") return undefined;
  const message = `the variable ${quoted(lacking)} needs an auxid that is a 32-bit integer`;
  throw new UsageError({ code: "bad-option", message });
}

/** Root names are turned off for dd's sake, so then the diagram's name, on which nothing depends, suits dd too. */
function diagramName(name: string, options: HeaderOptions): string {
  const isForDd = options.forDd || options.rootNames === false;
  return new Renamer([name], isForDd ? DD_NAMES : CUDD_NAMES, options.forDd ? options : {}).get(name);
}

function rootNames({ roots }: Diagram, options: WarningOptions): string[] {
  const names = roots.map(({ name }) => name);
  const renamer = new Renamer(names, CUDD_NAMES, options);
  return names.map((name) => renamer.get(name));
}

function commentLines(comments: readonly string[], options: WarningOptions): string[] {
  const lines = comments.flatMap((comment) => comment.split(/\r\n|[\r\n]/)).map((line) => `#${line}`);
  if (lines.some((line) => encode(line).length > MAX_TOKEN_BYTES)) {
    const message = `CUDD cannot read a comment line of more than ${MAX_TOKEN_BYTES} bytes`;
    warn(options, { code: "long-comment", message, hint: "split it into several" });
  }
  return lines;
}

function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new UsageError({ code: "bad-option", message: `${option} is one of ${choices.join(", ")}, not "${value}"` });
}
