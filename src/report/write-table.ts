import type { DataTable } from "../formats/write/csv.js";
import { csvLines } from "../formats/write/csv.js";
import { writeLines } from "../host/node/files/write-lines.js";

export function writeTable(path: string, table: DataTable, delimiter = ","): Promise<void> {
  return writeLines(path, csvLines(table, delimiter));
}
