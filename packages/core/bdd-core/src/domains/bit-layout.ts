import { UsageError } from "@ddtool/source";
import { checkName, flagIn } from "../checks/types.js";
import { coreOf } from "../manager/core.js";
import type { BddManager } from "../manager.js";

/** How the bits of several numbers are placed in the variable order. */
export interface LayoutOptions {
  /** True, the default, puts bits of equal weight together; false puts one number after the other. */
  readonly interleave?: boolean;
  /** By default the least significant bit is on top, as in BuDDy and JavaBDD. */
  readonly mostSignificantFirst?: boolean;
}

/** The variables of these words, each given least significant first, from the top of the order down. */
export function layOut(words: readonly (readonly string[])[], options: LayoutOptions): string[] {
  const mostSignificantFirst = flagIn(options, "mostSignificantFirst");
  if (!flagIn(options, "interleave", true))
    return words.flatMap((word) => (mostSignificantFirst ? word.toReversed() : word));
  const byWeight: string[][] = [];
  for (const word of words) {
    for (const [weight, name] of word.entries()) {
      byWeight[weight] ??= [];
      byWeight[weight].push(name);
    }
  }
  return (mostSignificantFirst ? byWeight.reverse() : byWeight).flat();
}

/** Declares the variables `name[i]` of each word, below all others, and returns their names. All must be new. */
export function declareBits(
  manager: BddManager,
  shapes: readonly { name: string; width: number }[],
  options: LayoutOptions,
): string[][] {
  const { variables } = coreOf(manager);
  for (const { name } of shapes) checkName(name);
  const words = shapes.map(({ name, width }) => Array.from({ length: width }, (_, i) => `${name}[${i}]`));
  const order = layOut(words, options);
  const seen = new Set<string>();
  for (const name of order) {
    if (seen.has(name) || variables.find(name) !== undefined) {
      const hint = "choose another name, or use existing variables with Domain.of or BitVector.of";
      throw new UsageError({
        code: "repeated-variable",
        message: `the variable "${name}" would be declared twice`,
        hint,
      });
    }
    seen.add(name);
  }
  for (const name of order) manager.declare(name);
  return words;
}
