import { type Expr, Expressions } from "@ddtool/model";
import { InputError } from "@ddtool/source";
import { mention } from "@ddtool/source/internal";
import { spellSort } from "../exprs.js";
import type { Problems } from "./problems.js";
import type { SmtSort } from "./sorts.js";
import type { Tree } from "./tree.js";

/** A defined function or constant, or a declared symbol. The parameters are placeholders in `body`. */
export interface Definition {
  readonly parameters: readonly Expr[];
  readonly body: Expr;
}

/** The names of a script. Until its end, when the pairs are known, every declared symbol is a state variable. */
export class Symbols {
  readonly make = new Expressions();
  /** In the order of their declarations. */
  readonly declared = new Map<Expr, { readonly name: string; readonly sort: SmtSort; readonly at?: Tree }>();
  /** From a next-state copy to its variable. */
  readonly presentOf = new Map<Expr, Expr>();
  readonly nextOf = new Map<Expr, Expr>();
  /** Declarations that no model can hold, which do no harm unless they are used. */
  readonly unsupported: Tree[] = [];
  readonly #problems: Problems;
  readonly #pairs: ReadonlyMap<string, string>;
  readonly #named = new Map<string, { at?: Tree; meaning: Definition | InputError }>();

  constructor(problems: Problems, pairs: ReadonlyMap<string, string>) {
    this.#problems = problems;
    this.#pairs = pairs;
  }

  names(): Iterable<string> {
    return this.#named.keys();
  }

  /** An error as the meaning is thrown when the name is used. */
  define(name: Tree, meaning: Definition | InputError): void {
    const earlier = this.#named.get(name.text);
    if (earlier) {
      const [there, here] = [earlier.at ?? name, name].map(({ offset }) => this.#problems.source.position(offset));
      const where = earlier.at ? mention(there, here) : "as a next-state symbol";
      throw this.#problems.error(name, "duplicate-name", `'${name.text}' is already defined ${where}`);
    }
    this.#named.set(name.text, { at: name, meaning });
  }

  declare(name: Tree, sort: SmtSort): void {
    const implied = this.#named.get(name.text);
    const isImplied = implied && !implied.at;
    if (isImplied && spellSort((implied.meaning as Definition).body.sort) === spellSort(sort)) implied.at = name;
    else this.define(name, this.#variable(name.text, sort, name));
  }

  /** What a name means. A next-state symbol needs no declaration. */
  find(name: string): Definition | undefined {
    const meaning = this.#named.get(name)?.meaning;
    if (meaning instanceof InputError) throw meaning;
    const presentName = meaning ? undefined : this.#pairs.get(name);
    const present = presentName === undefined ? undefined : this.#named.get(presentName)?.meaning;
    return present && !(present instanceof InputError) ? this.#imply(name, present.body) : meaning;
  }

  /** Takes note of `(! present :next name)`. */
  pair(present: Expr, name: Tree): void {
    const fail = (message: string): InputError => this.#problems.error(name, "bad-next", message);
    const variable = this.declared.get(present);
    if (!variable) throw fail(":next must annotate a declared symbol");
    const next = (this.#named.has(name.text) ? (this.find(name.text) as Definition) : this.#imply(name.text, present))
      .body;
    if (!this.declared.has(next)) throw fail(`the next-state copy '${name.text}' must be a declared symbol`);
    if (spellSort(next.sort) !== spellSort(present.sort)) {
      throw fail(
        `'${variable.name}' is ${spellSort(present.sort)}, but its copy '${name.text}' is ${spellSort(next.sort)}`,
      );
    }
    if (this.nextOf.get(present) === next) return;
    if (next === present) throw fail(`'${name.text}' cannot be its own next-state copy`);
    for (const symbol of [present, next]) {
      const partner = this.nextOf.get(symbol) ?? this.presentOf.get(symbol);
      if (!partner) continue;
      throw fail(`'${this.declared.get(symbol)?.name}' is already paired with '${this.declared.get(partner)?.name}'`);
    }
    this.nextOf.set(present, next);
    this.presentOf.set(next, present);
  }

  /** Stands for a function's parameter. No symbol has a bar in its name, so it differs from all of them. */
  placeholder(index: number, sort: SmtSort): Expr {
    return this.make.variable({ name: `|${index} ${spellSort(sort)}`, type: sort, role: "state" });
  }

  #imply(name: string, present: Expr): Definition {
    const meaning = this.#variable(name, present.sort as SmtSort);
    this.#named.set(name, { meaning });
    return meaning;
  }

  #variable(name: string, sort: SmtSort, at?: Tree): Definition {
    const body = this.make.variable({ name, type: sort, role: "state" });
    this.declared.set(body, { name, sort, at });
    return { parameters: [], body };
  }
}
