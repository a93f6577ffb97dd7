import type { WorkOptions } from "@ddtool/source";
import { counted, watchdog } from "@ddtool/source/internal";
import { describeCycle, type Problems } from "../problems.js";
import type { SmvExpr, SmvFile, SmvItem, SmvModule, SmvType } from "../syntax/tree.js";
import { run, type Walk } from "../walk.js";
import { hintForModule } from "./hints.js";
import { type Entry, inside, type Names } from "./names.js";
import { literalInteger, plainName } from "./operands.js";
import { countItems } from "./usage.js";

/** A few nested modules can ask for more instances than any memory holds. */
const MAX_ITEMS = 2_000_000;
/** A name holds the path of its instance, so names take space quadratic in the depth. */
const MAX_DEPTH = 5000;

/** An item of a module, once for each instance. A variable or define has its full `name`. */
export interface Instantiated {
  readonly item: SmvItem;
  readonly scope: string;
  readonly process: string;
  name?: string;
}

/** Expands `main` depth first, and declares every name and symbol on the way. */
export class Instantiator {
  readonly items: Instantiated[] = [];
  readonly #modules = new Map<string, SmvModule>();
  readonly #open = new Set<string>();
  readonly #symbolOffsets = new Map<string, number>();
  readonly #localOffsets = new Map<string, number>();
  readonly #names: Names;
  readonly #problems: Problems;
  readonly #poll: () => void;

  constructor(names: Names, problems: Problems, options: WorkOptions) {
    this.#names = names;
    this.#problems = problems;
    this.#poll = watchdog(options);
  }

  expand(file: SmvFile): void {
    for (const module of file.modules) {
      const first = this.#modules.get(module.name);
      if (first) this.#duplicate(`module ${module.name}`, first.offset, module.offset);
      else this.#modules.set(module.name, module);
    }
    const main = this.#modules.get("main");
    if (!main) {
      const hint = "the model starts at MODULE main, which makes instances of the others";
      this.#problems.report(file.modules[0]?.offset ?? 0, "no-main", "there is no module called main", hint);
      return;
    }
    for (const { name, offset } of main.parameters) {
      this.#problems.report(main.offset, "argument-count", "main cannot have parameters");
      this.declare(name, { kind: "broken", offset });
    }
    if ((countItems(this.#modules).get(main) ?? 0) > MAX_ITEMS) throw this.#tooMany(main.offset);
    run(this.#body(main, "", "main"));
    // A define may add a member to an instance that is passed as an argument and declared later.
    for (const each of this.items) {
      this.#poll();
      if (each.item.kind === "define") each.name = this.#declareItem(each.item.name, each.scope, "value");
    }
    for (const [symbol, offset] of this.#symbolOffsets) {
      const other = this.#localOffsets.get(symbol);
      if (other === undefined) continue;
      const hint = "the symbols of all enumerations share one scope with every variable, define and process";
      const describe = (there: string): string => `${symbol} is both a symbol and a declared name, first ${there}`;
      this.#problems.reportClash(offset, other, "duplicate-name", describe, hint);
    }
  }

  /** Whether the name was free. */
  declare(name: string, entry: Entry): boolean {
    const first = this.#names.entries.get(name);
    if (first) this.#duplicate(name, first.offset, entry.offset);
    else this.#names.entries.set(name, entry);
    return !first;
  }

  *#body(module: SmvModule, scope: string, process: string): Walk<void> {
    if (this.#open.size > MAX_DEPTH) {
      const message = `instances are nested more than ${MAX_DEPTH} deep`;
      throw this.#problems.source.error(module.offset, { code: "too-large", message });
    }
    this.#open.add(module.name);
    for (const item of module.items) {
      this.#poll();
      const each: Instantiated = { item, scope, process };
      if (this.items.push(each) > MAX_ITEMS) throw this.#tooMany(item.offset);
      if (item.kind === "constants") for (const name of item.names) this.#symbol(name);
      else if (item.kind === "isa") {
        const pasted = this.#module(item.module, 0, item.offset);
        if (pasted) yield this.#body(pasted, scope, process);
      } else if (item.kind === "variable" && item.type.kind === "instance" && item.role === "state") {
        const { module: name, args, isProcess, offset } = item.type;
        const inner = this.#module(name, args.length, offset);
        const path = this.#declareItem(item.name, scope, inner ? "instance" : "broken");
        if (!inner || path === undefined) continue;
        if (isProcess) {
          this.#names.processes.add("main").add(path);
          this.#noteValue(item.name, path);
        }
        inner.parameters.forEach(({ name, offset }, i) => {
          this.declare(inside(path, name), { kind: "parameter", argument: args[i], caller: scope, offset });
        });
        yield this.#body(inner, path, isProcess ? path : process);
      } else if (item.kind === "variable") {
        const isSound = this.#inspect(item.type);
        const name = this.#declareItem(item.name, scope, isSound ? "value" : "broken");
        if (isSound) each.name = name;
      }
    }
    this.#open.delete(module.name);
  }

  #tooMany(offset: number): Error {
    const message = `the instances have more than ${MAX_ITEMS} declarations and constraints`;
    return this.#problems.source.error(offset, { code: "too-large", message });
  }

  #module(name: string, argumentCount: number, offset: number): SmvModule | undefined {
    const module = this.#modules.get(name);
    if (!module) {
      const hint = hintForModule(name, this.#modules.keys());
      return this.#problems.report(offset, "unknown-module", `there is no type or module called ${name}`, hint);
    }
    if (this.#open.has(name)) {
      const open = [...this.#open];
      const cycle = describeCycle(open.slice(open.indexOf(name)));
      return this.#problems.report(offset, "recursive-module", `module ${name} contains itself: ${cycle}`);
    }
    const wanted = module.parameters.length;
    if (wanted === argumentCount) return module;
    const message = `module ${name} takes ${counted(wanted, "argument")}, not ${argumentCount}`;
    return this.#problems.report(offset, "argument-count", message);
  }

  /** Declares the symbols of a variable's type, and tells whether a variable can have that type. */
  #inspect(declared: SmvType): boolean {
    let type = declared;
    while (type.kind === "array") type = type.element;
    if (type.kind === "enum") {
      for (const value of type.values) {
        if (value.kind !== "boolean" && literalInteger(value) === undefined) this.#symbol(value);
      }
    }
    if (type.kind !== "instance") return true;
    if (!this.#modules.has(type.module)) this.#module(type.module, 0, type.offset);
    else if (type === declared) this.#problems.report(type.offset, "bad-type", "only VAR can declare an instance");
    else {
      const hint = `declare each on its own, as in m[0] : ${type.module};`;
      this.#problems.report(type.offset, "bad-type", "an array cannot hold instances of a module", hint);
    }
    return false;
  }

  #symbol(node: SmvExpr): void {
    const name = plainName(node);
    if (name === undefined) this.#problems.report(node.offset, "bad-name", "a symbol must be a plain name");
    else if (!this.#symbolOffsets.has(name)) {
      this.#symbolOffsets.set(name, node.offset);
      this.#names.symbols.add(name);
    }
  }

  #declareItem(reference: SmvExpr, scope: string, kind: "value" | "instance" | "broken"): string | undefined {
    const { offset } = reference;
    const name = this.#names.fullName(reference, scope);
    if (name === "") return this.#problems.report(offset, "bad-name", "self cannot be declared");
    if (name === undefined || !this.declare(name, { kind, offset })) return undefined;
    if (kind === "value") this.#noteValue(reference, name);
    return name;
  }

  /** A name that stands for a value cannot be a symbol too. That of a process is a value of the selector. */
  #noteValue(reference: SmvExpr, name: string): void {
    this.#localOffsets.set(plainName(reference) ?? name, reference.offset).set(name, reference.offset);
  }

  #duplicate(what: string, first: number, second: number): void {
    this.#problems.reportClash(first, second, "duplicate-name", (there) => `${what} is already declared ${there}`);
  }
}
