// The labels and numbers in a file of weights or of demands.

import { isDemand, isWeight } from "../../instance/create.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { parseJson } from "../json.js";
import type { NameTable } from "../name-table.js";
import {
  columnKey,
  DEMAND,
  filledWidth,
  isMissing,
  isNumber,
  quotedList,
  unguarded,
  WEIGHT,
} from "../records/cells.js";
import { NumberReader } from "../records/numbers.js";
import { findColumn, forEachDataRow, isRemark } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
import { moneyIn } from "../records/typed.js";
import type { Entry } from "./entry.js";

export type Kind = "weight" | "demand" | "edgeValue";

export const wordFor = (kind: Kind): string => (kind === "edgeValue" ? "value" : kind);

const TITLES = {
  weight: [...WEIGHT, "price", "time", "seconds", "duration", "size"],
  demand: DEMAND,
  edgeValue: ["value", "population", "people"],
};

const isAmount = (cell: string): boolean =>
  isNumber(cell) || moneyIn(cell) !== undefined || /^\d+([.,]\d+){2,}$/.test(cell);

/** R and pandas number the rows in a first column without a title. */
function hasRowNumbers([titles, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || titles.cells.length < 3 || titles.cells[0] !== "") return false;
  const isIdTitle = (title: string): boolean => !Object.values(TITLES).flat().includes(columnKey(title));
  return (
    isIdTitle(titles.cells[1]) && [0, 1].some((first) => body.every(({ cells }, at) => cells[0] === `${first + at}`))
  );
}

/** The column of labels is the one that has the most of those that are known. */
function layoutOf(table: Table, known: NameTable): { table: Table; rows: Row[]; labelAt: number; matches: number } {
  const width = usualWidth(table.sample);
  const rows = table.sample.filter(({ cells }) => cells.length === width && !isRemark(cells));
  const counts = Array.from({ length: width }, (_, column) => {
    if (column === 0 && hasRowNumbers(rows)) return 0;
    const cells = rows.map((row) => row.cells[column]);
    // Of two columns of numbers, the labels are those that never repeat, and else the first.
    const isPlausible =
      cells.some((cell) => !isNumber(cell) && cell !== cells[0]) || new Set(cells).size === cells.length;
    return (
      new Set(cells.filter((cell) => known.find(unguarded(cell)) >= 0)).size * (column === 0 || isPlausible ? 1 : 0.5)
    );
  });
  const isFirst = counts[0] > 0 && rows.slice(1).every(({ cells }) => cells.slice(0, 2).every(isNumber));
  const labelAt = isFirst ? 0 : counts.indexOf(Math.max(...counts));
  return { table, rows, labelAt, matches: counts[labelAt] };
}

async function tableEntries(input: Input, kind: Kind, known: NameTable): Promise<Entry[]> {
  const layouts = (await tablesOf(input)).map((table) => layoutOf(table, known)).filter(({ rows }) => rows.length > 0);
  if (layouts.length === 0) throw inputErrorAt(input.name, 1, `expected a label and its ${wordFor(kind)} on each line`);
  const { table, rows, labelAt } = layouts.reduce((best, other) => (other.matches > best.matches ? other : best));
  const isKnown = ({ cells }: Row): boolean => known.find(unguarded(cells[labelAt])) >= 0;
  const holdsNumber = ({ cells }: Row): boolean =>
    cells[labelAt] !== "" && cells.some((cell, at) => at !== labelAt && isAmount(cell));
  const start = Math.max(
    0,
    rows.findIndex((row) => holdsNumber(row) || isKnown(row)),
  );
  const [titles, body] = [rows[start - 1], rows.slice(start)];
  const isNumeric = (column: number): boolean =>
    column !== labelAt &&
    !(column === 0 && hasRowNumbers(rows)) &&
    body.some(({ cells }) => isAmount(cells[column])) &&
    2 * body.filter(({ cells }) => isAmount(cells[column]) || isMissing(cells[column])).length >= body.length;
  const numeric = [...rows[0].cells.keys()].filter(isNumeric);
  const titledAmong = (isTried: (column: number) => boolean): number =>
    titles
      ? findColumn({ ...titles, cells: titles.cells.map((cell, at) => (isTried(at) ? cell : "")) }, TITLES[kind])
      : -1;
  const titledNumbers = titledAmong((at) => numeric.includes(at));
  // A titled column counts even if its cells are no numbers, such as "ten". It is then refused, not passed over.
  const titled = titledNumbers >= 0 ? titledNumbers : titledAmong((at) => at !== labelAt);
  const other = kind === "weight" ? "demand" : "weight";
  if (
    kind !== "edgeValue" &&
    titled < 0 &&
    numeric.length === 1 &&
    TITLES[other].includes(columnKey(titles?.cells[numeric[0]] ?? ""))
  )
    throw inputErrorAt(
      table.name,
      titles.line,
      `the numbers have the title ${quotedList([titles.cells[numeric[0]]])}; pass the file as --${other}s, or give them the title "${wordFor(kind)}"`,
    );
  if (numeric.length !== 1 && titled < 0)
    throw inputErrorAt(
      table.name,
      rows[0].line,
      `${numeric.length === 0 ? "no column holds" : "several columns hold"} numbers, in ${quotedList(rows[0].cells)}; give a label and a number a line, or the title "${wordFor(kind)}" to the column that counts`,
    );
  const [column, numbers, entries] = [
    titled < 0 ? numeric[0] : titled,
    new NumberReader(table, input.options),
    [] as Entry[],
  ];
  const header = titles ?? { cells: rows[0].cells.map(() => ""), line: body[0].line - 1 };
  const minWidth = Math.max(labelAt + 1, Math.min(column + 1, filledWidth(body[0].cells)));
  await forEachDataRow(table, header, { minWidth, skips: (row) => /^#(\s|$)/.test(row.text(0)) }, (row) =>
    entries.push({ label: unguarded(row.text(labelAt)), amount: numbers.of(kind, row, column), line: row.line }),
  );
  numbers.conclude();
  return entries;
}

/** An object of numbers, as pytest-split keeps its durations. */
async function jsonEntries({ name, text }: Input, kind: Kind): Promise<Entry[]> {
  const isValid = kind === "demand" ? isDemand : isWeight;
  return Object.entries((await parseJson(name, await wholeString(text))) as object).map(([label, amount]) => {
    if (isValid(amount)) return { label, amount };
    throw inputErrorAt(
      name,
      undefined,
      `the value of ${quotedList([label])} is no ${wordFor(kind)}; expected an object of numbers by label`,
    );
  });
}

/** `known` are the labels of the instance. */
export async function readEntries(input: Input, kind: Kind, known: NameTable): Promise<Entry[]> {
  if (input.bundle && !input.bundle.workbook)
    throw inputErrorAt(input.name, undefined, "expected one file, not a folder or an archive of several");
  if (kind === "weight" && /^\s*</.test(input.head) && /<test(suites?|case)[\s>]/.test(input.head))
    return (await import("./junit.js")).junitEntries(input, await wholeString(input.text), known.names);
  return /^\s*\{/.test(input.head) ? jsonEntries(input, kind) : tableEntries(input, kind, known);
}
