import { type NamedInput, UsageError } from "@ddtool/source";
import { gameOf } from "../games/roles.js";
import { detectFormat, formatNamed } from "../table/lookup.js";
import type { Document } from "./document.js";
import { type ReadDocumentOptions, readDocument } from "./read-document.js";

/**
 * Reads the document that some files hold together, in any order: any one file, a JTLV pair, or an automaton with its
 * specification, which gives it names, sides, types and initial states. `from` is the format of the first file that
 * is not an `.smv` file.
 */
export async function readFiles(
  files: readonly Required<NamedInput>[],
  options: ReadDocumentOptions = {},
): Promise<Document> {
  if (files.length === 1) return readDocument(files[0].content, { ...options, file: files[0].file });
  const named = options.from && files.find(({ file }) => !/\.smv(\.gz)?$/i.test(file));
  const parts = files.map((each) => ({
    ...each,
    from: each === named && options.from ? options.from : detectFormat(each.content, each.file),
  }));
  const [formulas, declarations] = ["jtlv", "smv"].map((format) => parts.find(({ from }) => from === format));
  if (parts.length === 2 && formulas && declarations) {
    return readDocument(formulas.content, { ...options, file: formulas.file, from: formulas.from, declarations });
  }
  const [automata, games] = ["automaton", "game"].map((kind) =>
    parts.filter(({ from }) => formatNamed(from).reader?.kind === kind),
  );
  if (automata.length !== 1 || games.length !== 1 || parts.length !== (formulas && declarations ? 3 : 2)) {
    const taken = parts.slice(0, 3).map(({ file, from }) => `${file} is taken for ${from}`);
    const message = `the ${files.length} inputs do not make one document: ${taken.join(", ")}`;
    const hint = "only a JTLV pair, or an automaton and its specification, go together; run the command once for each";
    throw new UsageError({ code: "usage", message, hint });
  }
  const [[automaton], [spec]] = [automata, games];
  const game = gameOf(await readDocument(spec.content, { ...options, file: spec.file, from: spec.from, declarations }));
  const document = await readDocument(automaton.content, {
    ...options,
    file: automaton.file,
    from: automaton.from,
    game,
  });
  return (await import("../games/automata.js")).boundTo(game, document as Document<"automaton">, options);
}
