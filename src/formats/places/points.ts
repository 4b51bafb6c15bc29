// The rows of a table of places, with their names and amounts.
import type { Points } from "../../instance/distances.js";
import { InputError, inputErrorAt } from "../../support/errors.js";
import { type Purpose, type Remedy, remedy } from "../../support/notices.js";
import { plural } from "../../support/words.js";
import { AMOUNTS, type Amount } from "../amounts.js";
import { LIMITS, tooLarge } from "../limits.js";
import { NameTable } from "../name-table.js";
import { type ReadOptions, warn } from "../options.js";
import { columnKey, DEMAND, isText, quotedList, unguarded, WEIGHT } from "../records/cells.js";
import type { Fields, FieldsVisitor } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import { findColumn, forEachDataRow, keysOf, sampledColumn } from "../records/rows.js";
import type { Table } from "../records/table.js";
import { columnsByFlags, rowsByFlags } from "../tables/proposal.js";
import { type Header, type Role, referenceTo } from "../tables/reading.js";
import { refuseFaults } from "../tables/sheet-faults.js";
import { type Axes, axesOptions } from "./columns.js";
import { type Companions, columnsIn, coordinateReader } from "./coordinates.js";

export interface PointSource {
  readonly table: Table;
  readonly header: Header;
  readonly axes: Axes;
  readonly companions: Companions;
  /** Only from GeoJSON. */
  readonly properties?: readonly Record<string, unknown>[];
}

export interface PointList extends Points, PointSource {
  readonly columns: readonly Role[];
  readonly lines: readonly number[];
  /** NaN where a cell is empty. */
  readonly amounts: Partial<Record<Amount, number[]>>;
  readonly forEachRow: (visit: FieldsVisitor) => Promise<void>;
}

const USUAL: Partial<Record<Amount, readonly string[]>> = { weight: WEIGHT, demand: DEMAND };

/** "edge" is the label in a file that `--assignment` wrote. */
function nameColumnOf({ table, header }: PointSource, free: readonly number[]): number | undefined {
  const titled = (key: RegExp): number | undefined => free.find((column) => key.test(keysOf(header)[column]));
  const distinct = (column: number): number => new Set(sampledColumn(table, header, column)).size;
  const texts = free.filter((column) => sampledColumn(table, header, column).some(isText));
  const text = texts.find(
    (column) =>
      2 * distinct(column) > Math.max(...texts.map(distinct)) && 2 * distinct(column) >= table.sample.length - 2,
  );
  return (
    titled(/^(edge|name)$/) ??
    text ??
    titled(/^(|f?id|no|nr|code|zip\w*|postcode|geoid|\w*name)$/) ??
    free.find((column) => /[_ ]id$/i.test(header.cells[column])) ??
    texts[0]
  );
}

export function rolesOf(source: PointSource, amounts: readonly Amount[], options: ReadOptions): Role[] {
  const { table, header, axes } = source;
  const columns = columnsByFlags(table, header, options, ["name", ...amounts, "skip"]);
  for (const [axis, role] of [
    ["x", "lon"],
    ["y", "lat"],
  ] as const)
    for (const column of [axes[axis], ...columnsIn(source.companions[axis])])
      columns[column] = axes.x === axes.y ? "point" : axes.isSphere ? role : axis;
  for (const amount of amounts) {
    const column = columns.includes(amount) ? -1 : findColumn(header, USUAL[amount] ?? []);
    if (column >= 0) columns[column] ??= amount;
  }
  const named =
    options.nameColumn === undefined
      ? nameColumnOf(
          source,
          [...columns.keys()].filter((at) => !columns[at]),
        )
      : undefined;
  if (named !== undefined) columns[named] = "name";
  return columns.map((role) => role ?? "skip");
}

/** All places of one name get a number, so that the name alone never picks one of them by chance. */
function labelled(file: string, names: string[], options: ReadOptions): string[] {
  const table = new NameTable(file, "vertices");
  const indices = names.map((name) => table.indexOf(name));
  if (table.names.length === names.length) return names;
  const [counts, used] = [new Int32Array(table.names.length), new Int32Array(table.names.length)];
  for (const index of indices) counts[index]++;
  const labels = names.map((name, at) => {
    if (counts[indices[at]] === 1) return name;
    while (table.find(`${name} #${++used[indices[at]]}`) >= 0);
    return `${name} #${used[indices[at]]}`;
  });
  const repeated = counts.filter((count) => count > 1).length;
  const first = indices.find((index) => counts[index] > 1);
  const examples = labels.filter((_, at) => indices[at] === first).slice(0, 2);
  warn(
    options,
    file,
    "assumed",
    `${plural(repeated, "name stands", "names stand")} for several places, which are kept apart and numbered in the file's order, as in ${quotedList(examples)}`,
  );
  return labels;
}

/** Says what is wrong with degrees that are out of range. */
function degreesFault({ header, axes, properties }: PointSource, lon: number, lat: number): [string, ...Remedy[]] {
  const ways = (each: Axes, purpose: Purpose): Remedy[] =>
    properties ? [] : [remedy(axesOptions(header, each), purpose)];
  if (Math.max(Math.abs(lon), Math.abs(lat)) > 1000)
    return [
      `${lat} and ${lon} are no degrees, but look like projected metres${properties ? "; export it in WGS 84 (EPSG:4326)" : ""}`,
      ...ways({ ...axes, isSphere: false }, "to take them as x and y, with the radius in their unit"),
    ];
  if (Math.abs(lat) <= 90) return [`the longitude ${lon} is out of range, which is -180 to 180`];
  const cause = `the latitude ${lat} is out of range, which is -90 to 90`;
  if (Math.abs(lon) > 90 || Math.abs(lat) > 180) return [cause];
  return [
    `${cause}; the two seem swapped${properties ? ", and GeoJSON has the longitude first" : ""}`,
    ...ways({ x: axes.y, y: axes.x, isSphere: true }, "if they are"),
  ];
}

async function readRows(source: PointSource, columns: readonly Role[], options: ReadOptions): Promise<PointList> {
  const [{ table, header, axes }, rows] = [source, rowsByFlags(options)];
  refuseFaults(table, { format: "matrix", header, columns, rows }, options);
  const [nameAt, numbers] = [
    columns.indexOf("name"),
    new NumberReader(table, { decimal: options.decimal, warnings: options.warnings }),
  ];
  const [xs, ys, names, lines] = [[] as number[], [] as number[], [] as string[], [] as number[]];
  const given = AMOUNTS.flatMap((amount) =>
    columns.includes(amount) ? { amount, column: columns.indexOf(amount), values: [] as number[] } : [],
  );
  const fail = (row: Fields, cause: string, ...remedies: Remedy[]): never => {
    throw inputErrorAt(
      table.name,
      row.line,
      `${row.text(nameAt) ? `for ${quotedList([row.text(nameAt)])}, ` : ""}${cause}`,
      { remedies },
    );
  };
  const [xIn, yIn] = (["x", "y"] as const).map((axis) => coordinateReader(source, axis, numbers, fail));
  const skipped = new Set<number | string>();
  const skips = (row: Fields): boolean => {
    const key = rows.has(row.line) ? row.line : columnKey(row.text(nameAt));
    return rows.get(key) === "skip" && Boolean(skipped.add(key));
  };
  const shape = {
    minWidth: table.sheet ? 1 : Math.max(axes.x, axes.y, nameAt, ...given.map(({ column }) => column)) + 1,
    skips: rows.size > 0 ? skips : undefined,
  };
  const forEachRow = (visit: FieldsVisitor): Promise<void> => forEachDataRow(table, header, shape, visit);
  await forEachRow((row) => {
    const [x, y] = [xIn(row), yIn(row)];
    const empty =
      Number.isNaN(x + y) && (axes.isSphere ? ["the longitude", "the latitude"] : ["x", "y"])[Number(!Number.isNaN(x))];
    if (empty) fail(row, `${empty} is empty`, remedy({ skipRow: row.line }, "to leave out this place"));
    if (axes.isSphere && !(Math.abs(x) <= 180 && Math.abs(y) <= 90)) fail(row, ...degreesFault(source, x, y));
    if (xs.length === LIMITS.edges) fail(row, tooLarge("places", undefined, LIMITS.edges));
    xs.push(x);
    ys.push(y);
    lines.push(row.line);
    names.push(unguarded(row.text(nameAt)) || `${xs.length}`);
    for (const { amount, column, values } of given) values.push(numbers.of(amount, row, column));
  });
  numbers.conclude();
  const absent = [...rows.keys()].find((key) => !skipped.has(key) && !(Number(key) <= header.line));
  if (absent !== undefined)
    throw inputErrorAt(table.name, undefined, `there is no row ${quotedList([`${absent}`])} to skip`, {
      code: "bad-option",
    });
  if (xs.length === 0) throw inputErrorAt(table.name, header.line || undefined, "the file holds no places");
  const values = Object.fromEntries(given.map(({ amount, values }) => [amount, values]));
  return {
    ...source,
    x: Float64Array.from(xs),
    y: Float64Array.from(ys),
    names: labelled(table.name, names, options),
    lines,
    columns,
    amounts: values,
    forEachRow,
  };
}

/** An error about a row. GeoJSON has features in place of lines. */
export function errorAtRow(
  { table, properties }: PointSource,
  line: number,
  reason: string,
  { code, remedies }: Pick<InputError, "code" | "remedies">,
): InputError {
  return inputErrorAt(table.name, properties ? undefined : line, properties ? `feature ${line}: ${reason}` : reason, {
    code,
    remedies,
  });
}

export function readPoints(source: PointSource, amounts: readonly Amount[], options: ReadOptions): Promise<PointList> {
  const { table, header, companions, properties } = source;
  const columns = rolesOf(source, amounts, options);
  if (!properties) options.onLayout?.(table, { header, columns });
  const joined = [companions.y, companions.x].flatMap(columnsIn).map((column) => referenceTo(header, column));
  const remedies = [remedy({ skipColumn: joined }, "if they are something else")];
  if (joined.length > 0)
    warn(options, table.name, "assumed", `${quotedList(joined)} are read as parts of the coordinates`, { remedies });
  return readRows(source, columns, options).catch((error) => {
    throw error instanceof InputError && properties && error.line
      ? errorAtRow(source, error.line, error.reason, error)
      : error;
  });
}
