import type { Clause, Expr, Game, ModelVariable, Player } from "@ddtool/model";
import { InputError, type WriteOptions, warn } from "@ddtool/source";
import { counted, type NameRules, Renamer } from "@ddtool/source/internal";
import { type Coding, codingOf, describeCoding } from "./coding.js";
import { Translator } from "./translator.js";

/** What a format can say. */
export interface Target extends NameRules {
  /** Whether every range must start at 0. None may start below. */
  readonly startsAtZero: boolean;
  /** Whether it compares sums, and not only a variable with a number. */
  readonly hasSums: boolean;
  /** New names for variables whose own are each legal, but clash with each other. */
  readonly separate?: (variables: readonly ModelVariable[], options: WriteOptions) => readonly string[];
}

/** The game in the target's names, types and operators, and comment lines that tell how to read its numbers. */
export function lower(game: Game, target: Target, options: WriteOptions): { game: Game; comments: string[] } {
  const { format } = target;
  if (game.defaultInit !== "choose") {
    const message = `${format} files default to the initial-condition mode "choose", but this one to "${game.defaultInit}"`;
    warn(options, { code: "init-mode", message, hint: `solve the result with --init ${game.defaultInit}` });
  }
  const variables = [...game.env.variables, ...game.sys.variables];
  if (variables.length === 0) {
    throw new InputError({ code: "no-variables", message: `a ${format} file needs at least one variable` });
  }
  const renamer = new Renamer(
    variables.map(({ name }) => name),
    target,
    options,
  );
  const coded = variables.map((each) => codingOf(each, renamer.get(each.name), target.startsAtZero));
  const names = target.separate?.(
    coded.map((coding) => coding.target),
    options,
  );
  const codings = new Map(
    coded.map((coding, i) => [
      variables[i].name,
      names ? { ...coding, target: { ...coding.target, name: names[i] } } : coding,
    ]),
  );
  const notes = [...codings.values()].flatMap((coding) => describeCoding(coding) ?? []);
  if (notes.length > 0) {
    const count = counted(notes.length, "variable");
    const message = `${format} cannot hold the values of ${count}; a comment in the file tells the numbers written instead`;
    warn(options, { code: "recoded", message });
  }
  const translator = new Translator(codings, target.hasSums);
  const player = (original: Player): Player => ({
    ...mapFormulas(original, (formula) => translator.translate(formula)),
    variables: original.variables.map(({ name }) => (codings.get(name) as Coding).target),
  });
  return {
    game: { ...game, expressions: translator.make, env: player(game.env), sys: player(game.sys) },
    comments: notes.map((note) => `# ${note}`),
  };
}

/** The player with each formula changed. A refusal points at its clause. */
export function mapFormulas(player: Player, change: (formula: Expr) => Expr): Player {
  const changed = (clause: Clause): Clause => {
    try {
      return { ...clause, formula: change(clause.formula) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({ code: error.code, message: error.message, hint: error.hint, ...clause.position });
    }
  };
  return {
    ...player,
    init: player.init.map(changed),
    trans: player.trans.map(changed),
    goals: player.goals.map(changed),
  };
}

/** A name of letters, digits, `_` and `.` that is not reserved. */
export function repairIdentifier(name: string, reserved: readonly string[]): string {
  const plain = name.replace(/[^\w.]/g, "_").replace(/^(?![A-Za-z_])/, "_");
  return reserved.includes(plain) ? `${plain}_` : plain;
}
