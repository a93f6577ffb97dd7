import type { Format } from "./format.js";

const gr1 = () => import("@ddtool/gr1-io");
const jtlv = () => import("@ddtool/jtlv-io");
const ltlmop = () => import("@ddtool/ltlmop");

const isJtlv = (head: string): boolean => /^[^#\n]*\bLTLSPEC\b/m.test(head);
const isSlugs = (head: string): boolean =>
  /^[ \t]*\[(INPUT|OUTPUT|(ENV|SYS)_(INIT|TRANS|LIVENESS))\][ \t]*$/m.test(head);
/** A range, a parenthesis, a comparison, or a name with more after it: a prefix formula starts with its operator. */
const hasInfix = (head: string): boolean => /^[ \t]*(\w[^\s]*[ \t]+\S|[^#\n]*(\.\.\.|[(=<>]))/m.test(head);
/** The operators of a prefix formula are words of their own. */
const hasTightOperator = (head: string): boolean => /^[^#\n]*[!&|^]\S/m.test(head);

/** The formats of GR(1) specifications. */
export const GAME_FORMATS: readonly Format[] = [
  {
    name: "gr1c",
    description: "gr1c's specification",
    extensions: [".spc"],
    sniff: (head) => /^[ \t]*(ENV|SYS)(INIT|TRANS|GOAL)?[ \t]*:/m.test(head) && !isJtlv(head),
    isFallback: true,
    reader: { kind: "game", read: async (input, options) => (await gr1()).readGr1c(input, options) },
    writers: { game: async (game, options) => (await gr1()).writeGr1c(game, options) },
  },
  {
    name: "jtlv",
    description: "JTLV's formulas, with an .smv file of declarations",
    extensions: [".spc", ".ltl"],
    sniff: isJtlv,
    reader: { kind: "game", read: async (input, options) => (await jtlv()).readJtlv(input, options) },
    writers: {
      async game(game, options) {
        const { formulas, declarations } = (await jtlv()).writeJtlv(game, { ...options, file: options.target });
        return { output: formulas, declarations };
      },
    },
  },
  {
    name: "slugsin",
    description: "slugs' specification, in prefix form",
    extensions: [".slugsin"],
    sniff: (head) => isSlugs(head) && !hasInfix(head) && !hasTightOperator(head),
    reader: { kind: "game", read: async (input, options) => (await gr1()).readSlugsin(input, options) },
    writers: { game: async (game, options) => (await gr1()).writeSlugsin(game, options) },
  },
  {
    name: "structuredslugs",
    description: "slugs' specification, with integers",
    extensions: [".structuredslugs"],
    sniff: isSlugs,
    reader: { kind: "game", read: async (input, options) => (await gr1()).readStructuredSlugs(input, options) },
    writers: { game: async (game, options) => (await gr1()).writeStructuredSlugs(game, options) },
  },
  {
    name: "ltlmop",
    description: "LTLMoP project, with its map",
    extensions: [".spec"],
    sniff: (head) => /^=+[ \t]*(SETTINGS|SPECIFICATION)[ \t]*=+/m.test(head),
    reader: { kind: "game", read: async (input, options) => (await ltlmop()).readLtlmop(input, options) },
    writers: {},
  },
];
