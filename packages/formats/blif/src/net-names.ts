import type { Net, Netlist } from "@ddtool/netlist";
import { controlNets } from "@ddtool/netlist/internal";
import { type WarningOptions, warn } from "@ddtool/source";
import { type NameRules, Renamer } from "@ddtool/source/internal";

/** Blanks end a name, `#` begins a comment, a last backslash continues the line, and two words are reserved. */
export const BLIF_NAMES: NameRules = {
  format: "BLIF",
  repair: (name) =>
    name === "" || name === "NIL" || name === "->" ? `${name}_` : name.replace(/[\s#\p{Cc}]|\\$/gu, "_"),
};

/** The names that a netlist has in BLIF, where all nets, outputs and clocks share one namespace. */
export interface NetNames {
  readonly nets: readonly string[];
  /** An output whose name is not that of its net needs a buffer. */
  readonly outputs: readonly string[];
  readonly clocks: readonly string[];
  /** By `control` of a latch. */
  readonly controls: ReadonlyMap<string, string>;
  readonly renamer: Renamer;
}

/** Names everything. Ports and latches keep their names where BLIF allows; gates give way to them. */
export function nameNets(netlist: Netlist, options: WarningOptions, rules = BLIF_NAMES): NetNames {
  const { nets, outputs, latches } = netlist;
  const controlNames = new Set(latches.flatMap(({ clock }) => clock?.control ?? []));
  const drivers = controlNets(netlist);
  const sources = new Map<string, Net>();
  for (const [net, { kind, name }] of nets.entries()) if (kind !== "gate") sources.set(name, net);
  const clocks = new Set([...(netlist.clocks ?? []), ...[...controlNames].filter((name) => !drivers.has(name))]);
  const renamer = new Renamer([...sources.keys(), ...clocks, ...outputs.map(({ name }) => name)], rules, options);

  const seen = new Set<string>();
  const clashes: string[] = [];
  const outputNames = outputs.map(({ name, net }) => {
    const isFree = !seen.has(name) && !clocks.has(name) && (sources.get(name) ?? net) === net;
    seen.add(name);
    if (isFree) return renamer.get(name);
    const fresh = renamer.fresh(name);
    clashes.push(`'${name}' as '${fresh}'`);
    return fresh;
  });
  if (clashes.length > 0) {
    const more = clashes.length > 1 ? `, and ${clashes.length - 1} more` : "";
    const message = `in BLIF an output cannot share its name with another signal; writing ${clashes[0]}${more}`;
    warn(options, { code: "renamed", message });
  }

  const chosen = nets.map((net) => (net.kind === "gate" ? undefined : renamer.get(net.name)));
  for (const [index, { name, net }] of outputs.entries())
    if (nets[net].name === name) chosen[net] ??= outputNames[index];
  for (const [index, { net }] of outputs.entries()) chosen[net] ??= outputNames[index];
  for (const [net, { name }] of nets.entries()) if (name !== undefined) chosen[net] ??= renamer.fresh(name);
  const netNames = chosen.map((name, net) => name ?? renamer.fresh(`n${net}`));

  const controls = new Map<string, string>();
  for (const name of controlNames) {
    const net = drivers.get(name);
    controls.set(name, net === undefined ? renamer.get(name) : netNames[net]);
  }
  return {
    nets: netNames,
    outputs: outputNames,
    clocks: Array.from(clocks, (name) => renamer.get(name)),
    controls,
    renamer,
  };
}
