import { UsageError } from "@ddtool/source";
import { counted } from "@ddtool/source/internal";

/** Some methods, by the most arguments that they take. */
export type Arities<Target> = Readonly<Record<number, readonly (keyof Target & string)[]>>;

type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Traits {
  /** The last parameter is for options, which a callback's index must not reach. */
  readonly endsInOptions?: boolean;
}

/**
 * Makes methods refuse the arguments that JavaScript would drop without a word. Unary operators are never listed:
 * programs call them from one table with the binary ones.
 */
export function refuseExtraArguments<Target extends object>(
  target: Target,
  arities: Arities<Target>,
  { endsInOptions = false }: Traits = {},
): void {
  for (const [key, names] of Object.entries(arities)) {
    const most = Number(key);
    for (const name of names) {
      const method = target[name] as Method;
      const meantArguments = argumentFilter(most);
      const accepted = (args: readonly unknown[]): readonly unknown[] => {
        const meant = meantArguments(args);
        if (meant.length > most) throw tooMany(name, most, meant.length);
        return endsInOptions ? meant : args;
      };
      function checked(this: unknown, ...args: unknown[]): unknown {
        return args.length > most ? method.call(this, ...accepted(args)) : method.apply(this, args);
      }
      Object.defineProperties(checked, { name: { value: name }, length: { value: method.length } });
      Object.defineProperty(target, name, { value: checked });
    }
  }
}

/** Gives one method's arguments without undefined ones at the end, and without what `map` and its kind add for a callback. */
export function argumentFilter(most = Infinity): (args: readonly unknown[]) => readonly unknown[] {
  // `Array.from` and the iterator helpers pass only an index. Counting up from 0 tells it from the 2 in `add(1, 2)`.
  let nextIndex = 0;
  return (args) => {
    const [value, key, collection] = args.slice(-3);
    const isCallback = args.length >= 3 && holds(collection, key, value);
    const index = args.length === 2 || (most > 0 && args.length === most + 1) ? args.at(-1) : undefined;
    const isIndexed = Number.isInteger(index) && Number(index) <= nextIndex;
    if (!isCallback && !isIndexed) return args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
    if (index === nextIndex) nextIndex++;
    const meant = args.slice(0, isCallback ? -2 : -1);
    // A callback need not look at the element.
    return most === 0 ? meant.slice(1) : meant;
  };
}

function tooMany(method: string, most: number, given: number): UsageError {
  const message = `${method} takes ${most === 0 ? "no arguments" : counted(most, "argument")}, but got ${given}`;
  const hint = most === 0 ? undefined : "call it once for each operand, or where it takes a list, pass one";
  return new UsageError({ code: "extra-argument", message, hint });
}

function holds(collection: unknown, key: unknown, value: unknown): boolean {
  if (collection instanceof Map) return collection.has(key) && Object.is(collection.get(key), value);
  if (collection instanceof Set) return Object.is(key, value) && collection.has(value);
  if (typeof collection !== "object" || collection === null) return false;
  if (typeof key !== "number" && typeof key !== "string") return false;
  return key in collection && Object.is(Reflect.get(collection, key), value);
}
