import { type Input, InputError, type Position, type ReadOptions, SourceText, warn } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";
import { type Item, readLists, warnOfOtherLists } from "./lists.js";

/** A place on the map. */
export type Point = readonly [x: number, y: number];

/** A region of a map. Its points are in the map's coordinates. */
export interface Region {
  readonly name: string;
  readonly obstacle: boolean;
  readonly outline: readonly Point[];
  readonly holes: readonly (readonly Point[])[];
  /** The regions that share an edge with it. */
  readonly neighbours: readonly string[];
  readonly position: Position;
}

type Shape = Omit<Region, "neighbours">;

const LISTS = ["Background", "CalibrationPoints", "Obstacles", "Regions", "Thumbnail", "Transitions"];
const KEYS = [
  "name",
  "type",
  "position",
  "size",
  "points",
  "holeList",
  "isObstacle",
  "color",
  "height",
  "alignmentPoints",
];

/** Reads a `.regions` file, with its regions in JSON or in the older form of one a line. */
export function readRegions(input: Input, options: ReadOptions = {}): Region[] {
  const source = new SourceText(input, options.file);
  const lists = readLists(source);
  const items = lists.get("Regions");
  if (!items) throw source.error(0, { code: "missing-list", message: 'this map has no list "Regions:"' });
  warnOfOtherLists(lists, LISTS, source, options);
  const shapes = items[0]?.text.startsWith("[")
    ? jsonShapes(items, source, options)
    : items.map((i) => lineShape(i, source));

  const neighbours = new Map<string, Set<string>>();
  for (const { name, position } of shapes) {
    if (neighbours.has(name)) {
      throw new InputError({ code: "repeated-name", message: `two regions are called "${name}"`, ...position });
    }
    neighbours.set(name, new Set());
  }
  const known = (name: string, { offset }: Item): string => {
    if (neighbours.has(name)) return name;
    const hint = didYouMean(name, neighbours.keys());
    throw source.error(offset, { code: "unknown-name", message: `the map has no region "${name}"`, hint });
  };
  const transitions = lists.get("Transitions");
  if (!transitions) {
    throw source.error(source.text.length, { code: "missing-list", message: 'this map has no list "Transitions:"' });
  }
  for (const item of transitions) {
    const [from, to = "", ...edges] = fields(item);
    neighbours.get(known(from, item))?.add(known(to, item));
    neighbours.get(to)?.add(from);
    if (edges.length === 0 || edges.length % 4 !== 0 || edges.some((field) => !Number.isFinite(Number(field)))) {
      const message = "expected two regions and then four numbers for each edge that they share";
      throw source.error(item.offset, { code: "syntax", message });
    }
  }
  const obstacles = new Set(lists.get("Obstacles")?.map((item) => known(item.text, item)));
  return shapes.map((shape) => ({
    ...shape,
    obstacle: shape.obstacle || obstacles.has(shape.name),
    neighbours: [...(neighbours.get(shape.name) ?? [])],
  }));
}

/** An editor may have turned the tabs into blanks. */
function fields({ text }: Item): string[] {
  return text.split(text.includes("\t") ? /\t+/ : / +/).map((field) => field.trim());
}

function lineShape(item: Item, source: SourceText): Shape {
  const [name, type, ...rest] = fields(item);
  const numbers = rest.map(Number);
  if (numbers.length < 7 || numbers.length % 2 === 0 || !numbers.every(Number.isFinite)) {
    const message = "expected a name, a type, x, y, width, height, three colour values and pairs of coordinates";
    throw source.error(item.offset, { code: "syntax", message });
  }
  const [x, y, width, height] = numbers;
  const corners = numbers.slice(7);
  const points = corners.flatMap((value, i): Point[] => (i % 2 === 0 ? [[value, corners[i + 1]]] : []));
  const outline = moved(type.toLowerCase() === "rect" ? rectangle([width, height]) : points, [x, y]);
  return { name, obstacle: false, outline, holes: [], position: source.position(item.offset) };
}

function jsonShapes(items: readonly Item[], source: SourceText, options: ReadOptions): Shape[] {
  let entries: (Record<string, unknown> | null)[];
  try {
    entries = JSON.parse(items.map(({ text }) => text).join("\n"));
  } catch {
    throw source.error(items[0].offset, { code: "syntax", message: "the list of regions is not valid JSON" });
  }
  const nameLines = items.filter(({ text }) => /"name"\s*:/.test(text));
  const known = new Set(KEYS);
  return entries.map((entry, index) => {
    const { offset } = nameLines.length === entries.length ? nameLines[index] : items[0];
    const { name, type, position = [0, 0], size = [0, 0], points = [], holeList = [], isObstacle } = entry ?? {};
    if (typeof name !== "string") {
      throw source.error(offset, { code: "bad-region", message: `region ${index + 1} of the list has no name` });
    }
    if (
      !isPoint(position) ||
      !isPoint(size) ||
      !isPath(points) ||
      !Array.isArray(holeList) ||
      !holeList.every(isPath)
    ) {
      throw source.error(offset, { code: "bad-region", message: `a point of "${name}" is not a pair of numbers` });
    }
    for (const key of Object.keys(entry ?? {}).filter((each) => !known.has(each))) {
      known.add(key);
      const message = `"${key}" has no meaning in a region and is skipped`;
      warn(options, { code: "field-skipped", message, hint: didYouMean(key, KEYS), ...source.position(offset) });
    }
    const outline = moved(String(type).toLowerCase() === "rect" ? rectangle(size) : points, position);
    const holes = holeList.map((hole) => moved(hole, position));
    return { name, obstacle: Boolean(isObstacle), outline, holes, position: source.position(offset) };
  });
}

function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

function isPath(value: unknown): value is Point[] {
  return Array.isArray(value) && value.every(isPoint);
}

function rectangle([width, height]: Point): Point[] {
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}

function moved(points: readonly Point[], [left, top]: Point): Point[] {
  return points.map(([x, y]) => [left + x, top + y]);
}
