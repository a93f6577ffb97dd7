import { UsageError } from "@ddtool/source";
import type { Bdd } from "../bdd.js";
import { refuseExtraArguments } from "../checks/extra-arguments.js";
import { checkedEntries, checkName, wrongType } from "../checks/types.js";
import { checkedHandle } from "../handle.js";
import { coreOf } from "../manager/core.js";
import type { BddManager } from "../manager.js";
import type { Pairing } from "../pairing.js";
import { type ByVariable, truthValuesById, type Variable, variableId, variableIds } from "../variable-set.js";
import { ascendingValues } from "./ascending-values.js";
import { declareBits, type LayoutOptions } from "./bit-layout.js";
import { BitVector } from "./bit-vector.js";
import { checkRange, exactly, fromBits, type Integer, toBits } from "./integers.js";

/** The sizes of some domains: a map, a list of pairs, or an object keyed by name. */
export type DomainSizes = Iterable<readonly [string, Integer]> | Readonly<Record<string, Integer>>;

/**
 * A variable with the values 0 to `size - 1`, written in binary on some of a manager's variables. Each constraint
 * that it makes is false on the spare codes. It holds no nodes, so no scope frees it.
 */
export class Domain {
  readonly manager: BddManager;
  readonly name: string;
  readonly size: bigint;
  /** The names of its bits, least significant first. */
  readonly variables: readonly string[];

  private constructor(manager: BddManager, name: string, size: bigint, variables: readonly string[]) {
    this.manager = manager;
    this.name = name;
    this.size = size;
    this.variables = variables;
  }

  /** Domains on new variables, `name[0]`, `name[1]` and so on, at least one each. By default they are interleaved. */
  static declare(manager: BddManager, sizes: DomainSizes, options: LayoutOptions = {}): Domain[] {
    const shapes = Array.from(checkedEntries(sizes, "a size for each of some names"), ([name, size]) => {
      checkRange(`the size of "${name}"`, size, 1);
      return { name, size: exactly(size), width: (exactly(size) - 1n).toString(2).length };
    });
    const words = declareBits(manager, shapes, options);
    return shapes.map(({ name, size }, i) => new Domain(manager, name, size, words[i]));
  }

  /** A domain on existing variables, least significant first. By default every code is a value. */
  static of(manager: BddManager, name: string, variables: readonly Variable[], size?: Integer): Domain {
    const core = coreOf(manager);
    checkName(name);
    const names = variableIds(core, variables).map((id) => core.variables.names[id]);
    if (names.length < variables.length) {
      throw new UsageError({ code: "repeated-variable", message: `the domain "${name}" lists a variable twice` });
    }
    checkRange("a width", names.length, 1);
    const codes = 1n << BigInt(names.length);
    checkRange(`the size of "${name}"`, size ?? codes, 1, codes);
    return new Domain(manager, name, exactly(size ?? codes), names);
  }

  /** True where this domain has that value. */
  value(value: Integer): Bdd {
    this.#checkValue(value);
    return this.manager.cube(toBits(exactly(value), this.variables.length).map((bit, i) => [this.variables[i], bit]));
  }

  /** True where its value is from `least` to `most`, both included. */
  range(least: Integer, most: Integer): Bdd {
    this.#checkValue(least);
    this.#checkValue(most);
    return this.manager.scope(() => {
      const vector = this.vector();
      return vector.greaterOrEqual(least).and(vector.lessOrEqual(most));
    });
  }

  /** True where its bits are the code of a value. */
  valid(): Bdd {
    return this.manager.scope(() => this.vector().lessOrEqual(this.size - 1n));
  }

  /** True where both have the same value. Their sizes may differ. */
  equalTo(other: Domain): Bdd {
    if (!(other instanceof Domain)) throw wrongType("a Domain", other, "value(n) compares a domain with a number");
    const width = Math.max(this.variables.length, other.variables.length);
    return this.manager.scope(() => {
      const sameCode = this.vector().resize(width).equalTo(other.vector().resize(width));
      return sameCode.and((this.size < other.size ? this : other).valid());
    });
  }

  /** Its bits as an unsigned vector, for arithmetic. The vector knows nothing of spare codes. */
  vector(): BitVector {
    return BitVector.of(this.variables.map((name) => this.manager.variable(name)));
  }

  /** Its value in an assignment. A bit left out, as `pick` and `cubes` leave out a free one, counts as 0. */
  evaluate(values: ByVariable<boolean>): bigint {
    const { core } = this.manager;
    const assignment = truthValuesById(core, values);
    const value = fromBits(
      this.variables.map((name) => assignment.get(variableId(core, name)) ?? false),
      false,
    );
    this.#checkValue(value);
    return value;
  }

  /** Each value that it has somewhere in `set`, in ascending order, found as it is asked for. */
  *values(set: Bdd): IterableIterator<bigint> {
    for (const [value] of domainTuples(set, [this])) yield value;
  }

  #checkValue(value: Integer): void {
    checkRange(`a value of "${this.name}"`, value, 0, this.size - 1n);
  }
}

refuseExtraArguments(Domain, { 3: ["declare"], 4: ["of"] });
refuseExtraArguments(Domain.prototype, {
  0: ["valid", "vector"],
  1: ["value", "equalTo", "evaluate", "values"],
  2: ["range"],
});

/** Each combination of values that the domains have somewhere in `set`, in ascending order, the first slowest. */
export function* domainTuples(set: Bdd, domains: readonly Domain[]): IterableIterator<bigint[]> {
  checkRange("the count of domains", domains.length, 1);
  const { manager, core } = checkedHandle(set);
  core.edgeOf(set, "bdd");
  const lowestFirst = domains.toReversed();
  const names = lowestFirst.flatMap((domain) => domain.variables);
  const own = new Set(names);
  const projection = manager.scope(() => {
    const others = set.support().filter((name) => !own.has(name));
    return set.andExists(manager.and(domains.map((domain) => domain.valid())), others).keep();
  });
  try {
    for (let code of ascendingValues(
      names.map((name) => manager.variable(name)),
      false,
      projection,
    )) {
      const tuple: bigint[] = [];
      for (const { variables } of lowestFirst) {
        tuple.push(BigInt.asUintN(variables.length, code));
        code >>= BigInt(variables.length);
      }
      yield tuple.reverse();
    }
  } finally {
    projection.dispose();
  }
}

/** Prepares the renaming of each pair's first domain to its second, which must have as many bits. */
export function domainPairing(manager: BddManager, pairs: Iterable<readonly [Domain, Domain]>): Pairing {
  const bitsOf = (domain: Domain): Bdd[] => domain.variables.map((name) => domain.manager.variable(name));
  const bitPairs = [...pairs].flatMap(([from, to]) => {
    const [sources, targets] = [bitsOf(from), bitsOf(to)];
    if (sources.length === targets.length) return sources.map((bit, i) => [bit, targets[i]] as const);
    const message = `"${from.name}" has ${sources.length} bits and "${to.name}" has ${targets.length}`;
    const hint = "move a value between them with andExists and equalTo";
    throw new UsageError({ code: "width-mismatch", message, hint });
  });
  return manager.pairing(bitPairs);
}
