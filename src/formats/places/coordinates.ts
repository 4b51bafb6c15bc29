// The columns that make up a place's coordinates, by their values, and how to read them.
import { isNumber, numberIn } from "../records/cells.js";
import type { Fields } from "../records/fields.js";
import type { NumberReader } from "../records/numbers.js";
import { sampledColumn } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import type { Axes } from "./columns.js";
import { type Axis, degreesIn, pointIn } from "./notations.js";

const HEMISPHERES = { x: /^(e|w|east|west)$/i, y: /^(n|s|north|south)$/i };

/** The columns that belong to one of degrees: those of its minutes and seconds, and that of its hemisphere. */
export type Companions = Readonly<
  Record<Axis, { readonly parts: readonly number[]; readonly sign: number | undefined }>
>;

const isXFirst = (title: string): boolean => /(lon|lng).*lat|^x.?y$/i.test(title);

/** The columns that hold both coordinates in each cell. Two whole numbers could be anything. */
export function oneCellAxes(table: Table, header: Row): Axes[] {
  const holdsPoint = (cell: string, column: number): boolean =>
    /[.°]|point/i.test(cell) && pointIn(cell, isXFirst(header.cells[column])).every(Number.isFinite);
  return [...header.cells.keys()].flatMap((column) => {
    const cells = header.cells.length > 300 ? [] : sampledColumn(table, header, column).slice(0, 20);
    return 2 * cells.filter((cell) => holdsPoint(cell, column)).length > cells.length
      ? { x: column, y: column, isSphere: true }
      : [];
  });
}

/** Only degrees that are whole can have minutes, and only those without a sign a hemisphere. `isFree` says that a column has no other role. */
export function companionsOf(table: Table, header: Row, axes: Axes, isFree: (column: number) => boolean): Companions {
  const all = (column: number, test: (cell: string) => boolean): boolean => {
    const cells = sampledColumn(table, header, column);
    return axes.isSphere && axes.x !== axes.y && cells.length > 0 && cells.every(test);
  };
  const holds = (column: number, test: (cell: string) => boolean): boolean =>
    column !== axes.x && column !== axes.y && isFree(column) && all(column, test);
  const isWhole = (cell: string): boolean => /^[-−]?\d+([.,]0+)?$/.test(cell);
  const countParts = (column: number): number =>
    all(column, isWhole) && holds(column + 1, (cell) => isNumber(cell) && numberIn(cell) >= 0 && numberIn(cell) < 60)
      ? 1 + countParts(column + 1)
      : 0;
  const count = Math.min(2, countParts(axes.x), countParts(axes.y));
  const [xs, ys] = (["x", "y"] as const).map((axis) =>
    [...header.cells.keys()].filter(
      (at) => holds(at, (cell) => HEMISPHERES[axis].test(cell)) && all(axes[axis], (cell) => /^\d/.test(cell)),
    ),
  );
  const of = (axis: Axis, signs: number[]): Companions[Axis] => ({
    parts: Array.from({ length: count }, (_, at) => axes[axis] + 1 + at),
    // A lone column elsewhere is rather a region.
    sign:
      signs.find((at) => at === axes[axis] + 1 + count) ?? (xs.length === 1 && ys.length === 1 ? signs[0] : undefined),
  });
  return { x: of("x", xs), y: of("y", ys) };
}

export const columnsIn = ({ parts, sign }: Companions[Axis]): number[] => [
  ...parts,
  ...(sign === undefined ? [] : [sign]),
];

/** Gives NaN for an empty cell. `fail` is called with any other that is no coordinate. */
export function coordinateReader(
  { header, axes, companions }: { header: Row; axes: Axes; companions: Companions },
  axis: Axis,
  numbers: NumberReader,
  fail: (row: Fields, cause: string) => never,
): (row: Fields) => number {
  const [column, others] = [axes[axis], columnsIn(companions[axis])];
  const what = axes.isSphere ? { x: "the longitude", y: "the latitude" }[axis] : axis;
  const checked = (row: Fields, text: string, value: number): number =>
    Number.isNaN(value) && row.lengthOf(column) > 0
      ? fail(row, `${what} cannot be read from ${JSON.stringify(text)}`)
      : value;
  if (axes.x === axes.y)
    return (row) =>
      checked(
        row,
        row.text(column),
        pointIn(row.text(column), !axes.isSphere || isXFirst(header.cells[column]))[Number(axis === "y")],
      );
  if (!axes.isSphere) return (row) => numbers.amount(row, column, what);
  return (row) => {
    if (others.length === 0 && !row.mayHoldText(column)) return numbers.measurement(row, column, what, false);
    if (row.lengthOf(column) === 0) return NaN;
    // Without a mark for an empty part, the next one would take its place.
    const text = [column, ...others]
      .map((at) => (at === companions[axis].sign ? row.text(at)[0] : row.text(at).replace(/[.,]0+$/, "")) || "?")
      .join(" ")
      .replace(/( \?)+$/, companions[axis].sign === undefined ? "" : "$&");
    return others.length === 0 && isNumber(text) ? numberIn(text) : checked(row, text, degreesIn(text, axis));
  };
}
