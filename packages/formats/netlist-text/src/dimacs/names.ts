import type { NameRules } from "@ddtool/source/internal";
import type { TextFile, Word } from "../text-file.js";

/** What a comment says of a variable: `c 3$ aux` has the mark "$", and `c 2 CONFIG_X bool` the type " bool". */
export interface Label {
  readonly name: string;
  /** Tells that a translator added the variable. */
  readonly mark: string;
  /** The type of a Kconfig option, with the blank before it and any default value after it. */
  readonly type: string;
}

const LABEL = /^c\s+([1-9]\d*)(\$?)\s+(\S.*)$/i;
const KCONFIG_TYPE = /(?<=^\S+)\s+(?:(?:hidden_|choice_)?bool|tristate|nonbool(?:\s.*)?)$/;
/** A clause that has been commented out. */
const NUMBERS = /^-?\d+(?:\s+-?\d+)+$/;

/** A name runs to the end of its line. One with blanks loses them only where it would be read back as something else. */
export const DIMACS_NAMES: NameRules = {
  format: "DIMACS",
  repair(name) {
    const line = name.replace(/[\p{Cc}\u2028\u2029]|^\s|\s$|^$/gu, "_");
    return KCONFIG_TYPE.test(line) || NUMBERS.test(line) ? line.replace(/\s/g, "_") : line;
  },
};

/** The labels in comments such as `c 3 carry`, by variable. */
export function readLabels(file: TextFile, comments: readonly Word[], variableCount: number): Map<number, Label> {
  const entries = comments.flatMap(({ text, at }) => {
    const [, number, mark, rest] = LABEL.exec(text) ?? [];
    if (rest === undefined || Number(number) > variableCount || NUMBERS.test(rest)) return [];
    const type = KCONFIG_TYPE.exec(rest)?.[0] ?? "";
    const name = rest.slice(0, rest.length - type.length);
    return { variable: Number(number), label: { name, mark, type }, isPhrase: /\s/.test(name), at };
  });
  const labels = new Map<number, Label>();
  if (!isNameMap(entries, variableCount)) return labels;
  const namedByWord = new Set(entries.flatMap(({ variable, isPhrase }) => (isPhrase ? [] : variable)));
  const taken = new Set<string>();
  for (const { variable, label, isPhrase, at } of entries) {
    const isProse = isPhrase && namedByWord.has(variable);
    if (isProse || labels.get(variable)?.name === label.name) continue;
    if (labels.has(variable) || taken.has(label.name)) {
      const message = `naming variable ${variable} "${label.name}" clashes with an earlier comment; it is left out`;
      file.warn(at, "repeated-name", message);
      continue;
    }
    labels.set(variable, label);
    taken.add(label.name);
  }
  return labels;
}

/** Tells names from prose such as "c 50 variables" or "c 1 solution is known". */
function isNameMap(entries: readonly { variable: number; label: Label }[], variableCount: number): boolean {
  const variables = new Set(entries.map(({ variable }) => variable));
  if (variables.size > Math.max(2, variableCount / 2)) return true;
  if (!variables.has(1)) return false;
  return variables.size === variableCount || entries.some(({ label }) => !/^[a-z]+\s/.test(label.name));
}
