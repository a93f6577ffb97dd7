import {
  type Diagnostic,
  type Input,
  InputError,
  Output,
  type ReadOptions,
  SourceText,
  UsageError,
  type WriteOptions,
  warn,
} from "@ddtool/source";
import { didYouMean, firstFew, type NameRules, Renamer } from "@ddtool/source/internal";

/** Whose order file: nanotrav's has only names and must be exact; NuSMV's has comments, and faults are warnings. */
export type OrderDialect = "nanotrav" | "nusmv";

/** What `readOrder` takes. */
export interface ReadOrderOptions extends ReadOptions {
  /** The variables being ordered. If given, the result has all of them and nothing else. */
  readonly variables?: Iterable<string>;
  /** By default "nusmv" if the file has a comment or `_process_selector_` that is not one of `variables`. */
  readonly dialect?: OrderDialect;
}

/** What `writeOrder` takes. */
export interface WriteOrderOptions extends WriteOptions {
  /** By default, "nanotrav". */
  readonly dialect?: OrderDialect;
}

interface Word {
  readonly name: string;
  readonly at: number;
}

// Only ASCII white space separates: a no-break space can be part of a name.
const WORD = /[^ \t-\r]+/g;
const COMMENT = /\/?--/;
const SMV_PATH = /^[A-Za-z_][\w$#-]*(\.[A-Za-z_][\w$#-]*|\.\d+|\[-?\d+\])*$/;
const PROCESS_SELECTOR = "_process_selector_";
const MISSING_SHOWN = 5;
/** A suggestion compares a name with every variable, so only the first few unknown names get one. */
const MAX_SUGGESTIONS = 10;

const NAMES: Readonly<Record<OrderDialect, NameRules>> = {
  nanotrav: { format: "an order file", repair: (name) => name.replace(/[ \p{Cc}]/gu, "_") || "_" },
  nusmv: {
    format: "a NuSMV order file",
    repair: (name) =>
      SMV_PATH.test(name) && !COMMENT.test(name) ? name : name.replace(/\W/gu, "_").replace(/^(?=\d|$)/, "_"),
  },
};

/**
 * Reads a variable order: names separated by white space, the top variable first. In NuSMV's dialect an unknown or
 * repeated name is skipped and missing variables go to the bottom, with warnings; `x` stands for bits such as `x.0`.
 */
export function readOrder(input: Input, options: ReadOrderOptions = {}): string[] {
  const source = new SourceText(input, options.file);
  const known = options.variables && new Set(options.variables);
  const isNusmv = checkDialect(options.dialect ?? detectDialect(source, known)) === "nusmv";
  const report = (at: number, problem: Diagnostic, remedy: string): void => {
    const placed = { ...problem, ...source.position(at) };
    if (!isNusmv || options.strict) throw new InputError(placed);
    warn(options, { ...placed, message: `${problem.message}; ${remedy}` });
  };
  const meaningOf = known ? (isNusmv ? withBits : withWords)(known) : (name: string) => [name];

  const order = new Set<string>();
  const offsets = new Map<string, number>();
  let end = 0;
  let unknownCount = 0;
  for (const { name, at } of wordsOf(source, isNusmv, known)) {
    const earlier = offsets.get(name);
    end = at + name.length;
    if (earlier !== undefined) {
      const { line, column } = source.position(earlier);
      const hint = `it first appears at line ${line}, column ${column}`;
      report(at, { code: "repeated-variable", message: `the order lists "${name}" twice`, hint }, "the first counts");
      continue;
    }
    offsets.set(name, at);
    const variables = meaningOf(name);
    for (const variable of variables) order.add(variable);
    if (variables.length > 0) continue;
    const hint = unknownCount++ < MAX_SUGGESTIONS ? hintForUnknown(name, known ?? []) : undefined;
    report(at, { code: "unknown-variable", message: `there is no variable "${name}"`, hint }, "it is skipped");
  }
  const missing = [...(known ?? [])].filter((name) => !order.has(name));
  if (missing.length > 0) {
    const quoted = missing.map((name) => `"${name}"`);
    const message = `the order leaves out ${firstFew(quoted, MISSING_SHOWN)}`;
    const remedy = `${missing.length === 1 ? "it goes" : "they go"} to the bottom`;
    report(end, { code: "missing-variable", message, hint: "list every variable once" }, remedy);
  }
  return [...order, ...missing];
}

function checkDialect(dialect: OrderDialect): OrderDialect {
  if (Object.hasOwn(NAMES, dialect)) return dialect;
  const message = `there is no order dialect "${dialect}"; there are: ${Object.keys(NAMES).join(", ")}`;
  throw new UsageError({ code: "bad-option", message });
}

function detectDialect(source: SourceText, known?: ReadonlySet<string>): OrderDialect {
  for (const { name } of wordsOf(source, false, known)) {
    if ((name === PROCESS_SELECTOR || COMMENT.test(name)) && !known?.has(name)) return "nusmv";
  }
  return "nanotrav";
}

/** The words outside comments. The name of a known variable never starts one. */
function* wordsOf(source: SourceText, hasComments: boolean, known?: ReadonlySet<string>): Generator<Word> {
  const text = known ? withPlainSpaces(source.text, known) : source.text;
  const pattern = new RegExp(WORD);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: word, index: at } = match;
    const comment = hasComments && !known?.has(word) ? COMMENT.exec(word) : null;
    if (comment?.index !== 0) yield { name: word.slice(0, comment?.index), at };
    if (!comment) continue;
    const start = at + comment.index;
    const closer = comment[0] === "--" ? "\n" : "--/";
    const end = text.indexOf(closer, start + comment[0].length);
    if (end < 0 && closer === "\n") return;
    if (end < 0) throw source.error(start, { code: "open-comment", message: 'this comment has no closing "--/"' });
    pattern.lastIndex = end + closer.length;
  }
}

/** The same text and offsets, with no-break spaces and the like made plain where they are not in a variable's name. */
function withPlainSpaces(text: string, known: ReadonlySet<string>): string {
  return text.replace(WORD, (word) => {
    if (known.has(word)) return word;
    return word.replace(known.has(word.trim()) ? /^\s+|(?<=\S)\s+$/g : /\s+/g, (gap) => " ".repeat(gap.length));
  });
}

/** Finds the variables that a NuSMV name stands for: itself, its bits, or the one that it is a bit of. */
function withBits(known: ReadonlySet<string>): (name: string) => readonly string[] {
  const ownerOf = (name: string): string => name.replace(/\.\d+$/, "");
  const bits = new Map<string, string[]>();
  for (const name of known) {
    const owner = ownerOf(name);
    if (owner !== name && !bits.get(owner)?.push(name)) bits.set(owner, [name]);
  }
  return (name) => (known.has(name) ? [name] : (bits.get(name) ?? [ownerOf(name)].filter((each) => known.has(each))));
}

/** Finds the variable that a word stands for. A name with blanks goes by `writeOrder`'s spelling, or by a word of its own. */
function withWords(known: ReadonlySet<string>): (word: string) => readonly string[] {
  const owners = new Map<string, string[]>();
  for (const name of known) {
    if (!name.includes(" ")) continue;
    for (const word of new Set([NAMES.nanotrav.repair(name), ...name.split(" ")])) {
      owners.set(word, owners.has(word) ? [] : [name]);
    }
  }
  return (word) => (known.has(word) ? [word] : (owners.get(word) ?? owners.get(`!${word}`) ?? []));
}

function hintForUnknown(name: string, known: Iterable<string>): string | undefined {
  if (/^(#|--|\/\/)/.test(name)) return 'only NuSMV\'s order files have comments, which start with "--"';
  return didYouMean(name, known);
}

/** Writes a variable order, one name on each line. A name that the dialect cannot hold is renamed, with a warning. */
export function writeOrder(order: readonly string[], options: WriteOrderOptions = {}): Output {
  const renamer = new Renamer(order, NAMES[checkDialect(options.dialect ?? "nanotrav")], options);
  const names = order.map((name) => renamer.get(name));
  return Output.fromLines(() => names);
}
