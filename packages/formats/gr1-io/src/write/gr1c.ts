import type { Game, ModelVariable, Player } from "@ddtool/model";
import { withStateGoals } from "@ddtool/model/internal";
import { Output, type WriteOptions, warn } from "@ddtool/source";
import { GR1C_HEADERS, PARTS, type Part, SIDES } from "../sections.js";
import { unconfusedNames } from "./gr1c-names.js";
import { infix, unfoldable } from "./infix.js";
import { crossingClauses } from "./initial.js";
import { lower, mapFormulas, repairIdentifier, type Target } from "./lower.js";

const CONSTANTS = ["False", "True"] as const;
const OPENERS = { init: "", trans: "[]", goals: "[]<>" };

/** gr1c counts an integer's values in a C `int`. */
const MAX_INTEGER = 2n ** 31n - 2n;

const GR1C: Target = {
  format: "gr1c",
  repair: (name) => repairIdentifier(name, [...CONSTANTS, "LTLSPEC"]),
  separate: unconfusedNames,
  startsAtZero: true,
  hasSums: false,
};

/** Writes a gr1c specification. */
export function writeGr1c(original: Game, options: WriteOptions = {}): Output {
  const { game, comments } = lower(withStateGoals(original), GR1C, options);
  for (const side of SIDES) mapFormulas(game[side], unfoldable);
  const [crossing] = [...crossingClauses(game.env, game.sys), ...crossingClauses(game.sys, game.env)];
  if (crossing) {
    const message = "this initial condition reads the other side's variables, which gr1c refuses in its default mode";
    const hint = "gr1c takes it with -n ALL_INIT, and ddtool in every mode";
    warn(options, { code: "initial-crossing", message, hint, ...crossing.position });
  }
  const wide = [...game.env.variables, ...game.sys.variables].find(
    ({ type }) => type.kind === "range" && type.most > MAX_INTEGER,
  );
  if (wide) {
    const message = `gr1c will misread "${wide.name}", whose range does not fit in a 32-bit integer`;
    warn(options, { code: "wide-range", message, hint: "ddtool reads the file as it is" });
  }
  return Output.fromLines(function* () {
    yield* comments;
    for (const side of SIDES) yield `${GR1C_HEADERS[side].variables}${game[side].variables.map(declaration).join("")};`;
    for (const side of SIDES) {
      yield "";
      for (const part of PARTS) yield* section(GR1C_HEADERS[side][part], game[side], part);
    }
  });
}

function declaration({ name, type }: ModelVariable): string {
  return type.kind === "range" ? ` ${name} [0,${type.most}]` : ` ${name}`;
}

function* section(header: string, player: Player, part: Part): Iterable<string> {
  const clauses = player[part];
  if (clauses.length === 0) yield `${header};`;
  for (const [i, { formula }] of clauses.entries()) {
    const text = part === "init" ? infix(formula, CONSTANTS, true) : `(${infix(formula, CONSTANTS)})`;
    yield `${i === 0 ? header : "  &"} ${OPENERS[part]}${text}${i === clauses.length - 1 ? ";" : ""}`;
  }
}
