import { type WarningOptions, warn } from "@ddtool/source";
import type { SmvFile, SmvModule } from "../syntax/tree.js";
import { run, type Walk } from "../walk.js";

/**
 * For `main` and each module under it, how many items it has with all its instances, without making them.
 * A recursive instance counts as empty.
 */
export function countItems(modules: ReadonlyMap<string, SmvModule>): Map<SmvModule, number> {
  const counts = new Map<SmvModule, number>();
  function* count(module: SmvModule): Walk<void> {
    counts.set(module, 0);
    let total = module.items.length;
    for (const item of module.items) {
      const use = item.kind === "variable" ? item.type : item;
      const inner = use.kind === "instance" || use.kind === "isa" ? modules.get(use.module) : undefined;
      if (!inner) continue;
      if (!counts.has(inner)) yield count(inner);
      total += counts.get(inner) ?? 0;
    }
    counts.set(module, total);
  }
  const main = modules.get("main");
  if (main) run(count(main));
  return counts;
}

/** A property at the end of a file belongs to the last module, and has no verdict if that has no instance. */
export function warnOfUnusedProperties({ modules, source }: SmvFile, options: WarningOptions): void {
  const used = countItems(new Map(modules.map((module) => [module.name, module])));
  for (const module of modules) {
    const property = used.has(module) ? undefined : module.items.find(({ kind }) => kind === "property");
    if (!property) continue;
    warn(options, {
      ...source.position(property.offset),
      code: "unused-property",
      message: `module ${module.name} has no instance, so its properties are not part of the model`,
      hint: "a property belongs to the nearest MODULE above it",
    });
  }
}
