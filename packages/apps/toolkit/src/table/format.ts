import type { WriteDddmpOptions } from "@ddtool/dddmp";
import type { Game } from "@ddtool/model";
import type { Input, LabelledGraph, NamedInput, Output, ReadOptions, WriteOptions } from "@ddtool/source";
import type { Contents, DocumentKind } from "../documents/document.js";

/** What the writers take between them; each ignores what does not concern it. */
export interface FormatWriteOptions
  extends WriteOptions,
    Pick<WriteDddmpOptions, "version" | "varinfo" | "rootNames" | "forDd"> {
  /** Draws a diagram with complement edges and one terminal, as CUDD does. */
  readonly complementEdges?: boolean;
  /** The largest picture to lay out for SVG. */
  readonly maxLayoutNodes?: number;
  /** The longest factored form or cube list to write. */
  readonly maxCharacters?: number;
  /** In a picture of an automaton, leaves out the variables that are 0. */
  readonly hideZeros?: boolean;
  /** In a picture of an automaton, draws the moves of the two players apart. */
  readonly turns?: boolean;
  /** In a picture of an automaton, puts the inputs on the edges. */
  readonly edgeLabels?: boolean;
  /** The name of the file to be written. It tells LTLMoP's JTLV pair (`.ltl`) from TuLiP's. */
  readonly target?: string;
}

/** What the readers take between them; each ignores what does not concern it. */
export interface FormatReadOptions extends ReadOptions {
  /** Judges an SMV model's range and `case` errors on its reachable states only, when a job is given it. */
  readonly reachableErrors?: boolean;
  /** The `.smv` file of a JTLV pair. By default, `resolve` is asked for the one of the same base name. */
  readonly declarations?: NamedInput;
  /** The specification that names the values of a gr1c automaton. */
  readonly game?: Game;
  /** Without `game`, the number of values in each state of a gr1c automaton. */
  readonly width?: number;
}

/** Turns a file's content into one kind of document. */
export type Reader = {
  [K in DocumentKind]: { readonly kind: K; read(input: Input, options: FormatReadOptions): Promise<Contents[K]> };
}[DocumentKind];

/** A written document. */
export interface Written {
  readonly output: Output;
  /** For a JTLV pair, the `.smv` file that goes beside `output`. */
  readonly declarations?: Output;
}

/** A format's writer for each kind of document that it can hold. */
export type Writers = {
  readonly [K in DocumentKind]?: (content: Contents[K], options: FormatWriteOptions) => Promise<Output | Written>;
};

/** One file format. */
export interface Format {
  readonly name: string;
  readonly description: string;
  /** In lower case, with the dot. Among formats that share one, the first in the table is written by default. */
  readonly extensions: readonly string[];
  /** Whether a file that starts with this text is in this format. */
  readonly sniff?: (head: string) => boolean;
  /** Set where this format takes the files with its extension that no format recognises, so that its reader says why. */
  readonly isFallback?: boolean;
  readonly reader?: Reader;
  readonly writers: Writers;
  /** A picture shows a document's default view, where other formats keep its kind. */
  readonly isPicture?: boolean;
  /** Draws what is not a document, such as a state graph. */
  readonly drawGraph?: (graph: LabelledGraph, options: FormatWriteOptions) => Promise<Output>;
  /** Set where a file holds exactly one function. */
  readonly hasOneRoot?: boolean;
  /** Set where a model's outputs and defines lose their names. */
  readonly namesOnlyVariables?: boolean;
}
