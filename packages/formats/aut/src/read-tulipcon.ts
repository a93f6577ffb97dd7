import type { Automaton, AutomatonState, AutomatonVariable, KeptXml, StateValue } from "@ddtool/automaton";
import type { Type } from "@ddtool/model";
import { type Input, type InputError, type ReadOptions, SourceText } from "@ddtool/source";
import { goalOf } from "./gr1c-aut.js";
import { nameOf, parseValue, StateList } from "./state-list.js";
import { parseTulipcon, warnOfSkipped } from "./tulipcon-layout.js";
import type { XmlElement } from "./xml.js";

/** Reads tulipcon XML in version 0 or 1, or a bare `<aut>`. All other sections are kept as they are, in `xml`. */
export function readTulipcon(input: Input, options: ReadOptions = {}): Automaton {
  return new TulipconReader(new SourceText(input, options.file), options).read();
}

class TulipconReader {
  readonly #source: SourceText;
  readonly #options: ReadOptions;

  constructor(source: SourceText, options: ReadOptions) {
    this.#source = source;
    this.#options = options;
  }

  read(): Automaton {
    const root = parseTulipcon(this.#source);
    const isBare = root.name === "aut";
    const xml = isBare ? undefined : this.#kept(root);
    const aut = isBare ? root : this.#required(root, "aut");
    const { type = "basic" } = aut.attributes;
    if (type !== "basic") throw this.#error(aut, `the only known type of <aut> is "basic", not "${type}"`);
    const declarations = isBare ? [] : root.children.filter(({ name }) => /^(env|sys)_vars$/.test(name));
    warnOfSkipped([...declarations, aut], this.#source, this.#options);
    const nodes = childrenNamed(aut, "node");
    const declared = this.#declarations(root, xml?.version ?? 0);
    const keys = nodes.slice(0, 1).flatMap((node) => [...this.#items(this.#required(node, "state")).keys()]);
    // Version 0 declares the problem, whose variables need not all be the automaton's, nor the reverse.
    const present = new Set(keys);
    const listed = [...declared.keys()].filter((name) => xml?.version === 1 || nodes.length === 0 || present.has(name));
    const names = [...new Set([...listed, ...keys])];
    const side = this.#child(root, "env_vars") && { side: "sys" as const };
    const variables = names.map((name) => declared.get(name) ?? { name, ...side });

    const list = new StateList(this.#source, this.#options);
    for (const node of nodes) {
      const id = this.#required(node, "id").text.trim();
      if (!/^\S+$/.test(id)) throw this.#error(node, "expected one word in <id>");
      const edges = this.#required(node, "child_list");
      const values = this.#values(this.#required(node, "state"), names);
      const state = { id, values, successors: this.#successors(edges), ...this.#annotation(node) };
      list.add(state, node.start, edges.start);
    }
    return { name: nameOf(this.#options), kind: "strategy", variables, states: list.linked(), ...(xml && { xml }) };
  }

  #kept(root: XmlElement): KeptXml {
    const { xmlns: _, version: given, ...others } = root.attributes;
    if (given !== "0" && given !== "1") throw this.#error(root, 'expected version="0" or version="1"');
    const rewritten = given === "1" ? ["aut", "env_vars", "sys_vars"] : ["aut"];
    return {
      version: given === "1" ? 1 : 0,
      attributes: Object.entries(others).map(([name, value = ""]) => [name, value]),
      sections: root.children.map(({ name, start, end }) =>
        rewritten.includes(name) ? { name } : { name, markup: this.#source.text.slice(start, end) },
      ),
    };
  }

  #declarations(root: XmlElement, version: number): Map<string, AutomatonVariable> {
    const declared = new Map<string, AutomatonVariable>();
    for (const side of ["env", "sys"] as const) {
      const section = this.#child(root, `${side}_vars`);
      for (const [name, { value, item }] of section ? this.#items(section) : []) {
        if (declared.has(name)) throw this.#error(item, `'${name}' is declared for both sides`);
        const type = parseType(value, version);
        if (!type && version === 1)
          throw this.#error(item, `expected a type such as boolean or [0,2], found '${value}'`);
        declared.set(name, { name, side, ...(type && { type }) });
      }
    }
    return declared;
  }

  #values(state: XmlElement, names: readonly string[]): StateValue[] {
    const items = this.#items(state);
    const values = names.map((name) => {
      const entry = items.get(name);
      if (!entry) throw this.#error(state, `this state gives no value to '${name}'`);
      items.delete(name);
      return parseValue(entry.value, this.#source, entry.item.start);
    });
    for (const [name, { item }] of items) throw this.#error(item, `the first state has no variable '${name}'`);
    return values;
  }

  /** TuLiP lists ids between blanks, or each in an element where it holds them as strings. */
  #successors(edges: XmlElement): string[] {
    const listed = childrenNamed(edges, "litem").map((item) => {
      const id = item.attributes.value?.trim();
      if (!id) throw this.#error(item, "expected a value in <litem>");
      return id;
    });
    return [...(edges.text.match(/\S+/g) ?? []), ...listed];
  }

  #annotation(node: XmlElement): Pick<AutomatonState, "rank" | "distance" | "note"> {
    const [anno, name] = ["anno", "name"].map((tag) => this.#child(node, tag)?.text.trim());
    const text = anno ?? name;
    const goal = text && /^(-?\d+)\s+(-?\d+)$/.exec(text);
    const number = (digits: string): number => Number(parseValue(digits, this.#source, node.start));
    const note = [!goal && text, anno !== undefined && name].filter(Boolean).join(" ");
    return { ...(goal && goalOf(number(goal[1]), number(goal[2]))), ...(note && { note }) };
  }

  #items(parent: XmlElement): Map<string, { value: string; item: XmlElement }> {
    const items = new Map<string, { value: string; item: XmlElement }>();
    for (const item of childrenNamed(parent, "item")) {
      const { key, value } = item.attributes;
      if (key === undefined || !value?.trim()) throw this.#error(item, "expected a key and a value in <item>");
      if (items.has(key)) throw this.#error(item, `'${key}' is listed twice`);
      items.set(key, { value: value.trim(), item });
    }
    return items;
  }

  #child(parent: XmlElement, name: string): XmlElement | undefined {
    const [first, second] = childrenNamed(parent, name);
    if (second) throw this.#error(second, `<${parent.name}> has a second <${name}>`);
    return first;
  }

  #required(parent: XmlElement, name: string): XmlElement {
    const child = this.#child(parent, name);
    if (!child) throw this.#error(parent, `<${parent.name}> has no <${name}>`);
    return child;
  }

  #error({ start }: XmlElement, message: string): InputError {
    return this.#source.error(start, { code: "bad-element", message });
  }
}

function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

/** `[0,2]` is gr1c's range. TuLiP 0.x lists every value, in braces or as Python prints a list. */
function parseType(text: string, version: number): Type | undefined {
  if (text === "boolean") return { kind: "boolean" };
  if (!/^[[{]\s*-?\d+(?:\s*,\s*-?\d+)*\s*[\]}]$/.test(text)) return undefined;
  const values = Array.from(text.matchAll(/-?\d+/g), ([digits]) => BigInt(digits));
  const [least, most] = [values[0], values[values.length - 1]];
  const isRange = text.startsWith("[") && values.length === 2 && (version === 1 || !text.includes(" "));
  if (isRange) return least <= most ? { kind: "range", least, most } : undefined;
  const isUnbroken = values.every((value, index) => value === least + BigInt(index));
  return isUnbroken ? { kind: "range", least, most } : { kind: "enum", values: [...new Set(values)] };
}
