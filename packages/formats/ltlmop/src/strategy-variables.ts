import { type Bdd, BddManager, fromNodeTable, type ManagerOptions, nodeTable } from "@ddtool/bdd-core";

export const GOALS_HEADING = "Num goals:";
export const NAMES_HEADING = "Variable names:";

const GOAL_BIT = /^_jx_b\d+$/;
const MOVE_KIND = "strat_type";
/** LTLMoP's JTLV calls a lone goal bit so, though LTLMoP itself looks for `_jx_b0`. */
export const LONE_GOAL_BIT = "_jx";
export const FIRST_GOAL_BIT = "_jx_b0";

export const isControlVariable = (name: string): boolean => name === MOVE_KIND || GOAL_BIT.test(name);

/** The variables that a strategy needs, in the order of LTLMoP's files. Further goal bits among `known` are kept. */
export function strategyVariables(propositions: readonly string[], goals: number, known: readonly string[]): string[] {
  const needed = Array.from((goals - 1).toString(2), (_, bit) => `_jx_b${bit}`);
  const goalBits = new Set([...needed, ...known.filter((name) => GOAL_BIT.test(name))]);
  return [...propositions.flatMap((name) => [name, `${name}'`]), ...goalBits, MOVE_KIND];
}

/** The function in a new manager that has just the variables `declared`. The support keeps its order. */
export function transplant(
  root: Bdd,
  declared: readonly string[],
  rename: (name: string) => string | undefined,
  options: ManagerOptions,
): Bdd {
  const manager = new BddManager({ ...options, reorder: "none" });
  for (const name of declared) manager.declare(name);
  const wanted = new Set(declared);
  const renamed = root.manager.order.map(rename).map((name) => (name && wanted.has(name) ? name : undefined));
  manager.setOrder([...new Set([...renamed.filter((name) => name !== undefined), ...declared])]);
  // No node lies on the level of a variable that is dropped, so any name does for it.
  const variables = renamed.map((name) => name ?? MOVE_KIND);
  return fromNodeTable(manager, nodeTable([root], { complementEdges: true }), { kind: "bdd", variables })[0] as Bdd;
}
