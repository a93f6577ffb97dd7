import type { Expr, Expressions } from "@ddtool/model";
import { counted } from "@ddtool/source/internal";
import { spellSort } from "../exprs.js";
import { type Annotations, hasAnnotation } from "./annotations.js";
import { BuiltIns, coerce } from "./apply.js";
import type { Problems } from "./problems.js";
import type { Sorts } from "./sorts.js";
import type { Definition, Symbols } from "./symbols.js";
import { isSymbol, type Tree } from "./tree.js";

/** The evaluation of a list. It yields each subterm and is given its value, so depth takes no call stack. */
type Evaluation = Generator<Tree, Expr, Expr>;

export interface Context {
  readonly problems: Problems;
  readonly sorts: Sorts;
  readonly symbols: Symbols;
  readonly annotations: Annotations;
  readonly tick: () => void;
}

const MAX_SPELLING = 200;
const STEPS_PER_TICK = 4;
/** Functions that each call the one before twice double in size with every line. */
const MAX_EXPANDED_TERMS = 1_000_000;

/** Turns terms into expressions. */
export class Terms {
  /** The first term of sort Real. */
  firstReal?: Tree;
  readonly #context: Context;
  readonly #make: Expressions;
  readonly #builtIns: BuiltIns;
  /** For each list of arguments, the bodies with those in place of the parameters. */
  readonly #expansions = new Map<string, Map<Expr, Expr>>();
  readonly #spellings = new Map<Expr, string>();
  /** The values of each bound name, the innermost last. */
  #scope = new Map<string, Expr[]>();
  #hasParameters = false;
  #expandedTerms = 0;

  constructor(context: Context) {
    this.#context = context;
    this.#make = context.symbols.make;
    this.#builtIns = new BuiltIns(this.#make, context.problems);
  }

  evaluate(root: Tree, parameters: readonly (readonly [string, Expr])[] = []): Expr {
    this.#scope = new Map(parameters.map(([name, value]) => [name, [value]]));
    this.#hasParameters = parameters.length > 0;
    const stack: Evaluation[] = [];
    let step: IteratorResult<Tree, Expr> = { value: root };
    for (let steps = 0; ; steps++) {
      let value = this.#make.true;
      if (steps % STEPS_PER_TICK === 0) this.#context.tick();
      if (step.done) {
        stack.pop();
        value = step.value;
      } else if (step.value.kind === "list") stack.push(this.#list(step.value));
      else value = this.#spelt(this.#atom(step.value), step.value.text);
      if (stack.length === 0) return value;
      step = stack[stack.length - 1].next(value);
    }
  }

  /** A term as the file has it, with the names of `let` and `define-fun` written out while that stays short. */
  spelling(term: Expr): string {
    return this.#spellings.get(term) ?? "...";
  }

  #spelt(term: Expr, text: string): Expr {
    if (!this.#spellings.has(term)) this.#spellings.set(term, text);
    return term;
  }

  #noted(term: Expr, at: Tree): Expr {
    if (term.sort.kind === "real") this.firstReal ??= at;
    return term;
  }

  #atom(atom: Tree): Expr {
    const { problems, symbols } = this.#context;
    const { kind, text } = atom;
    if (kind === "literal") return this.#noted(literal(this.#make, text), atom);
    if (kind === "string") throw problems.unsupported(atom, "a string");
    if (kind === "keyword") throw problems.error(atom, "syntax", `${text} must be inside (! TERM ${text} ...)`);
    const bound = this.#scope.get(text)?.at(-1);
    if (bound) return bound;
    const definition = symbols.find(text);
    if (definition) return this.#expand(atom, definition, []);
    if (text === "true" || text === "false") return this.#make.constant(text === "true");
    if (/^-\d+(?:\.\d+)?$/.test(text)) return this.#noted(literal(this.#make, text), atom);
    throw problems.unknown(atom, "symbol", [...symbols.names(), ...this.#scope.keys(), "true", "false"]);
  }

  #list(list: Tree): Evaluation {
    const [head] = list.items;
    if (!head) throw this.#context.problems.expected(list, "a term, not ()");
    switch (head.kind === "symbol" && head.text) {
      case "let":
        return this.#let(list);
      case "!":
        return this.#annotated(list);
      case "as":
        return this.#ascribed(list);
      case "forall":
      case "exists":
        throw this.#context.problems.unsupported(head, `the quantifier '${head.text}'`);
      case "match":
      case "lambda":
        throw this.#context.problems.unsupported(head, `'${head.text}'`);
      default:
        return this.#application(list);
    }
  }

  *#let(list: Tree): Evaluation {
    const { problems } = this.#context;
    const [, bindings, body] = list.items;
    if (list.items.length !== 3 || bindings.kind !== "list")
      throw problems.expected(list, "(let ((NAME TERM) ...) TERM)");
    const values = new Map<string, Expr>();
    for (const binding of bindings.items) {
      const [name, term] = binding.items;
      if (binding.items.length !== 2 || name.kind !== "symbol") throw problems.expected(binding, "(NAME TERM)");
      if (values.has(name.text)) throw problems.error(name, "duplicate-name", `this let binds '${name.text}' twice`);
      values.set(name.text, yield term);
    }
    for (const [name, value] of values) {
      if (!this.#scope.get(name)?.push(value)) this.#scope.set(name, [value]);
    }
    const result = yield body;
    for (const name of values.keys()) this.#scope.get(name)?.pop();
    return result;
  }

  *#annotated(list: Tree): Evaluation {
    const { problems, annotations } = this.#context;
    const [, tree, ...attributes] = list.items;
    if (attributes.length === 0) throw problems.expected(list, "(! TERM :KEY VALUE ...)");
    if (this.#hasParameters && attributes.some((each) => each.text === ":named" || hasAnnotation(each))) {
      throw problems.error(attributes[0], "syntax", "a function with parameters cannot hold this annotation");
    }
    const term = yield tree;
    annotations.add(term, attributes);
    return term;
  }

  *#ascribed(list: Tree): Evaluation {
    const { problems, sorts } = this.#context;
    if (list.items.length !== 3) throw problems.expected(list, "(as NAME SORT)");
    const sort = sorts.resolve(list.items[2]);
    const term = coerce(this.#make, yield list.items[1], sort);
    if (!term) throw problems.error(list, "ill-typed", `this term is not ${spellSort(sort)}`);
    return term;
  }

  *#application(list: Tree): Evaluation {
    const { problems, sorts, symbols } = this.#context;
    const [head, ...trees] = list.items;
    if (isSymbol(head, "_")) {
      const digits = /^bv(\d+)$/.exec(trees[0]?.text ?? "")?.[1];
      if (!digits || trees.length !== 2) throw problems.expected(list, "a constant such as (_ bv5 8)");
      return this.#spelt(this.#make.word(BigInt(digits), sorts.width(trees[1])), `(_ bv${digits} ${trees[1].text})`);
    }
    if (isSymbol(head.items[0], "as")) throw problems.unsupported(head, "a constant array or a constructor");
    const [name, ...indices] = isSymbol(head.items[0], "_") ? head.items.slice(1) : [head];
    if (name?.kind !== "symbol") throw problems.expected(head, "a function's name");
    const definition = symbols.find(name.text);
    const macro = definition?.parameters.length && head === name ? definition : undefined;
    const builtIn = macro ? undefined : this.#builtIns.find(name, symbols.names(), definition !== undefined);
    const args: Expr[] = [];
    for (const tree of trees) args.push(yield tree);
    const numbers = indices.map((index) => problems.numeral(index));
    const term = builtIn ? builtIn(numbers, args) : this.#expand(name, macro as Definition, args);
    if (term.contains.temporal && term.sort.kind !== "boolean") {
      throw problems.unsupported(name, `an LTL operator inside a term of sort ${spellSort(term.sort)}`);
    }
    for (const each of [term, ...term.args]) this.#noted(each, name);
    if (this.#hasParameters) return term;
    const spelt = head === name ? name.text : `(_ ${name.text} ${numbers.join(" ")})`;
    const text = `(${[spelt, ...args.map((arg) => this.spelling(arg))].join(" ")})`;
    return this.#spelt(term, text.length > MAX_SPELLING ? `${text.slice(0, MAX_SPELLING)}...` : text);
  }

  #expand(name: Tree, { parameters, body }: Definition, given: readonly Expr[]): Expr {
    const illTyped = (message: string): Error =>
      this.#context.problems.error(name, "ill-typed", `'${name.text}' ${message}`);
    if (given.length !== parameters.length)
      throw illTyped(`takes ${counted(parameters.length, "argument")}, not ${given.length}`);
    const args = given.map((arg, i) => {
      const fitted = coerce(this.#make, arg, parameters[i].sort);
      if (fitted) return fitted;
      throw illTyped(`takes ${spellSort(parameters[i].sort)} as argument ${i + 1}, not ${spellSort(arg.sort)}`);
    });
    if (args.every((arg, i) => arg === parameters[i])) return body;
    const key = args.map(({ id }) => id).join();
    const done = this.#expansions.get(key) ?? new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    this.#expansions.set(key, done);
    const known = done.size;
    const term = this.#make.rewrite(body, done, (leaf) => leaf);
    this.#expandedTerms += done.size - known;
    if (this.#expandedTerms <= MAX_EXPANDED_TERMS) return term;
    const message = `the calls of functions expand to more than ${MAX_EXPANDED_TERMS} terms`;
    throw this.#context.problems.error(name, "too-large", message);
  }
}

function literal(make: Expressions, text: string): Expr {
  if (text.startsWith("#"))
    return make.word(BigInt(`0${text.slice(1)}`), (text.length - 2) * (text[1] === "x" ? 4 : 1));
  const [whole, fraction] = text.split(".");
  if (fraction === undefined) return make.constant(BigInt(whole));
  const digits = fraction.replace(/0+$/, "");
  return make.real(BigInt(whole + digits), 10n ** BigInt(digits.length));
}
