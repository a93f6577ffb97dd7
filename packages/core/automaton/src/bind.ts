import type { Game, Type } from "@ddtool/model";
import { InputError, type WarningOptions } from "@ddtool/source";
import { suggest } from "@ddtool/source/internal";
import type { Automaton, AutomatonVariable, StateValue } from "./automaton.js";
import { bitGroups, bitOf, joinBits } from "./bits.js";
import { warnOfMemory } from "./memory.js";
import { plainNames, restoreNames } from "./names.js";

type Getter = (values: readonly StateValue[]) => StateValue;

/**
 * The automaton over the game's variables, in their order and with their sides and types. Integers are joined from
 * slugs' bits or split into them, as the game has them. Further variables are memory, come last and draw
 * a warning. A value outside its type is kept, for verification to judge. `options.file` names the automaton in messages.
 */
export function bindAutomaton(
  automaton: Automaton,
  game: Game,
  options: WarningOptions & { readonly file?: string } = {},
): Automaton {
  const wanted = (["env", "sys"] as const).flatMap((side) =>
    game[side].variables.map(({ name, type }) => ({ name, side, type })),
  );
  const names = restoreNames(
    automaton.variables.map(({ name }) => name),
    wanted,
  );
  const columns = new Columns(
    names,
    wanted.map(({ name }) => name),
  );
  const getters = wanted.map(({ name, side, type }): Getter => {
    const get = columns.take(name) ?? columns.take(`${side[0]}.${name}`);
    // An automaton without states may not name any variable.
    if (!get && automaton.states.length > 0) throw missingVariable(name, columns.unused(), options.file);
    const respell = spellingOf(type);
    return (values) => respell((get as Getter)(values));
  });
  const variables: AutomatonVariable[] = [...wanted];
  const unused = new Set(columns.unused());
  const undeclared: string[] = [];
  for (const [column, variable] of automaton.variables.entries()) {
    if (!unused.has(names[column])) continue;
    if (!variable.memory) undeclared.push(variable.name);
    variables.push({ ...variable, side: "sys", memory: true });
    getters.push((values) => values[column]);
  }
  warnOfMemory(undeclared, options);
  const states = automaton.states.map((state) => ({ ...state, values: getters.map((get) => get(state.values)) }));
  return { ...automaton, variables, states };
}

/** Finds a game's variables among an automaton's, and remembers which of those were needed. */
class Columns {
  readonly #columns: Map<string, number>;
  readonly #used = new Set<string>();
  readonly #joiners = new Map<string, () => Getter>();
  readonly #splitters = new Map<string, () => Getter | undefined>();

  constructor(names: readonly string[], wanted: readonly string[]) {
    this.#columns = new Map(names.map((name, column) => [name, column]));
    for (const [name, { least, bits }] of bitGroups(names)) {
      this.#joiners.set(name, () => {
        const getters = bits.flatMap((bit) => this.#named(bit) ?? []);
        return (values) =>
          joinBits(
            getters.map((get) => get(values)),
            least,
          );
      });
    }
    const wantedGroups = bitGroups(wanted);
    for (const [name, group] of wantedGroups) {
      for (const [bit, bitName] of group.bits.entries()) {
        this.#splitters.set(bitName, () => {
          const get = this.#named(name) ?? this.#joiners.get(name)?.();
          return get && ((values) => bitOf(name, get(values), group, bit));
        });
      }
    }
  }

  take(name: string): Getter | undefined {
    // Splitting comes first: `v@1` means something else where the two sides count `v` from different bounds.
    return this.#splitters.get(name)?.() ?? this.#named(name) ?? this.#joiners.get(name)?.();
  }

  unused(): string[] {
    return [...this.#columns.keys()].filter((name) => !this.#used.has(name));
  }

  #named(name: string): Getter | undefined {
    const column = this.#columns.get(name);
    if (column === undefined) return undefined;
    this.#used.add(name);
    return (values) => values[column];
  }
}

/** Undoes the other spellings of a type's values: words for Booleans, and positions or plain names for symbols. */
function spellingOf(type: Type): (value: StateValue) => StateValue {
  if (type.kind === "boolean")
    return (value) => (typeof value === "string" && /^(true|false)$/i.test(value) ? Number(/^t/i.test(value)) : value);
  if (type.kind !== "enum") return (value) => value;
  const symbols = type.values.filter((value) => typeof value === "string");
  const plain = plainNames(symbols);
  const meanings = new Map<StateValue, string>(symbols.map((symbol) => [plain.get(symbol), symbol]));
  if (symbols.length === type.values.length) for (const entry of symbols.entries()) meanings.set(...entry);
  return (value) => meanings.get(value) ?? value;
}

function missingVariable(name: string, unused: readonly string[], file?: string): InputError {
  const likely = suggest(name, unused);
  return new InputError({
    code: "missing-variable",
    message: `the automaton has no variable '${name}', which the specification declares`,
    hint: likely ? `is it the automaton's '${likely}'?` : "was the automaton made from another specification?",
    file,
  });
}
