import { InputError } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { type ByteCursor, quoted } from "./byte-cursor.js";
import {
  COUNTS,
  type Count,
  type Header,
  KEYWORDS,
  type Keyword,
  NAME_LISTS,
  type NameList,
  NUMBER_LISTS,
  type NumberList,
} from "./header.js";

const MAX_INTEGER = 2 ** 31 - 1;

/** Reads up to the first node. */
export function readHeader(cursor: ByteCursor): Header {
  return new HeaderReader(cursor).read();
}

class HeaderReader {
  readonly #cursor: ByteCursor;
  readonly #offsets = new Map<Keyword, number>();
  readonly #counts = new Map<Count, number>();
  readonly #names = new Map<NameList, string[]>();
  readonly #numbers = new Map<NumberList, number[]>();
  #isVersion3 = false;
  #isBinary = false;
  #name: string | undefined;
  /** The list that has just ended, and the count that sized it. */
  #lastList: readonly [Keyword, Count] | undefined;

  constructor(cursor: ByteCursor) {
    this.#cursor = cursor;
  }

  read(): Header {
    const cursor = this.#cursor;
    const offsets = this.#offsets;
    const comments: string[] = [];
    cursor.skipComments(comments);
    for (let keyword = this.#keyword(); keyword !== ".nodes"; keyword = this.#keyword()) this.#field(keyword);
    if (!cursor.isAtLineEnd()) throw this.#error(`${quoted(cursor.token())} follows ".nodes" on its line`);
    cursor.skipLine();

    const hasSupport = this.#counts.get(".nsuppvars") !== 0;
    const required: Keyword[] = [".mode", ...COUNTS, ...(hasSupport ? ([".ids", ".permids"] as const) : [])];
    const missing = [...required, ".rootids" as const].find((keyword) => !offsets.has(keyword));
    if (missing) throw this.#error(`the header has no "${missing}"`);
    if (offsets.has(".add") && offsets.has(".bdd")) throw this.#error('the header has both ".add" and ".bdd"');
    const varnames = this.#names.get(".varnames");
    return {
      comments,
      name: this.#name,
      kind: offsets.has(".add") ? "add" : offsets.has(".bdd") ? "bdd" : undefined,
      isBinary: this.#isBinary,
      nodeCount: this.#counts.get(".nnodes") ?? 0,
      variableCount: this.#counts.get(".nvars") ?? 0,
      ids: this.#distinctPlaces(".ids"),
      permids: this.#distinctPlaces(".permids"),
      auxids: this.#numbers.get(".auxids"),
      supportNames: this.#names.get(".suppvarnames") ?? (this.#isVersion3 ? undefined : varnames),
      namesByLevel: this.#names.get(".orderedvarnames"),
      namesById: this.#isVersion3 ? varnames : undefined,
      rootIds: this.#rootIds(),
      rootNames: this.#names.get(".rootnames"),
      locate: (keyword, problem) => ({ ...problem, ...cursor.position(offsets.get(keyword) ?? 0) }),
    };
  }

  #keyword(): Keyword {
    const cursor = this.#cursor;
    cursor.skipComments();
    const token = cursor.token();
    if (!KEYWORDS.includes(token)) throw this.#notKeyword(token);
    const keyword = token as Keyword;
    if (this.#offsets.has(keyword)) throw this.#error(`"${keyword}" is given twice`);
    this.#offsets.set(keyword, cursor.start);
    this.#lastList = undefined;
    return keyword;
  }

  #notKeyword(token: string): InputError {
    const cursor = this.#cursor;
    if (this.#offsets.size === 0) {
      if (!token) return new InputError({ code: "empty-input", message: "the input is empty", file: cursor.file });
      const hint = 'a DDDMP file starts with a line such as ".ver DDDMP-2.0"';
      return cursor.error({ code: "not-dddmp", message: "this is not a DDDMP file", hint });
    }
    if (!token) return cursor.error({ code: "truncated", message: 'the file ends before ".nodes"' });
    if (this.#lastList && !(token.startsWith(".") && cursor.isFirstOnLine())) {
      const [list, count] = this.#lastList;
      return this.#error(`"${list}" has more entries than the ${this.#counts.get(count)} that "${count}" gives`);
    }
    return this.#error(`${quoted(token)} is not a keyword of the header`, didYouMean(token, KEYWORDS));
  }

  #field(keyword: Keyword): void {
    if (keyword === ".ver") {
      this.#isVersion3 = this.#choice(keyword, ["DDDMP-1.0", "DDDMP-2.0", "DDDMP-3.0"]) === "DDDMP-3.0";
    } else if (keyword === ".mode") {
      this.#isBinary = this.#choice(keyword, ["A", "B"]) === "B";
    } else if (keyword === ".varinfo") {
      // Writers get this wrong, so the nodes' columns are counted instead.
      this.#choice(keyword, ["0", "1", "2", "3", "4"]);
    } else if (keyword === ".dd") {
      this.#name = this.#diagramName();
    } else if (isOneOf(COUNTS, keyword)) {
      this.#counts.set(keyword, this.#integer(keyword, this.#value(keyword), 0));
    } else if (isOneOf(NAME_LISTS, keyword)) {
      this.#names.set(
        keyword,
        // A no-break space is part of a name only inside it.
        this.#list(keyword, (token) => token.trim() || token),
      );
    } else if (isOneOf(NUMBER_LISTS, keyword)) {
      const least = keyword === ".ids" || keyword === ".permids" ? 0 : -MAX_INTEGER;
      this.#numbers.set(
        keyword,
        this.#list(keyword, (token) => this.#integer(keyword, token, least)),
      );
    }
  }

  #value(keyword: Keyword): string {
    const token = this.#cursor.token();
    if (!token) throw this.#cursor.error({ code: "truncated", message: `the file ends within "${keyword}"` });
    return token;
  }

  #choice(keyword: Keyword, choices: readonly string[]): string {
    const token = this.#value(keyword);
    if (choices.includes(token)) return token;
    throw this.#error(`"${keyword}" cannot be ${quoted(token)}`, `it is one of ${choices.join(", ")}`);
  }

  #integer(keyword: Keyword, token: string, least: number): number {
    const value = /^[-+]?\d+$/.test(token) ? Number(token) : Number.NaN;
    if (value >= least && value <= MAX_INTEGER) return value;
    throw this.#error(`"${keyword}" takes whole numbers from ${least} to ${MAX_INTEGER}, not ${quoted(token)}`);
  }

  /** OxiDD's names may have blanks, or be empty. */
  #diagramName(): string | undefined {
    const cursor = this.#cursor;
    const words: string[] = [];
    while (!cursor.isAtLineEnd()) {
      const word = cursor.token();
      if (words.length > 0 && KEYWORDS.includes(word)) {
        cursor.at = cursor.start;
        break;
      }
      words.push(word);
    }
    return words.join(" ").trim() || undefined;
  }

  #list<Entry>(keyword: NameList | NumberList, parse: (token: string) => Entry): Entry[] {
    const count = this.#countOf(keyword);
    const length = this.#counts.get(count);
    if (length === undefined) throw this.#error(`"${count}" must come before "${keyword}"`);
    const entries: Entry[] = [];
    while (entries.length < length) {
      const token = this.#value(keyword);
      if (token[0] === "." && KEYWORDS.includes(token) && this.#cursor.isFirstOnLine()) {
        throw this.#errorAt(
          keyword,
          `"${keyword}" has only ${entries.length} of the ${length} entries that "${count}" gives`,
        );
      }
      entries.push(parse(token));
    }
    this.#lastList = [keyword, count];
    return entries;
  }

  #countOf(list: NameList | NumberList): Count {
    if (list === ".rootnames" || list === ".rootids") return ".nroots";
    return list === ".orderedvarnames" || (list === ".varnames" && this.#isVersion3) ? ".nvars" : ".nsuppvars";
  }

  #distinctPlaces(keyword: ".ids" | ".permids"): number[] {
    const places = this.#numbers.get(keyword) ?? [];
    const count = this.#counts.get(".nvars") ?? 0;
    const seen = new Set<number>();
    for (const place of places) {
      if (place >= count) throw this.#errorAt(keyword, `"${keyword}" lists ${place}, but ".nvars" is only ${count}`);
      if (seen.has(place)) throw this.#errorAt(keyword, `"${keyword}" lists ${place} twice`);
      seen.add(place);
    }
    return places;
  }

  #rootIds(): number[] {
    const rootIds = this.#numbers.get(".rootids") ?? [];
    const count = this.#counts.get(".nnodes") ?? 0;
    const beyond = rootIds.find((id) => Math.abs(id) > count);
    if (beyond === undefined) return rootIds;
    throw this.#errorAt(".rootids", `a root is node ${Math.abs(beyond)}, but ".nnodes" is only ${count}`);
  }

  #error(message: string, hint?: string): InputError {
    return this.#cursor.error({ code: "bad-header", message, hint });
  }

  #errorAt(keyword: Keyword, message: string): InputError {
    return this.#cursor.error({ code: "bad-header", message }, this.#offsets.get(keyword));
  }
}

function isOneOf<Word extends string>(words: readonly Word[], word: string): word is Word {
  return (words as readonly string[]).includes(word);
}
