import type { NameRules } from "@ddtool/source/internal";
import { FUNCTIONS } from "../functions.js";

/** Reserved words, and the symbols of other theories: without a `set-logic`, a solver loads all that it has. */
const RESERVED = new Set(
  `! _ as let forall exists match lambda par true false select store implies iff rem
  BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push reset
  ^ exp sqrt sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot
  bvredand bvredor bvnego bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo
  fp RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway
  roundTowardPositive roundTowardNegative roundTowardZero
  bag eqrange pto sep tuple wand`.split(/\s+/),
);
/** SMT-LIB keeps "." and "@" at the start for solvers, and each of these theories has a family of dotted symbols. */
const RESERVED_START = /^(?:[.@]|(?:bag|ff|fp|int|nullable|re|real|rel|sep|seq|set|str|table|tuple)\.)/;
/** Words of a solver's grammar, which are plain symbols between bars. */
const KEYWORD = /^(?:(?:declare|define|get|set|check|reset|block)-|(?:char|const|include|is|simplify|update)$)/;
const SIMPLE = /^(?!-\d)[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;

/** Bars do not make `|and|` differ from `and`, so a name that SMT-LIB uses must change. */
export const NAME_RULES: NameRules = {
  format: "VMT",
  repair(name) {
    const legal = name.replace(/[|\\\p{Cc}]/gu, "_");
    if (RESERVED_START.test(legal)) return `_${legal}`;
    return legal === "" || RESERVED.has(legal) || FUNCTIONS.has(legal) ? `${legal}_1` : legal;
  },
};

export const quote = (name: string): string => (SIMPLE.test(name) && !KEYWORD.test(name) ? name : `|${name}|`);

export const comment = (text: string): string => `; ${text.replace(/[\s\p{Cc}]+/gu, " ")}`;
