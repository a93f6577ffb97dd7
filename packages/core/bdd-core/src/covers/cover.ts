import { UsageError } from "@ddtool/source";
import type { Assignment } from "../assignments.js";
import { Bdd } from "../bdd.js";
import { fromNodeTable } from "../import-nodes.js";
import { Edge } from "../kernel/layout.js";
import { BddManager } from "../manager.js";
import type { NodeTable } from "../node-table.js";
import { and, or } from "../operators/apply.js";
import { supportTable } from "../support-table.js";
import { countSets, listSets } from "../zdd/sets.js";
import type { Zdd } from "../zdd/zdd.js";

/** A sum of products. Its cubes share their parts, so there may be far more of them than memory could list. */
export class Cover implements Iterable<Assignment> {
  /** The function that the cubes add up to. It is the cover's only handle; the cubes outlive it. */
  readonly bdd: Bdd;
  readonly #table: NodeTable;
  readonly #literals: readonly string[];
  #cubeCount: bigint | undefined;

  /** @internal `table` is a ZDD whose levels stand for the two literals of each of `variables`, positive first. */
  constructor(bdd: Bdd, table: NodeTable, variables: readonly string[]) {
    this.bdd = bdd;
    this.#table = table;
    this.#literals = variables.flatMap((name) => [`+${name}`, `-${name}`]);
  }

  /** The exact number of cubes. */
  get cubeCount(): bigint {
    this.#cubeCount ??= countSets(this.#table);
    return this.#cubeCount;
  }

  /** Each cube, made as it is asked for. */
  *[Symbol.iterator](): IterableIterator<Assignment> {
    for (const cube of listSets(this.#table, (level) => this.#literals[level])) yield new Map(cube.map(parseLiteral));
  }

  /** The cubes as sets of literals: `+a` for a and `-a` for not a. They are declared in `manager`, by default a new one. */
  toZdd(manager: BddManager = new BddManager()): Zdd {
    const variables = this.#literals.map((literal) => manager.declare(literal)[0]);
    return fromNodeTable(manager, this.#table, { kind: "zdd", variables })[0];
  }
}

/** The function, in `manager`, of a family of sets of literals named as `Cover.toZdd` names them. */
export function coverToBdd(cubes: Zdd, manager: BddManager): Bdd {
  cubes.core.edgeOf(cubes, "zdd");
  const { size, level, low, high, roots, values, support } = supportTable([cubes]);
  const literals = support
    .map(parseLiteral)
    .map(([name, value]) => ({ variable: manager.variable(name), complement: value ? 0 : 1 }));
  return Bdd.compute(manager.core, (kernel) => {
    const edges = new Int32Array(size);
    for (let node = 0; node < size; node++) {
      const literal = level[node] >= 0 && literals[level[node]];
      if (literal) {
        const product = and(kernel, literal.variable.root ^ literal.complement, edges[high[node] >> 1]);
        edges[node] = or(kernel, edges[low[node] >> 1], product);
      } else {
        edges[node] = values.get(node) ? Edge.True : Edge.False;
      }
    }
    return edges[roots[0] >> 1];
  });
}

function parseLiteral(literal: string): [name: string, value: boolean] {
  if (literal[0] === "+" || literal[0] === "-") return [literal.slice(1), literal[0] === "+"];
  const hint = `call it "+${literal}", and its negation "-${literal}"`;
  throw new UsageError({ code: "wrong-operand", message: `"${literal}" is not the name of a literal`, hint });
}
