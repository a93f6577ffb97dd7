import type { Diagram, NodeTable } from "@ddtool/bdd-core";
import { InputError, UsageError, type WarningOptions, warn } from "@ddtool/source";
import { counted } from "@ddtool/source/internal";

// What the reader in `dd.dddmp`, of the Python package dd, needs beyond the format's own rules.

const READER = "dd's Python reader";

/** The writer's options that may conflict with that reader. */
interface Settings {
  readonly binary?: boolean;
  readonly version?: string;
  readonly varinfo?: string;
  readonly variableNames?: boolean;
  readonly rootNames?: boolean;
}

/** Throws unless dd can read this diagram, written with these settings. */
export function checkForDd({ manager, roots }: Diagram, settings: Settings): void {
  const { binary, version = "2.0", varinfo, variableNames, rootNames } = settings;
  const conflict = [
    binary && "binary nodes",
    version !== "2.0" && `version ${version}`,
    (varinfo === "auxids" || varinfo === "none") && `the varinfo "${varinfo}"`,
    rootNames === true && "root names",
    // Without names it mixes up ids and levels.
    variableNames === false && "variables without names",
  ].find(Boolean);
  if (conflict) throw new UsageError({ code: "bad-option", message: `${READER} does not take ${conflict}` });
  if (roots[0].dd.kind === "add") {
    const hint = "if its values are 0 and 1, write it as dd JSON";
    throw new InputError({ code: "unsupported-kind", message: `${READER} does not take an ADD`, hint });
  }
  if (manager.statistics().variables === 0) {
    const message = `${READER} does not take a diagram without variables`;
    throw new InputError({ code: "unsupported-diagram", message, hint: "write it as dd JSON" });
  }
}

/**
 * The same nodes, level by level from the bottom. dd numbers them so as it builds them, yet reports the roots by their
 * numbers in the file: in any other sequence those are other functions.
 */
export function numberedFromBottom(table: NodeTable): NodeTable {
  const { level, low, high } = table;
  const depth = (node: number): number => level[node] >>> 0;
  const sequence = level.map((_, node) => node).sort((a, b) => depth(b) - depth(a) || a - b);
  const indexOf = new Int32Array(table.size);
  for (const [index, node] of sequence.entries()) indexOf[node] = index;
  const moved = (reference: number): number => (indexOf[reference >> 1] << 1) | (reference & 1);
  return {
    size: table.size,
    level: sequence.map((node) => level[node]),
    low: sequence.map((node) => moved(low[node])),
    high: sequence.map((node) => moved(high[node])),
    roots: table.roots.map(moved),
    values: new Map([[0, 1]]),
  };
}

/** The comment lines at which dd would not end the header. */
export function commentsForDd(lines: readonly string[], options: WarningOptions): string[] {
  const kept = lines.filter((line) => !line.includes(".nodes"));
  if (kept.length === lines.length) return kept;
  const message = `${READER} stops at ".nodes" even in a comment; leaving out ${counted(lines.length - kept.length, "line")}`;
  warn(options, { code: "comment-dropped", message });
  return kept;
}
