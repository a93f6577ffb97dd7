import type { DdKind, Diagram } from "@ddtool/bdd-core";
import { decimalCounts } from "@ddtool/bdd-core/internal";
import { watchdog } from "@ddtool/source/internal";
import { warnOfIgnoredCounting } from "../documents/counting.js";
import type { Document } from "../documents/document.js";
import { toKind } from "../routes/routes.js";
import { type RootOptions, selectRoots } from "../routes/select-roots.js";
import type { AutomatonStats, GameStats } from "../stats/game-stats.js";
import type { ModelStats } from "../stats/model-stats.js";
import { type JobOptions, started } from "./options.js";

/** What `stats` takes. */
export interface StatsOptions extends JobOptions, RootOptions {
  /** Leaves out `roots`, and with it the work of counting, or the `declarations` of other kinds. */
  readonly brief?: boolean;
}

/** The size of one function. */
export interface RootStats {
  readonly name: string;
  readonly nodes: number;
  /** The number of satisfying assignments to all `variables`, in decimal; for an ADD, those not valued 0. */
  readonly minterms: string;
}

/** What `stats` tells of the BDDs of a circuit or a diagram. */
export interface BddStats {
  readonly name?: string;
  readonly variables: number;
  /** Shared nodes count once, with complement edges and one constant, as in CUDD. */
  readonly nodes: number;
  /** The final variable order, top first. */
  readonly order: readonly string[];
  /** For a circuit, the outputs and then the next-state functions. */
  readonly roots?: readonly RootStats[];
}

/** A description of a document, as plain data. */
export type Stats =
  | ModelStats
  | GameStats
  | AutomatonStats
  | (BddStats & { readonly kind: "diagram"; readonly type: DdKind })
  | (BddStats & {
      readonly kind: "circuit";
      readonly inputs: number;
      readonly outputs: number;
      readonly latches: number;
    });

/** Describes a document and its BDDs. */
export async function stats(document: Document, options: StatsOptions = {}): Promise<Stats> {
  const timed = started(options);
  if (document.kind === "model") return (await import("../stats/model-stats.js")).modelStats(document, timed);
  if (document.kind === "game") return (await import("../stats/game-stats.js")).gameStats(document.content, timed);
  if (document.kind === "automaton")
    return (await import("../stats/game-stats.js")).automatonStats(document.content, timed);
  if (!options.brief) warnOfIgnoredCounting(document, "the count of minterms", options);
  const diagram = (await toKind(selectRoots(document, options.roots, "diagram"), "diagram", timed)).content;
  const bdds = measure(diagram, timed);
  const { name } = document.content;
  if (document.kind === "diagram") return { kind: "diagram", type: diagram.roots[0]?.dd.kind ?? "bdd", name, ...bdds };
  const { inputs, outputs, latches } = document.content;
  return { kind: "circuit", name, inputs: inputs.length, outputs: outputs.length, latches: latches.length, ...bdds };
}

function measure({ manager, roots }: Diagram, options: StatsOptions): BddStats {
  const order = manager.order;
  const summary = { variables: order.length, nodes: manager.nodeCount(roots.map((root) => root.dd)), order };
  if (options.brief) return summary;
  const checkTime = watchdog(options);
  const minterms = manager.scope(() =>
    decimalCounts(
      manager,
      roots.map(({ dd }) => (dd.kind === "bdd" ? dd : dd.toBdd())),
    ),
  );
  const counted = roots.map(({ name, dd }, done) => {
    checkTime();
    options.onProgress?.({ phase: "counting", done, total: roots.length });
    return { name, nodes: dd.nodeCount(), minterms: minterms(done) };
  });
  return { ...summary, roots: counted };
}
