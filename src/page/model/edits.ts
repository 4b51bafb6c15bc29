// What a change in the table's controls does to the reading options.

import { type ReadOptions, TABLE_OPTIONS, THRESHOLDS } from "../../formats/options.js";
import type { Role } from "../../formats/tables/reading.js";
import { type FileOption, forEntries, OWN_OPTIONS, parseEntry } from "../../options/second-files.js";
import { OPTIONS } from "../../options/table.js";
import type { PreviewColumn, PreviewRow, TablePreview } from "./preview.js";
import { AXES, COLUMN_TITLES, type ColumnOption } from "./settings.js";

const LISTS = [...TABLE_OPTIONS.filter((name) => OPTIONS[name].kind.isRepeatable), "for" as const];
const COLUMN_OPTIONS = Object.keys(COLUMN_TITLES) as ColumnOption[];

const AMOUNTS: readonly ColumnOption[] = ["weightColumn", "demandColumn", "edgeValueColumn"];

const listOf = (given: unknown): string[] => [given ?? []].flat().map(String);

function without(options: ReadOptions, names: readonly string[]): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

/** Lists grow, and anything else is replaced. */
export function merged(options: ReadOptions, more: ReadOptions): ReadOptions {
  const lists = LISTS.flatMap((name) =>
    more[name] === undefined ? [] : [[name, [...listOf(options[name]), ...listOf(more[name])]]],
  );
  return { ...options, ...more, ...Object.fromEntries(lists) };
}

/** For a change after which the columns mean something else. */
export function withoutRoles(options: ReadOptions): ReadOptions {
  return without(options, COLUMN_OPTIONS);
}

/** For another format or kind of question, to which the old options need not apply. */
export function afresh(options: ReadOptions): ReadOptions {
  return without(options, [
    ...TABLE_OPTIONS.filter((name) => name !== "sheet"),
    ...THRESHOLDS,
    "radius",
    "transpose",
    "stronger",
    "z",
    "scope",
  ]);
}

export function optionOf(role: Role): ColumnOption | undefined {
  return role === "cells" ? "keepColumn" : COLUMN_OPTIONS.find((option) => option === `${role}Column`);
}

const LINKS: readonly ColumnOption[] = ["vertexColumn", "edgeColumn", "valueColumn"];

/** Those of its layout, and then those that would make it another. */
export function optionsFor({ rowsAre, format, file }: TablePreview): ColumnOption[] {
  if (file) return COLUMN_OPTIONS.filter((option) => (OWN_OPTIONS[file] as readonly string[]).includes(option));
  if (format === "places") return ["nameColumn", ...AXES, ...AMOUNTS, "skipColumn"];
  if (rowsAre === undefined) return [...LINKS, ...AMOUNTS, "skipColumn", ...AXES];
  return [
    "nameColumn",
    "keepColumn",
    ...(format === "matrix" ? AMOUNTS : rowsAre === "vertices" ? AMOUNTS.slice(0, 1) : []),
    "skipColumn",
    ...(format === "matrix" ? LINKS : []),
    ...AXES,
  ];
}

/** With these as all the options of one second file. */
export function withOwn(options: ReadOptions, which: FileOption, own: ReadOptions): ReadOptions {
  const entries = [
    ...listOf(options.for).filter((entry) => parseEntry(entry).file !== which),
    ...forEntries(which, own).entries,
  ];
  return { ...options, for: entries.length > 0 ? entries : undefined };
}

/** In a wide table, a row can hold what is said about the columns. */
export function rowOptionsFor({ rowsAre, format }: TablePreview): ColumnOption[] {
  const amounts = rowsAre === "edges" ? AMOUNTS.slice(0, 1) : rowsAre && format !== "traits" ? AMOUNTS.slice(1) : [];
  return ["keepColumn", ...amounts, "skipColumn"];
}

/** Once one column of a long table is named, nothing is guessed, so all are named. */
function withLongRoles(options: ReadOptions, { columns }: TablePreview): ReadOptions {
  const named = columns.flatMap(({ role, reference }) =>
    (role === "point" ? AXES.slice(0, 2) : role === "skip" ? [] : [optionOf(role) ?? []].flat()).map((option) => [
      option,
      reference,
    ]),
  );
  // Minutes and seconds follow their degrees.
  return { ...options, ...Object.fromEntries(named.reverse()), transpose: undefined };
}

export function withRole(
  options: ReadOptions,
  table: TablePreview,
  column: PreviewColumn,
  option: ColumnOption,
): ReadOptions {
  const { reference } = column;
  const makesPlaces =
    AXES.includes(option) && !table.file && table.format !== "places" && !AXES.some((axis) => options[axis]);
  if (makesPlaces)
    return { ...afresh(options), format: undefined, problem: undefined, radius: options.radius, [option]: reference };
  if (table.rowsAre && LINKS.includes(option))
    return { ...without(options, [...COLUMN_OPTIONS, "transpose", "format"]), [option]: reference };
  // A column of costs says that the rows are the things to choose, and one of demands that they are not.
  const isTurned =
    table.rowsAre && AMOUNTS.includes(option) && (option === "weightColumn") !== (table.rowsAre === "vertices");
  const next: Record<string, unknown> = {
    ...(isTurned ? swapped(options, table).options : table.rowsAre ? options : withLongRoles(options, table)),
  };
  // Degrees and a plane rule each other out.
  if (AXES.includes(option))
    for (const axis of AXES.indexOf(option) < 2 ? AXES.slice(2) : AXES.slice(0, 2)) next[axis] = undefined;
  const [former, displaced] = [optionOf(column.role), next[option]];
  for (const name of COLUMN_OPTIONS) {
    const others = listOf(next[name]).filter((each) => each !== reference);
    next[name] = name === "skipColumn" || name === "keepColumn" ? (others.length > 0 ? others : undefined) : others[0];
  }
  if (former === "nameColumn") next.nameColumn = "none";
  const sides = ["vertexColumn", "edgeColumn"];
  if (former && sides.includes(former) && sides.includes(option)) next[former] = displaced;
  // In a table of traits, a column is one of values unless it is told otherwise.
  if (option === "keepColumn" && table.format === "traits") return next;
  return merged(next, { [option]: reference });
}

export function withRowRole(
  options: ReadOptions,
  table: TablePreview,
  { line, role }: PreviewRow,
  option: ColumnOption,
): ReadOptions {
  const others = (rows: unknown): string[] => listOf(rows).filter((row) => row !== `${line}`);
  const [skipRow, keepRow] = [others(options.skipRow), others(options.keepRow)];
  const former = rowOptionsFor(table).filter((name) => String(options[name]) === `${line}` && AMOUNTS.includes(name));
  const wasGuessed = role !== undefined && former.length === 0 && skipRow.length === listOf(options.skipRow).length;
  if (option === "skipColumn") skipRow.push(`${line}`);
  if (option === "keepColumn" && wasGuessed) keepRow.push(`${line}`);
  return {
    ...without(options, former),
    ...(AMOUNTS.includes(option) && { [option]: `${line}` }),
    skipRow: skipRow.length > 0 ? skipRow : undefined,
    keepRow: keepRow.length > 0 ? keepRow : undefined,
  };
}

export function withSheet(options: ReadOptions, sheet: string): ReadOptions {
  return { ...without(options, [...TABLE_OPTIONS, "transpose"]), sheet };
}

/** A matrix's costs and demands belong to one side. They wait on the shelf, and come back with the next swap. */
export function swapped(
  options: ReadOptions,
  table: TablePreview | undefined,
  shelf: ReadOptions = {},
): { options: ReadOptions; shelf: ReadOptions } {
  if (table?.format && table.rowsAre === undefined) {
    const named = withLongRoles(options, table);
    return { options: { ...named, vertexColumn: named.edgeColumn, edgeColumn: named.vertexColumn }, shelf };
  }
  const transpose = table?.format === "screen" ? table.rowsAre === "vertices" : !options.transpose || undefined;
  return {
    options: { ...without(options, AMOUNTS), ...shelf, transpose },
    shelf: Object.fromEntries(AMOUNTS.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]]))),
  };
}
