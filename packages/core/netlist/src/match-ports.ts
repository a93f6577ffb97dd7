import { InputError, UsageError, type WarningOptions, warn } from "@ddtool/source";
import { firstFew } from "@ddtool/source/internal";

/** How the ports of two circuits are paired. */
export interface MatchOptions extends WarningOptions {
  /** How inputs and outputs are paired: by name (the default), or in the order of their declaration. */
  readonly match?: "name" | "position";
}

/** The ports of one side of a comparison. */
export interface Ports {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export interface PortMatch {
  /** The first side's inputs, then any that only the second has. */
  readonly inputs: readonly string[];
  /** For each input of the second side, its index in `inputs`. */
  readonly secondInputs: readonly number[];
  /** For each output of the first side, the index of the second side's. */
  readonly secondOutputs: readonly number[];
}

/** Pairs two sides' ports. One side may have further inputs, on which the other then does not depend. */
export function matchPorts(first: Ports, second: Ports, options: MatchOptions): PortMatch {
  const { match = "name" } = options;
  if (match === "position") return matchByPosition(first, second);
  if (match !== "name") {
    throw new UsageError({ code: "bad-option", message: `ports are matched by "name" or "position", not "${match}"` });
  }

  const sameShape = first.inputs.length === second.inputs.length && first.outputs.length === second.outputs.length;
  const hint = sameShape ? "the counts agree, so matching by position may be what you want" : undefined;
  const outputs = unpaired("output", first.outputs, second.outputs);
  const inputs = unpaired("input", first.inputs, second.inputs);
  const fatal = outputs.length > 0 ? outputs : inputs.length > 1 ? inputs : undefined;
  if (fatal) throw new InputError({ code: "port-mismatch", message: fatal.join(", and "), hint });
  if (inputs.length > 0) warn(options, { code: "extra-inputs", message: inputs[0] });

  const allInputs = [...new Set([...first.inputs, ...second.inputs])];
  return {
    inputs: allInputs,
    secondInputs: indicesIn(allInputs, second.inputs),
    secondOutputs: indicesIn(second.outputs, first.outputs),
  };
}

function matchByPosition(first: Ports, second: Ports): PortMatch {
  for (const ports of ["inputs", "outputs"] as const) {
    if (first[ports].length === second[ports].length) continue;
    const message = `the counts of ${ports} differ: ${first[ports].length} in the first, ${second[ports].length} in the second`;
    throw new InputError({ code: "port-mismatch", message });
  }
  return { inputs: first.inputs, secondInputs: [...first.inputs.keys()], secondOutputs: [...first.outputs.keys()] };
}

function indicesIn(all: readonly string[], names: readonly string[]): number[] {
  const indices = new Map(all.map((name, index) => [name, index]));
  return names.map((name) => indices.get(name) as number);
}

/** A phrase for each side that has names the other lacks. */
function unpaired(port: string, first: readonly string[], second: readonly string[]): string[] {
  const describe = (side: string, own: readonly string[], other: ReadonlySet<string>): string[] => {
    const names = own.filter((name) => !other.has(name)).map((name) => `"${name}"`);
    const listed = firstFew(names, 3);
    return names.length === 0 ? [] : [`only the ${side} has the ${port}${names.length > 1 ? "s" : ""} ${listed}`];
  };
  return [...describe("first", first, new Set(second)), ...describe("second", second, new Set(first))];
}
