import type { Instance } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import { InstanceBuilder, type NameTable } from "../instance-builder.js";
import type { ReadOptions } from "../options.js";
import { columnKey, filledWidth, forEachDataRow, NumberReader, unguarded } from "./cells.js";
import { DEMAND, WEIGHT } from "./long.js";
import { bitOf, isAmountTitle, isOther, type MatrixLayout } from "./matrix-layout.js";
import type { SampledTable } from "./table.js";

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
  const hasRowNames = firstColumn > 0 && table.sample.some(({ cells }) => cells[firstColumn - 1]);
  const width = firstColumn + titles.length;
  await forEachDataRow(table, { ...header, cells: header.cells.slice(0, width) }, width, (cells, line) => {
    const name = hasRowNames ? cells[firstColumn - 1] : String(rows.names.names.length + 1);
    const row = columns.titles.includes(columnKey(name)) ? undefined : register(rows.names, name, line);
    for (const [at, column] of indices.entries()) {
      const cell = cells[firstColumn + at];
      if (row === undefined) {
        if (column !== undefined) store(columns, column, cell, line);
      } else if (column === undefined) {
        store(rows, row, cell, line);
      } else if (bitOf(cell) === 1) {
        builder.add(options.transpose ? column : row, options.transpose ? row : column);
      } else if (isOther(cell)) {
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
