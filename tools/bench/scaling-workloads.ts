import { list } from "./lists.js";

/** A generated file, and the formats that it is converted through, each conversion reading what the last one wrote. */
export interface Family {
  readonly size: number;
  readonly format: string;
  readonly through: readonly string[];
  /** Commands that are run on the generated file as well. */
  readonly commands?: readonly string[];
  text(size: number): string;
}

/** Terms in which no two neighbours have the same operator, so that the tree is as deep as it is long. */
const nest = (count: number, opening: (index: number) => string, core: string): string =>
  `${list(count, opening, " ")} ${core}${")".repeat(count)}`;

const WIDTH = 64;
const input = (index: number): string => `x${index % WIDTH}`;
const inputs = list(WIDTH, input, " ");
const infix = (count: number): string => nest(count, (i) => `(${input(i)} ${i % 2 ? "&" : "|"}`, "x0");
const smvHeader = `MODULE main\nVAR\n${list(WIDTH, (i) => `${input(i)} : boolean;`)}\n`;
const vmtHeader = list(WIDTH, (i) => `(declare-fun ${input(i)} () Bool)`);
const GAME_FORMATS = ["structuredslugs", "slugsin", "jtlv", "gr1c"];

function nandChain(size: number): string {
  const gates = list(size, (i) => `g${i + 1} = NAND(g${i}, ${input(i)})`);
  return `INPUT(g0)\n${list(WIDTH, (i) => `INPUT(${input(i)})`)}\nOUTPUT(g${size})\n${gates}\n`;
}

function cubes(size: number): string {
  const rows = list(size, (i) => `${i.toString(2).padStart(24, "0")} 1`);
  return `.i 24\n.o 1\n${rows}\n.e\n`;
}

function shiftRegister(size: number): string {
  return `.model shift\n.inputs s0\n.outputs s${size}\n${list(size, (i) => `.latch s${i} s${i + 1} 0`)}\n.end\n`;
}

function outputs(size: number): string {
  const ports = `.inputs ${list(size, (i) => `a${i} b${i}`, " ")}\n.outputs ${list(size, (i) => `y${i}`, " ")}`;
  return `.model wide\n${ports}\n${list(size, (i) => `.names a${i} b${i} y${i}\n11 1`)}\n.end\n`;
}

function instances(size: number): string {
  const uses = list(size, (i) => `.subckt nand a=g${i} b=${input(i)} y=g${i + 1}`);
  const nand = ".model nand\n.inputs a b\n.outputs y\n.names a b y\n11 0\n.end\n";
  return `.model top\n.inputs g0 ${inputs}\n.outputs g${size}\n${uses}\n.end\n${nand}`;
}

function tables(size: number): string {
  const steps = list(size, (i) => `.mv g${i + 1} 3\n.table g${i} ${input(i)} -> g${i + 1}\n.default 0\n0 1 1\n1 - 2`);
  return `.model top\n.inputs ${inputs}\n.mv g0 3\n${steps}\n.latch g${size} g0\n.reset g0\n0\n.end\n`;
}

function definitions(size: number): string {
  const chain = list(size, (i) => `d${i + 1} := !(d${i} & ${input(i)});`);
  return `${smvHeader}DEFINE d0 := x0;\n${chain}\nASSIGN next(x0) := d${size};\n`;
}

function variables(size: number): string {
  const moves = list(size, (i) => `init(v${i}) := FALSE; next(v${i}) := !v${(i + 1) % size};`);
  return `MODULE main\nVAR\n${list(size, (i) => `v${i} : boolean;`)}\nASSIGN\n${moves}\n`;
}

function branches(size: number): string {
  const cases = list(size, (i) => `n = ${i} : ${(7 * i + 1) % size};`);
  return `MODULE main\nVAR n : 0..${size};\nASSIGN next(n) := case\n${cases}\nTRUE : 0;\nesac;\n`;
}

function enumeration(size: number): string {
  return `MODULE main\nVAR e : {${list(size, (i) => `c${i}`, ", ")}};\nASSIGN init(e) := c0; next(e) := e;\n`;
}

function vmtTerm(size: number): string {
  const term = nest(size, (i) => `(${i % 2 ? "and" : "or"} ${input(i)}`, "x0");
  return `${vmtHeader}\n(define-fun p () Bool (! ${term} :invar-property 0))\n`;
}

function vmtBindings(size: number): string {
  const term = nest(size, (i) => `(let ((d${i + 1} (not (and ${i ? `d${i}` : "x1"} ${input(i)}))))`, `d${size}`);
  return `${vmtHeader}\n(define-fun p () Bool (! ${term} :invar-property 0))\n`;
}

function rules(size: number): string {
  const rule = (i: number): string => `[](${input(i)} & !${input(i >> 6)} & ${input(i >> 12)} -> y')`;
  return `ENV: ${inputs};\nSYS: y;\nSYSTRANS: ${list(size, rule, "\n& ")};\n`;
}

function states(size: number): string {
  const values = (state: number): string => list(20, (bit) => `b${bit}:${(state >> bit) & 1}`, ", ");
  const state = (i: number): string =>
    `State ${i} with rank 0 -> <${values(i)}>\n\tWith successors : ${(i + 1) % size}, ${(2 * i + 3) % size}`;
  return `${list(size, state)}\n`;
}

/** The families by name, each with its usual size. */
export const FAMILIES: Readonly<Record<string, Family>> = {
  gates: { size: 1e6, format: "bench", text: nandChain, through: ["blif", "aiger", "aiger-binary", "bench"] },
  clauses: { size: 1e6, format: "bench", text: nandChain, through: ["dimacs", "blif-mv"] },
  cubes: { size: 1e6, format: "pla", text: cubes, through: ["pla"] },
  instances: { size: 1e6, format: "blif", text: instances, through: ["blif"] },
  latches: { size: 1e5, format: "blif", text: shiftRegister, through: ["aiger", "smv"] },
  tables: { size: 1e5, format: "blif-mv", text: tables, through: ["smv"] },
  definitions: { size: 1e5, format: "smv", text: definitions, through: ["smv", "vmt", "aiger"] },
  variables: { size: 1e5, format: "smv", text: variables, through: ["vmt", "smv", "aiger"] },
  branches: { size: 1e5, format: "smv", text: branches, through: ["smv", "vmt", "aiger"] },
  constants: { size: 1e5, format: "smv", text: enumeration, through: ["smv", "vmt"] },
  "smv-terms": {
    size: 1e5,
    format: "smv",
    text: (size) => `${smvHeader}INVARSPEC ${infix(size)}\n`,
    through: ["smv", "vmt"],
  },
  "vmt-terms": { size: 1e5, format: "vmt", text: vmtTerm, through: ["vmt"] },
  "vmt-bindings": { size: 1e5, format: "vmt", text: vmtBindings, through: ["smv"] },
  "formula-terms": { size: 1e5, format: "formula", text: infix, through: ["dddmp"] },
  "game-terms": {
    size: 1e5,
    format: "gr1c",
    text: (size) => `ENV:;\nSYS: ${inputs};\nSYSINIT: ${infix(size)};\n`,
    through: GAME_FORMATS,
  },
  rules: { size: 1e5, format: "gr1c", text: rules, through: GAME_FORMATS },
  levels: {
    size: 1e5,
    format: "formula",
    text: (size) => list(size, (i) => `v${i}`, " & "),
    through: ["dddmp", "dddmp-binary", "dd-json", "formula", "buddy", "dot"],
  },
  outputs: { size: 1e5, format: "blif", text: outputs, through: ["dddmp", "dd-json", "factored"], commands: ["stats"] },
  ranges: {
    size: 2e4,
    format: "smv",
    text: (size) => `MODULE main\nVAR a : array 1..${size} of 0..2;\n`,
    through: [],
    commands: ["reach"],
  },
  states: {
    size: 1e5,
    format: "jtlv-aut",
    text: states,
    through: ["gr1c-json", "tulipcon-1", "tulipcon-0", "slugs-json", "slugs-aut", "dot"],
  },
};
