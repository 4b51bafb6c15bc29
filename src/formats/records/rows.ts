// A table's header, and the rows below it.
import { Buffer } from "#buffer";
import { inputErrorAt } from "../../support/errors.js";
import { columnKey, filledCount, filledWidth, isMissing, isText } from "./cells.js";
import type { Fields, FieldsVisitor } from "./fields.js";
import type { Row, Table } from "./table.js";

const keysByRow = new WeakMap<Row, string[]>();

export function keysOf(header: Row): readonly string[] {
  if (!keysByRow.has(header)) keysByRow.set(header, header.cells.map(columnKey));
  return keysByRow.get(header) as string[];
}

/** The column with the first of `keys` that the header has, or -1. */
export function findColumn(header: Row, keys: readonly string[]): number {
  return keys.map((key) => keysOf(header).indexOf(key)).find((column) => column >= 0) ?? -1;
}

/** The first row that has a column for each list of keys. Whatever stands above it is a title. */
export function findHeader(table: Table, ...required: (readonly string[])[]): Row | undefined {
  const header = table.sample.find((row) => required.every((keys) => findColumn(row, keys) >= 0));
  if (header === undefined) return undefined;
  for (const keys of required) refuseRepeated(table, header, findColumn(header, keys));
  return withRowNumbers(table, header);
}

/** R writes row numbers without a title for them. */
export function withRowNumbers(table: Table, header: Row): Row {
  const body = rowsBelow(table, header);
  const isNumbered =
    body.length > 0 &&
    body.every(({ cells }, at) => cells.length === header.cells.length + 1 && cells[0] === String(at + 1));
  return isNumbered ? { ...header, cells: ["", ...header.cells] } : header;
}

export function refuseRepeated(table: Table, header: Row, column: number): void {
  const keys = keysOf(header);
  if (column >= 0 && keys[column] !== "" && keys.indexOf(keys[column]) !== keys.lastIndexOf(keys[column]))
    throw inputErrorAt(table.name, header.line, `two columns are called ${JSON.stringify(header.cells[column])}`);
}

/** Of the sample. */
export function rowsBelow({ sample }: Table, header: Row): Row[] {
  return sample.filter(({ line }) => line > header.line);
}

/** The cells below the header, in the table's first rows, that hold anything. */
export function sampledColumn({ sample }: Table, header: Row, column: number): string[] {
  const found: string[] = [];
  for (const { cells, line } of sample)
    if (line > header.line && !isMissing(cells[column] ?? "")) found.push(cells[column]);
  return found;
}

/** A comment, the end of a Markdown fence, or a footnote of four words or more. */
export function isRemark(cells: readonly string[]): boolean {
  return /^#(\s|$)/.test(cells[0]) || (cells.length === 1 && /^#|^```$|(\S+\s+){3}/.test(cells[0]));
}

/** As in Lisp or C. A full row of values is none, since names such as Bazel's start with // too. */
export function isComment(cells: readonly string[], width: number): boolean {
  return (
    /^(;;|\/\/)/.test(cells[0]) &&
    (cells[0] === "//" || filledCount(cells) < 2 || cells.length !== width || cells.slice(1).every(isText))
  );
}

export interface RowShape {
  readonly minWidth: number;
  /** Default: the header's. */
  readonly maxWidth?: number;
  /** Whether a row is to be passed over, whatever its width. */
  readonly skips?: (row: Fields) => boolean;
}

/** Visits the rows below the header, which must have the shape. */
export async function forEachDataRow(table: Table, header: Row, shape: RowShape, visit: FieldsVisitor): Promise<void> {
  const width = header.cells.length;
  const { minWidth, maxWidth = width, skips } = shape;
  const first = Buffer.from(header.cells[0] ?? "");
  let short: { count: number; line: number } | undefined;
  const refuse = ({ count, line }: Pick<Fields, "count" | "line">, hint: string): never => {
    throw inputErrorAt(table.name, line, `the row has ${count} cells, but the header has ${width}; ${hint}`);
  };
  // Joined files repeat the header.
  const isHeaderAgain = (row: Fields): boolean =>
    row.startsWith(first) &&
    (row.count < 2 || row.text(1) === header.cells[1]) &&
    row.texts().every((cell, column) => cell === header.cells[column]);
  await table.scan((row) => {
    if (row.line <= header.line || skips?.(row)) return;
    // Only the last row can have been cut.
    if (short) refuse(short, "give each row all its cells, empty ones too");
    if (isHeaderAgain(row)) return;
    if (row.count < width && isRemark(row.texts())) return;
    if (row.count > maxWidth && filledWidth(row.texts()) > maxWidth)
      refuse(row, "a cell that holds the separator needs quotes");
    if (row.count < minWidth) short = { count: row.count, line: row.line };
    else visit(row);
  });
  if (short) refuse(short, "the file may be truncated");
}
