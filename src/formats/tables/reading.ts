// How a table is read, as plain data. `propose.ts` makes one and does all the guessing, and the builders carry it out.

import { AMOUNTS } from "../amounts.js";
import type { ReadOptions } from "../options.js";
import { columnKey } from "../records/cells.js";
import type { Header, Layout, Role } from "../records/layout.js";
import { findColumn } from "../records/rows.js";
import { DELIMITERS, type Row, type Table } from "../records/table.js";

export type { Header, Layout, Role };

export interface Reading extends Layout {
  readonly format: "long" | "matrix" | "screen" | "traits";
  /** The rows with a role of their own: by their line, or by the `columnKey` of their name. */
  readonly rows: ReadonlyMap<number | string, Role>;
  /** Only for a wide table: what a row stands for. */
  readonly rowsAre?: "vertices" | "edges";
  /** Only for a screen: which values are the stronger effect, and which by the title of their column. */
  readonly stronger?: "lower" | "higher";
  readonly strongerByTitle?: "lower" | "higher";
}

/** The column of this title, to the letter or else loosely; or else at this position. "#2" is always a position. */
export function columnOf(header: Row, given: string | number): number {
  const [text, width] = [String(given), header.cells.length];
  const position = /^#?[1-9]\d*$/.test(text) && Number(text.replace("#", ""));
  const exact = header.cells.indexOf(text);
  const titled = exact >= 0 || position ? exact : findColumn(header, [columnKey(text)].filter(Boolean));
  return titled < 0 && position && position <= width ? position - 1 : titled;
}

/** What a flag must say to mean this column. */
export function referenceTo(header: Row, column: number): string {
  const title = header.cells[column];
  const isSafe = /^[^\s"'#-]/.test(title) && title !== "none";
  return (
    [...(isSafe ? [title] : []), `${column + 1}`].find((word) => columnOf(header, word) === column) ?? `#${column + 1}`
  );
}

export function describeColumn({ cells }: Row, column: number): string {
  return `column ${cells[column] ? JSON.stringify(cells[column].slice(0, 40)) : column + 1}`;
}

/** A flag names a row by its line, or else by its name. */
export function rowKeyOf(given: string | number): number | string {
  return /^\d+$/.test(String(given)) ? Number(given) : columnKey(String(given));
}

/** What a flag must say to mean this line, or this name. */
export function rowReference(key: number | string): string {
  return typeof key === "string" && /^\d+$/.test(key) ? `=${key}` : String(key);
}

/** The flags that give this reading with no guess. `met` has the role of each row that had one, by its line. */
export function optionsOf(table: Table, reading: Reading, met: ReadonlyMap<number, Role>): ReadOptions {
  const { format, header, columns, rowsAre } = reading;
  const having = (role: Role): string[] =>
    columns.flatMap((each, at) => (each === role ? referenceTo(header, at) : []));
  const lines = (role: Role): string[] => [...met].flatMap(([line, each]) => (each === role ? `${line}` : []));
  const titles = header.hasTitles ? [] : table.sample.flatMap(({ line }) => (line <= header.line ? `${line}` : []));
  const skipped = [...reading.rows].flatMap(([key, role]) => (role === "skip" ? rowReference(key) : []));
  const single = ["vertex", "edge", "value", ...AMOUNTS] as const;
  return {
    format,
    sheet: table.sheet,
    delimiter: Object.keys(DELIMITERS).find((name) => DELIMITERS[name] === table.delimiter) ?? table.delimiter,
    header: header.hasTitles ? header.line : "none",
    ...Object.fromEntries(single.map((role) => [`${role}Column`, having(role)[0] ?? lines(role)[0]])),
    nameColumn: rowsAre && (having("name")[0] ?? "none"),
    skipColumn: having("skip"),
    skipRow: [...new Set([...titles, ...(rowsAre ? lines("skip") : skipped)])],
    // Only a screen's orientation is ever guessed.
    transpose: rowsAre && (format === "screen" ? rowsAre === "edges" : rowsAre === "vertices" || undefined),
    stronger: reading.stronger,
  };
}
