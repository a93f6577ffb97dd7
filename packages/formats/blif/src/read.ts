import type { Netlist } from "@ddtool/netlist";
import { type Input, type ReadOptions, SourceText } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { warnOfSeveralClocks } from "./clocks.js";
import { expandCells } from "./expand-cells.js";
import { flatten } from "./flatten.js";
import { checkHierarchy, firstModel, indexModels, splitInstanceNames, warnOfUnused } from "./hierarchy.js";
import { implementTable } from "./kiss/implement-table.js";
import { type ParsedFile, parseFile } from "./parse.js";
import { Sources } from "./sources.js";

/**
 * Reads two-valued BLIF, with the extensions of ABC, Yosys and VTR, and flattens its first model.
 * `options.resolve` finds the files that `.search` names.
 */
export function readBlif(input: Input, options: ReadOptions = {}): Netlist {
  const sources = new Sources({ ...options, startedAt: options.startedAt ?? Date.now() });
  const checkTime = watchdog(sources.options);
  const files = parseFiles(new SourceText(input, options.file), sources, checkTime);
  const models = indexModels(
    files.flatMap((file) => file.models),
    sources,
  );
  const top = firstModel(models, sources);
  for (const model of models.values()) if (model.kiss) implementTable(model, model.kiss, sources, checkTime);
  splitInstanceNames(models);
  expandCells(models, sources);
  const used = checkHierarchy(top, models, sources);
  // Libraries, and lists of black boxes, are expected to hold more than a design needs.
  const unused = files[0].models.filter((model) => !used.has(model) && !model.isBlackBox);
  warnOfUnused(unused, top, sources, "the first model in the file is the circuit");
  const netlist = flatten(top, models, sources, checkTime);
  warnOfSeveralClocks(netlist, options);
  return netlist;
}

/** Parses the main file and all that it searches, each once. */
function parseFiles(main: SourceText, sources: Sources, checkTime: () => void): ParsedFile[] {
  // Keyed by content, since one file can be reached under many names.
  const queue = new Map([[main.text, main]]);
  const files: ParsedFile[] = [];
  for (const source of queue.values()) {
    const parsed = parseFile(source, sources, checkTime);
    files.push(parsed);
    for (const reference of parsed.searches) {
      const next = sources.find(reference, source);
      if (!queue.has(next.text)) queue.set(next.text, next);
    }
  }
  return files;
}
