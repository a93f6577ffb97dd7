import { CTL_OPERATORS } from "@ddtool/model";
import { BROKEN, type FlatDeclaration, SELECTOR } from "../flatten/flat.js";
import { operandsOf } from "../flatten/operands.js";
import { describeCycle } from "../problems.js";
import type { SmvExpr } from "../syntax/tree.js";
import { run, type Walk } from "../walk.js";
import { combine } from "./combine.js";
import type { Context } from "./context.js";
import { asCondition, asConstant } from "./convert.js";
import { onlyValues, type Witnesses, witnessesOf } from "./on-steps.js";
import { binary } from "./operators.js";
import { type Term, type ValueTerm, valueTerm } from "./term.js";
import { constantsOf, declareVariable } from "./variables.js";

/** Where an expression stands, and what it may have there. */
export interface Place {
  /** As messages name it. */
  readonly what: string;
  readonly input?: boolean;
  readonly next?: boolean;
  readonly logic?: "ctl" | "ltl" | "psl";
}

/** What a name stands for; no term if it has an error. It may read `next`, or the `input` of that name. */
export interface Binding extends Witnesses {
  term?: Term;
  /** An input with one value, or an array of them. Its `term` is that value, which any place may read. */
  fixedInput?: Term;
  input?: string;
  next?: boolean;
}

/** One expression while it is checked: its place, and what it has been found to read. */
interface Visit {
  readonly place: Place;
  readonly uses: Binding;
  /** The terms of a PSL formula, whose nodes are shared. */
  readonly shared?: Map<SmvExpr, Term | undefined>;
}

const NODES_PER_POLL = 1024;
const IN_DEFINE: Place = { what: "a DEFINE", input: true, next: true };
const IN_TYPE: Place = { what: "a type", input: true };
const UNDER_NEXT: Place = { what: "the operand of next()" };

/** Gives flat expressions their types and meanings. One that has an error, or uses one, has no term. */
export class Terms {
  readonly context: Context;
  readonly bindings: Map<string, Binding>;
  readonly declarations: ReadonlyMap<string, FlatDeclaration>;
  /** Called now and then within a long expression. */
  poll?: () => void;
  readonly #open = new Set<string>();
  #visited = 0;

  constructor(context: Context, declarations: readonly FlatDeclaration[], bindings = new Map<string, Binding>()) {
    this.context = context;
    this.bindings = bindings;
    this.declarations = new Map(declarations.map((each) => [each.name, each]));
  }

  /** What the text reads is noted in `uses`. */
  term(node: SmvExpr, place: Place, uses: Binding = {}): Term | undefined {
    return run(this.#term(node, { place, uses, shared: place.logic === "psl" ? new Map() : undefined }));
  }

  condition(node: SmvExpr, place: Place, uses?: Binding): ValueTerm | undefined {
    const term = this.term(node, place, uses);
    return term && this.context.at(node.offset, () => asCondition(this.context, term, place.what));
  }

  declared({ name, offset }: FlatDeclaration): Term | undefined {
    const term = this.term({ kind: "name", name, offset }, IN_DEFINE);
    return this.bindings.get(name)?.fixedInput ?? term;
  }

  *#term(node: SmvExpr, visit: Visit): Walk<Term | undefined> {
    if (node === BROKEN) return undefined;
    if (++this.#visited % NODES_PER_POLL === 0) this.poll?.();
    if (node.kind === "name") {
      const binding = this.bindings.get(node.name) ?? (yield* this.#bind(node.name));
      return this.#isAllowed(binding, node, visit) ? binding.term : undefined;
    }
    if (visit.shared?.has(node)) return visit.shared.get(node);
    let inner = visit;
    let isSound = true;
    if (node.kind === "next") {
      isSound = this.#isAllowed({ next: true }, node, visit);
      inner = { place: UNDER_NEXT, uses: {} };
    } else if (node.kind === "temporal" && !this.#isInLogic(node, visit.place)) {
      isSound = false;
      inner = { ...visit, place: { ...visit.place, logic: "psl" } };
    }
    const operands: Term[] = [];
    for (const operand of operandsOf(node)) {
      let term = yield this.#term(operand, inner);
      if (term && node.kind === "case" && operand === node.branches[operands.length >> 1].condition) {
        const given = term;
        term = this.context.at(operand.offset, () => asCondition(this.context, given, "a condition"));
      }
      isSound &&= term !== undefined;
      operands.push(term as Term);
    }
    if (node.kind === "next" && inner.uses.ofState) visit.uses.ofStep ??= this.context.x.next(inner.uses.ofState);
    const { context } = this;
    const term = isSound ? context.at(node.offset, () => context.placed(combine(context, node, operands))) : undefined;
    visit.shared?.set(node, term);
    return term;
  }

  /** Works out what a name stands for, when it is first used. */
  *#bind(name: string): Generator<Walk<Term | undefined>, Binding, Term | undefined> {
    const { context } = this;
    const declaration = this.declarations.get(name);
    if (declaration && this.#open.has(name)) {
      const open = [...this.#open];
      const message = `${name} is defined in terms of itself: ${describeCycle(open.slice(open.indexOf(name)))}`;
      context.problems.report(declaration.offset, "circular-define", message);
      // Further uses on the way back are of the same cycle.
      this.bindings.set(name, {});
      return {};
    }
    const binding: Binding = {};
    this.#open.add(name);
    if (!declaration) binding.term = valueTerm(context.x.constant(name));
    else if (declaration.kind === "variable") {
      const constants: (bigint | undefined)[] = [];
      for (const node of constantsOf(declaration.type)) {
        const term = yield this.#term(node, { place: IN_TYPE, uses: {} });
        constants.push(term && context.at(node.offset, () => asConstant(term, "a bound or width in a type")));
      }
      if (constants.every((value) => value !== undefined)) {
        binding.term = context.at(declaration.type.offset, () => declareVariable(context, declaration, constants));
      }
      Object.assign(binding, witnessesOf(binding.term));
      if (declaration.role === "input" && binding.term && !binding.ofStep) {
        binding.fixedInput = binding.term;
        binding.term = onlyValues(context.x, binding.term);
      } else if (declaration.role === "input") binding.input = name;
    } else if (declaration.kind === "running") {
      const selector = { kind: "name", name: SELECTOR, offset: declaration.offset } as const;
      const term = yield this.#term(selector, { place: IN_DEFINE, uses: binding });
      const process = valueTerm(context.x.constant(declaration.process));
      binding.term = term && context.at(declaration.offset, () => binary(context, "=", term, process));
    } else binding.term = yield this.#term(declaration.value, { place: IN_DEFINE, uses: binding });
    this.#open.delete(name);
    this.bindings.set(name, binding);
    return binding;
  }

  /** Notes what a node reads, and reports the first input and the first `next` that its place forbids. */
  #isAllowed({ input, next, ofState, ofStep }: Binding, node: SmvExpr, { place, uses }: Visit): boolean {
    const { problems } = this.context;
    const through = node.kind === "name" && node.name !== input ? `, which ${node.name} does` : "";
    if (input && !place.input && !uses.input) {
      const what = input === SELECTOR ? "depend on which process runs" : `read the input ${input}`;
      const hint =
        place.logic === "ctl"
          ? "an input belongs to a step, not a state; use LTLSPEC, or declare it with VAR"
          : "an input belongs to a step, not a state";
      problems.report(node.offset, "misplaced-input", `${place.what} cannot ${what}${through}`, hint);
    }
    if (next && !place.next && !uses.next) {
      problems.report(node.offset, "misplaced-next", `${place.what} cannot use next()${through}`);
    }
    uses.input ??= input;
    uses.next ||= next;
    uses.ofState ??= ofState;
    uses.ofStep ??= ofStep;
    return (!input || place.input === true) && (!next || place.next === true);
  }

  #isInLogic({ op, offset }: Extract<SmvExpr, { kind: "temporal" }>, { what, logic }: Place): boolean {
    const own = isCtlOperator(op) ? "ctl" : "ltl";
    if (logic === own || logic === "psl") return true;
    const hint = `${own.toUpperCase()} formulas go in ${own === "ctl" ? "SPEC" : "LTLSPEC"}`;
    const message = `${what} cannot have the ${own.toUpperCase()} operator ${op}`;
    this.context.problems.report(offset, "misplaced-temporal", message, hint);
    return false;
  }
}

export function isCtlOperator(op: string): boolean {
  return (CTL_OPERATORS as readonly string[]).includes(op);
}
