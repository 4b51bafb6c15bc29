// The table of reference values: a row for each file and alpha.

import { bufferSource } from "../formats/input/source.js";
import { readText } from "../formats/input/text.js";
import { columnKey, isMissing } from "../formats/records/cells.js";
import { NumberReader } from "../formats/records/numbers.js";
import { findColumn, findHeader, forEachDataRow, refuseRepeated } from "../formats/records/rows.js";
import { candidateTables, type Row, sampledTable, type Table } from "../formats/records/table.js";
import { COVER } from "../options/kinds.js";
import { inputErrorAt } from "../support/errors.js";
import type { Case, Reference, StudyGoal } from "./records.js";

export interface ReferenceRow extends Pick<Case, "alpha" | "group" | "limitSeconds">, StudyGoal {
  readonly file: string;
  readonly line: number;
  readonly known: Reference;
}

const COLUMNS = [
  "file",
  "group",
  "alpha",
  "budget",
  "cover",
  "limit_seconds",
  "best_known",
  "is_optimum",
  "optimum",
  "peer",
  "peer_value",
  "peer_bound",
  "peer_proof_seconds",
] as const;
type Column = (typeof COLUMNS)[number];

export async function readReference(path: string, note: (line: string) => void): Promise<ReferenceRow[]> {
  const { name, text } = await readText(path);
  const source = bufferSource(name, Buffer.from(text));
  for (const table of [...(await candidateTables(source, text)), await sampledTable(source, text, "\t")]) {
    const header = findHeader(table, ["file"]);
    if (header === undefined) continue;
    const keys = COLUMNS.map(columnKey);
    for (const key of keys) refuseRepeated(table, header, findColumn(header, [key]));
    const others = header.cells.filter((title) => title !== "" && !keys.includes(columnKey(title)));
    if (others.length > 0) note(`warning: ${name}: these columns are not used: ${others.join(", ")}`);
    return readRows(table, header);
  }
  throw inputErrorAt(
    name,
    undefined,
    `no row has the title "file"; a reference table's columns are ${COLUMNS.join(", ")}`,
  );
}

async function readRows(table: Table, header: Row): Promise<ReferenceRow[]> {
  const numbers = new NumberReader(table);
  const rows: ReferenceRow[] = [];
  await forEachDataRow(table, header, { minWidth: findColumn(header, ["file"]) + 1 }, (fields) => {
    const { line } = fields;
    const placeOf = (column: Column): number => findColumn(header, [columnKey(column)]);
    const cell = (column: Column): string => fields.text(placeOf(column));
    const refuse = (cause: string): never => {
      throw inputErrorAt(table.name, line, cause);
    };
    const row = { ...parseRow(cell, (column) => numbers.amount(fields, placeOf(column), column), refuse), line };
    const twin = rows.find((other) =>
      (["file", "alpha", "budget", "cover"] as const).every((key) => other[key] === row[key]),
    );
    if (twin) refuse(`line ${twin.line} has the same file and alpha`);
    rows.push(row);
  });
  if (rows.length === 0) throw inputErrorAt(table.name, header.line, "the table has no rows");
  return rows;
}

function parseRow(
  cell: (column: Column) => string,
  amount: (column: Column) => number,
  refuse: (cause: string) => never,
): Omit<ReferenceRow, "line"> {
  const number = (column: Column, what = "0 or more", isValid = (value: number) => value >= 0): number | undefined => {
    const value = amount(column);
    if (Number.isNaN(value)) return undefined;
    return isValid(value) ? value : refuse(`${column} must be ${what}, found ${cell(column)}`);
  };
  const text = (column: Column): string | undefined => (isMissing(cell(column)) ? undefined : cell(column));
  if (!/^(yes|true|1|no|false|0|)$/i.test(text("is_optimum") ?? ""))
    refuse(`is_optimum must be yes, no or empty, found ${JSON.stringify(cell("is_optimum"))}`);
  const [optimum, limitSeconds] = [
    number("optimum"),
    number("limit_seconds", "above 0 and at most 2e6", (value) => value > 0 && value <= 2e6),
  ];
  const bestKnown = optimum ?? number("best_known");
  const isOptimum = optimum !== undefined || /^(yes|true|1)$/i.test(cell("is_optimum"));
  if (isOptimum && bestKnown === undefined) refuse("is_optimum is set, but best_known is empty");
  const [peerValue, peerBound, peerProofSeconds] = [
    number("peer_value"),
    number("peer_bound"),
    number("peer_proof_seconds"),
  ];
  const peer = text("peer") ?? ((peerValue ?? peerBound ?? peerProofSeconds) === undefined ? undefined : "peer");
  return {
    file: text("file") ?? refuse("the row names no file"),
    group: text("group"),
    alpha: number("alpha", "a whole number, 1 or more", (value) => Number.isInteger(value) && value >= 1) ?? null,
    budget: number("budget"),
    cover: cell("cover").endsWith("%") && COVER.accepts(cell("cover")) ? cell("cover") : number("cover"),
    limitSeconds,
    known: {
      bestKnown,
      isOptimum,
      peer,
      peerValue,
      peerBound,
      peerProofSeconds,
      peerLimitSeconds: peer ? limitSeconds : undefined,
    },
  };
}
