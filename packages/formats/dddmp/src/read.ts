import { Add, type Bdd, BddManager, fromNodeTable, type ManagerOptions } from "@ddtool/bdd-core";
import { type Diagnostic, type Input, InputError, type ReadOptions, UsageError, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { ByteCursor, quoted } from "./byte-cursor.js";
import type { DddmpDiagram } from "./diagram.js";
import type { Header } from "./header.js";
import { adoptVariables, matchVariables, type VariableMatch } from "./match.js";
import { type Nodes, referenceTo } from "./nodes.js";
import { readBinaryNodes } from "./read-binary-nodes.js";
import { readHeader } from "./read-header.js";
import { readTextNodes } from "./read-text-nodes.js";
import { fileVariables } from "./variables.js";
import { withEitherSpacing } from "./wide-spaces.js";

/** What `readDddmp` takes. The manager's options hold for the manager that it makes when given none. */
export interface ReadDddmpOptions<Kind extends "bdd" | "add" = "bdd" | "add"> extends ReadOptions, ManagerOptions {
  /** Where to build the roots, in whatever order it has. By default, a new one with the file's ids and order. */
  readonly manager?: BddManager;
  /**
   * How to find the file's variables in `manager`, which must have them all. By default they go by name, or
   * by id if they have none, and those that it lacks are declared.
   */
  readonly match?: VariableMatch;
  /** The names of the roots wanted, in the order wanted. By default, all. */
  readonly roots?: readonly string[];
  /** The kind of root wanted; only an ADD of zeros and ones can be read as a BDD. By default, the file's. */
  readonly kind?: Kind;
}

interface FileRoot {
  readonly name: string;
  /** The signed node number. */
  readonly node: number;
}

/** Reads a text or binary DDDMP file. A binary one must be given as bytes. */
export function readDddmp<Kind extends "bdd" | "add" = "bdd" | "add">(
  input: Input,
  options: ReadDddmpOptions<Kind> = {},
): DddmpDiagram<Extract<Bdd | Add, { kind: Kind }>> {
  if (options.match && !options.manager) {
    throw new UsageError({ code: "bad-option", message: "match needs a manager to match the variables in" });
  }
  const timed = { ...options, startedAt: options.startedAt ?? Date.now() };
  const { header, nodes, warnings } = withEitherSpacing(new ByteCursor(input, options.file), (cursor) =>
    parse(cursor, timed),
  );
  const file = fileVariables(header, options);
  for (const warning of warnings) warn(options, warning);
  const roots = chosenRoots(header, options);
  checkKind(nodes, header, options);

  const manager = options.manager ?? new BddManager({ ...timed, reorder: "none" });
  const variables = options.match
    ? matchVariables(manager, file, options.match, header, options)
    : adoptVariables(manager, file);
  const table = { ...nodes, roots: Int32Array.from(roots, ({ node }) => referenceTo(node)) };
  const dds = manager.scope(() => {
    const built = fromNodeTable(manager, table, { kind: options.kind === "bdd" ? "bdd" : nodes.kind, variables });
    return built.map((dd) => (dd.kind === "bdd" && options.kind === "add" ? Add.fromBdd(dd) : dd));
  }) as Extract<Bdd | Add, { kind: Kind }>[];
  if (!options.manager && options.reorder) manager.configure({ reorder: options.reorder });

  return {
    name: header.name,
    manager,
    roots: roots.map(({ name }, i) => ({ name, dd: dds[i] })),
    comments: header.comments,
    ...(header.auxids && { auxids: new Map(file.support.map(({ auxid = 0 }, rank) => [variables[rank], auxid])) }),
    ...(!file.isNamed && { unnamedVariables: true }),
    ...(!header.rootNames && { unnamedRoots: true }),
  };
}

/** The warnings are held back, as the file may be parsed twice. */
function parse(cursor: ByteCursor, options: ReadOptions): { header: Header; nodes: Nodes; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  const holding = { ...options, strict: false, onWarning: (warning: Diagnostic) => void warnings.push(warning) };
  const header = readHeader(cursor);
  const nodes = (header.isBinary ? readBinaryNodes : readTextNodes)(cursor, header, holding);
  readEnd(cursor, header, holding);
  return { header, nodes, warnings };
}

function readEnd(cursor: ByteCursor, { isBinary, nodeCount }: Header, options: ReadOptions): void {
  const { file } = cursor;
  const placed = (problem: Diagnostic): Diagnostic =>
    isBinary
      ? { ...problem, message: `at byte ${cursor.start}: ${problem.message}`, file }
      : { ...problem, ...cursor.position(cursor.start) };
  cursor.skipComments();
  const token = cursor.token();
  if (token !== ".end") {
    const problem = ".end".startsWith(token)
      ? { code: "truncated", message: `the file ends after node ${nodeCount}, without ".end"` }
      : { code: "bad-node", message: `".end" does not follow node ${nodeCount}, the last that ".nnodes" allows` };
    throw new InputError(placed(problem));
  }
  let next = "";
  while (!next && cursor.skipComments()) next = cursor.token().trim();
  if (!next) return;
  const hint = next === ".ver" ? "put each diagram in a file of its own" : undefined;
  warn(options, placed({ code: "after-end", message: 'what follows ".end" is not read', hint }));
}

function chosenRoots(header: Header, options: ReadDddmpOptions): FileRoot[] {
  const all = header.rootIds.map((node, index) => ({ name: header.rootNames?.[index] ?? `f${index}`, node }));
  if (options.roots) {
    const byName = new Map(all.toReversed().map((root) => [root.name, root]));
    return options.roots.map((name) => {
      const root = byName.get(name);
      if (root?.node) return root;
      const message = root ? `the root ${quoted(name)} is null` : `the file has no root ${quoted(name)}`;
      const hint = root ? undefined : didYouMean(name, byName.keys());
      throw new InputError(header.locate(".rootids", { code: root ? "null-root" : "unknown-root", message, hint }));
    });
  }
  const nulls = all.filter(({ node }) => node === 0).map(({ name }) => quoted(name));
  if (nulls.length > 0) {
    const message = `leaving out ${nulls.length === 1 ? "the null root" : "the null roots"} ${nulls.join(", ")}`;
    warn(options, header.locate(".rootids", { code: "null-root", message }));
  }
  return all.filter(({ node }) => node !== 0);
}

function checkKind(nodes: Nodes, header: Header, options: ReadDddmpOptions): void {
  if (nodes.kind === "bdd") return;
  const complemented = header.rootIds.find((node) => node < 0);
  if (complemented !== undefined) {
    const message = `the root ${complemented} is complemented, which an ADD's cannot be`;
    throw new InputError(header.locate(".rootids", { code: "bad-header", message }));
  }
  if (options.kind !== "bdd") return;
  for (const [index, value] of nodes.values) {
    if (value === 0 || value === 1) continue;
    const message = `node ${index + 1} has the value ${value}, so this ADD cannot be read as a BDD`;
    throw new InputError(header.locate(".nodes", { code: "wrong-kind", message }));
  }
}
