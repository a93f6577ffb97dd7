import { SourceText } from "@ddtool/source";
import { parseXml, type XmlElement } from "./xml.js";

/** The parts of `<spec>`, by version. */
const PARTS = [
  ["assume", "guarantee"],
  ["env_init", "env_safety", "env_prog", "sys_init", "sys_safety", "sys_prog"],
];

export function emptySpec(version: 0 | 1): string {
  return `<spec>${emptyParts(PARTS[version], "")}</spec>`;
}

/**
 * A kept `<spec>` as TuLiP takes it. 1.x needs all six parts. 0.x needs all or none, and reads `assume` and `guarantee`
 * only where there are none, so there six empty ones give way to those two.
 */
export function fittedSpec(markup: string, version: 0 | 1): string {
  const source = new SourceText(markup);
  const { text } = source;
  const { children } = parseXml(source);
  const [two, six] = PARTS.map((parts) => children.filter(({ name }) => parts.includes(name)));
  if (version === 0 && six.every(isEmpty) && (two.length > 0 || six.length === 0))
    return six.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  const missing = PARTS[1].filter((part) => !six.some(({ name }) => name === part));
  const prefix = /^<([^\s/>:]+:)/.exec(text)?.[1] ?? "";
  const closed = text.replace(/\/>$/, () => `></${prefix}spec>`);
  const end = closed.lastIndexOf("</");
  return closed.slice(0, end) + emptyParts(missing, prefix) + closed.slice(end);
}

function isEmpty({ children, text }: XmlElement): boolean {
  return children.length === 0 && text.trim() === "";
}

function emptyParts(parts: readonly string[], prefix: string): string {
  return parts.map((part) => `<${prefix}${part}></${prefix}${part}>`).join("");
}
