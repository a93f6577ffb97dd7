import { asSymbolicStrategy } from "../documents/document.js";
import type { Format } from "./format.js";

const dddmp = () => import("@ddtool/dddmp");
const ddText = () => import("@ddtool/dd-text");
const ltlmop = () => import("@ddtool/ltlmop");
const formula = () => import("../documents/formula.js");

const isStrategy = (head: string): boolean => /^#[^\S\n]*Num[^\S\n]+goals:/m.test(head);

/** The formats of diagrams. */
export const DIAGRAM_FORMATS: readonly Format[] = [
  {
    name: "dddmp",
    description: "CUDD's diagram file, as text",
    extensions: [".dddmp", ".bdd", ".add"],
    sniff: (head) => /^[^\S\n]*\.(ver\s+DDDMP-|nsuppvars\s)/m.test(head) && !isStrategy(head),
    reader: { kind: "diagram", read: async (input, options) => (await dddmp()).readDddmp(input, options) },
    writers: { diagram: async (diagram, options) => (await dddmp()).writeDddmp(diagram, options) },
  },
  {
    name: "dddmp-binary",
    description: "CUDD's diagram file, with binary nodes",
    // Its files have the extensions of the text form, whose reader takes both.
    extensions: [],
    reader: { kind: "diagram", read: async (input, options) => (await dddmp()).readDddmp(input, options) },
    writers: {
      diagram: async (diagram, options) => (await dddmp()).writeDddmp(diagram, { ...options, binary: true }),
    },
  },
  {
    name: "ltlmop-bdd",
    description: "Symbolic strategy of LTLMoP and slugs",
    extensions: [".bdd"],
    sniff: isStrategy,
    reader: { kind: "diagram", read: async (input, options) => (await ltlmop()).readSymbolicStrategy(input, options) },
    writers: {
      diagram: async (diagram, options) => (await ltlmop()).writeSymbolicStrategy(asSymbolicStrategy(diagram), options),
    },
  },
  {
    name: "formula",
    description: "One Boolean formula, as eval takes it",
    extensions: [".formula"],
    hasOneRoot: true,
    reader: { kind: "diagram", read: async (input, options) => (await formula()).readFormula(input, options) },
    writers: { diagram: async (diagram, options) => (await formula()).writeFormula(diagram, options) },
  },
  {
    name: "buddy",
    description: "BuDDy's and JavaBDD's diagram file",
    hasOneRoot: true,
    extensions: [".buddy", ".bdd"],
    // gr1c's tables are numbers too. They start with a lone version, or with the row of state 0.
    sniff: (head) => /^\s*(?![01][^\S\n]*\n|0([^\S\n]+-?\d+){3})\d+\s+\d+\s+\d+(\s|$)/.test(head),
    reader: { kind: "diagram", read: async (input, options) => (await ddText()).readBuddy(input, options) },
    writers: { diagram: async (diagram, options) => (await ddText()).writeBuddy(diagram, options) },
  },
  {
    name: "dd-json",
    description: "JSON of the Python package dd",
    extensions: [".json"],
    sniff: (head) => /"level_of_var"\s*:|^\s*\{\s*"(\d+"\s*:\s*\[\s*\d|roots"\s*:)/.test(head),
    reader: { kind: "diagram", read: async (input, options) => (await ddText()).readDdJson(input, options) },
    writers: { diagram: async (diagram, options) => (await ddText()).writeDdJson(diagram, options) },
  },
  {
    name: "davinci",
    description: "daVinci graph term",
    extensions: [".davinci"],
    writers: { diagram: async (diagram, options) => (await ddText()).writeDaVinci(diagram, options) },
  },
  {
    name: "ddcal",
    description: "Script for the DDcal calculator",
    extensions: [".ddcal"],
    writers: { diagram: async (diagram, options) => (await ddText()).writeDdcal(diagram, options) },
  },
  {
    name: "factored",
    description: "A factored formula for each root",
    extensions: [".factored"],
    writers: { diagram: async (diagram, options) => (await ddText()).writeFactored(diagram, options) },
  },
  {
    name: "cubes",
    description: "An irredundant list of cubes for each root",
    extensions: [".cubes"],
    writers: { diagram: async (diagram, options) => (await ddText()).writeCubes(diagram, options) },
  },
];
