// Text that names its own format, and holds a table: a JSON array of records or of rows, and TSPLIB's coordinates.
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { parseJson } from "../json.js";
import { type Row, type Table, tableOfRows } from "./table.js";

type JsonRecord = Readonly<Record<string, unknown>>;

const isRecord = (value: unknown): value is JsonRecord =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const cellOf = (value: unknown): string =>
  typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "").trim();

/** An inner record's fields are columns too, such as "location.lat". */
function fieldsOf(record: JsonRecord, prefix = ""): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) ? fieldsOf(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

/** The titles, and then the cells of each record. */
export function cellsOfRecords(records: readonly JsonRecord[]): string[][] {
  const fields = records.map((record) => new Map(fieldsOf(record)));
  const titles = [...new Set(fields.flatMap((own) => [...own.keys()]))];
  return [titles, ...fields.map((own) => titles.map((title) => cellOf(own.get(title))))];
}

/** Its lines are those that a spreadsheet of it would have. */
export async function jsonTable({ name, text }: Input): Promise<Table> {
  const data = await parseJson(name, await wholeString(text));
  const items: unknown[] = Array.isArray(data) ? data : [undefined];
  const rows = items.every(isRecord)
    ? cellsOfRecords(items)
    : items.every(Array.isArray) && items.map((row) => row.map(cellOf));
  if (!rows)
    throw inputErrorAt(name, undefined, "this JSON is no table, which would be an array of records or of rows", {
      code: "wrong-kind",
    });
  return tableOfRows(
    `${name}[table]`,
    rows.map((cells, at) => ({ cells, line: at + 1 })),
  );
}

/** TSPLIB writes 38°24′ as 38.24. */
function geoDegrees(cell: string): string {
  const whole = Math.trunc(Number(cell));
  return Number.isNaN(whole) ? cell : `${whole + (5 * (Number(cell) - whole)) / 3}`;
}

export async function tsplibTable({ name, text, head }: Input): Promise<Table> {
  const type = /^\s*EDGE_WEIGHT_TYPE\s*:\s*(\w+)/m.exec(head)?.[1] ?? "EUC_2D";
  const lines = (await wholeString(text))
    .split("\n")
    .map((line, at): Row => ({ cells: line.trim().split(/\s+/), line: at + 1 }));
  const start = lines.findIndex(({ cells }) => cells[0].startsWith("NODE_COORD_SECTION"));
  if (start < 0 || !["EUC_2D", "CEIL_2D", "GEO"].includes(type)) {
    const reason = `this is TSPLIB with distances of the type ${type}. Only EUC_2D, CEIL_2D and GEO with a NODE_COORD_SECTION are read; write others as a matrix of distances`;
    throw inputErrorAt(name, undefined, reason, { code: "wrong-kind" });
  }
  const end = lines.findIndex(({ cells }, at) => at > start && /^[A-Z]/.test(cells[0]));
  const body = lines.slice(start + 1, end < 0 ? undefined : end).filter(({ cells }) => cells[0] !== "");
  const stated = Number(/^\s*DIMENSION\s*:\s*(\d+)/m.exec(head)?.[1] ?? body.length);
  if (stated !== body.length)
    throw inputErrorAt(
      name,
      start + 1,
      `DIMENSION is ${stated}, but ${body.length} places follow; the file may be truncated`,
    );
  const inDegrees = ({ cells: [node, ...axes], line }: Row): Row => ({ cells: [node, ...axes.map(geoDegrees)], line });
  const header = { cells: type === "GEO" ? ["id", "lat", "lon"] : ["id", "x", "y"], line: start + 1 };
  return tableOfRows(name, [header, ...(type === "GEO" ? body.map(inDegrees) : body)]);
}
