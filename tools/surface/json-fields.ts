import { join } from "node:path";
import { type Node, SyntaxKind } from "typescript/ast";
import { API, type Checker, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { CLI_SOURCE } from "./flags.js";
import type { Entry, Section } from "./snapshot.js";

/** The fields that `--json` prints, from the types of what each command returns as `data`, and of those that all share. */
export function jsonSurface(): Section {
  using api = new API({ cwd: CLI_SOURCE });
  const config = join(CLI_SOURCE, "../tsconfig.json");
  const [{ program, checker }] = api.createSnapshot({ openProjects: [config] }).getProjects();

  const entryOf = (head: string, file: string, property: string, path: string): Entry => {
    const fields = new Map<string, Set<string>>();
    const visit = (node: Node): void => {
      const isObject = node.kind === SyntaxKind.ObjectLiteralExpression;
      const isResult = node.parent?.kind === SyntaxKind.ReturnStatement || path !== "";
      const type = isObject && isResult && checker.getTypeOfPropertyOfType(checker.getTypeAtLocation(node), property);
      if (type) collect(checker, type, path, fields);
      node.forEachChild(visit);
    };
    program.getSourceFile(file)?.forEachChild(visit);
    const lines = [...fields].map(([name, types]) => `${name}: ${[...types].sort().join(" | ")}`);
    return { head, members: lines.sort() };
  };

  const commands = program.getRootFileNames().flatMap((file) => {
    const name = /\/commands\/([^/]+)\.ts$/.exec(file)?.[1];
    return name ? entryOf(`ddtool ${name}`, file, "data", "") : [];
  });
  const shared = ["error", "warnings"].map((field) => entryOf("", join(CLI_SOURCE, "run.ts"), field, field));
  const entries = [{ head: "ddtool COMMAND", members: shared.flatMap(({ members }) => members) }, ...commands];
  return { name: "cli-json", title: "The fields of --json", entries: entries.filter(({ members }) => members.length) };
}

/** Notes the types of the plain values below a path such as `specs[].holds`. */
function collect(checker: Checker, type: Type, path: string, fields: Map<string, Set<string>>): void {
  if (type.flags & (TypeFlags.Undefined | TypeFlags.Never)) return;
  if (type.isUnionType()) {
    for (const each of type.getTypes()) collect(checker, each, path, fields);
  } else if (type.isTypeReference() && (checker.isArrayType(type) || checker.isTupleType(type))) {
    for (const each of checker.getTypeArguments(type)) collect(checker, each, `${path}[]`, fields);
  } else if (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) {
    const prefix = path === "" ? "" : `${path}.`;
    for (const { valueType } of checker.getIndexInfosOfType(type)) collect(checker, valueType, `${prefix}*`, fields);
    for (const property of checker.getPropertiesOfType(type)) {
      if (property.flags & SymbolFlags.Method) continue;
      collect(checker, checker.getTypeOfSymbol(property), prefix + property.name, fields);
    }
  } else {
    const text = type.flags & TypeFlags.BooleanLike ? "boolean" : checker.typeToString(type);
    fields.set(path, (fields.get(path) ?? new Set()).add(text));
  }
}
