// The first rows of a file as the readers understand them.

import { AMOUNTS } from "../../formats/amounts.js";
import { type Input, looksLikeGeoJson } from "../../formats/input/input.js";
import { rolesOf } from "../../formats/places/points.js";
import { findSource } from "../../formats/places/source.js";
import { columnKey } from "../../formats/records/cells.js";
import { tablesOf } from "../../formats/records/sources.js";
import { type Table, usualWidth } from "../../formats/records/table.js";
import { givenHeader, noHeader } from "../../formats/tables/proposal.js";
import { propose } from "../../formats/tables/propose.js";
import { columnOf, type Layout, type Reading, type Role, referenceTo } from "../../formats/tables/reading.js";
import type { FormatName } from "../../options/choices.js";
import type { FileOption } from "../../options/second-files.js";

const [SHOWN_ROWS, SHOWN_LENGTH] = [8, 40];
/** Of a wide table, the columns at both ends, and those with a role of their own. */
const [FIRST_COLUMNS, LAST_COLUMNS, MOST_COLUMNS] = [96, 4, 120];

export interface PreviewColumn {
  readonly index: number;
  readonly title: string;
  /** What an option must say to mean it. */
  readonly reference: string;
  readonly role: Role;
}

export interface PreviewRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly role: Role | undefined;
}

export interface TablePreview {
  /** Undefined if the layout is not known. */
  readonly format: Reading["format"] | "places" | undefined;
  /** Unless it is the main file's. */
  readonly file?: FileOption;
  readonly rowsAre: Reading["rowsAre"];
  /** Undefined if no line holds titles. */
  readonly headerLine: number | undefined;
  readonly firstLines: readonly number[];
  readonly columns: readonly PreviewColumn[];
  readonly width: number;
  readonly rows: readonly PreviewRow[];
  readonly sheet: string | undefined;
  readonly sheets: readonly string[];
}

export interface Preview {
  readonly table?: TablePreview;
  /** The first lines of any other text, or the names in an archive. */
  readonly lines: readonly string[];
}

export function tablePreview(
  table: Table,
  reading: Layout & Partial<Reading>,
  format: TablePreview["format"],
): TablePreview {
  const { header, columns: roles, rows = new Map<number | string, Role>(), rowsAre } = reading;
  const isShown = (index: number): boolean =>
    index < FIRST_COLUMNS || index >= roles.length - LAST_COLUMNS || roles[index] !== (rowsAre ? "cells" : "skip");
  const shown = [...roles.keys()].filter(isShown).slice(0, MOST_COLUMNS);
  return {
    format,
    rowsAre,
    headerLine: header.hasTitles ? header.line : undefined,
    firstLines: table.sample.flatMap(({ line }, at) => (at < SHOWN_ROWS || line === header.line ? line : [])),
    columns: shown.map((index) => ({
      index,
      title: header.cells[index],
      reference: referenceTo(header, index),
      role: roles[index],
    })),
    width: roles.length,
    rows: table.sample
      .filter(({ line }) => line > header.line)
      .map(({ line, cells }) => ({
        line,
        cells: shown.map((index) => (cells[index] ?? "").slice(0, SHOWN_LENGTH)),
        role: rows.get(line) ?? rows.get(columnKey(cells[roles.indexOf("name")] ?? "")),
      })),
    sheet: table.sheet,
    sheets: table.sheets ?? [],
  };
}

/** With no known layout, the columns have only the roles that the user gave. */
function unknownTable(table: Table, { options }: Input): TablePreview {
  const width = usualWidth(table.sample);
  const top = table.sample.find(({ cells }) => cells.length === width) ?? table.sample[0];
  const header =
    options.header === "none" ? noHeader(table, top) : { ...(givenHeader(table, options) ?? top), hasTitles: true };
  const columns = header.cells.map((): Role => "skip");
  for (const role of ["vertex", "edge", "value", "weight", "demand", "edgeValue", "lat", "lon", "x", "y"] as const) {
    const column = columnOf(header, options[`${role}Column`] ?? "#0");
    if (column >= 0) columns[column] = role;
  }
  return tablePreview(table, { header, columns }, undefined);
}

/** GeoJSON has no table. */
async function placesPreview(input: Input): Promise<TablePreview | undefined> {
  const source = await findSource(input);
  if (source === undefined || source.properties) return undefined;
  const columns = rolesOf(source, input.options.sites ? ["demand", "edgeValue"] : AMOUNTS, input.options);
  return tablePreview(source.table, { header: source.header, columns }, "places");
}

/** Of any file whose reader has not come far enough to say more. */
export async function barePreview(input: Input): Promise<TablePreview | undefined> {
  const table = looksLikeGeoJson(input) ? undefined : (await tablesOf(input)).find(({ sample }) => sample.length > 0);
  return table && unknownTable(table, input);
}

/** `format` is undefined if the file could not be told. */
export async function previewOf(input: Input, format: FormatName | undefined): Promise<Preview> {
  const all = input.bundle ? [...input.bundle.files.keys()] : input.head.split("\n", SHOWN_ROWS);
  const lines = all.slice(0, SHOWN_ROWS).map((line) => line.slice(0, 200));
  if (format && !["long", "matrix", "screen", "traits", "list", "places"].includes(format)) return { lines };
  try {
    if (format === "places")
      return { lines, table: (await placesPreview(input).catch(() => {})) ?? (await barePreview(input)) };
    const proposal = await propose(input).catch(() => undefined);
    if (proposal && format !== "list")
      return { lines, table: tablePreview(proposal.table, proposal.reading, proposal.reading.format) };
    return { lines, table: input.options.format === "list" ? undefined : await barePreview(input) };
  } catch {
    // The reader meets the same fault, and names it.
    return { lines };
  }
}
