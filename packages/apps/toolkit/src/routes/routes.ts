import { buildDiagram, multiplexerNetlist } from "@ddtool/netlist";
import { warnOfIgnoredControls } from "@ddtool/netlist/internal";
import { InputError } from "@ddtool/source";
import { type Contents, DOCUMENT_KINDS, type Document, type DocumentKind } from "../documents/document.js";
import { buildOptionsFor, type JobOptions, started } from "../jobs/options.js";
import { arranged } from "./arrange.js";

type Step<From extends DocumentKind, To extends DocumentKind> = (
  document: Document<From>,
  options: JobOptions,
) => Promise<Contents[To]>;

const modelRoutes = () => import("./model-routes.js");

/** The direct conversions, by the kind they start from and the kind they give. Routes are chains of these. */
const STEPS: { readonly [From in DocumentKind]: { readonly [To in DocumentKind]?: Step<From, To> } } = {
  circuit: {
    async diagram({ content: netlist }, options) {
      const diagram = buildDiagram(netlist, await buildOptionsFor(netlist, options));
      options.onDiagram?.(diagram);
      return diagram;
    },
    async model({ content, file }, options) {
      warnOfIgnoredControls(content, options, file);
      return (await modelRoutes()).circuitModel(content);
    },
  },
  diagram: { circuit: async ({ content }) => multiplexerNetlist(content) },
  model: {
    circuit: async (document, options) => (await modelRoutes()).modelCircuit(document, options),
    diagram: async (document, options) => (await modelRoutes()).modelDiagram(document, options),
  },
  game: { model: async ({ content }) => (await import("../games/game-model.js")).gameModel(content) },
  automaton: {
    model: async (document, options) => (await import("../games/automata.js")).automatonModel(document, options),
  },
};

/** The kinds that `from` converts to, itself included and nearest first, each with the steps that lead there. */
export function routesFrom(from: DocumentKind): Map<DocumentKind, readonly DocumentKind[]> {
  const routes = new Map<DocumentKind, readonly DocumentKind[]>([[from, []]]);
  for (const [kind, route] of routes) {
    for (const next of DOCUMENT_KINDS) if (STEPS[kind][next] && !routes.has(next)) routes.set(next, [...route, next]);
  }
  return routes;
}

/**
 * Converts a document to another kind by the shortest route: a circuit to the diagram of its BDDs or to a model, a
 * diagram to a circuit of multiplexers, and a model to a circuit over its bits or to the diagram of its initial states
 * and transition relation. A game or an automaton becomes the model of its plays.
 * A diagram is first put in the `order` given, if any, and reordered if `reorder` says so.
 */
export async function toKind<Kind extends DocumentKind>(
  document: Document,
  kind: Kind,
  options: JobOptions = {},
): Promise<Document<Kind>> {
  const route = routesFrom(document.kind).get(kind);
  if (!route) {
    const message = `there is no conversion from ${document.kind} to ${kind}`;
    throw new InputError({ code: "no-conversion", message, file: document.file });
  }
  const timed = started(options);
  let current = document;
  if (document.kind === "diagram") {
    current = { ...document, content: await arranged(document.content, timed) };
    options.onDiagram?.(current.content);
  }
  for (const next of route) {
    const step = STEPS[current.kind][next] as Step<DocumentKind, DocumentKind>;
    current = { kind: next, content: await step(current, timed), file: document.file } as Document;
  }
  return current as Document<Kind>;
}
