import { nodeTable } from "@ddtool/bdd-core";
import { LimitError, type WorkOptions } from "@ddtool/source";
import type { Literal, LogicGraph } from "./logic-graph.js";
import { startBuild } from "./start-build.js";

const MAX_PROOF_NODES = 200_000;

/** A number for each root, equal for equal functions and 0 for false. Undefined if their BDDs are large. */
export function functionKeys(graph: LogicGraph, roots: Literal[], options: WorkOptions): Int32Array | undefined {
  const names = Array.from({ length: graph.variableCount }, (_, i) => String(i));
  const maxNodes = Math.min(options.maxNodes ?? Infinity, MAX_PROOF_NODES + graph.size);
  try {
    const builder = startBuild({ graph, roots, names }, { ...options, maxNodes, order: "auto", reorder: "auto" });
    const bdds = [builder.manager.false, ...roots.map((root) => builder.take(root))];
    const references = nodeTable(bdds, { complementEdges: true }).roots;
    return references.subarray(1).map((reference) => reference ^ references[0]);
  } catch (error) {
    if (error instanceof LimitError && error.code === "node-limit") return undefined;
    throw error;
  }
}
