import type { SourceText } from "@ddtool/source";
import { refuseBlifMv, refuseDirective, refuseStrayLine, WITHOUT_LOGIC } from "./directives.js";
import { parseEncoding, parseKissTable } from "./kiss/parse-table.js";
import { Lexer } from "./lexer.js";
import { isLookupTable } from "./lookup-tables.js";
import { type Instance, Model, type ModelGate, type Signal } from "./model.js";
import { parseFlop, parseLatch } from "./parse-latch.js";
import { parseRow } from "./parse-row.js";
import type { FileReference, Sources } from "./sources.js";
import { defaultModelName, Statement } from "./statement.js";
import { yosysCell } from "./yosys-cells.js";

const DOT = 46;
const MAX_SHARED_COVERS = 4096;

/** What one file holds. */
export interface ParsedFile {
  readonly models: Model[];
  readonly searches: FileReference[];
}

/** Reads the statements of one file, without following `.search` or `.subckt`. */
export function parseFile(source: SourceText, sources: Sources, checkTime: () => void): ParsedFile {
  return new Parser(source, sources).parse(checkTime);
}

class Parser {
  readonly #sources: Sources;
  readonly #lexer: Lexer;
  readonly #statement: Statement;
  readonly #file: ParsedFile = { models: [], searches: [] };
  readonly #defaultName: string;
  /** Circuits repeat a few covers endlessly, so each spelling is parsed once and its rows are shared. */
  readonly #gatesByCover = new Map<string, ModelGate>();
  /** The open model, or its `.exdc` part. */
  #model: Model | undefined;
  /** The gate that rows go to. */
  #gate: ModelGate | undefined;
  /** How many rows that gate announced, if it is a `.cover`. */
  #rowsDue: number | undefined;
  /** The instance that a `.cname` or a `.param` would be for. */
  #instance: Instance | undefined;

  constructor(source: SourceText, sources: Sources) {
    this.#sources = sources;
    this.#lexer = new Lexer(source.text, sources.add(source));
    this.#statement = new Statement(this.#lexer, sources);
    this.#defaultName = defaultModelName(source);
  }

  parse(checkTime: () => void): ParsedFile {
    const lexer = this.#lexer;
    for (let statements = 0; lexer.next(); statements++) {
      if ((statements & 0x3ff) === 0) checkTime();
      const first = lexer.words[0];
      if (first.charCodeAt(0) === DOT) this.#directive(first);
      else if (this.#gate) parseRow(lexer, this.#gate, this.#sources);
      else throw refuseStrayLine(this.#sources, lexer.places[0], first);
    }
    this.#closeCover();
    return this.#file;
  }

  #directive(directive: string): void {
    const { words, places, count } = this.#lexer;
    this.#closeCover();
    if (directive === ".names") {
      this.#instance = undefined;
      this.#names(1);
      return;
    }
    if (directive === ".param" && this.#instance && count > 2) {
      this.#instance.parameters ??= new Map();
      this.#instance.parameters.set(words[1], { value: words.slice(2, count).join(" "), at: places[2] });
    }
    if (WITHOUT_LOGIC.has(directive)) return;
    if (directive === ".cname") {
      if (this.#instance && count > 1) this.#instance.name = words[1];
      return;
    }
    this.#instance = undefined;
    switch (directive) {
      case ".cover":
        this.#cover();
        break;
      case ".conn":
      case ".barbuf":
      case ".short":
        this.#statement.expectWords(3, 3, `${directive} FROM TO`);
        this.#addGate(1).rows.push("1");
        break;
      case ".latch":
        parseLatch(this.#statement, this.#mainModel());
        break;
      case ".flop":
        parseFlop(this.#statement, this.#mainModel());
        break;
      case ".subckt":
        this.#subckt();
        break;
      case ".gate":
        if (count < 2 || !(yosysCell(words[1]) || isLookupTable(words[1])))
          throw refuseDirective(this.#sources, places[0], directive, count > 1 ? words[1] : undefined);
        this.#subckt();
        break;
      case ".start_kiss": {
        const model = this.#mainModel();
        if (model.kiss)
          throw this.#statement.error(0, "malformed-kiss", "a model has one state table", "begin a new .model");
        model.kiss = parseKissTable(this.#lexer, this.#sources);
        break;
      }
      case ".latch_order":
      case ".code":
        parseEncoding(this.#lexer, this.#openModel().kiss, this.#sources);
        break;
      case ".inputs":
        this.#statement.addPorts(this.#openModel(), "inputs");
        break;
      case ".outputs":
        this.#statement.addPorts(this.#openModel(), "outputs");
        break;
      case ".clock":
        this.#statement.addPorts(this.#mainModel(), "clocks");
        break;
      case ".model":
        this.#beginModel(this.#statement.rest() || this.#defaultName);
        break;
      case ".blackbox":
        this.#statement.expectWords(1, 1, directive);
        this.#mainModel().isBlackBox = true;
        break;
      case ".exdc": {
        this.#statement.expectWords(1, 1, directive);
        const model = this.#mainModel();
        model.exdc = new Model(model.name, places[0]);
        this.#model = model.exdc;
        break;
      }
      case ".search":
        this.#file.searches.push(this.#statement.fileReference());
        break;
      case ".end":
        this.#statement.expectWords(1, 1, directive);
        this.#model = undefined;
        break;
      default:
        throw refuseDirective(this.#sources, places[0], directive, count > 1 ? words[1] : undefined);
    }
  }

  #beginModel(name: string): Model {
    this.#model = new Model(name, this.#lexer.places[0]);
    this.#file.models.push(this.#model);
    return this.#model;
  }

  /** The model that the statement belongs to. Only a file's first can do without `.model`. */
  #openModel(): Model {
    if (this.#model) return this.#model;
    if (this.#file.models.length === 0) return this.#beginModel(this.#defaultName);
    throw this.#statement.outsideModel();
  }

  /** The same, for a statement that an `.exdc` part cannot hold. */
  #mainModel(): Model {
    const model = this.#openModel();
    if (model === this.#file.models.at(-1)) return model;
    const message = `'${this.#lexer.words[0]}' cannot stand after .exdc`;
    throw this.#statement.error(
      0,
      "bad-exdc",
      message,
      "from .exdc to .end, a model holds only the gates of its don't-cares",
    );
  }

  #closeCover(): void {
    const gate = this.#gate;
    if (gate && this.#rowsDue !== undefined && this.#rowsDue !== gate.rows.length) {
      const message = `this .cover announces ${this.#rowsDue} rows, but has ${gate.rows.length}`;
      throw this.#sources.error(gate.at, "malformed-statement", message);
    }
    this.#gate = this.#rowsDue = undefined;
  }

  #names(first: number): void {
    this.#statement.expectWords(first + 1, Infinity, ".names INPUT... OUTPUT");
    const gate = this.#addGate(first);
    this.#gate = gate;
    const cover = this.#lexer.peekCover();
    const twin = this.#gatesByCover.get(cover);
    if (twin?.fanins.length === gate.fanins.length) {
      gate.rows = twin.rows;
      gate.value = twin.value;
      this.#lexer.skip(cover);
    } else if (cover && this.#gatesByCover.size < MAX_SHARED_COVERS) this.#gatesByCover.set(cover, gate);
  }

  #addGate(first: number): ModelGate {
    const { words, places, count } = this.#lexer;
    const model = this.#openModel();
    const last = count - 1;
    const fanins = new Array<Signal>(last - first);
    for (let i = first; i < last; i++) {
      if (words[i] === "->") throw refuseBlifMv(this.#sources, places[i], "'->'");
      fanins[i - first] = model.signal(words[i], places[i]);
    }
    const gate = { signal: model.signal(words[last], places[last]), at: places[last], fanins, rows: [], value: true };
    model.gates.push(gate);
    return gate;
  }

  #cover(): void {
    const { words, count } = this.#lexer;
    const form = ".cover INPUT-COUNT 1 ROW-COUNT INPUT... OUTPUT";
    this.#statement.expectWords(5, Infinity, form);
    if (words[1] !== String(count - 5) || words[2] !== "1" || !/^\d+$/.test(words[3])) {
      throw this.#statement.malformed(1, "the counts of this .cover do not fit its names", form);
    }
    this.#names(4);
    this.#rowsDue = Number(words[3]);
  }

  #subckt(): void {
    const { words, places } = this.#lexer;
    const model = this.#mainModel();
    const form = ".subckt MODEL FORMAL=ACTUAL...";
    this.#statement.expectWords(2, Infinity, form);
    this.#instance = { model: words[1], at: places[1], pins: this.#statement.pins(model, 2, form) };
    model.instances.push(this.#instance);
  }
}
