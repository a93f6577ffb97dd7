import { type Netlist, NetlistBuilder, type Wire } from "@ddtool/netlist";
import { type Input, InputError, type ReadOptions } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import type { AigerBody, AigerNetlist, Entry } from "./aiger-file.js";
import { withLatchAliases } from "./aliases.js";
import { Cursor } from "./cursor.js";
import { chooseNames, type Names } from "./names.js";
import { parseBody } from "./parse-body.js";
import { parseSymbols } from "./parse-symbols.js";

/** An AND gate's cover, by which of its fanins are inverted. */
const AND_ROWS = [["11"], ["10"], ["01"], ["00"]];

/** Reads AIGER 1.9, ASCII or binary as its header says. A binary file must be given as bytes. */
export function readAiger(input: Input, options: ReadOptions = {}): AigerNetlist {
  const timed = { ...options, startedAt: options.startedAt ?? Date.now() };
  const cursor = new Cursor(input, options.file);
  const body = parseBody(cursor, watchdog(timed));
  const { symbols, comments } = parseSymbols(cursor, body);
  const builder = new NetlistBuilder(timed, (at) => cursor.locate(at));
  addCircuit(builder, body, chooseNames(body, symbols, cursor, options), cursor);
  const name = /(?:^|[/\\])(\w[^./\\]*)[^/\\]*$/.exec(options.file ?? "")?.[1] ?? "top";
  const netlist = withLatchAliases(finish(builder, name));
  return comments.length > 0 ? { ...netlist, comments } : netlist;
}

function addCircuit(builder: NetlistBuilder, body: AigerBody, names: Names, cursor: Cursor): void {
  const wires = new Map<number, Wire>();
  const define = ({ literal, at }: Entry, name?: string): Wire => {
    if (literal < 2 || literal & 1) {
      const message = `an input, a latch or a gate needs an even literal of 2 or more, not ${literal}`;
      throw cursor.error(at, "bad-literal", message);
    }
    if (wires.has(literal)) throw cursor.error(at, "double-driver", `literal ${literal} is defined twice`);
    const wire = builder.newWire(name, at);
    wires.set(literal, wire);
    return wire;
  };
  const derive = (literal: number, fanins: Wire[], rows: string[]): Wire => {
    const wire = builder.newWire();
    builder.gate(wire, { fanins, rows, value: true });
    wires.set(literal, wire);
    return wire;
  };
  const uninverted = ({ literal, at }: Entry): Wire => {
    const wire = wires.get(literal & ~1);
    if (wire !== undefined) return wire;
    if (literal < 2) return derive(0, [], []);
    throw cursor.error(at, "undefined-literal", `no input, latch or gate defines literal ${literal & ~1}`);
  };
  const read = (entry: Entry): Wire =>
    entry.literal & 1
      ? (wires.get(entry.literal) ?? derive(entry.literal, [uninverted(entry)], ["0"]))
      : uninverted(entry);

  for (const [index, entry] of body.i.entries()) builder.input(define(entry, names.i[index]), entry.at);
  const states = body.l.map((entry, index) => define(entry, names.l[index]));
  const gates = body.gates.map((entry) => define(entry));
  body.gates.forEach(({ left, right, at }, index) => {
    const rows = AND_ROWS[2 * (left.literal & 1) + (right.literal & 1)];
    builder.gate(gates[index], { fanins: [uninverted(left), uninverted(right)], rows, value: true }, at);
  });
  for (const [index, { next, init, at }] of body.l.entries())
    builder.latch(states[index], { next: read(next), init }, at);
  for (const [index, entry] of body.o.entries()) builder.output(names.o[index] as string, read(entry), entry.at);
  for (const [index, entry] of body.b.entries()) builder.mark("bad", read(entry), names.b[index]);
  for (const [index, entry] of body.c.entries()) builder.mark("constraints", read(entry), names.c[index]);
  for (const [index, entries] of body.j.entries()) builder.justice(entries.map(read), names.j[index]);
  for (const [index, entry] of body.f.entries()) builder.mark("fairness", read(entry), names.f[index]);
}

function finish(builder: NetlistBuilder, name: string): Netlist {
  try {
    return builder.finish(name);
  } catch (error) {
    // Gates have no names to list the cycle by.
    if (!(error instanceof InputError) || error.code !== "combinational-cycle") throw error;
    throw new InputError({ ...error, message: "combinational cycle: this gate depends on itself" });
  }
}
