import { type SourceText, type WarningOptions, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { type Item, lastValues, pair } from "./lists.js";

/** The compile options that shape a project's game. */
export interface Settings {
  readonly parser: "structured" | "ltl";
  readonly decompose: boolean;
  readonly encodesRegions: boolean;
}

/** The last three choose how LTLMoP cuts a map and solves a game, and leave its rules alone. */
const KNOWN = ["parser", "decompose", "use_region_bit_encoding", "fastslow", "convexify", "symbolic", "synthesizer"];
const ON = /^(true|t|1)$/i;
const OFF = /^(false|f|0)$/i;

/** Reads the items of `CompileOptions`. */
export function readSettings(items: readonly Item[], source: SourceText, options: WarningOptions): Settings {
  const pairs = items.map((item) => pair(item, ":", source)).map(([key, value]) => [key.toLowerCase(), value] as const);
  const settings = lastValues(pairs, source, options);
  const tell = ({ offset }: Item, code: string, message: string, hint?: string): void =>
    warn(options, { code, message, hint, ...source.position(offset) });
  for (const [key, value] of settings) {
    const similar = didYouMean(key, KNOWN);
    // Forks of LTLMoP write all their options, and one that is off changes nothing.
    if (KNOWN.includes(key) || (OFF.test(value.text) && !similar)) continue;
    const hint = similar ?? "a fork of LTLMoP that has it may solve another game";
    tell(value, "setting-skipped", `the setting "${key}" is unknown, and is skipped`, hint);
  }
  const flag = (key: string, byDefault: boolean): boolean => {
    const value = settings.get(key);
    if (!value) return byDefault;
    if (ON.test(value.text)) return true;
    if (!OFF.test(value.text))
      tell(value, "bad-setting", `"${key}" is off, as LTLMoP reads "${value.text}"`, "write True or False");
    return false;
  };
  if (flag("fastslow", false)) {
    const message = '"fastslow" is not supported: the game takes all outputs to change at the same speed';
    tell(settings.get("fastslow") as Item, "fast-slow", message);
  }
  return {
    parser: parserOf(settings.get("parser"), source),
    decompose: flag("decompose", true),
    encodesRegions: flag("use_region_bit_encoding", true),
  };
}

function parserOf(setting: Item | undefined, source: SourceText): Settings["parser"] {
  const parser = setting?.text.toLowerCase() ?? "structured";
  if (parser === "structured" || parser === "ltl") return parser;
  throw source.error(setting?.offset ?? 0, {
    code: "unsupported-parser",
    message: `the parser "${parser}" is not supported, only "structured" and "ltl"`,
    hint: "compile the project in LTLMoP, and read the .ltl file that it writes",
  });
}
