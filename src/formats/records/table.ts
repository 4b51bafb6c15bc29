import { Buffer } from "#buffer";
import { InputError } from "../../support/errors.js";
import { bufferSource, type Source } from "../input/source.js";
import { Fields, type FieldsVisitor } from "./fields.js";
import { scanRows } from "./scanner.js";

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

export type RowVisitor = (cells: readonly string[], line: number) => void;

/** A workbook's cell with an error, or else with a formula whose value is not stored. */
export interface CellFault {
  readonly address: string;
  readonly line: number;
  readonly column: number;
  readonly rowName: string;
  readonly error?: string;
}

/** Rows of trimmed text cells, from delimited text or from a workbook. Blank rows are left out. */
export interface Table {
  readonly name: string;
  /** A table has at most one of these three. */
  readonly isBits?: boolean;
  readonly delimiter?: string;
  readonly sheet?: string;
  /** All that its workbook has. */
  readonly sheets?: readonly string[];
  readonly isHidden?: boolean;
  readonly faults?: readonly CellFault[];
  /** Its first rows, from which its layout is told. */
  readonly sample: readonly Row[];
  readonly scan: (visit: FieldsVisitor) => Promise<void>;
}

export const SAMPLE_ROWS = 200;
/** By what `--delimiter` calls them. */
export const DELIMITERS: Readonly<Record<string, string>> = { tab: "\t", ";": ";", ",": ",", "|": "|", space: " " };

export function tableOfRows(name: string, rows: readonly Row[]): Table {
  const scan = async (visit: FieldsVisitor): Promise<void> => {
    const fields = new Fields();
    for (const row of rows) visit(fields.of(row));
  };
  return { name, sample: rows.slice(0, SAMPLE_ROWS), scan };
}

export async function sampledTable(text: Source, head: string, delimiter: string): Promise<Table> {
  const start = bufferSource(text.name, Buffer.from(head.split("\n", SAMPLE_ROWS).join("\n")));
  const sample: Row[] = [];
  // The sample may end inside a quote. A real fault is met again when the whole table is read.
  await scanRows(start, delimiter, (row) => sample.push({ cells: row.texts(), line: row.line })).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  return { name: text.name, delimiter, sample, scan: (visit) => scanRows(text, delimiter, visit) };
}

/** The table under each delimiter that splits it, those that give the most even and widest rows first. */
export async function candidateTables(text: Source, head: string): Promise<Table[]> {
  const marks = Object.values(DELIMITERS).filter((mark) => head.includes(mark));
  const all = await Promise.all(marks.map((mark) => sampledTable(text, head, mark)));
  const tables = all.filter(({ sample }) => usualWidth(sample) > 1);
  const evenRows = ({ sample, delimiter }: Table): number => {
    const width = usualWidth(sample);
    return delimiter === " " ? 0 : sample.filter(({ cells }) => cells.length === width).length;
  };
  // Where tabs part the cells, a space is part of one.
  const hasTabs = tables.some(
    (table) => table.delimiter === "\t" && usualWidth(table.sample) > 2 && evenRows(table) === table.sample.length,
  );
  return tables.filter(({ delimiter }) => !(hasTabs && delimiter === " ")).sort((a, b) => evenRows(b) - evenRows(a));
}

/** The row width that accounts for the most cells. */
export function usualWidth(rows: readonly Row[]): number {
  const cellsByWidth = new Map<number, number>();
  for (const { cells } of rows) cellsByWidth.set(cells.length, (cellsByWidth.get(cells.length) ?? 0) + cells.length);
  return [...cellsByWidth].reduce((a, b) => (b[1] >= a[1] ? b : a), [0, 0])[0];
}
