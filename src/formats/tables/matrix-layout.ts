// Tells where a 0/1 matrix stands in a table, and whether it has a header and row names.
import { columnKey, filledWidth, isMissing, isNumber } from "./cells.js";
import { DEMAND, WEIGHT } from "./long.js";
import { type Row, type SampledTable, usualWidth } from "./table.js";

const WORDS = new Map([
  ["x", 1],
  ["true", 1],
  ["yes", 1],
  ["false", 0],
  ["no", 0],
]);
const SIDE = /^(edges?|vertex|vertices)$/i;
const CORNER = /^(edges?|vertex|vertices|id|index|name|row)$/i;

export interface MatrixLayout {
  /** Column names are the numbers from 1 where the file has no header. */
  readonly header: Row;
  /** The columns left of this one hold row names, if they hold anything. */
  readonly firstColumn: number;
  /** The share of the cells that are 0 or 1, of those that hold anything. It is 0 unless one of them is 1. */
  readonly binaryShare: number;
  /** Whether it could not just as well be a list of edges, whose names never repeat within a line. */
  readonly isNoList: boolean;
}

/** 0, 1, or undefined for anything else. */
export function bitOf(cell: string): number | undefined {
  if (cell === "0" || cell === "1") return Number(cell);
  const value = isNumber(cell) ? Number(cell.replace(",", ".")) : WORDS.get(cell.toLowerCase());
  return value === 0 || value === 1 ? value : undefined;
}

const isBit = (cell: string): boolean => bitOf(cell) !== undefined;
export const isOther = (cell: string): boolean => !isBit(cell) && !isMissing(cell);
const isText = (cell: string): boolean => isOther(cell) && !isNumber(cell);

export function isAmountTitle(cell: string): boolean {
  return [...DEMAND, ...WEIGHT].includes(columnKey(cell));
}

/** The header, or else the first row of bits. Whatever stands above it is a title. */
function findTop(sample: readonly Row[], width: number, margin: number, usedWidth: number): number {
  const holdsBits = ({ cells }: Row): boolean =>
    cells.length === width && cells.some(isBit) && !cells.slice(margin + 1).some(isOther);
  const spans = ({ cells }: Row): boolean =>
    filledWidth(cells) > margin + 1 && cells.filter((cell) => cell !== "").length >= usedWidth - margin - 1;
  const isHeader = (row: Row | undefined): boolean =>
    row !== undefined && spans(row) && row.cells.slice(margin + 1, usedWidth).every(isText);
  return sample.findIndex((row, at) => holdsBits(row) || (spans(row) && !isHeader(sample[at + 1])));
}

/** Whether the first column names the rows. One stray number among bits does not make it do so. */
function namesRows(names: readonly string[], corner: string | undefined): boolean {
  const areDistinct = new Set(names).size === names.length;
  const others = names.filter(isOther).length;
  return (
    corner === "" ||
    CORNER.test(corner ?? "") ||
    names.some(isText) ||
    (areDistinct && others > (corner === undefined ? 1 : 0))
  );
}

/** The table with its column of row names, if a title marks one, moved to the front. */
export function withNamesFirst(table: SampledTable): SampledTable {
  const header = table.sample.find(({ cells }) => cells.some((cell) => SIDE.test(cell)));
  const column = header?.cells.findIndex((cell) => SIDE.test(cell)) ?? 0;
  if (!header?.cells.slice(0, column).some((cell) => cell !== "")) return table;
  const moved = (cells: readonly string[]): readonly string[] =>
    cells.length > column ? [cells[column], ...cells.toSpliced(column, 1)] : cells;
  return {
    ...table,
    sample: table.sample.map(({ cells, line }) => ({ cells: moved(cells), line })),
    forEachRow: (visit) => table.forEachRow((cells, line) => visit(moved(cells), line)),
  };
}

export function findMatrixLayout({ sample }: SampledTable): MatrixLayout | undefined {
  const width = usualWidth(sample);
  const margin = Math.min(...sample.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  const usedWidth = Math.max(...sample.map(({ cells }) => (cells.length === width ? filledWidth(cells) : 0)));
  const start = findTop(sample, width, margin, usedWidth);
  if (start < 0) return undefined;
  const top = sample[start];
  // R leaves the corner out of the header, which shows when every later row is one cell longer.
  const titles = top.cells.length === width - 1 ? ["", ...top.cells] : top.cells;
  const [corner, ...rest] = titles.slice(margin, usedWidth);
  const firstCells = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[margin] ?? "");
  const hasCorner = CORNER.test(corner) || (corner === "" && firstCells(sample.slice(start + 1)).some(isOther));
  const hasHeader = hasCorner || rest.some(isText) || 2 * rest.filter(isOther).length > rest.length;
  const body = sample.slice(hasHeader ? start + 1 : start);
  const firstColumn = margin + (namesRows(firstCells(body), hasHeader ? corner : undefined) ? 1 : 0);
  const rows = body
    .filter(({ cells }) => !isAmountTitle(cells[margin] ?? ""))
    .map(({ cells }) =>
      cells.filter((cell, column) => column >= firstColumn && !isMissing(cell) && !isAmountTitle(titles[column] ?? "")),
    );
  const bits = rows.flat().map(bitOf);
  const numbered = Array.from({ length: usedWidth }, (_, column) => String(column - firstColumn + 1));
  const followsCounts = sample.slice(0, start).some(({ cells }) => isNumber(cells[0]));
  return {
    header: hasHeader ? { cells: titles, line: top.line } : { cells: numbered, line: top.line - 1 },
    firstColumn,
    binaryShare: bits.includes(1) ? bits.filter((bit) => bit !== undefined).length / bits.length : 0,
    isNoList:
      !followsCounts && bits.includes(0) && (hasCorner || rows.some((cells) => new Set(cells).size < cells.length)),
  };
}
