// Tables in which a cell that is not empty means present, and holds an id: a pangenome has a gene's id under each strain.
import { countUpTo } from "../../support/arrays.js";
import { type Remedy, remedy } from "../../support/notices.js";
import { filledWidth, isText, numberIn } from "../records/cells.js";
import { rowsBelow } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import { referenceTo } from "./reading.js";

/** Undefined unless the last columns are such: no id stands twice, some cells are empty, and any numbers count the ids. */
export function presenceRemedy(table: Table, header: Row): Remedy | undefined {
  const [body, width] = [rowsBelow(table, header), filledWidth(header.cells)];
  const cellsOf = (column: number): string[] => body.map(({ cells }) => cells[column] ?? "").filter(Boolean);
  const holdsIds = (column: number): boolean =>
    cellsOf(column).length > 0 && cellsOf(column).every((cell) => isText(cell) && /\d/.test(cell));
  let first = width;
  while (first > 1 && holdsIds(first - 1)) first--;
  const rows = body.map(({ cells }) => cells.slice(first, width));
  const ids = rows.flat().filter(Boolean);
  const hasGap = rows.some((cells) => cells.slice(0, filledWidth(cells)).includes(""));
  if (width - first < 3 || body.length < 3 || !hasGap || new Set(ids).size < 0.95 * ids.length) return undefined;
  const others = Array.from(countUpTo(first).slice(1));
  const counts = (column: number): boolean =>
    body.every(({ cells }, at) => numberIn(cells[column] ?? "") === rows[at].filter(Boolean).length);
  if (others.some((column) => !cellsOf(column).every(isText)) && !others.some(counts)) return undefined;
  const skipColumn = others.map((column) => referenceTo(header, column));
  return remedy({ filled: true, ...(others.length > 0 && { skipColumn }) }, "if a cell that is not empty covers");
}
