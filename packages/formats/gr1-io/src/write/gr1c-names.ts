import type { ModelVariable } from "@ddtool/model";
import { type WarningOptions, warn } from "@ddtool/source";

/**
 * The variables' names, with those of integers changed where gr1c would confuse them with others. It calls the bits of
 * `x` `x0`, `x1` and so on, whatever else has those names. To write a strategy, it takes the first run of names that
 * start with `x` for those bits.
 */
export function unconfusedNames(variables: readonly ModelVariable[], options: WarningOptions): string[] {
  const names = variables.map(({ name }) => name);
  const declared = new Set(names);
  const firstStartingWith = new Map<string, number>();
  const enter = (name: string, place: number): void => {
    for (let end = 1; end <= name.length; end++) {
      const start = name.slice(0, end);
      firstStartingWith.set(start, Math.min(place, firstStartingWith.get(start) ?? place));
    }
  };
  names.forEach(enter);

  const changes: string[] = [];
  // Shortest first, since a new name may start with a longer one.
  for (const [place, { name, type }] of [...variables.entries()].sort(
    ([, a], [, b]) => a.name.length - b.name.length,
  )) {
    if (type.kind !== "range") continue;
    const sharesBit = Array.from(type.most.toString(2), (_, bit) => `${name}${bit}`).some((bit) => declared.has(bit));
    if (!sharesBit && firstStartingWith.get(name) === place && !names[place + 1]?.startsWith(name)) continue;
    names[place] = `${name}_int`;
    for (let count = 2; firstStartingWith.has(names[place]); count++) names[place] = `${name}_int${count}`;
    enter(names[place], place);
    changes.push(`'${name}' as '${names[place]}'`);
  }
  if (changes.length > 0) {
    const more = changes.length > 1 ? `, and ${changes.length - 1} more` : "";
    const message = `gr1c confuses an integer with other names that start with its own; writing ${changes[0]}${more}`;
    warn(options, { code: "renamed", message });
  }
  return names;
}
