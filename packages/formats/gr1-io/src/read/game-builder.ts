import { type Clause, type Expr, Expressions, type Game, type ModelVariable, type Type } from "@ddtool/model";
import type { SourceText, WorkOptions } from "@ddtool/source";
import { didYouMean, watchdog } from "@ddtool/source/internal";
import type { Headers, Part, Section, Side } from "../sections.js";

type OpenPlayer = { variables: ModelVariable[] } & Record<Part, Clause[]>;

interface Declared {
  readonly side: Side;
  readonly offset: number;
  readonly present: Expr;
  next?: Expr;
}

/** What a dialect lets its sections mention, beyond what every game allows. */
export interface Dialect {
  readonly headers: Headers;
  /** Its words for true and false. */
  readonly constants?: readonly string[];
  readonly primesInGoals: boolean;
  readonly outputsInEnvInit: boolean;
}

/** Collects a game's variables and clauses, and checks each mention of a variable against its section. */
export class GameBuilder {
  readonly make = new Expressions();
  readonly source: SourceText;
  readonly #dialect: Dialect;
  readonly #poll: () => void;
  readonly #declared = new Map<string, Declared>();
  readonly #players: Record<Side, OpenPlayer> = {
    env: { variables: [], init: [], trans: [], goals: [] },
    sys: { variables: [], init: [], trans: [], goals: [] },
  };

  constructor(source: SourceText, dialect: Dialect, options: WorkOptions) {
    this.#poll = watchdog(options);
    this.source = source;
    this.#dialect = dialect;
  }

  declare(side: Side, name: string, type: Type, offset: number): void {
    this.#poll();
    const earlier = this.#declared.get(name);
    if (earlier) {
      const message = `"${name}" is already declared on line ${this.source.position(earlier.offset).line}`;
      throw this.source.error(offset, { code: "duplicate-variable", message });
    }
    if (type.kind === "range" && type.least > type.most) {
      const message = `the range of "${name}", from ${type.least} to ${type.most}, has no values`;
      throw this.source.error(offset, { code: "empty-range", message });
    }
    const variable: ModelVariable = { name, type, role: "state" };
    this.#declared.set(name, { side, offset, present: this.make.variable(variable) });
    this.#players[side].variables.push(variable);
  }

  typeOf(name: string): Type | undefined {
    const present = this.#declared.get(name)?.present;
    return present?.op === "variable" ? present.variable.type : undefined;
  }

  /** The present or next value of a variable that `section` mentions at `offset`. */
  value(name: string, isNext: boolean, section: Section, offset: number): Expr {
    this.#poll();
    const declared = this.#declared.get(name);
    if (!declared) {
      const { env, sys } = this.#dialect.headers;
      const known = [...this.#declared.keys(), ...(this.#dialect.constants ?? [])];
      const hint = didYouMean(name, known) ?? `declare it under ${env.variables} or ${sys.variables}`;
      throw this.source.error(offset, { code: "unknown-variable", message: `"${name}" is not declared`, hint });
    }
    const problem = this.#misuse(name, declared.side, isNext, section);
    if (problem) throw this.source.error(offset, { code: "misplaced-variable", ...problem });
    if (!isNext) return declared.present;
    declared.next ??= this.make.next(declared.present);
    return declared.next;
  }

  /** Adds the clause that was written from `start` up to `end`. */
  add({ side, part }: Section, formula: Expr, start: number, end: number): void {
    const written = this.source.text.slice(start, end);
    const text = written.includes("\n") ? written.replace(/#.*/g, "").replace(/\s+/g, " ") : written;
    this.#players[side][part as Part].push({ formula, text, position: this.source.position(start) });
  }

  finish(): Game {
    if (this.#declared.size === 0) {
      const { env, sys } = this.#dialect.headers;
      const hint = `list inputs under ${env.variables} and outputs under ${sys.variables}`;
      throw this.source.error(0, { code: "no-variables", message: "the specification declares no variable", hint });
    }
    const name = this.source.file?.replace(/^.*[\\/]/, "").replace(/\.[^.]*(\.gz)?$/i, "") || "game";
    return { name, expressions: this.make, ...this.#players, defaultInit: "choose" };
  }

  #misuse(name: string, owner: Side, isNext: boolean, section: Section): { message: string; hint: string } | undefined {
    const { header, side, part } = section;
    const { headers, primesInGoals, outputsInEnvInit } = this.#dialect;
    const where = header.replace(":", "");
    if (isNext && (part === "init" || (part === "goals" && !primesInGoals))) {
      const hint = `next values belong under ${headers[side].trans}`;
      return { message: `${where} cannot read the next value of "${name}"`, hint };
    }
    if (side === "sys" || owner === "env") return undefined;
    if (isNext && part === "trans") {
      const hint = "the environment moves first, so it sees only the system's present values";
      return { message: `${where} cannot read the next value of the output "${name}"`, hint };
    }
    if (part !== "init" || outputsInEnvInit) return undefined;
    return {
      message: `${where} cannot read the output "${name}"`,
      hint: `put the condition under ${headers.sys.init}`,
    };
  }
}
