import type { Inputs } from "../inputs.js";
import type { Command } from "../measure.js";
import { FAMILIES, type Family } from "../scaling-workloads.js";
import { type Case, ddtool, type Suite } from "../suite.js";

/** Readers, writers and a few commands on large files. */
export const scaling: Suite = {
  name: "scaling",
  description: "ddtool against itself on a tenth of the input, in user CPU time. Linear work has a ratio of 10.",
  peer: { name: "tenth", finished: (run) => run.status === 0 },
  runs: 1,
  clock: "userSeconds",
  cases: (inputs) => inputs.workloads(Object.keys(FAMILIES)).flatMap((name) => casesFor(name, inputs)),
};

function casesFor(workload: string, inputs: Inputs): Case[] {
  const name = workload.replace(/\d+$/, "");
  if (!Object.hasOwn(FAMILIES, name)) throw new Error(`"${workload}" is none of ${Object.keys(FAMILIES).join(", ")}`);
  const family = FAMILIES[name];
  const size = Number(workload.slice(name.length) || family.size);
  const [whole, tenth] = [size, Math.ceil(size / 10)].map((each) => commandsFor(name, family, each, inputs));
  const formats = [family.format, ...family.through];
  const labels = [...family.through.map((format, step) => `${formats[step]} to ${format}`), ...(family.commands ?? [])];
  return labels.map((label, step) => ({
    name: `${name}${size}, ${label}`,
    ours: whole[step],
    theirs: tenth[step],
  }));
}

function commandsFor(name: string, family: Family, size: number, inputs: Inputs): Command[] {
  const { format, through, text, commands = [] } = family;
  const formats = [format, ...through];
  const stem = (step: number): string => `${name}${size}-${step}`;
  const path = (step: number): string => `${stem(step)}.${formats[step] === "jtlv" ? "spc" : formats[step]}`;
  inputs.write(path(0), text(size));
  const conversions = through.map((to, step) => {
    const from = formats[step];
    const files = from === "jtlv" ? [`${stem(step)}.smv`, path(step)] : [path(step)];
    return ddtool("convert", ...files, path(step + 1), "--from", from, "--to", to, "--quiet");
  });
  return [...conversions, ...commands.map((command) => ddtool(command, path(0)))];
}
