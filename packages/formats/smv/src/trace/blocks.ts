import { type Expr, formatValue, type Model, type ModelTrace, postOrder } from "@ddtool/model";
import { evaluator } from "@ddtool/model/internal";
import { settled } from "../check/on-steps.js";

/** A run of a model, as NuSMV shows it. */
export interface SmvTrace extends ModelTrace {
  /** Whether the last step's inputs belong to the run, though no state follows. Otherwise they are not shown. */
  readonly endsInInputs?: boolean;
}

/** Names, with their values as SMV writes them. */
export type Block = readonly (readonly [name: string, value: string])[];

/** One state, and what belongs to the step that leaves it. */
export interface Blocks {
  readonly state: Block;
  /** The defines that read both the state and the inputs, or the next state. */
  readonly combinatorial: Block;
  readonly input: Block;
}

/** A variable or a define, and the block that shows it. */
export interface TraceSymbol {
  readonly name: string;
  readonly value: Expr;
  readonly part: keyof Blocks;
}

/** What a trace can show, sorted as NuSMV sorts it: even an input belongs to the state if it has one value. */
export function traceSymbols(model: Model): TraceSymbol[] {
  const { expressions: x } = model;
  const variables = model.variables.map((each) => ({ name: each.name, value: settled(x, x.variable(each)) }));
  const symbols = [...variables, ...model.defines.filter(({ value }) => value.sort.kind !== "real")];
  const part = partOf(symbols.map(({ value }) => value));
  return symbols.map(({ name, value }) => ({ name, value, part: part(value) }));
}

/** The values of each step. */
export function* traceBlocks(symbols: readonly TraceSymbol[], { steps, endsInInputs }: SmvTrace): Iterable<Blocks> {
  const evaluate = evaluator(symbols.map(({ value }) => value));
  for (const [i, { state, inputs }] of steps.entries()) {
    const next = steps[i + 1]?.state;
    const values = evaluate(next || endsInInputs ? new Map([...state, ...inputs]) : state, next);
    const blocks: Record<keyof Blocks, [string, string][]> = { state: [], combinatorial: [], input: [] };
    for (const [k, { name, value: expr, part }] of symbols.entries()) {
      const value = values[k];
      if (value !== undefined) blocks[part].push([name, formatValue(value, expr.sort)]);
    }
    yield blocks;
  }
}

/** A block, and the number that NuSMV gives it: that of its state, or of the state that its step leads to. */
export interface Section {
  readonly part: keyof Blocks;
  readonly id: number;
  readonly block: Block;
}

/** The blocks in turn, from the step into state `from` up to state `to`. */
export function* traceSections(
  symbols: readonly TraceSymbol[],
  trace: SmvTrace,
  { from = 1, to = trace.steps.length }: { readonly from?: number; readonly to?: number },
): Iterable<Section> {
  const last = trace.endsInInputs && to === trace.steps.length ? to + 1 : to;
  let id = Math.max(from - 2, 0);
  for (const { state, combinatorial, input } of traceBlocks(symbols, { ...trace, steps: trace.steps.slice(id) })) {
    if (++id >= from) yield { part: "state", id, block: state };
    if (id >= last) return;
    yield { part: "combinatorial", id: id + 1, block: combinatorial };
    yield { part: "input", id: id + 1, block: input };
  }
}

function partOf(exprs: readonly Expr[]): (expr: Expr) => keyof Blocks {
  const readsState = new Set<Expr>();
  for (const expr of postOrder(exprs)) {
    const reads = "variable" in expr ? !expr.contains.input : expr.args.some((arg) => readsState.has(arg));
    if (reads) readsState.add(expr);
  }
  return (expr) => {
    if (!expr.contains.input && !expr.contains.next) return "state";
    return readsState.has(expr) ? "combinatorial" : "input";
  };
}
