import type { ModelVariable } from "../expr.js";
import { type Type, type Value, wrap } from "../types.js";
import { unboundedError } from "./unbounded.js";

/** The types that bits can hold. */
export type FiniteType = Exclude<Type, { kind: "integer" | "real" }>;

export function isFiniteType(type: Type): type is FiniteType {
  return type.kind !== "integer" && type.kind !== "real";
}

/** A variable's type, or an error that says why it has no bits. */
export function finiteTypeOf(variable: ModelVariable): FiniteType {
  if (isFiniteType(variable.type)) return variable.type;
  throw unboundedError(variable);
}

/** The number of values. They have the codes from 0 up: a range's from its least, an enumeration's as listed. */
export function sizeOf(type: FiniteType): bigint {
  if (type.kind === "range") return type.most - type.least + 1n;
  if (type.kind === "enum") return BigInt(type.values.length);
  return type.kind === "word" ? 1n << BigInt(type.width) : 2n;
}

/** The bits that tell `size` codes apart. */
export function widthFor(size: bigint | number): number {
  return size <= 1 ? 0 : (BigInt(size) - 1n).toString(2).length;
}

/** The value that has a code, which must be below the size of an enumeration. */
export function valueOfCode(type: FiniteType, code: bigint): Value {
  if (type.kind === "range") return type.least + code;
  if (type.kind === "enum") return type.values[Number(code)];
  return type.kind === "word" ? wrap(code, type) : code === 1n;
}

const LISTED_CODES = new WeakMap<Type, ReadonlyMap<Value | undefined, bigint>>();

/** The number that a variable's bits hold for a value; undefined for one outside the type. */
export function codeOfValue(type: Type, value: Value | undefined): bigint | undefined {
  if (type.kind === "boolean") return typeof value === "boolean" ? BigInt(value) : undefined;
  if (type.kind === "enum") {
    if (!LISTED_CODES.has(type)) LISTED_CODES.set(type, new Map(type.values.map((each, code) => [each, BigInt(code)])));
    return LISTED_CODES.get(type)?.get(value);
  }
  if (typeof value !== "bigint") return undefined;
  if (type.kind === "range") return value >= type.least && value <= type.most ? value - type.least : undefined;
  if (type.kind !== "word") return undefined;
  const code = BigInt.asUintN(type.width, value);
  return valueOfCode(type, code) === value ? code : undefined;
}

export function hasValue(type: Type, value: Value | undefined): boolean {
  return isFiniteType(type) ? codeOfValue(type, value) !== undefined : typeof value === "bigint";
}
