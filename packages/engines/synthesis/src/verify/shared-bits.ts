import type { SymbolicStrategy } from "@ddtool/automaton";
import { warnOfMemory } from "@ddtool/automaton/internal";
import type { Bdd } from "@ddtool/bdd-core";
import type { ModelVariable } from "@ddtool/model";
import { finiteTypeOf, sizeOf, valueOfCode } from "@ddtool/model/internal";
import { InputError, type WarningOptions } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import type { Arena } from "../arena/arena.js";
import { type Field, gameFields, partsOf, writeField } from "./fields.js";
import { variablesOf } from "./moves.js";

const MAX_LINKED_VALUES = 65_536n;

/**
 * Places the bits of a symbolic strategy in an arena. Where both spell a variable alike they share its bits; elsewhere
 * the strategy's are added, and a link says that both hold the same value.
 */
export class SharedBits {
  /** The game's variables, then the propositions that it lacks. */
  readonly fields: readonly Field[];
  /** The arena's name for each of the strategy's present bits. */
  readonly names = new Map<string, string>();
  /** The next bit of each present bit of the arena. */
  readonly nextNames: Map<string, string>;
  readonly added: string[] = [];
  readonly inputLinks: Bdd[] = [];
  readonly outputLinks: Bdd[] = [];

  constructor(strategy: SymbolicStrategy, goalBits: readonly string[], arena: Arena, options: WarningOptions) {
    const { manager, game } = arena;
    const fields = gameFields(variablesOf(strategy), game);
    const declared = new Set(fields.flatMap(partsOf));
    const extra = strategy.propositions.filter((name) => !declared.has(name));
    warnOfMemory(extra, options);
    const variables = [...game.env.variables, ...game.sys.variables];
    const linked = new Map<Field, ModelVariable>();
    const neighbours = new Map<string, readonly string[]>();
    for (const [place, field] of fields.entries()) {
      const [parts, bits] = [partsOf(field), arena.bitsOf(variables[place])];
      if (parts.length === bits.length && hasOwnCodes(field)) {
        for (const [i, part] of parts.entries()) this.names.set(part, bits[i]);
      } else {
        linked.set(field, variables[place]);
        neighbours.set(parts[0], bits);
      }
    }

    this.fields = [...fields, ...extra.map((name) => ({ name, type: { kind: "boolean" } as const }))];
    this.nextNames = new Map([...arena.env, ...arena.sys].map((bit) => [bit, arena.nextBit(bit)]));
    const renamer = new Renamer(manager.variables, { format: "a diagram", repair: (name) => name });
    for (const name of [...goalBits, ...strategy.propositions].filter((name) => !this.names.has(name))) {
      const [bit, next] = [renamer.fresh(name), renamer.fresh(`${name}'`)];
      manager.declare(bit, next);
      this.names.set(name, bit);
      this.nextNames.set(bit, next);
      this.added.push(bit);
    }

    // The strategy is known to fit in its own order, and it holds most of the game.
    const order = strategy.manager.order.flatMap((name) =>
      [this.names.get(name) ?? [], neighbours.get(name) ?? []].flat(),
    );
    manager.clearGroups();
    manager.setOrder(order.flatMap((bit) => [bit, this.nextNames.get(bit) as string]));
    for (const pair of this.nextNames) manager.group(pair, { fixed: true });
    for (const [field, variable] of linked) {
      (game.env.variables.includes(variable) ? this.inputLinks : this.outputLinks).push(
        this.#link(field, variable, arena),
      );
    }
  }

  /** The arena's name for a present or next bit of the strategy. */
  rename(name: string): string {
    return this.names.get(name) ?? (this.nextNames.get(this.names.get(name.slice(0, -1)) as string) as string);
  }

  #link(field: Field, variable: ModelVariable, arena: Arena): Bdd {
    const [name, type] = [variable.name, finiteTypeOf(variable)];
    if (sizeOf(type) > MAX_LINKED_VALUES) {
      const message = `"${name}" has over ${MAX_LINKED_VALUES} values, and other bounds in the strategy than in the specification`;
      throw new InputError({ code: "type-mismatch", message });
    }
    const cubeOf = (_: unknown, code: number): Bdd => {
      const value = valueOfCode(type, BigInt(code));
      const own = writeField(field, value).map(([part, bit]) => [this.rename(part), bit === 1] as const);
      return arena.manager.cube([...own, ...arena.encode(new Map([[name, value]]))]);
    };
    return arena.manager.scope(() => arena.manager.or(Array.from({ length: Number(sizeOf(type)) }, cubeOf)));
  }
}

/** Whether a field's number for each value is the value's code in its type. */
function hasOwnCodes(field: Field): boolean {
  if (!field.bits || field.least === undefined) return true;
  const { type, least } = field;
  if (type.kind === "enum") return type.values.every((value, code) => value === least + BigInt(code));
  return valueOfCode(type, 0n) === least && !(type.kind === "word" && type.signed);
}
