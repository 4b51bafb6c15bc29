// The labels and numbers in a file of weights or of demands.

import { isDemand, isWeight } from "../../instance/create.js";
import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { parseJson } from "../json.js";
import type { NameTable } from "../name-table.js";
import type { ReadOptions } from "../options.js";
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
import type { Fields } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import { findColumn, forEachDataRow, isRemark } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
import { quantityIn } from "../records/typed.js";
import { columnsByFlags, givenHeader, listOf, noHeader, rowsByFlags } from "../tables/proposal.js";
import { type Header, referenceTo } from "../tables/reading.js";
import { unusedClauses } from "../tables/unused.js";
import type { Entry } from "./entry.js";

export type Kind = "weight" | "demand" | "edgeValue";

export const wordFor = (kind: Kind): string => (kind === "edgeValue" ? "value" : kind);

const TITLES = {
  weight: [...WEIGHT, "price", "time", "seconds", "duration", "size"],
  demand: DEMAND,
  edgeValue: ["value", "population", "people"],
};

const isAmount = (cell: string): boolean =>
  isNumber(cell) || quantityIn(cell) !== undefined || /^\d+([.,]\d+){2,}$/.test(cell);

const isKnown = (known: NameTable, cell: string): boolean =>
  Math.max(known.find(unguarded(cell)), known.find(`${cell} #1`)) >= 0;

/** R and pandas number the rows in a first column without a title. */
function hasRowNumbers([titles, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || titles.cells.length < 3 || titles.cells[0] !== "") return false;
  const isIdTitle = (title: string): boolean => !Object.values(TITLES).flat().includes(columnKey(title));
  return (
    isIdTitle(titles.cells[1]) && [0, 1].some((first) => body.every(({ cells }, at) => cells[0] === `${first + at}`))
  );
}

/** The column of labels is the one that has the most of those that are known. */
function layoutOf(
  table: Table,
  known: NameTable,
  skipped: readonly string[],
): { table: Table; rows: Row[]; labelAt: number; matches: number } {
  const width = usualWidth(table.sample);
  const rows = table.sample.filter(
    ({ cells, line }) => cells.length === width && !isRemark(cells) && !skipped.includes(`${line}`),
  );
  const counts = Array.from({ length: width }, (_, column) => {
    if (column === 0 && hasRowNumbers(rows)) return 0;
    const cells = rows.map((row) => row.cells[column]);
    // Of two columns of numbers, the labels are those that never repeat, and else the first.
    const isPlausible =
      cells.some((cell) => !isNumber(cell) && cell !== cells[0]) || new Set(cells).size === cells.length;
    return new Set(cells.filter((cell) => isKnown(known, cell))).size * (column === 0 || isPlausible ? 1 : 0.5);
  });
  const isFirst = counts[0] > 0 && rows.slice(1).every(({ cells }) => cells.slice(0, 2).every(isNumber));
  const labelAt = isFirst ? 0 : counts.indexOf(Math.max(...counts));
  return { table, rows, labelAt, matches: counts[labelAt] };
}

/** The rows with titles are those above the first that has a known label or a number. */
function headerOf(table: Table, rows: readonly Row[], labelAt: number, known: NameTable, options: ReadOptions): Header {
  const isData = ({ cells }: Row): boolean =>
    isKnown(known, cells[labelAt]) ||
    (cells[labelAt] !== "" && cells.some((cell, at) => at !== labelAt && isAmount(cell)));
  const start = options.header === "none" ? 0 : Math.max(0, rows.findIndex(isData));
  const titles = givenHeader(table, options) ?? rows[start - 1];
  return titles ? { ...titles, hasTitles: true } : noHeader(table, rows[start]);
}

/** The one with the usual title, or else the only one of numbers. */
function amountColumn(table: Table, header: Header, free: readonly number[], body: readonly Row[], kind: Kind): number {
  const numeric = free.filter(
    (at) =>
      body.some(({ cells }) => isAmount(cells[at])) &&
      2 * body.filter(({ cells }) => isAmount(cells[at]) || isMissing(cells[at])).length >= body.length,
  );
  const titledAmong = (some: readonly number[], keys: readonly string[]): number =>
    findColumn({ ...header, cells: header.cells.map((cell, at) => (some.includes(at) ? cell : "")) }, keys);
  // A titled column counts even if its cells are no numbers, such as "ten". It is then refused, not passed over.
  const titled = [numeric, free].map((some) => titledAmong(some, TITLES[kind])).find((column) => column >= 0);
  const other = kind === "weight" ? "demand" : "weight";
  const isOther = kind !== "edgeValue" && titledAmong(numeric, TITLES[other]) >= 0;
  if (titled !== undefined || (numeric.length === 1 && !isOther)) return titled ?? numeric[0];
  const remedies = numeric.map((at) =>
    remedy({ valueColumn: referenceTo(header, at) }, `if it holds the ${wordFor(kind)}s`),
  );
  const reason =
    numeric.length === 1
      ? `the numbers have the title ${quotedList([header.cells[numeric[0]]])}; pass the file as --${other}s`
      : `${numeric.length === 0 ? "no column holds" : "several columns hold"} numbers, in ${quotedList((header.hasTitles ? header : body[0]).cells)}; give a label and a number a line`;
  throw inputErrorAt(table.name, header.line || 1, reason, {
    code: numeric.length > 0 ? "doubt" : "bad-input",
    remedies,
  });
}

async function tableEntries(input: Input, kind: Kind, known: NameTable, notes: string[]): Promise<Entry[]> {
  const { options } = input;
  const layouts = (await tablesOf(input))
    .map((table) => layoutOf(table, known, listOf(options.skipRow)))
    .filter(({ rows }) => rows.length > 0);
  if (layouts.length === 0) throw inputErrorAt(input.name, 1, `expected a label and its ${wordFor(kind)} on each line`);
  const {
    table,
    rows,
    labelAt: guessed,
  } = layouts.reduce((best, other) => (other.matches > best.matches ? other : best));
  const header = headerOf(table, rows, guessed, known, options);
  const [body, given] = [
    rows.filter(({ line }) => line > header.line),
    columnsByFlags(table, header, options, ["name", "value", "skip"]),
  ];
  if (!given.includes("name")) given[given[guessed] ? given.indexOf(undefined) : guessed] = "name";
  const columns = given.map((role) => role ?? "skip");
  const layout = { header, columns };
  options.onLayout?.(table, layout);
  const free = [...given.keys()].filter((at) => !given[at] && !(at === 0 && hasRowNumbers(rows)));
  if (!columns.includes("value")) columns[amountColumn(table, header, free, body, kind)] = "value";
  options.onLayout?.(table, layout);
  notes.push(...unusedClauses(table, layout, options, true));
  const [labelAt, column, skipped] = [columns.indexOf("name"), columns.indexOf("value"), rowsByFlags(options)];
  const [numbers, entries] = [new NumberReader(table, options), [] as Entry[]];
  const isSeconds = columnKey(header.cells[column]) === "seconds";
  const minWidth = Math.max(labelAt + 1, Math.min(column + 1, filledWidth(body[0]?.cells ?? [])));
  const skips = (row: Fields): boolean =>
    /^#(\s|$)/.test(row.text(0)) ||
    (skipped.size > 0 && (skipped.has(row.line) || skipped.has(columnKey(row.text(labelAt)))));
  await forEachDataRow(table, header, { minWidth, skips }, (row) =>
    entries.push({
      label: unguarded(row.text(labelAt)),
      amount: numbers.of(kind, row, column),
      line: row.line,
      isSeconds,
    }),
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
export async function readEntries(input: Input, kind: Kind, known: NameTable, notes: string[]): Promise<Entry[]> {
  if (input.bundle && !input.bundle.workbook)
    throw inputErrorAt(input.name, undefined, "expected one file, not a folder or an archive of several");
  if (kind === "weight" && /^\s*</.test(input.head) && /<test(suites?|case)[\s>]/.test(input.head))
    return (await import("./junit.js")).junitEntries(input, await wholeString(input.text), known.names);
  return /^\s*\{/.test(input.head) ? jsonEntries(input, kind) : tableEntries(input, kind, known, notes);
}
