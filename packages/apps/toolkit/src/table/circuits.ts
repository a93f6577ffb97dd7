import type { Format } from "./format.js";

const aiger = () => import("@ddtool/aiger");
const blif = () => import("@ddtool/blif");
const ddText = () => import("@ddtool/dd-text");
const netlistText = () => import("@ddtool/netlist-text");

/** The ".mv" of a PLA table has only numbers after it. */
const isBlifMv = (head: string): boolean => /^[ \t]*\.((table|reset)\s|mv[ \t]+[^\d\s])/m.test(head);

/** The formats that circuits are written in. */
export const CIRCUIT_FORMATS: readonly Format[] = [
  {
    name: "blif",
    description: "Berkeley Logic Interchange Format",
    extensions: [".blif", ".eblif"],
    sniff: (head) => /^[ \t]*\.(model|inputs|outputs|names|latch|subckt|search)(\s|$)/m.test(head) && !isBlifMv(head),
    reader: { kind: "circuit", read: async (input, options) => (await blif()).readBlif(input, options) },
    writers: { circuit: async (netlist, options) => (await blif()).writeBlif(netlist, options) },
  },
  {
    name: "blif-mv",
    description: "Multi-valued BLIF, for VIS and ABC",
    extensions: [".mv"],
    sniff: isBlifMv,
    reader: { kind: "model", read: async (input, options) => (await blif()).readBlifMv(input, options) },
    writers: { circuit: async (netlist, options) => (await blif()).writeBlifMv(netlist, options) },
  },
  {
    name: "pla",
    description: "Espresso's two-level table",
    extensions: [".pla"],
    sniff: (head) => /^[ \t]*\.(i|o|mv)[ \t]+\d/m.test(head),
    reader: { kind: "circuit", read: async (input, options) => (await netlistText()).readPla(input, options) },
    writers: {
      circuit: async (netlist, options) => (await netlistText()).writePla(netlist, options),
      diagram: async (diagram, options) => (await ddText()).writeCubes(diagram, options),
    },
  },
  {
    name: "bench",
    description: "ISCAS gate list",
    extensions: [".bench"],
    sniff: (head) => /^[ \t]*(INPUT|OUTPUT)[ \t]*\([^()\n]+\)[ \t]*(#|$)/im.test(head),
    reader: { kind: "circuit", read: async (input, options) => (await netlistText()).readBench(input, options) },
    writers: { circuit: async (netlist, options) => (await netlistText()).writeBench(netlist, options) },
  },
  {
    name: "dimacs",
    description: "DIMACS CNF, for SAT solvers and model counters",
    extensions: [".cnf", ".dimacs"],
    // A long name map can push the header out of sight.
    sniff: (head) => /^[ \t]*p[ \t]+cnf\s|^c 1\$? .+\nc 2\$? |^c \.ver DDDMP/m.test(head),
    reader: { kind: "circuit", read: async (input, options) => (await netlistText()).readDimacs(input, options) },
    writers: { circuit: async (netlist, options) => (await netlistText()).writeDimacs(netlist, options) },
  },
  {
    name: "aiger",
    description: "And-inverter graph, as text",
    extensions: [".aag"],
    sniff: (head) => /^\s*aag[ \t]+\d/.test(head),
    reader: { kind: "circuit", read: async (input, options) => (await aiger()).readAiger(input, options) },
    writers: { circuit: async (netlist, options) => (await aiger()).writeAiger(netlist, options) },
  },
  {
    name: "aiger-binary",
    description: "And-inverter graph, with binary gates",
    extensions: [".aig"],
    sniff: (head) => /^aig2? \d/.test(head),
    reader: { kind: "circuit", read: async (input, options) => (await aiger()).readAiger(input, options) },
    writers: { circuit: async (netlist, options) => (await aiger()).writeAiger(netlist, { ...options, binary: true }) },
  },
];
