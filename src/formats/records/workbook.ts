import type { Buffer } from "#buffer";
import { host } from "#reading";
import { inputErrorAt, messageOf } from "../../support/errors.js";
import type { Bundle } from "../input/source.js";
import { isText, quotedList } from "./cells.js";
import { type SheetNotes, sheetNotes } from "./sheet-notes.js";
import { type Table, tableOfRows } from "./table.js";

const NO_NOTES: SheetNotes = { isHidden: false, merges: [], faults: [] };
/** A time without a date counts from this day, and a duration may run some days on. */
const [DAY_ZERO, DAY] = [Date.UTC(1899, 11, 30), 86_400_000];

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "").trim();
  if (!(value.getTime() - DAY_ZERO < 30 * DAY)) return String(value.toJSON()).replace("T00:00:00.000Z", "");
  const seconds = Math.round((value.getTime() - DAY_ZERO) / 1000);
  const [minute, second] = [Math.floor(seconds / 60) % 60, seconds % 60].map(
    (part) => `:${`${part}`.padStart(2, "0")}`,
  );
  return `${Math.floor(seconds / 3600)}${minute}${seconds % 60 ? second : ""}`;
}

/** A merged cell's value holds in all its cells. Text across several columns is a caption, and stays in the first. */
function fillMerges(grid: string[][], { merges }: SheetNotes): void {
  for (const [first, last] of merges) {
    const value = grid[first.row]?.[first.column] ?? "";
    if (value === "" || (last.column > first.column && (isText(value) || first.row === 0))) continue;
    // The grid ends with the last value.
    for (let row = first.row; row <= last.row && row < grid.length; row++)
      grid[row].fill(value, first.column, last.column + 1);
  }
}

function tableOf(file: string, sheet: string, data: readonly unknown[][], notes: SheetNotes): Table {
  const grid = data.map((cells) => cells.map(cellText));
  fillMerges(grid, notes);
  const rows = grid.map((cells, index) => ({ cells, line: index + 1 })).filter(({ cells }) => cells.some(Boolean));
  const faults = notes.faults.map(({ row, ...fault }) => ({
    ...fault,
    line: row + 1,
    rowName: grid[row]?.find(Boolean) ?? "",
  }));
  return { ...tableOfRows(`${file}[${sheet}]`, rows), sheet, isHidden: notes.isHidden, faults };
}

/** The sheets of an xlsx file that have cells: CellMiner's sheet "all" first, and the hidden ones last. */
export async function workbookTables(bundle: Bundle, bytes: Buffer, only: string | undefined): Promise<Table[]> {
  const file = bundle.name;
  const [all, notes] = await Promise.all([host.sheets(bytes), sheetNotes(bundle)]).catch((error) => {
    throw inputErrorAt(file, undefined, `the workbook is damaged (${messageOf(error)})`);
  });
  // A chart's sheet has no data.
  const sheets = all.flatMap(({ sheet, data }) => (data ? sheet : []));
  const wanted = only === undefined || sheets.includes(only) ? only : (all[Number(only) - 1]?.sheet ?? "");
  if (wanted !== undefined && !sheets.includes(wanted)) {
    const reason = `there is no sheet ${quotedList([`${only}`])} with cells; the sheets are ${quotedList(sheets)}`;
    throw inputErrorAt(file, undefined, reason, { code: "bad-option" });
  }
  const rank = ({ sheet, isHidden }: Table): number => (isHidden ? 2 : Number(sheet?.trim().toLowerCase() !== "all"));
  return all
    .flatMap(({ sheet, data }) =>
      data && sheet === (wanted ?? sheet)
        ? { ...tableOf(file, sheet, data, notes.get(sheet) ?? NO_NOTES), sheets }
        : [],
    )
    .sort((a, b) => rank(a) - rank(b));
}
