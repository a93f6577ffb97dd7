import type { Format } from "./format.js";

const smv = () => import("@ddtool/smv");
const vmt = () => import("@ddtool/vmt");

/** The formats of models. */
export const MODEL_FORMATS: readonly Format[] = [
  {
    name: "smv",
    description: "NuSMV's modelling language",
    extensions: [".smv"],
    // Verilog has modules too, with ports or a semicolon after the name.
    sniff: (head) => /^[ \t]*MODULE\s+[A-Za-z_]/m.test(head) || /^[ \t]*module\s+main\b(?!\s*[(;])/im.test(head),
    reader: { kind: "model", read: async (input, options) => (await smv()).readSmv(input, options) },
    writers: { model: async (model, options) => (await smv()).writeSmv(model, options) },
  },
  {
    name: "vmt",
    description: "SMT-LIB with annotations for a transition system",
    extensions: [".vmt"],
    namesOnlyVariables: true,
    // The annotations may all come after the head. The reader refuses a script without any.
    sniff: (head) => /^[ \t]*\(\s*(set-(logic|info|option)|(declare|define)-(fun|const|sort))\s/m.test(head),
    reader: { kind: "model", read: async (input, options) => (await vmt()).readVmt(input, options) },
    writers: { model: async (model, options) => (await vmt()).writeVmt(model, options) },
  },
];
