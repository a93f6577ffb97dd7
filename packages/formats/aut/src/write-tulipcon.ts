import type { Automaton, KeptXml } from "@ddtool/automaton";
import { variableTypes } from "@ddtool/automaton/internal";
import type { Type } from "@ddtool/model";
import { Output, warn } from "@ddtool/source";
import { Renamer } from "@ddtool/source/internal";
import {
  asIntegerStrategy,
  bound,
  boundsOf,
  inputsFirst,
  numbered,
  versionOf,
  type WriteVersionedAutOptions,
  warnOfUnknownSides,
} from "./prepare.js";
import { emptySpec, fittedSpec } from "./tulipcon-spec.js";
import { escapeXml, legalXml } from "./xml.js";

const NAMESPACE = "http://tulip-control.sourceforge.net/ns/";
const MAX_LISTED_VALUES = 10_000;

type Section = KeptXml["sections"][number];

/** Writes tulipcon XML, by default in version 1, with the sections that reading kept. */
export function writeTulipcon(given: Automaton, options: WriteVersionedAutOptions = {}): Output {
  const version = versionOf(options, 1);
  const automaton = numbered(asIntegerStrategy(inputsFirst(bound(given, options)), "tulipcon XML", options), true);
  if (version === 1) warnOfUnknownSides(automaton, "tulipcon 1", options);
  const domains = variableTypes(automaton).map((type) => domainOf(type, version));
  const names = automaton.variables.map(({ name }) => name);
  const renamer = new Renamer(names, { format: "XML", repair: legalXml }, options);
  const foreign = version === 0 ? names.find((name) => /\P{ASCII}/u.test(name)) : undefined;
  if (foreign !== undefined) {
    const message = `TuLiP 0.x will refuse names such as '${foreign}': it takes only ASCII`;
    warn(options, { code: "unportable-name", message, hint: "TuLiP 1.x reads them from tulipcon 1" });
  }
  const keys = names.map((name) => escapeXml(renamer.get(name)));
  const attributes = (automaton.xml?.attributes ?? []).map(([name, value]) =>
    inNamespace(` ${name}="${escapeXml(value)}"`, version),
  );
  const sections = sectionsOf(automaton, version);
  return Output.fromLines(function* () {
    yield '<?xml version="1.0" encoding="UTF-8"?>';
    yield `<tulipcon xmlns="${NAMESPACE}${version}" version="${version}"${attributes.join("")}>`;
    for (const { name, markup } of sections) {
      if (markup !== undefined) yield `  ${inNamespace(markup, version)}`;
      else if (name === "aut") yield* autLines(automaton, keys, version);
      else {
        yield `  <${name}>`;
        for (const [column, variable] of automaton.variables.entries())
          if (name === `${variable.side ?? "sys"}_vars`) yield `    ${item(keys[column], domains[column])}`;
        yield `  </${name}>`;
      }
    }
    yield "</tulipcon>";
  });
}

/** Kept markup may declare the format's namespace again, or give it a prefix. */
function inNamespace(markup: string, version: 0 | 1): string {
  return markup.replace(/(\sxmlns(?::[^\s=]+)?\s*=\s*["'])([^"']*)/g, (whole, attribute: string, name: string) =>
    name === `${NAMESPACE}${1 - version}` ? `${attribute}${NAMESPACE}${version}` : whole,
  );
}

/** The kept sections, with those that are needed and missing put around them. */
function sectionsOf({ xml, variables }: Automaton, version: 0 | 1): Section[] {
  const declarations = ["env_vars", "sys_vars"];
  const kept = (xml?.sections ?? []).map(({ name, markup }): Section => {
    if (markup === undefined || (version === 1 && declarations.includes(name))) return { name };
    return { name, markup: name === "spec" ? fittedSpec(markup, version) : markup };
  });
  const missing = (sections: Section[]): Section[] =>
    sections.filter(({ name }) => !kept.some((section) => section.name === name));
  const declares = version === 1 || variables.every(({ side }) => side);
  const spec = emptySpec(version);
  return [
    ...missing([...(declares ? declarations.map((name) => ({ name })) : []), { name: "spec", markup: spec }]),
    ...kept,
    ...missing([{ name: "aut" }, { name: "extra", markup: "<extra></extra>" }]),
  ];
}

function* autLines({ states }: Automaton, keys: readonly string[], version: 0 | 1): Iterable<string> {
  yield version === 1 ? '  <aut type="basic">' : "  <aut>";
  for (const { id, rank, distance = -1, note = "", values, successors } of states) {
    // TuLiP 1.x takes only integers in <anno>, and passes over <name>.
    const anno = version === 1 ? `<anno>${rank === undefined ? "" : `${rank} ${distance}`}</anno>` : "";
    const name = version === 0 || note ? `<name>${escapeXml(note)}</name>` : "";
    yield "    <node>";
    yield `      <id>${id}</id>${anno}${name}`;
    yield `      <child_list>${successors.join(" ")}</child_list>`;
    yield `      <state>${values.map((value, column) => item(keys[column], value)).join("")}</state>`;
    yield "    </node>";
  }
  yield "  </aut>";
}

function item(key: string, value: string | number): string {
  return `<item key="${key}" value="${value}" />`;
}

function domainOf(type: Type, version: 0 | 1): string {
  const bounds = boundsOf(type);
  if (!bounds) return "boolean";
  const [least, most] = bounds;
  if (version === 1 || most - least >= MAX_LISTED_VALUES) return `[${least},${most}]`;
  const values =
    type.kind === "enum" ? type.values : Array.from({ length: most - least + 1 }, (_, step) => least + step);
  return `{${values.join(", ")}}`;
}
