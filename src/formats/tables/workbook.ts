import readWorkbook from "read-excel-file/node";
import { inputErrorAt, messageOf } from "../../support/errors.js";
import { type RowVisitor, SAMPLE_ROWS, type SampledTable } from "./table.js";

/** The sheets of an xlsx file, with CellMiner's sheet "all" first. */
export async function workbookTables(file: string, bytes: Buffer): Promise<SampledTable[]> {
  const sheets = await readWorkbook(bytes).catch((error) => {
    throw inputErrorAt(file, undefined, `the workbook is damaged (${messageOf(error)})`);
  });
  const isAll = (name: string): number => Number(name.trim().toLowerCase() === "all");
  return sheets
    .toSorted((a, b) => isAll(b.sheet) - isAll(a.sheet))
    .map(({ sheet, data }) => {
      const rows = data
        .map((cells, index) => ({ cells: cells.map(cellText), line: index + 1 }))
        .filter(({ cells }) => cells.some((cell) => cell !== ""));
      const forEachRow = async (visit: RowVisitor): Promise<void> => {
        for (const { cells, line } of rows) visit(cells, line);
      };
      return { name: `${file}[${sheet}]`, delimiter: undefined, sample: rows.slice(0, SAMPLE_ROWS), forEachRow };
    });
}

function cellText(value: unknown): string {
  return value instanceof Date ? String(value.toJSON()).replace("T00:00:00.000Z", "") : String(value ?? "").trim();
}
