import { type SourceText, type WarningOptions, warn } from "@ddtool/source";
import { parseXml, type XmlElement } from "./xml.js";

const OTHER_ROOTS = new Map([
  ["counter-example", "it is a NuSMV trace, which the shell's read_trace loads beside its model"],
  ["svg", "it is a picture, which cannot be read back"],
]);

/** The root of a tulipcon file, or a bare `<aut>`. */
export function parseTulipcon(source: SourceText): XmlElement {
  return parseXml(source, (name, offset) => {
    if (name === "tulipcon" || name === "aut") return;
    const message = `this XML is not a tulipcon automaton: its root element is <${name}>`;
    const hint = OTHER_ROOTS.get(name) ?? "the root of an automaton is <tulipcon> or <aut>";
    throw source.error(offset, { code: "bad-element", message, hint });
  });
}

/** What the reader takes from an element. */
interface Layout {
  readonly children?: readonly string[];
  readonly attributes?: readonly string[];
  readonly hasText?: boolean;
}

const ITEMS: Layout = { children: ["item"] };
const TEXT: Layout = { hasText: true };
const LAYOUTS: Readonly<Record<string, Layout>> = {
  env_vars: ITEMS,
  sys_vars: ITEMS,
  aut: { children: ["node"], attributes: ["type"] },
  node: { children: ["id", "name", "anno", "child_list", "state"] },
  id: TEXT,
  name: TEXT,
  anno: TEXT,
  child_list: { children: ["litem"], hasText: true },
  state: ITEMS,
  item: { attributes: ["key", "value"] },
  litem: { attributes: ["value"] },
};

/** Warns, once for each name, of the elements, attributes and text that the reader passes over in these sections. */
export function warnOfSkipped(sections: readonly XmlElement[], source: SourceText, options: WarningOptions): void {
  const told = new Set<string>();
  const skip = (what: string, parent: XmlElement, offset = parent.start): void => {
    const message = `${what} has no meaning in <${parent.name}> and is skipped`;
    if (!told.has(message)) warn(options, { code: "element-skipped", message, ...source.position(offset) });
    told.add(message);
  };
  const visit = (element: XmlElement): void => {
    const { children, attributes, hasText } = LAYOUTS[element.name];
    for (const name of Object.keys(element.attributes))
      if (!attributes?.includes(name) && !/^xml(ns\b|:)/.test(name)) skip(`the attribute '${name}'`, element);
    if (!hasText && /\S/.test(element.text)) skip("text", element);
    for (const child of element.children) {
      if (children?.includes(child.name)) visit(child);
      else skip(`<${child.name}>`, element, child.start);
    }
  };
  for (const section of sections) visit(section);
}
