import { type TextFile, type Word, wordsOf } from "../text-file.js";

/** What the comments of a file tell a model counter. */
export interface Counting {
  readonly projection?: readonly number[];
  /** Whether the projection is given as `c ind`, which is all that older counters and samplers read. */
  readonly usesInd: boolean;
  /** By literal. */
  readonly weights: ReadonlyMap<number, string>;
}

const PROJECTION = /^c\s+(?:p\s+show\b|(ind)(?=\s+-?\d+(?:\s+-?\d+)*$))/i;
const WEIGHT = /^c\s+p\s+weight\b/i;
const NUMBER = /^[-+]?(?:\d+\/\d*[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;
/** Comments by which single tools change a count. */
const OTHER_DIRECTIVES = /^c\s+(?:(?:weights?|w|max)(?=(?:\s+-?\.?\d[\d.e+-]*)+$)|MUST MULTIPLY BY\b)/;

/** Reads `c p show`, `c ind` and `c p weight`. Several lines of a projection add up. */
export function readCounting(file: TextFile, comments: readonly Word[], variableCount: number): Counting {
  let projection: Set<number> | undefined;
  let usesInd = true;
  const weights = new Map<number, string>();
  const leaveOut = (at: number, cause: string, hint?: string): void =>
    file.warn(at, "directive-dropped", `${cause}; it is left out`, hint);
  const isLiteral = (text: string): boolean => /^-?[1-9]\d*$/.test(text) && Math.abs(Number(text)) <= variableCount;

  for (const line of comments) {
    const shown = PROJECTION.exec(line.text);
    const other = OTHER_DIRECTIVES.exec(line.text);
    if (shown) {
      projection ??= new Set();
      usesInd &&= shown[1] !== undefined;
      for (const { text, at } of wordsOf(line).slice(shown[1] ? 2 : 3)) {
        if (isLiteral(text) && Number(text) > 0) projection.add(Number(text));
        else if (text !== "0")
          leaveOut(at, `"${text}" in this projection is not one of the ${variableCount} variables`);
      }
    } else if (WEIGHT.test(line.text)) {
      const [literal = "", weight = "", ...rest] = wordsOf(line)
        .slice(3)
        .map(({ text }) => text);
      if (!isLiteral(literal) || !NUMBER.test(weight) || !["", "0"].includes(rest.join())) {
        leaveOut(
          line.at,
          "this is not the weight of one of the formula's literals",
          'the form is "c p weight -3 0.25 0"',
        );
      } else if ((weights.get(Number(literal)) ?? weight) !== weight) {
        leaveOut(line.at, `this is a second weight for the literal ${literal}`);
      } else weights.set(Number(literal), weight);
    } else if (other) {
      const hint = 'the forms that are read are "c p show", "c ind" and "c p weight"';
      leaveOut(line.at, `"${other[0]}" changes the count for the tool that wrote it`, hint);
    }
  }
  return { projection: projection && [...projection], usesInd: usesInd && projection !== undefined, weights };
}

/** The comment that tells the model-counting competition's tools the kind of problem, unless it is plain counting. */
export function problemLines({ projection, usesInd, weights }: Counting): string[] {
  if (weights.size > 0) return [projection ? "c t pwmc" : "c t wmc"];
  return projection && !usesInd ? ["c t pmc"] : [];
}

/** The comments that `readCounting` reads. */
export function* countingLines({ projection, usesInd, weights }: Counting): Iterable<string> {
  if (projection) yield `c ${usesInd ? "ind" : "p show"} ${[...projection, 0].join(" ")}`;
  for (const [literal, weight] of weights) yield `c p weight ${literal} ${weight} 0`;
}
