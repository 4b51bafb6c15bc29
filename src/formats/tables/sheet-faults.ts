// What a workbook does not show: cells that look empty but are not, and hidden sheets.

import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { plural } from "../../support/words.js";
import { type ReadOptions, warn } from "../options.js";
import { columnKey } from "../records/cells.js";
import type { CellFault, Table } from "../records/table.js";
import { TOTALS } from "./evidence.js";
import type { Reading } from "./reading.js";

/** Those in cells that the reading uses. A total is never one. */
function faultsOf({ faults = [] }: Table, reading: Reading | undefined): CellFault[] {
  if (reading === undefined) return [...faults];
  const { header, columns, rows } = reading;
  return faults.filter(
    ({ line, column, rowName }) =>
      line >= header.line &&
      (columns[column] ?? "skip") !== "skip" &&
      !TOTALS.includes(columnKey(header.cells[column])) &&
      !["skip", "total"].includes(rows.get(line) ?? rows.get(columnKey(rowName)) ?? ""),
  );
}

export function refuseFaults(table: Table, reading?: Reading, options: ReadOptions = {}): void {
  const faults = faultsOf(table, reading);
  const formula = faults.find(({ error }) => error === undefined);
  if (formula)
    throw inputErrorAt(
      table.name,
      formula.line,
      `cell ${formula.address} holds a formula whose value is not stored; open the workbook in a spreadsheet program, and save it`,
    );
  if (faults.length === 0) return;
  const [{ address, error, line }] = faults;
  const reason = `${plural(faults.length, "cell holds an error", "cells hold errors")}, such as ${error} in ${address}, which is read as a missing value`;
  warn(options, table.name, "poor-data", reason, { line });
}

export function warnOfHiddenSheet(tables: readonly Table[], read: Table, options: ReadOptions): void {
  const { sheet = "", sheets = [] } = read;
  const passed = tables.find(
    (other) => other.isHidden && other.sample.length > 1 && sheets.indexOf(other.sheet ?? "") < sheets.indexOf(sheet),
  );
  if (options.sheet !== undefined || !(read.isHidden || passed)) return;
  const others = read.isHidden ? sheets.filter((name) => name !== sheet) : [passed?.sheet];
  const remedies = others.map((other) => remedy({ sheet: other }, "to read that one"));
  warn(
    options,
    read.name,
    "assumed",
    read.isHidden
      ? "this sheet is hidden, but no other has a known layout"
      : "a hidden sheet before this one is passed over",
    { remedies },
  );
}
