// In a table of traits any cell can hold anything, so only repetition tells titles and names from values.
import type { ReadOptions } from "../options.js";
import { columnKey, filledCount, filledWidth, WEIGHT } from "../records/cells.js";
import { isRemark, rowsBelow, sampledColumn } from "../records/rows.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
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

/** What stands above it is a caption, or names groups of columns. Only a header's corner may be blank. */
function firstFullRow({ sample }: Table, { header }: ReadOptions): Row {
  const width = Math.max(...sample.map(({ cells }) => filledWidth(cells)));
  const isFull = ({ cells }: Row): boolean => {
    const lacksCorner = cells[0] === "" || cells.length < width;
    return (
      !isRemark(cells) && filledCount(cells) >= (header === "none" ? Math.min(2, width) : width - Number(lacksCorner))
    );
  };
  return sample.find(isFull) ?? sample[0];
}

/** Titles do not come again in their own columns. Where some do, it is a doubt, unless the corner is blank. */
function findTitles(table: Table, options: ReadOptions, doubts: Doubt[]): Header {
  const width = usualWidth(table.sample);
  const first = givenHeader(table, options) ?? firstFullRow(table, options);
  if (options.header === "none") return noHeader(table, first);
  // R leaves out the title of the rows' names.
  const cells = first.cells.length === width - 1 && table.sheet === undefined ? ["", ...first.cells] : first.cells;
  const below = rowsBelow(table, first);
  const above = table.sample.filter(({ line }) => line < first.line);
  if (options.header === undefined && above.some((row) => filledCount(row.cells) > cells.length / 2))
    doubts.push(headerDoubt(above[above.length - 1]));
  const repeated = cells.filter((cell, column) => cell !== "" && below.some((row) => row.cells[column] === cell));
  if (options.header === undefined && cells[0] !== "" && 2 * repeated.length >= cells.length - 1 && repeated.length > 0)
    doubts.push(headerDoubt(first));
  return { cells, line: first.line, hasTitles: true };
}

/** The first column holds the names if they all differ. If most do, it is a doubt. */
function namesFirst(table: Table, header: Row, doubts: Doubt[]): boolean {
  const cells = sampledColumn(table, header, 0);
  const distinct = new Set(cells).size;
  if (distinct === rowsBelow(table, header).length || 2 * distinct <= cells.length + 1)
    return distinct === cells.length;
  const choices = [
    [{ nameColumn: referenceTo(header, 0) }, "if it holds the names"],
    [{ nameColumn: "none" }, "if it is a trait like the others"],
  ] as const;
  doubts.push({
    line: Math.max(1, header.line),
    cause: `${describeColumn(header, 0)} repeats or lacks some entries`,
    choices,
  });
  return false;
}

export function proposeTraits(table: Table, options: ReadOptions): Omit<Proposal, "table"> {
  const doubts: Doubt[] = [];
  const header = findTitles(table, options, doubts);
  const given = columnsByFlags(
    table,
    header,
    options,
    options.transpose ? ["name", "skip", "weight"] : ["name", "skip"],
  );
  if (options.nameColumn === undefined && given[0] === undefined && namesFirst(table, header, doubts))
    given[0] = "name";
  const rows = rowsByFlags(options);
  const isCost = (text: string): boolean => options.weightColumn === undefined && WEIGHT.includes(columnKey(text));
  const costRow = rowsBelow(table, header).find(
    ({ cells }) => isCost(cells[given.indexOf("name")] ?? "") && !rows.has(columnKey(cells[given.indexOf("name")])),
  );
  const weightRow = options.transpose ? undefined : (options.weightColumn ?? costRow?.line);
  if (weightRow !== undefined) rows.set(rowKeyOf(weightRow), "weight");
  const columns = given.map((role, column): Role => {
    const isBlank = header.cells[column] === "" && sampledColumn(table, header, column).length === 0;
    return role ?? (isBlank ? "skip" : options.transpose && isCost(header.cells[column]) ? "weight" : "cells");
  });
  const reading = {
    format: "traits",
    header,
    columns,
    rows,
    rowsAre: options.transpose ? "vertices" : "edges",
  } as const;
  return { reading, doubts, warnings: [] };
}
