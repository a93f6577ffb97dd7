import { UsageError } from "@ddtool/source";
import { evaluateEdge } from "../assignments.js";
import { Bdd } from "../bdd.js";
import { refuseExtraArguments } from "../checks/extra-arguments.js";
import { checkedList, flagIn, wrongType } from "../checks/types.js";
import { checkedHandle } from "../handle.js";
import { Edge } from "../kernel/layout.js";
import { coreOf } from "../manager/core.js";
import type { BddManager } from "../manager.js";
import { type ByVariable, truthValuesById } from "../variable-set.js";
import { ascendingValues } from "./ascending-values.js";
import { declareBits, type LayoutOptions } from "./bit-layout.js";
import { bddAlgebra } from "./boolean-algebra.js";
import { checkRange, exactly, fromBits, type Integer } from "./integers.js";
import { type Word, WordArithmetic } from "./word-arithmetic.js";

/** How a vector's bits are read. */
export interface BitVectorOptions {
  /** True for two's complement. By default, unsigned. */
  readonly signed?: boolean;
}

/** A vector of the same width and signedness, or a number that fits such a vector. */
export type BitVectorOperand = BitVector | Integer;

/**
 * A whole number of fixed width that depends on a manager's variables. Arithmetic wraps around. It has handles of
 * its own on its bits, and lives as a handle does: until its scope ends or `dispose` is called.
 */
export class BitVector {
  /** Least significant first. */
  readonly bits: readonly Bdd[];
  readonly signed: boolean;
  readonly #words: WordArithmetic<Bdd>;

  private constructor(bits: Word<Bdd>, signed: boolean) {
    const { core, manager } = checkedHandle(bits[0]);
    this.bits = bits.map((bit) => core.edgeOf(bit, "bdd")).map((edge) => new Bdd(core, edge));
    this.signed = signed;
    this.#words = new WordArithmetic(bddAlgebra(manager));
  }

  /** The vector with these functions as its bits, least significant first. */
  static of(bits: readonly Bdd[], options: BitVectorOptions = {}): BitVector {
    const word = [...checkedList(bits, "bits")];
    checkRange("a width", word.length, 1);
    return new BitVector(word, flagIn(options, "signed"));
  }

  /** A number, which must fit the width. */
  static constant(manager: BddManager, value: Integer, width: number, options: BitVectorOptions = {}): BitVector {
    return BitVector.of(constantBits(coreOf(manager).manager, value, width, flagIn(options, "signed")), options);
  }

  /** A vector of new variables for each name: `name[0]`, `name[1]` and so on. By default they are interleaved. */
  static declare(
    manager: BddManager,
    names: readonly string[],
    width: number,
    options: BitVectorOptions & LayoutOptions = {},
  ): BitVector[] {
    checkRange("a width", width, 1);
    const words = declareBits(
      manager,
      Array.from(checkedList(names, "names"), (name) => ({ name, width })),
      options,
    );
    return words.map((word) =>
      BitVector.of(
        word.map((name) => manager.variable(name)),
        options,
      ),
    );
  }

  /** `whenTrue` where the condition holds, and `whenFalse` elsewhere. */
  static ite(condition: Bdd, whenTrue: BitVector, whenFalse: BitVectorOperand): BitVector {
    checkedVector(whenTrue).manager.core.edgeOf(condition, "bdd");
    return whenTrue.#derive((words, a) => words.ite(condition, a, whenTrue.#operand(whenFalse)));
  }

  get manager(): BddManager {
    return this.bits[0].manager;
  }

  get width(): number {
    return this.bits.length;
  }

  add(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.add(a, this.#operand(other)));
  }

  subtract(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.subtract(a, this.#operand(other)));
  }

  negate(): BitVector {
    return this.#derive((words, a) => words.negate(a));
  }

  multiply(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.multiply(a, this.#operand(other)));
  }

  /** The quotient, rounded towards zero. Dividing by zero gives all ones, or 1 where this is negative. */
  divide(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.divide(a, this.#operand(other), this.signed).quotient);
  }

  /** The remainder, which has this vector's sign. Dividing by zero leaves the whole. */
  remainder(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.divide(a, this.#operand(other), this.signed).remainder);
  }

  /** Shifts zeros in. The amount is a number or an unsigned vector of any width. */
  shiftLeft(amount: BitVector | Integer): BitVector {
    return this.#derive((words, a) => words.shiftLeft(a, shiftAmount(amount)));
  }

  /** Shifts in zeros, or copies of the sign if this is signed. */
  shiftRight(amount: BitVector | Integer): BitVector {
    return this.#derive((words, a) => words.shiftRight(a, shiftAmount(amount), this.signed));
  }

  not(): BitVector {
    return this.#derive((words, a) => words.not(a));
  }

  and(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.and(a, this.#operand(other)));
  }

  or(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.or(a, this.#operand(other)));
  }

  xor(other: BitVectorOperand): BitVector {
    return this.#derive((words, a) => words.xor(a, this.#operand(other)));
  }

  /** True where both have the same value. */
  equalTo(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.#words.equal(this.bits, this.#operand(other)));
  }

  notEqualTo(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.equalTo(other).not());
  }

  lessThan(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.#words.lessThan(this.bits, this.#operand(other), this.signed));
  }

  lessOrEqual(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.#words.lessOrEqual(this.bits, this.#operand(other), this.signed));
  }

  greaterThan(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.lessOrEqual(other).not());
  }

  greaterOrEqual(other: BitVectorOperand): Bdd {
    return this.manager.scope(() => this.lessThan(other).not());
  }

  /** Drops high bits, or adds some without changing the value. */
  resize(width: number): BitVector {
    return this.#derive((words, a) => words.resize(a, width, this.signed));
  }

  /** The bits from `start` up to but not including `end`, as an unsigned vector. */
  slice(start: number, end: number = this.width): BitVector {
    return this.#derive((words, a) => words.slice(a, start, end), false);
  }

  /** An unsigned vector with this one as its high bits and `low` below them. */
  concat(low: BitVector): BitVector {
    return this.#derive((words, a) => words.concat(a, checkedVector(low).bits), false);
  }

  /** The same bits, read in two's complement. */
  asSigned(): BitVector {
    return new BitVector(this.bits, true);
  }

  /** The same bits, read without a sign. */
  asUnsigned(): BitVector {
    return new BitVector(this.bits, false);
  }

  /** The value under an assignment, which needs only the variables that decide it. */
  evaluate(values: ByVariable<boolean>): bigint {
    const { core } = this.manager;
    const assignment = truthValuesById(core, values, true);
    const bits = this.bits.map((bit) => evaluateEdge(core, assignment, bit.root) === Edge.True);
    return fromBits(bits, this.signed);
  }

  /** Each value that this takes somewhere in `where`, in ascending order, found as it is asked for. */
  values(where: Bdd = this.manager.true): IterableIterator<bigint> {
    return ascendingValues(this.bits, this.signed, checkedHandle(where));
  }

  /** Lets this vector outlive every scope. */
  keep(): this {
    for (const bit of this.bits) bit.keep();
    return this;
  }

  /** Frees this vector. Other vectors stay valid. */
  dispose(): void {
    for (const bit of this.bits) bit.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #derive(compute: (words: WordArithmetic<Bdd>, bits: Word<Bdd>) => Word<Bdd>, signed = this.signed): BitVector {
    return this.manager.scope(() => new BitVector(compute(this.#words, this.bits), signed));
  }

  #operand(other: BitVectorOperand): Word<Bdd> {
    if (!(other instanceof BitVector)) return constantBits(this.manager, other, this.width, this.signed);
    if (other.signed === this.signed) return other.bits;
    throw signMismatch("one operand is signed and the other is not");
  }
}

refuseExtraArguments(BitVector, { 2: ["of"], 3: ["ite"], 4: ["constant", "declare"] });
const ARITHMETIC = ["add", "subtract", "multiply", "divide", "remainder", "shiftLeft", "shiftRight"] as const;
const COMPARISONS = ["equalTo", "notEqualTo", "lessThan", "lessOrEqual", "greaterThan", "greaterOrEqual"] as const;
refuseExtraArguments(BitVector.prototype, {
  1: [...ARITHMETIC, ...COMPARISONS, "and", "or", "xor", "resize", "concat", "evaluate", "values"],
  2: ["slice"],
});

function checkedVector(vector: BitVector): BitVector {
  if (vector instanceof BitVector) return vector;
  throw wrongType("a BitVector", vector, "BitVector.constant makes one of a number");
}

function constantBits(manager: BddManager, value: Integer, width: number, signed: boolean): Word<Bdd> {
  const bits = new WordArithmetic(bddAlgebra(manager)).constant(value, width);
  const count = 1n << exactly(width);
  const least = signed ? -count / 2n : 0n;
  checkRange(`${signed ? "a signed" : "an unsigned"} value of ${width} bits`, value, least, least + count - 1n);
  return bits;
}

function shiftAmount(amount: BitVector | Integer): Word<Bdd> | bigint {
  if (!(amount instanceof BitVector)) return exactly(amount);
  if (amount.signed) throw signMismatch("the amount of a shift must be unsigned");
  return amount.bits;
}

function signMismatch(message: string): UsageError {
  return new UsageError({ code: "sign-mismatch", message, hint: "convert with asUnsigned() or asSigned()" });
}
