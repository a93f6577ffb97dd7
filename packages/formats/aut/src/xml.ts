import type { SourceText } from "@ddtool/source";
import sax from "sax";

export interface XmlElement {
  /** Without a namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
  /** The offsets of its markup. */
  readonly start: number;
  end: number;
}

/**
 * The root element. Only XML's five entities and character references are known; no other is ever expanded.
 * `checkRoot` gets the root's name before any fault in or after its tag is met.
 */
export function parseXml(source: SourceText, checkRoot?: (name: string, offset: number) => void): XmlElement {
  const parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
  const document: XmlElement = { name: "", attributes: {}, children: [], text: "", start: 0, end: 0 };
  const open = [document];
  parser.onerror = ({ message }) => {
    const cause = message.split("\n")[0];
    const hint = /entity/i.test(cause) ? "write '&' as '&amp;'; declared entities are not expanded" : undefined;
    const offset = Math.max(0, Math.min(parser.position, source.text.length) - 1);
    throw source.error(offset, { code: "syntax", message: `this is not well-formed XML: ${cause}`, hint });
  };
  parser.onopentagstart = ({ name }) => {
    if (document.children.length === 0) checkRoot?.(localName(name), parser.startTagPosition - 1);
  };
  parser.onopentag = (tag) => {
    const { name, attributes } = tag as sax.Tag;
    const start = parser.startTagPosition - 1;
    checkAttributes(source, start, parser.position);
    const element = { name: localName(name), attributes, children: [], text: "", start, end: start };
    open[open.length - 1].children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => {
    (open.pop() as XmlElement).end = parser.position;
  };
  parser.ontext = parser.oncdata = (text) => {
    open[open.length - 1].text += text;
  };
  parser.write(source.text).close();
  const [root, second] = document.children;
  if (root && !second) return root;
  throw source.error(second?.start ?? 0, { code: "syntax", message: "expected exactly one root element" });
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** sax keeps the first of two attributes with one name, and says nothing. */
function checkAttributes(source: SourceText, start: number, end: number): void {
  const seen = new Set<string>();
  for (const { 1: name, index } of source.text.slice(start, end).matchAll(ATTRIBUTE)) {
    if (seen.has(name)) {
      const message = `this is not well-formed XML: the attribute '${name}' is given twice`;
      throw source.error(start + index, { code: "syntax", message });
    }
    seen.add(name);
  }
}

const ATTRIBUTE = /(?<=\s)([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The text with `_` for each character that XML cannot hold, even as a reference. */
export function legalXml(text: string): string {
  return text.replace(FORBIDDEN, "_");
}

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for an element or an attribute. */
export function escapeXml(text: string): string {
  return legalXml(text).replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}
