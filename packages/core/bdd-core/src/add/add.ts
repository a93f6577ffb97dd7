import { UsageError } from "@ddtool/source";
import { evaluateEdge } from "../assignments.js";
import { Bdd } from "../bdd.js";
import { refuseExtraArguments } from "../checks/extra-arguments.js";
import { checkFunction } from "../checks/types.js";
import { checkedHandle, Handle } from "../handle.js";
import { foldEdges } from "../kernel/fold.js";
import type { Kernel } from "../kernel/kernel.js";
import { Edge, Level } from "../kernel/layout.js";
import { coreOf } from "../manager/core.js";
import type { BddManager } from "../manager.js";
import { nodeTable } from "../node-table.js";
import { Pairing } from "../pairing.js";
import { type ByVariable, byId, truthValuesById, type Variable, VariableSet, type Variables } from "../variable-set.js";
import { type Arithmetic, applyAdd, contract, DIVIDE, iteAdd, MAX, MIN, MINUS, PLUS, TIMES } from "./operators.js";

/** An ADD, or a number that stands for the constant one. */
export type AddOperand = Add | number;

/** How the values over some variables become one. */
export type Reduction = "sum" | "product" | "min" | "max";

const REDUCTIONS = { sum: PLUS, product: TIMES, min: MIN, max: MAX };

/** An algebraic decision diagram: a function from a manager's variables to doubles. */
export class Add extends Handle {
  static constant(manager: BddManager, value: number): Add {
    const core = coreOf(manager);
    return new Add(
      core,
      core.run((kernel) => operandEdge(kernel, manager, value)),
    );
  }

  /** The ADD that is `whenTrue` where `condition` holds, and `whenFalse` elsewhere. */
  static fromBdd(condition: Bdd, whenTrue: AddOperand = 1, whenFalse: AddOperand = 0): Add {
    const { core, manager } = checkedHandle(condition);
    const edge = core.run((kernel) => {
      const [g, h] = [whenTrue, whenFalse].map((operand) => operandEdge(kernel, manager, operand));
      return iteAdd(kernel, core.edgeOf(condition, "bdd"), g, h);
    });
    return new Add(core, edge);
  }

  get kind(): "add" {
    return "add";
  }

  /** The value of a constant; undefined for any other function. */
  get value(): number | undefined {
    return this.core.store.level(this.root) === Level.Terminal
      ? this.core.kernel.constants.valueAt(this.root)
      : undefined;
  }

  /** This function where its top variable is false. A constant gives itself. */
  get low(): Add {
    return new Add(this.core, this.core.store.low(this.root));
  }

  /** This function where its top variable is true. */
  get high(): Add {
    return new Add(this.core, this.core.store.high(this.root));
  }

  add(other: AddOperand): Add {
    return this.apply(other, PLUS);
  }

  subtract(other: AddOperand): Add {
    return this.apply(other, MINUS);
  }

  multiply(other: AddOperand): Add {
    return this.apply(other, TIMES);
  }

  divide(other: AddOperand): Add {
    return this.apply(other, DIVIDE);
  }

  min(other: AddOperand): Add {
    return this.apply(other, MIN);
  }

  max(other: AddOperand): Add {
    return this.apply(other, MAX);
  }

  /** Any function of two values, at each assignment. It may be called more than once for a pair. */
  combine(other: AddOperand, apply: (a: number, b: number) => number): Add {
    checkFunction(apply);
    return this.apply(other, { key: this.core.cacheKey(), apply: (a, b) => checked(apply(a, b)) });
  }

  /** Any function of one value, at each assignment. */
  map(apply: (value: number) => number): Add {
    checkFunction(apply);
    return this.combine(0, (value) => apply(value));
  }

  /** The BDD of the assignments whose value passes `test`: by default, is not zero. Thresholds are tests. */
  toBdd(test: (value: number) => boolean = (value) => value !== 0): Bdd {
    checkFunction(test);
    const { core } = this;
    return Bdd.compute(core, ({ store, constants }) => {
      const terminal = (node: number): number => (test(constants.valueAt(2 * node)) ? Edge.True : Edge.False);
      return foldEdges(store, core.walker, this.root, terminal, (level, low, high) => store.make(level, low, high));
    });
  }

  /** Abstracts `variables` away: the sum, product, least or greatest of the values over them. */
  reduce(reduction: Reduction, variables: Variables): Add {
    if (!Object.hasOwn(REDUCTIONS, reduction)) {
      throw new UsageError({
        code: "bad-option",
        message: `there is no reduction "${reduction}"; there are: sum, product, min, max`,
      });
    }
    return this.contract(1, variables, REDUCTIONS[reduction], TIMES);
  }

  /** The matrix product: the sum over the `inner` variables of this times `other`. With "min-plus", the least sum. */
  matrixProduct(other: Add, inner: Variables, semiring: "sum-product" | "min-plus" = "sum-product"): Add {
    if (semiring === "sum-product") return this.contract(other, inner, PLUS, TIMES);
    if (semiring === "min-plus") return this.contract(other, inner, MIN, PLUS);
    throw new UsageError({
      code: "bad-option",
      message: `there is no semiring "${semiring}"; there are: sum-product, min-plus`,
    });
  }

  /** This function with some variables fixed. */
  cofactor(values: ByVariable<boolean>): Add {
    const fixed = truthValuesById(this.core, values);
    return this.substitute((id) => (fixed.has(id) ? (fixed.get(id) ? Edge.True : Edge.False) : undefined));
  }

  /** This function with some variables replaced by others, all at once. */
  rename(pairs: Pairing | ByVariable<Variable>): Add {
    const targets = byId(this.core, Pairing.of(this.core, pairs));
    return this.substitute((id) =>
      targets.has(id) ? this.manager.variable(targets.get(id) as string).edge : undefined,
    );
  }

  /** The value under an assignment, which needs only the variables that decide it. */
  evaluate(values: ByVariable<boolean>): number {
    return this.core.kernel.constants.valueAt(
      evaluateEdge(this.core, truthValuesById(this.core, values, true), this.root),
    );
  }

  /** The values that this function takes, least first. */
  values(): number[] {
    return [...Float64Array.from(nodeTable([this]).values.values()).sort()];
  }

  /** The exact number of assignments to `variables`, by default all of the manager's, whose value is not zero. */
  count(variables?: Variables): bigint {
    return this.manager.scope(() => this.toBdd().count(variables));
  }

  private compute(operation: (kernel: Kernel) => number): Add {
    return new Add(this.core, this.core.run(operation));
  }

  private apply(other: AddOperand, arithmetic: Arithmetic): Add {
    return this.compute((kernel) => applyAdd(kernel, this.root, operandEdge(kernel, this.manager, other), arithmetic));
  }

  private contract(other: AddOperand, variables: Variables, sum: Arithmetic, product: Arithmetic): Add {
    const { core } = this;
    const { ids } = VariableSet.of(core, variables);
    return this.compute((kernel) => {
      const levels = ids.map((id) => core.variables.levelOf[id]).sort((a, b) => a - b);
      const key = core.cacheKey(`contract ${sum.key} ${product.key} ${ids}`);
      return contract(kernel, this.root, operandEdge(kernel, this.manager, other), { key, levels, sum, product });
    });
  }

  /** `replacement` gives a BDD's edge for each variable that has one. */
  private substitute(replacement: (id: number) => number | undefined): Add {
    const { core } = this;
    return this.compute((kernel) => {
      const inner = (level: number, low: number, high: number): number => {
        const id = core.variables.idAt[level];
        return iteAdd(kernel, replacement(id) ?? core.projections[id].edge, high, low);
      };
      return foldEdges(core.store, core.walker, this.root, (node) => 2 * node, inner);
    });
  }
}

refuseExtraArguments(Add, { 2: ["constant"], 3: ["fromBdd"] });
refuseExtraArguments(Add.prototype, {
  0: ["values"],
  1: ["add", "subtract", "multiply", "divide", "min", "max", "map", "toBdd", "cofactor", "rename", "evaluate", "count"],
  2: ["combine", "reduce"],
  3: ["matrixProduct"],
});

function operandEdge(kernel: Kernel, manager: BddManager, operand: AddOperand): number {
  return typeof operand === "number" ? kernel.constants.edgeOf(operand) : manager.core.edgeOf(operand, "add");
}

function checked(value: number): number {
  if (typeof value === "number") return value;
  throw new UsageError({
    code: "wrong-operand",
    message: `an ADD's values are numbers, but the function gave ${String(value)}`,
  });
}
