import { type Expr, type Model, postOrder } from "@ddtool/model";
import { type WarningOptions, warn } from "@ddtool/source";
import { type NameRules, Renamer } from "@ddtool/source/internal";
import { IDENTIFIER, QUOTED_NAME, RESERVED } from "../syntax/lexicon.js";

const PART = `(?:${IDENTIFIER.source}|${QUOTED_NAME.source})`;
const NUMBER = "(?:0|[1-9]\\d{0,8})";
const SINGLE = new RegExp(`^${PART}$`);
/** A number after a dot comes last or before an index, since NuSMV reads the end of `a.1.2` as a real. */
const PATH = new RegExp(`^${PART}(?:\\.${PART}|\\.${NUMBER}(?!\\.\\d)|\\[(?!-0)-?${NUMBER}\\])*$`);
const PARTS = new RegExp(PART, "g");
const LAST_PART = new RegExp(`${PART}$`);

/** NuSMV gives a variable of this name a meaning of its own. */
const SELECTOR = "_process_selector_";

function plain(name: string): string {
  const letters = name.replace(/[^\w$#]+/g, "_").replace(/(?<=.)_$/, "");
  const started = /^[A-Za-z_]/.test(letters) ? letters : `_${letters}`;
  return RESERVED.has(started) ? `${started}_` : started;
}

function isPath(name: string): boolean {
  return PATH.test(name) && (name.match(PARTS) ?? []).every((part) => !RESERVED.has(part) && part !== SELECTOR);
}

/** Rules for names that may have members and indices, as `a.b[1]` has. */
export const PATH_RULES = { format: "SMV", repair: (name: string) => (isPath(name) ? name : plain(name)) };

/** NuSMV reads `a[0]` as an element of the value of a define `a`, so `a` changes unless it is among the `exempt`. */
function defineRules(names: readonly string[], exempt: readonly string[]): NameRules {
  const arrays = new Set(names.flatMap((name) => [...name.matchAll(/\[/g)].map(({ index }) => name.slice(0, index))));
  for (const name of exempt) arrays.delete(name);
  const repair = (name: string): string => {
    let spelt = PATH_RULES.repair(name);
    while (arrays.has(spelt)) spelt = `${spelt.replace(/\W/g, "_")}_`;
    return spelt;
  };
  return { ...PATH_RULES, repair };
}

/** The spellings of a model's variables, defines and symbolic constants, which share one scope in SMV. */
export class Names {
  /** The symbols that expressions mention and no variable's type has. */
  readonly undeclared: readonly string[];
  readonly #renamer: Renamer;
  readonly #symbols = new Map<string, string>();
  /** NuSMV finds `a.b` ambiguous if `b` is a symbol. */
  readonly #lastParts: ReadonlySet<string | undefined>;
  readonly #selector: string;

  constructor(model: Model, roots: readonly Expr[], options: WarningOptions) {
    const names = [...model.variables, ...model.defines].map(({ name }) => name).filter((name) => name !== SELECTOR);
    const declared = new Set(model.variables.flatMap(({ type }) => (type.kind === "enum" ? type.values : [])));
    const mentioned = postOrder(roots).flatMap((e) =>
      e.op === "constant" && e.sort.kind === "symbolic" ? e.value : [],
    );
    const symbols = [...new Set([...declared, ...mentioned])].filter((value) => typeof value === "string");
    this.undeclared = symbols.filter((symbol) => !declared.has(symbol));
    this.#lastParts = new Set(names.filter(isPath).map((name) => LAST_PART.exec(name)?.[0]));

    const isKept = (symbol: string): boolean => SINGLE.test(symbol) && isPath(symbol) && !this.#lastParts.has(symbol);
    const kept = symbols.filter(isKept);
    const rules = defineRules(names.filter(isPath), [...model.variables.map(({ name }) => name), ...kept]);
    this.#renamer = new Renamer([...names, ...kept], rules, options);
    for (const symbol of symbols) if (!isKept(symbol)) this.#symbols.set(symbol, this.fresh(symbol));
    this.#selector = this.fresh("selected_process");
    const [example] = this.#symbols;
    if (!example) return;
    const more = this.#symbols.size > 1 ? `, and renaming ${this.#symbols.size - 1} more` : "";
    const message = `flat SMV cannot hold the symbol '${example[0]}' here; writing '${example[1]}'${more}`;
    warn(options, { code: "renamed", message });
  }

  /** The spelling of a variable or define. */
  get(name: string): string {
    return name === SELECTOR ? this.#selector : this.#renamer.get(name);
  }

  symbol(name: string): string {
    return this.#symbols.get(name) ?? name;
  }

  /** A name like `base` that nothing else has. */
  fresh(base: string): string {
    let name: string;
    do name = this.#renamer.fresh(plain(base));
    while (this.#lastParts.has(name));
    return name;
  }
}
