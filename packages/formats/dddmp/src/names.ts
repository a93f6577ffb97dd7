import type { NameRules } from "@ddtool/source/internal";
import { encode } from "./byte-cursor.js";

/** CUDD reads names and comments into a buffer of 500 bytes. */
export const MAX_TOKEN_BYTES = 498;
const SHORTENED_LENGTH = 120;

/** The names that CUDD reads. */
export const CUDD_NAMES: NameRules = {
  format: "DDDMP",
  repair(name) {
    if (/^[!-~]+$/.test(name) && name.length <= MAX_TOKEN_BYTES) return name;
    const token = name.replace(/[\s\p{Cc}\p{Cs}]/gu, "_") || "_";
    return encode(token).length <= MAX_TOKEN_BYTES ? token : [...token].slice(0, SHORTENED_LENGTH).join("");
  },
};

/** The names that dd's Python reader takes too. It stops at ".nodes" and ".end" wherever they are in a line. */
export const DD_NAMES: NameRules = {
  format: "DDDMP for dd",
  repair: (name) =>
    CUDD_NAMES.repair(
      name
        .replace(/\[(\d+)\]/g, "_$1")
        .replace(/[^\w@'.]|\.(?=nodes|end)/gu, "_")
        .replace(/^(?![A-Za-z_])/, "_"),
    ),
};

/** The same where the nodes carry names, among which dd takes "T" for the terminal. */
export const DD_NODE_NAMES: NameRules = {
  format: DD_NAMES.format,
  repair: (name) => (name === "T" ? "T_" : DD_NAMES.repair(name)),
};
