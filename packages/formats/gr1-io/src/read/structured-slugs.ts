import type { Game } from "@ddtool/model";
import { type Input, type ReadOptions, SourceText, warn } from "@ddtool/source";
import { GameBuilder } from "./game-builder.js";
import { type Line, SLUGS_DIALECT, slugsLines } from "./slugs-lines.js";
import { StructuredFormulas } from "./structured-formulas.js";

const DECLARATION = /^([^\s:'@]+)(?:\s*:\s*(-?\d+)\s*\.\.\.\s*(-?\d+))?$/;

/** Reads a structured slugs specification. Its integers stay integers. */
export function readStructuredSlugs(input: Input, options: ReadOptions = {}): Game {
  const source = new SourceText(input, options.file);
  const builder = new GameBuilder(source, { ...SLUGS_DIALECT, constants: ["TRUE", "FALSE"] }, options);
  const { declarations, formulas } = slugsLines(source, (offset) => {
    const message = "this line comes before the first section, and is ignored";
    warn(options, { code: "ignored-line", message, hint: 'start a comment with "#"', ...source.position(offset) });
  });
  for (const line of declarations) declare(builder, line);
  const reader = new StructuredFormulas(builder);
  for (const line of formulas)
    builder.add(line.section, reader.read(line), line.offset, line.offset + line.text.length);
  return builder.finish();
}

function declare(builder: GameBuilder, { section, text, offset }: Line): void {
  const [, name, least, most] = DECLARATION.exec(text) ?? [];
  if (!name || /^\d+$/.test(name)) {
    const hint = `write "name" or "name:0...7", one a line; a name has no blank, "'" or "@"`;
    throw builder.source.error(offset, { code: "syntax", message: `"${text}" is not a declaration`, hint });
  }
  if (least) builder.declare(section.side, name, { kind: "range", least: BigInt(least), most: BigInt(most) }, offset);
  else builder.declare(section.side, name, { kind: "boolean" }, offset);
}
