import type { Buffer } from "#buffer";
import { host } from "#reading";
import { inputErrorAt, messageOf } from "../../support/errors.js";
import { quotedList } from "./cells.js";
import { Fields, type FieldsVisitor } from "./fields.js";
import { SAMPLE_ROWS, type Table } from "./table.js";

/** The sheets of an xlsx file, with CellMiner's sheet "all" first. */
export async function workbookTables(file: string, bytes: Buffer, only: string | undefined): Promise<Table[]> {
  const sheets = await host.sheets(bytes).catch((error) => {
    throw inputErrorAt(file, undefined, `the workbook is damaged (${messageOf(error)})`);
  });
  const names = sheets.map(({ sheet }) => sheet);
  const wanted = only === undefined || names.includes(only) ? only : (names[Number(only) - 1] ?? "");
  if (wanted === "")
    throw inputErrorAt(
      file,
      undefined,
      `there is no sheet ${quotedList([`${only}`])}; the sheets are ${quotedList(names)}`,
      { code: "bad-option" },
    );
  const isAll = (name: string): number => Number(name.trim().toLowerCase() === "all");
  return sheets
    .filter(({ sheet }) => sheet === (wanted ?? sheet))
    .toSorted((a, b) => isAll(b.sheet) - isAll(a.sheet))
    .map(({ sheet, data }) => {
      const rows = data
        .map((cells, index) => ({ cells: cells.map(cellText), line: index + 1 }))
        .filter(({ cells }) => cells.some((cell) => cell !== ""));
      const scan = async (visit: FieldsVisitor): Promise<void> => {
        const row = new Fields();
        for (const { cells, line } of rows) {
          row.load(cells);
          row.line = line;
          visit(row);
        }
      };
      return { name: `${file}[${sheet}]`, sheet, sheets: names, sample: rows.slice(0, SAMPLE_ROWS), scan };
    });
}

function cellText(value: unknown): string {
  return value instanceof Date ? String(value.toJSON()).replace("T00:00:00.000Z", "") : String(value ?? "").trim();
}
