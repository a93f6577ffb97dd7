import type { Gate, Net, Netlist } from "@ddtool/netlist";
import { warnOfLosses } from "@ddtool/netlist/internal";
import { Output, type WriteOptions } from "@ddtool/source";
import { type NameRules, watchdog } from "@ddtool/source/internal";
import { foldMarks } from "./fold-marks.js";
import { BLIF_NAMES, nameNets } from "./net-names.js";
import { portLines, wrap } from "./write.js";

/** An arrow needs no blanks around it, so no name may hold one. */
const BLIF_MV_NAMES: NameRules = {
  format: "BLIF-MV",
  repair: (name) => BLIF_NAMES.repair(name).replaceAll("->", "__"),
};

/** Writes a netlist as one flat BLIF-MV model of two-valued variables, for VIS and ABC. */
export function writeBlifMv(circuit: Netlist, options: WriteOptions = {}): Output {
  const netlist = foldMarks(circuit, "BLIF-MV", options);
  const { nets, inputs, outputs, latches } = netlist;
  const names = nameNets(netlist, options, BLIF_MV_NAMES);
  // ABC gives each latch's reset logic names such as n4, and then refuses a gate of the same name.
  const ports = new Set(names.outputs);
  const netNames = names.nets.map((name, net) =>
    nets[net].kind === "gate" && /^n\d+$/.test(name) && !ports.has(name) ? names.renamer.fresh(`_${name}`) : name,
  );
  const nameOf = (net: Net): string => netNames[net];
  warnOfLosses(netlist, "BLIF-MV", [], options);

  return Output.fromLines(function* () {
    const checkTime = watchdog(options);
    yield `.model ${BLIF_NAMES.repair(netlist.name || "top")}`;
    yield* portLines(".inputs", inputs.map(nameOf));
    yield* portLines(".outputs", names.outputs);
    for (const { state, next, init } of latches) {
      yield `.latch ${nameOf(next)} ${nameOf(state)}`;
      yield `.reset ${nameOf(state)}`;
      yield init === undefined ? "-" : `${Number(init)}`;
    }
    for (const [index, net] of nets.entries()) {
      if ((index & 0x3fff) === 0) checkTime();
      if (net.kind === "gate") yield* tableLines(net, nameOf(index), nameOf);
    }
    for (const [index, { net }] of outputs.entries()) {
      const name = names.outputs[index];
      if (name !== nameOf(net)) yield* tableLines({ fanins: [net], rows: ["1"], value: true }, name, nameOf);
    }
    yield ".end";
  });
}

/** A table is a relation, so it needs a default to be a function where no row matches. */
function* tableLines(gate: Omit<Gate, "kind">, name: string, nameOf: (net: Net) => string): Iterable<string> {
  const { fanins, rows, value } = gate;
  if (rows.length === 0 || rows.some((row) => !/[01]/.test(row))) {
    yield `.table -> ${name}`;
    yield rows.length > 0 === value ? "1" : "0";
    return;
  }
  yield wrap(".table", [...fanins.map(nameOf), "->", name]);
  yield `.default ${Number(!value)}`;
  for (const row of rows) yield `${[...row].join(" ")} ${Number(value)}`;
}
