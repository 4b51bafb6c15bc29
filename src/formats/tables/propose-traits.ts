// In a table of traits any cell can hold anything, so only repetition tells titles and names from values.
import { remedy } from "../../support/notices.js";
import type { ReadOptions } from "../options.js";
import { columnKey, filledCount, filledWidth, WEIGHT } from "../records/cells.js";
import { isRemark, rowsBelow, sampledColumn } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import {
  columnsByFlags,
  type Doubt,
  givenHeader,
  headerDoubt,
  noHeader,
  type Proposal,
  rowsByFlags,
} from "./proposal.js";
import { describeColumn, type Header, type Role, referenceTo, rowKeyOf } from "./reading.js";

const RULER = /^(:?-{2,}:?)?$/;

/** What stands above it is a caption, or names groups of columns. Only a header's corner may be blank. */
function firstFullRow({ sample }: Table, { header }: ReadOptions): Row {
  const width = Math.max(...sample.map(({ cells }) => filledCount(cells)));
  const isFull = ({ cells }: Row): boolean => {
    const lacksCorner = cells[0] === "" || (cells.length < width && cells.length > 1);
    const least = header === "none" ? Math.min(2, width) : width - Number(lacksCorner);
    return !isRemark(cells) && filledCount(cells) >= least;
  };
  return sample.find(isFull) ?? sample[0];
}

/** Titles do not come again in their own columns. Where some do, it is a doubt, unless the corner is blank. */
function findTitles(table: Table, options: ReadOptions, doubts: Doubt[]): Header {
  const first = givenHeader(table, options) ?? firstFullRow(table, options);
  if (options.header === "none") return noHeader(table, first);
  const [above, below] = [table.sample.filter(({ line }) => line < first.line), rowsBelow(table, first)];
  // R leaves out the title of the rows' names.
  const isShort = table.sheet === undefined && below.some(({ cells }) => filledWidth(cells) === first.cells.length + 1);
  const cells = isShort ? ["", ...first.cells] : first.cells;
  const repeated = cells.filter((cell, column) => cell !== "" && below.some((row) => row.cells[column] === cell));
  if (options.header === undefined && above.some((row) => filledCount(row.cells) > Math.max(1, cells.length / 2)))
    doubts.push(headerDoubt(above[above.length - 1]));
  else if (options.header === undefined && cells[0] !== "" && 4 * repeated.length >= cells.length)
    doubts.push(headerDoubt(first));
  return { cells, line: first.line, hasTitles: true };
}

/** The first column holds the names if they all differ. If most do, it is a doubt. */
function namesFirst(table: Table, header: Row, first: number, doubts: Doubt[]): boolean {
  const cells = sampledColumn(table, header, first);
  const distinct = new Set(cells).size;
  if (distinct === rowsBelow(table, header).length || 2 * distinct <= cells.length + 1)
    return distinct === cells.length;
  const remedies = [
    remedy({ nameColumn: referenceTo(header, first) }, "if it holds the names"),
    remedy({ nameColumn: "none" }, "if it is a trait like the others"),
  ];
  doubts.push({
    line: Math.max(1, header.line),
    cause: `${describeColumn(header, first)} repeats or lacks some entries`,
    remedies,
  });
  return false;
}

export function proposeTraits(whole: Table, options: ReadOptions): Omit<Proposal, "table"> {
  // Markdown has a line of dashes, and a blank column at each side.
  const rulers = whole.sample.filter(({ cells }) => cells.every((cell) => RULER.test(cell)));
  const table = {
    ...whole,
    sample: whole.sample.filter((row) => !rulers.includes(row) || rulers.length === whole.sample.length),
  };
  const doubts: Doubt[] = [];
  const header = findTitles(table, options, doubts);
  const given = columnsByFlags(
    table,
    header,
    options,
    options.transpose ? ["name", "skip", "keep", "weight"] : ["name", "skip", "keep"],
  );
  const isBlank = (column: number): boolean =>
    header.cells[column] === "" && sampledColumn(table, header, column).length === 0;
  const first = given.findIndex((role, column) => role !== "skip" && !isBlank(column));
  if (
    options.nameColumn === undefined &&
    first >= 0 &&
    given[first] === undefined &&
    namesFirst(table, header, first, doubts)
  )
    given[first] = "name";
  const rows = new Map([...rulers.map(({ line }) => [line, "skip"] as [number, Role]), ...rowsByFlags(options)]);
  const isCost = (key: string): boolean => options.weightColumn === undefined && WEIGHT.includes(key);
  for (const key of options.transpose
    ? []
    : options.weightColumn === undefined
      ? WEIGHT
      : [rowKeyOf(options.weightColumn)])
    if (!rows.has(key)) rows.set(key, "weight");
  const columns = given.map(
    (role, column): Role =>
      role ??
      (isBlank(column) ? "skip" : options.transpose && isCost(columnKey(header.cells[column])) ? "weight" : "cells"),
  );
  const reading = {
    format: "traits",
    header,
    columns,
    rows,
    rowsAre: options.transpose ? "vertices" : "edges",
  } as const;
  return { reading, doubts };
}
