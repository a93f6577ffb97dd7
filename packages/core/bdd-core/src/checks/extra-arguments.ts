import { UsageError } from "@ddtool/source";
import { counted } from "@ddtool/source/internal";

/** Some methods, by the most arguments that they take. */
export type Arities<Target> = Readonly<Record<number, readonly (keyof Target & string)[]>>;

type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Traits {
  /** A number after the operand may be meant as another, and so cannot pass for a callback's index. */
  readonly takesNumbers?: boolean;
  /** The last parameter is for options, which a callback's index must not reach. */
  readonly endsInOptions?: boolean;
}

/** Makes methods refuse the arguments that JavaScript would drop without a word. */
export function refuseExtraArguments<Target extends object>(
  target: Target,
  arities: Arities<Target>,
  { takesNumbers = false, endsInOptions = false }: Traits = {},
): void {
  for (const [key, names] of Object.entries(arities)) {
    const most = Number(key);
    for (const name of names) {
      const method = target[name] as Method;
      const accepted = (args: readonly unknown[]): readonly unknown[] => {
        const meant = meantArguments(args, takesNumbers, most);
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

/** The arguments without undefined ones at the end, and without what `map` and its kind add for a callback. */
export function meantArguments(args: readonly unknown[], takesNumbers = false, most = Infinity): readonly unknown[] {
  const [value, key, collection] = args.slice(-3);
  const isCallback = args.length >= 3 && holds(collection, key, value);
  // `Array.from` and the iterator helpers pass only an index.
  const isIndexed = args.length === 2 && !takesNumbers && Number.isInteger(args[1]);
  if (!isCallback && !isIndexed) return args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
  const meant = args.slice(0, isCallback ? -2 : -1);
  // A callback need not look at the element.
  return most === 0 ? meant.slice(1) : meant;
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
