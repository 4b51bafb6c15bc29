import type { Instance } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import { InstanceBuilder, type NameTable } from "../instance-builder.js";
import type { ReadOptions } from "../options.js";
import { columnKey, filledWidth, forEachDataRow, isMissing, isNumber, NumberReader, unguarded } from "./cells.js";
import { DEMAND, WEIGHT } from "./long.js";
import { type Row, type SampledTable, usualWidth } from "./table.js";

const ONE = /^(1([.,]0*)?|x|true|yes)$/i;
const ZERO = /^(0([.,]0*)?|false|no)$/i;
/** A few stray cells still make it a matrix, so that the error can name them. */
const MIN_BINARY_SHARE = 0.75;

export interface MatrixLayout {
  /** Column names are the numbers from 1 where the file has no header. */
  readonly header: Row;
  /** The columns left of this one hold row names, if they hold anything. */
  readonly firstColumn: number;
  readonly isBinary: boolean;
}

function isBit(cell: string): boolean {
  return ONE.test(cell) || ZERO.test(cell);
}

function isAmountTitle(cell: string): boolean {
  return [...DEMAND, ...WEIGHT].includes(columnKey(cell));
}

export function findMatrixLayout({ sample }: SampledTable): MatrixLayout | undefined {
  const width = usualWidth(sample);
  const margin = sample.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ""),
      ),
    width,
  );
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const usedWidth = sample.reduce(
    (most, { cells }) => (cells.length === width ? Math.max(most, filledWidth(cells)) : most),
    0,
  );
  const start = sample.findIndex(
    (row) =>
      row.cells.length >= width - 1 && filled(row) >= usedWidth - margin - 1 && filledWidth(row.cells) > margin + 1,
  );
  if (start < 0) return undefined;
  const top = sample[start];
  const hasHeader =
    top.cells[margin] === "" || !top.cells.slice(margin + 1).every((cell) => isBit(cell) || isMissing(cell));
  const body = sample.slice(hasHeader ? start + 1 : start);
  // R leaves the corner out of the header.
  const titles = top.cells.length === width - 1 ? ["", ...top.cells] : top.cells;
  const hasRowNames =
    titles[margin] === "" ||
    /^(edges?|vertex|vertices)$/i.test(titles[margin]) ||
    body.some(({ cells }) => !isBit(cells[margin] ?? "") && !isMissing(cells[margin] ?? ""));
  const firstColumn = margin + (hasRowNames ? 1 : 0);
  const values = body
    .filter(({ cells }) => !isAmountTitle(cells[margin] ?? ""))
    .flatMap(({ cells }) =>
      cells.filter((cell, column) => column >= firstColumn && !isMissing(cell) && !isAmountTitle(titles[column] ?? "")),
    );
  const numbered = Array.from({ length: usedWidth }, (_, column) => String(column - firstColumn + 1));
  return {
    header: hasHeader ? { cells: titles, line: top.line } : { cells: numbered, line: top.line - 1 },
    firstColumn,
    isBinary: values.some((cell) => ONE.test(cell)) && values.filter(isBit).length >= MIN_BINARY_SHARE * values.length,
  };
}

/** A space-separated list of edges, such as "1 2" and "2 1", can pass for a small matrix unless it is all bits. */
export function isStrictlyBinary({ sample }: SampledTable, { header, firstColumn }: MatrixLayout): boolean {
  const body = sample.filter(({ line }) => line > header.line);
  const isMatrixRow = ({ cells }: Row): boolean =>
    cells.length === header.cells.length && cells.slice(firstColumn).every((cell) => /^[01]$/.test(cell));
  return (
    header.cells.length > 2 &&
    body.every(isMatrixRow) &&
    (firstColumn === 0 || body.every(({ cells }) => !isNumber(cells[0])))
  );
}

/** Rows are edges and columns vertices, unless transposed. A line called "demand" or "weight" holds those. */
export async function readMatrix(
  table: SampledTable,
  { header, firstColumn }: MatrixLayout,
  options: ReadOptions,
): Promise<Instance> {
  const builder = new InstanceBuilder(table.name);
  const numbers = new NumberReader(table);
  const edges = { names: builder.edges, titles: DEMAND, values: builder.demands, read: numbers.demand.bind(numbers) };
  const vertices = {
    names: builder.vertices,
    titles: WEIGHT,
    values: builder.weights,
    read: numbers.weight.bind(numbers),
  };
  const [rows, columns] = options.transpose ? [vertices, edges] : [edges, vertices];
  const register = (names: NameTable, name: string, line: number): number => {
    const count = names.names.length;
    if (isAmountTitle(name))
      throw inputErrorAt(
        table.name,
        line,
        `"${name}" is on the wrong side: rows are edges, unless --transpose is given`,
      );
    if (name === "") throw inputErrorAt(table.name, line, "a row or column has no name");
    if (names.indexOf(unguarded(name)) < count)
      throw inputErrorAt(table.name, line, `${JSON.stringify(name)} names two rows or two columns`);
    return count;
  };
  const titles = header.cells.slice(firstColumn, filledWidth(header.cells));
  const indices = titles.map((title) =>
    rows.titles.includes(columnKey(title)) ? undefined : register(columns.names, title, header.line),
  );
  const store = (side: typeof rows, index: number, cell: string, line: number): void => {
    const value = side.read(cell, line);
    if (value !== undefined) side.values.set(index, value);
  };
  const namesRows = firstColumn > 0 && table.sample.some(({ cells }) => cells[firstColumn - 1]);
  const width = firstColumn + titles.length;
  await forEachDataRow(table, { ...header, cells: header.cells.slice(0, width) }, width, (cells, line) => {
    const name = namesRows ? cells[firstColumn - 1] : String(rows.names.names.length + 1);
    const row = columns.titles.includes(columnKey(name)) ? undefined : register(rows.names, name, line);
    for (const [at, column] of indices.entries()) {
      const cell = cells[firstColumn + at];
      if (row === undefined) {
        if (column !== undefined) store(columns, column, cell, line);
      } else if (column === undefined) {
        store(rows, row, cell, line);
      } else if (ONE.test(cell)) {
        builder.add(options.transpose ? column : row, options.transpose ? row : column);
      } else if (!ZERO.test(cell) && !isMissing(cell)) {
        throw inputErrorAt(
          table.name,
          line,
          `column ${JSON.stringify(titles[at])} holds ${JSON.stringify(cell)}, not 0 or 1`,
        );
      }
    }
  });
  return builder.finish();
}
