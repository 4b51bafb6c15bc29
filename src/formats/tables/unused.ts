// Every column has a role, or is named as unused.
import type { ReadOptions } from "../options.js";
import { quotedList } from "../records/cells.js";
import { sampledColumn } from "../records/rows.js";
import type { Table } from "../records/table.js";
import { listOf } from "./proposal.js";
import { columnOf, type Layout } from "./reading.js";

/** But for those that the user has left out, and those that have neither a title nor a value. */
export function unusedColumns(table: Table, { header, columns }: Layout, { skipColumn }: ReadOptions): number[] {
  const skipped = listOf(skipColumn).map((given) => columnOf(header, given));
  const isThere = (column: number): boolean =>
    header.cells[column] !== "" || sampledColumn(table, header, column).length > 0;
  return [...columns.keys()].filter(
    (column) => columns[column] === "skip" && !skipped.includes(column) && isThere(column),
  );
}

/** As clauses for `Meaning`. */
export function unusedClauses(table: Table, layout: Layout, options: ReadOptions, isSecond = false): string[] {
  const titles = unusedColumns(table, layout, options).map(
    (column) => layout.header.cells[column] || `column ${column + 1}`,
  );
  const where = isSecond ? `in ${JSON.stringify(table.name)}, ` : "";
  return titles.length > 0 ? [`${where}${quotedList(titles, 30)} ${titles.length > 1 ? "are" : "is"} not used`] : [];
}
