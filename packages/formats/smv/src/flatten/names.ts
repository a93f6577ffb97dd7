import type { Problems } from "../problems.js";
import type { SmvExpr, SmvName } from "../syntax/tree.js";
import { run, type Walk } from "../walk.js";
import { BROKEN, type FlatDeclaration } from "./flat.js";
import { hintForName } from "./hints.js";
import { literalInteger, operandsOf, withOperands } from "./operands.js";

/** Each hint looks at every name. */
const MAX_HINTS = 50;

/** What a full name stands for. An instance that could not be made is `broken`, and so is all inside it. */
export type Entry = { readonly offset: number } & (
  | { readonly kind: "value" | "instance" | "broken" }
  | { readonly kind: "parameter"; readonly argument: SmvExpr; readonly caller: string; meaning?: Meaning | "pending" }
);

/** A full name that need not be declared, as it may yet grow by a member or an index. */
interface Path {
  readonly kind: "path";
  readonly name: string;
  /** The instance in which it was written. */
  readonly scope: string;
  readonly offset: number;
  /** For `r[1]`: the parts, in case only `r` is declared. */
  readonly element?: { readonly array: Path; readonly index: SmvExpr };
  /** The argument that it starts with, if it starts with a parameter. */
  readonly argument?: Path;
  /** A parameter that it came through and that has a symbol's name. Only a member or an index tells the two apart. */
  readonly ambiguous?: SmvName;
}

type Meaning = Path | SmvExpr;

/** The full name of a member of an instance. The path of `main` is empty. */
export function inside(instance: string, name: string): string {
  return instance === "" ? name : `${instance}.${name}`;
}

/** The names of a model, and what an expression means in the scope of one of its instances. */
export class Names {
  readonly entries = new Map<string, Entry>();
  readonly symbols = new Set<string>();
  /** The values of the process selector. They read as symbols where no other name hides them. */
  readonly processes = new Set<string>();
  /** The arguments that were given a name when their parameter was first used. */
  readonly parameters: FlatDeclaration[] = [];
  readonly #undeclared = new Set<string>();
  readonly #problems: Problems;

  constructor(problems: Problems) {
    this.#problems = problems;
  }

  /** The expression with full names. With `isShared`, a node that it has several times is resolved once. */
  resolve(node: SmvExpr, scope: string, isShared = false): SmvExpr {
    return this.#finish(run(this.#meaning(node, scope, isShared ? new Map() : undefined)));
  }

  /** The full name that a reference spells, declared or not. */
  fullName(node: SmvExpr, scope: string): string | undefined {
    if (node.kind === "name") return inside(scope, node.name);
    const meaning = run(this.#meaning(node, scope));
    if (meaning.kind === "path") return meaning.name;
    if (meaning === BROKEN) return undefined;
    return this.#problems.report(node.offset, "bad-name", "an index in this name must be a number");
  }

  /** The path of the instance that a reference names. */
  instance(node: SmvExpr, scope: string): string | undefined {
    const meaning = run(this.#meaning(node, scope));
    if (meaning.kind === "path" && (meaning.name === "" || this.#hasMembers(meaning.name))) return meaning.name;
    if (this.#finish(meaning) === BROKEN) return undefined;
    return this.#problems.report(node.offset, "not-an-instance", "IN takes an instance of a module");
  }

  /** The parameters that were used and are just another name, each with that name. */
  aliases(): Map<string, string> {
    const found = new Map<string, string>();
    for (const [name, entry] of this.entries) {
      const meaning = entry.kind === "parameter" && entry.meaning !== "pending" ? entry.meaning : undefined;
      if (meaning?.kind === "path") found.set(name, meaning.name);
    }
    return found;
  }

  *#meaning(node: SmvExpr, scope: string, shared?: Map<SmvExpr, SmvExpr>): Walk<Meaning> {
    const { offset } = node;
    let path: Path;
    if (node.kind === "self") return { kind: "path", name: scope, scope, offset };
    if (node.kind === "name") path = { kind: "path", name: inside(scope, node.name), scope, offset };
    else if (node.kind === "member") {
      const object = yield this.#meaning(node.object, scope);
      if (object.kind !== "path") return object === BROKEN ? object : this.#noMembers(node.name, offset);
      path = { ...object, name: inside(object.name, node.name), offset, element: undefined, ambiguous: undefined };
    } else if (node.kind === "index") {
      const indexed = yield this.#meaning(node.object, scope);
      const array = indexed.kind === "path" ? { ...indexed, ambiguous: undefined } : indexed;
      const index = this.#finish(yield this.#meaning(node.index, scope));
      const number = literalInteger(index);
      if (array.kind !== "path" || number === undefined) {
        const object = this.#finish(array);
        return object === BROKEN ? object : { ...node, object, index };
      }
      path = { ...array, name: `${array.name}[${number}]`, offset, element: { array, index } };
    } else {
      const known = shared?.get(node);
      if (known) return known;
      const operands: SmvExpr[] = [];
      for (const operand of operandsOf(node)) operands.push(this.#finish(yield this.#meaning(operand, scope, shared)));
      const resolved = withOperands(node, operands);
      shared?.set(node, resolved);
      return resolved;
    }
    const entry = this.entries.get(path.name);
    if (entry?.kind !== "parameter") return path;
    if (entry.meaning === "pending") {
      return this.#broken(entry.argument.offset, "circular-define", `the argument for ${path.name} refers to itself`);
    }
    if (!entry.meaning) {
      entry.meaning = "pending";
      entry.meaning = this.#named(path.name, yield this.#meaning(entry.argument, entry.caller));
    }
    const { meaning } = entry;
    const isSymbol = node.kind === "name" && this.symbols.has(node.name);
    const ambiguous = isSymbol ? { name: node.name, offset: entry.offset } : undefined;
    if (meaning.kind === "path") {
      return { ...meaning, offset, argument: meaning.argument ?? meaning, ambiguous: ambiguous ?? meaning.ambiguous };
    }
    if (ambiguous) return this.#ambiguous(ambiguous);
    return meaning === BROKEN ? meaning : { ...meaning, offset };
  }

  #named(name: string, value: Meaning): Meaning {
    if (value.kind === "path" || operandsOf(value).length === 0 || literalInteger(value) !== undefined) return value;
    this.parameters.push({ kind: "parameter", name, value, offset: value.offset });
    return { kind: "name", name, offset: value.offset };
  }

  #finish(meaning: Meaning): SmvExpr {
    if (meaning.kind !== "path") return meaning;
    if (meaning.ambiguous) return this.#ambiguous(meaning.ambiguous);
    const elements: Path[] = [];
    let path = meaning;
    for (; path.element && !this.entries.has(path.name); path = path.element.array) elements.push(path);
    const name = this.#valueName(path);
    if (name === undefined) return this.#unknown(this.#hasMembers(path.name) ? meaning : path);
    return elements.reduceRight<SmvExpr>(
      (object, { element, offset }) => ({ kind: "index", object, index: element?.index ?? BROKEN, offset }),
      { kind: "name", name, offset: path.offset },
    );
  }

  #valueName(path: Path): string | undefined {
    const entry = this.entries.get(path.name);
    if (entry && (entry.kind === "value" || this.processes.has(path.name))) return path.name;
    // An instance is no value, so it hides no symbol.
    if (entry && entry.kind !== "instance") return undefined;
    const name = asWritten(path);
    return this.symbols.has(name) || (this.processes.has(name) && path.scope === "") ? name : undefined;
  }

  #unknown(used: Path): SmvExpr {
    const { argument } = used;
    const isArgumentWrong = argument && (argument.name === used.name || !this.#isKnown(argument));
    const path = isArgumentWrong ? argument : used;
    if (this.#undeclared.has(path.name) || this.#isBroken(path.name)) return BROKEN;
    const name = asWritten(path);
    if (path.name === "" || this.entries.get(path.name)?.kind === "instance") {
      return this.#broken(used.offset, "not-a-value", `${name || "self"} is an instance of a module, not a value`);
    }
    if (this.#hasMembers(path.name)) {
      const hint = "only a variable of an array type can be used whole, or take an index that is not a number";
      return this.#broken(used.offset, "not-a-value", `only parts of ${name} are declared`, hint);
    }
    this.#undeclared.add(path.name);
    const hint = this.#undeclared.size <= MAX_HINTS ? this.#hint(name, path.scope) : undefined;
    return this.#broken(path.offset, "undefined-name", `${name} is not declared`, hint);
  }

  #hint(name: string, scope: string): string | undefined {
    if (scope !== "" && this.entries.has(name)) return `main has ${name}, but a module sees it only as a parameter`;
    const prefix = inside(scope, "");
    const visible = [...this.entries.keys()].filter((each) => each.startsWith(prefix));
    return hintForName(name, new Set([...visible.map((each) => each.slice(prefix.length)), ...this.symbols]));
  }

  #isKnown({ name }: Path): boolean {
    return name === "" || this.entries.has(name) || this.#hasMembers(name);
  }

  #hasMembers(name: string): boolean {
    if (this.entries.has(name)) return this.entries.get(name)?.kind === "instance";
    if (this.#undeclared.has(name) || this.#undeclared.size > MAX_HINTS) return false;
    return [...this.entries.keys()].some((each) => each.startsWith(`${name}.`) || each.startsWith(`${name}[`));
  }

  #isBroken(name: string): boolean {
    return [...name.matchAll(/[.[]|$/g)].some(({ index }) => this.entries.get(name.slice(0, index))?.kind === "broken");
  }

  #ambiguous({ name, offset }: SmvName): SmvExpr {
    return this.#broken(offset, "duplicate-name", `${name} is both a parameter and a symbol`, "rename one of them");
  }

  #noMembers(member: string, offset: number): SmvExpr {
    const hint = "an instance is named directly, and any index in its name is a number";
    return this.#broken(offset, "not-an-instance", `what stands before .${member} is no instance of a module`, hint);
  }

  #broken(offset: number, code: string, message: string, hint?: string): SmvExpr {
    this.#problems.report(offset, code, message, hint);
    return BROKEN;
  }
}

function asWritten({ name, scope }: Path): string {
  return scope !== "" && name.startsWith(`${scope}.`) ? name.slice(scope.length + 1) : name;
}
