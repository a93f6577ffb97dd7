import { type Expr, Expressions, type Model, type ModelVariable, type Property, postOrder } from "@ddtool/model";
import { conjuncts, isFiniteType, noteUnbounded } from "@ddtool/model/internal";
import { type Input, type ReadOptions, SourceText } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { copyConstant } from "../exprs.js";
import { Annotations } from "./annotations.js";
import { runCommand } from "./commands.js";
import { initialCondition } from "./initial.js";
import { Problems } from "./problems.js";
import { Sorts } from "./sorts.js";
import { Symbols } from "./symbols.js";
import { type Context, Terms } from "./terms.js";
import { parseScript } from "./tree.js";

/** Reads a VMT file. Its properties are in the order of their numbers. */
export function readVmt(input: Input, options: ReadOptions = {}): Model {
  const timed = { ...options, startedAt: options.startedAt ?? Date.now() };
  const source = new SourceText(input, options.file);
  const tick = watchdog(timed);
  const problems = new Problems(source, options);
  const { commands, pairs } = parseScript(source, tick);
  const symbols = new Symbols(problems, pairs);
  const annotations = new Annotations(symbols, problems);
  const context: Context = { problems, symbols, annotations, sorts: new Sorts(problems), tick };
  const terms = new Terms(context);
  for (const command of commands) runCommand(command, context, terms);

  if (symbols.nextOf.size + annotations.init.length + annotations.trans.length + annotations.properties.length === 0) {
    const hint = "VMT marks terms with :next, :init and :trans, as in (! x :next x.next)";
    throw source.error(0, { code: "empty", message: "the file describes no transition system", hint });
  }
  for (const name of symbols.unsupported) {
    const message = `'${name.text}' is of a kind that is not supported; nothing uses it, so it is left out`;
    problems.warn(name, { code: "ignored", message });
  }

  const make = new Expressions();
  const { variables, classified } = classify(context, make);
  const trans = conjuncts(annotations.trans.map(({ term }) => classified(term))).map((each) => nextOnLeft(make, each));
  const properties = listProperties(context, terms, classified);
  const init = annotations.init.map(({ term, key }) => ({ term: classified(term), key }));
  if (terms.firstReal) {
    const formulas = properties.flatMap((each) => ("formula" in each ? each.formula : []));
    const position = source.position(terms.firstReal.offset);
    for (const expr of postOrder([...init.map(({ term }) => term), ...trans, ...formulas])) {
      if (expr.sort.kind === "real") noteUnbounded(expr, position);
    }
  }
  const name = options.file?.split(/[/\\]/).at(-1)?.split(".")[0] || "main";
  const model = { name, expressions: make, variables, defines: [], invar: [], justice: [], compassion: [] };
  const open: Model = { ...model, init: [], trans, properties };
  return { ...open, init: initialCondition(open, init, problems, timed) };
}

/** Gives each symbol its role, and returns what carries a term over to `make`. */
function classify(
  { symbols, problems }: Context,
  make: Expressions,
): { variables: ModelVariable[]; classified(term: Expr): Expr } {
  const variables: ModelVariable[] = [];
  const done = new Map<Expr, Expr>();
  for (const [symbol, { name, sort, at }] of symbols.declared) {
    if (symbols.presentOf.has(symbol)) continue;
    const next = symbols.nextOf.get(symbol);
    const variable: ModelVariable = { name, type: sort, role: next ? "state" : "input" };
    variables.push(variable);
    if (at && !isFiniteType(sort)) noteUnbounded(variable, problems.source.position(at.offset));
    done.set(symbol, make.variable(variable));
    if (next) done.set(next, make.next(make.variable(variable)));
  }
  return { variables, classified: (term) => make.rewrite(term, done, (constant) => copyConstant(make, constant)) };
}

/** The engine takes `eq(next(x), e)` as the definition of x. */
function nextOnLeft(make: Expressions, conjunct: Expr): Expr {
  const [a, b] = conjunct.args;
  return conjunct.op === "eq" && b.op === "next" && a.op !== "next" ? make.eq(b, a) : conjunct;
}

function listProperties(
  { annotations, problems }: Context,
  terms: Terms,
  classified: (term: Expr) => Expr,
): Property[] {
  const uses = new Map<string, number>();
  return annotations.properties
    .toSorted((a, b) => a.number - b.number)
    .map(({ kind, number, term, key }) => {
      const name = `${kind}_${number}`;
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      const formula = classified(term);
      return {
        kind,
        name: use > 1 ? `${name}_${use}` : name,
        text: terms.spelling(term).replace(/\s+/g, " "),
        position: problems.source.position(key.offset),
        formula,
        ...(kind === "invar" && formula.contains.input && !formula.contains.next && { allInputs: true }),
      };
    });
}
