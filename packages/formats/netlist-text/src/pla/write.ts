import type { Bdd } from "@ddtool/bdd-core";
import { type GuardedWriteOptions, writeCubes } from "@ddtool/dd-text";
import { type CubeTable, writeCubeTable } from "@ddtool/dd-text/internal";
import { type BuildOptions, buildDiagram, type Netlist } from "@ddtool/netlist";
import { portsOf } from "@ddtool/netlist/internal";
import type { Output } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { refuseLatches, warnOfLostParts } from "../losses.js";
import { type Signal, TwoLevelView } from "../two-level.js";

/** What `writePla` takes. The build options matter only where a circuit has to be collapsed. */
export interface WritePlaOptions extends GuardedWriteOptions, BuildOptions {}

/** Writes a combinational circuit as a table of type `fd`: as it stands if it has two levels, or else collapsed. */
export function writePla(netlist: Netlist, options: WritePlaOptions = {}): Output {
  refuseLatches(netlist, "PLA", "--view diagram makes each latch an input, and its next state an output");
  warnOfLostParts(netlist, "PLA", ["dontCares"], options);
  const table = twoLevelTable(netlist, watchdog(options));
  if (table) return writeCubeTable(table, options);

  const { outputs } = netlist;
  const open = outputs.flatMap(({ name, dontCare }) => (dontCare === undefined ? [] : { name, net: dontCare }));
  const diagram = buildDiagram({ ...netlist, outputs: [...outputs, ...open] }, options);
  let next = outputs.length;
  const dontCares = outputs.map(({ dontCare }): Bdd | undefined =>
    dontCare === undefined ? undefined : diagram.roots[next++].dd,
  );
  return writeCubes({ ...diagram, roots: diagram.roots.slice(0, outputs.length) }, { ...options, dontCares });
}

/** Outputs that have the same product share its row. */
function twoLevelTable(netlist: Netlist, checkTime: () => void): CubeTable | undefined {
  const { inputs, outputs } = netlist;
  const view = new TwoLevelView(netlist, checkTime);
  const rows = new Map<string, { signals: readonly Signal[]; cells: Map<number, string> }>();
  for (const [column, { net, dontCare }] of outputs.entries()) {
    for (const [root, cell] of [[net, "1"] as const, [dontCare, "-"] as const]) {
      const products = root === undefined ? [] : view.products(2 * root);
      if (!products) return undefined;
      for (const { signals } of products) {
        checkTime();
        let key = [...signals].sort((a, b) => a - b).join();
        // A product in both sets of one output needs a second row.
        if ((rows.get(key)?.cells.get(column) ?? cell) !== cell) key += cell;
        const row = rows.get(key) ?? { signals, cells: new Map<number, string>() };
        rows.set(key, row);
        row.cells.set(column, cell);
      }
    }
  }
  const columnOf = new Map(inputs.map((net, column) => [net, column]));
  return {
    ...portsOf(netlist),
    rowCount: BigInt(rows.size),
    *rows() {
      for (const { signals, cells } of rows.values()) {
        const cube = inputs.map(() => "-");
        for (const signal of signals) cube[columnOf.get(signal >> 1) as number] = signal & 1 ? "0" : "1";
        yield `${cube.join("")} ${outputs.map((_, column) => cells.get(column) ?? "0").join("")}`;
      }
    },
  };
}
