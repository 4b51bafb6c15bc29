import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { Setting } from "./section.js";

/** The rows of a table in the data folder; none if it is not there. */
export function dataTable({ data }: Setting, name: string): Record<string, string>[] {
  return data && existsSync(join(data, name))
    ? parse(readFileSync(join(data, name)), { delimiter: "\t", columns: true })
    : [];
}
