// `--problem distinguish`: a row for each item and a column for each trait, with any values.

import { isWeight } from "../../instance/create.js";
import { MISSING, TraitMatrix } from "../../instance/traits/matrix.js";
import { Traits } from "../../instance/traits/traits.js";
import { inputErrorAt } from "../../support/errors.js";
import { type Remedy, remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";
import { type Content, type ReadOptions, warn } from "../options.js";
import { columnKey, isMissing, isNumber, numberIn, quotedList, unguarded } from "../records/cells.js";
import { forEachDataRow } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import { raise } from "./foreign/judge.js";
import { SUMS_UP } from "./foreign/summaries.js";
import { traitSigns } from "./foreign/traits.js";
import type { Sign } from "./foreign/values.js";
import { columnDoubt, listOf, refusalOf, rowDoubt } from "./proposal.js";
import { propose } from "./propose.js";
import { columnOf, optionsOf, type Reading, type Role, referenceTo } from "./reading.js";
import { refuseFaults } from "./sheet-faults.js";
import { unusedClauses } from "./unused.js";

const SUMMARY_ROW = /^((grand)?totals?|sum|mean|average)$/;

/** A row or a column, whichever is a trait. */
interface Trait {
  readonly label: string;
  readonly cells: readonly string[];
  readonly weight: string | undefined;
  readonly line: number;
}

interface Body {
  readonly rows: readonly Row[];
  readonly weights: Row | undefined;
  readonly met: Map<number, Role>;
}

async function readBody(table: Table, { header, columns, rows: roles }: Reading, options: ReadOptions): Promise<Body> {
  const [rows, met, nameColumn] = [[] as Row[], new Map<number, Role>(), columns.indexOf("name")];
  let weights: Row | undefined;
  const roleOf = (line: number, name: string): Role | undefined => roles.get(line) ?? roles.get(columnKey(name));
  const shape = {
    minWidth: table.sheet === undefined ? columns.length : 1,
    skips: ({ line }: { line: number }) => roles.get(line) === "skip",
  };
  await forEachDataRow(table, header, shape, (fields) => {
    const row = { cells: columns.map((_, column) => fields.text(column)), line: fields.line };
    const role = roleOf(row.line, row.cells[nameColumn] ?? "");
    if (role === "weight" && weights) return void rows.push(row);
    if (role) met.set(row.line, role);
    if (role === "weight") weights = row;
    else if (role !== "skip") rows.push(row);
  });
  for (const [key, role] of roles) if (role === "skip" && typeof key === "number") met.set(key, role);
  if (weights === undefined && options.weightColumn !== undefined && !columns.includes("weight"))
    throw inputErrorAt(
      table.name,
      undefined,
      "--weight-column names the row of the traits' costs here, and there is no such row",
    );
  return { rows, weights, met };
}

/** The items' names and the traits, whichever way the table lies. */
function arranged(
  { header, columns, rowsAre }: Reading,
  { rows, weights }: Body,
): { names: string[]; traits: Trait[] } {
  const kept = [...columns.keys()].filter((column) => columns[column] === "cells");
  const titleOf = (column: number): string => unguarded(header.cells[column]) || `${column + 1}`;
  const nameOf = ({ cells, line }: Row): string => unguarded(cells[columns.indexOf("name")] ?? "") || `line ${line}`;
  if (rowsAre === "vertices") {
    const traits = rows.map((row) => ({
      label: nameOf(row),
      cells: kept.map((column) => row.cells[column]),
      weight: row.cells[columns.indexOf("weight")],
      line: row.line,
    }));
    return { names: kept.map(titleOf), traits };
  }
  const traits = kept.map((column) => ({
    label: titleOf(column),
    cells: rows.map(({ cells }) => cells[column]),
    weight: weights?.cells[column],
    line: weights?.line ?? Math.max(1, header.line),
  }));
  return { names: rows.map(nameOf), traits };
}

/** 1 and 1.0 are one value, but 01 is a code of its own. "-" is a value beside "+", as in a table of assays, and otherwise missing. */
function valuesOf({ cells }: Trait, hasSigns: boolean): (string | undefined)[] {
  return cells.map((cell) => {
    if (cell === "?" || (isMissing(cell) && cell !== "Na" && !(hasSigns && cell === "-"))) return undefined;
    return cell.length > 1 && cell.length < 16 && !/^0\d/.test(cell) && isNumber(cell)
      ? String(numberIn(cell))
      : cell.length > 1
        ? cell.normalize("NFKC")
        : cell;
  });
}

/** Item after item. */
function codesOf(file: string, rowCount: number, traits: readonly Trait[], options: ReadOptions): Int32Array {
  const codes = new Int32Array(rowCount * traits.length).fill(MISSING);
  const hasSigns = traits.some(({ cells }) => cells.includes("+"));
  const mixed: string[] = [];
  for (const [column, trait] of traits.entries()) {
    const codeOf = new Map<string, number>();
    for (const [row, value] of valuesOf(trait, hasSigns).entries()) {
      if (value === undefined) continue;
      if (!codeOf.has(value)) codeOf.set(value, codeOf.size + 1);
      codes[row * traits.length + column] = codeOf.get(value) as number;
    }
    const words = [...codeOf.keys()].filter(
      (value) => (value.length > 2 || /^(y|no?)$/i.test(value)) && !isNumber(value),
    );
    if (new Set(words.map((word) => word.toLowerCase().replace(/[\s.]/g, ""))).size < words.length)
      mixed.push(trait.label);
  }
  if (mixed.length > 0)
    warn(
      options,
      file,
      "doubt",
      `values that differ only in case, spaces or dots count as different, in ${quotedList(mixed)}`,
    );
  return codes;
}

function doubtsOf(
  { header, columns, rowsAre }: Reading,
  { rows, met }: Body,
  [ofTraits, ofItems]: [Sign[], Sign[]],
  options: ReadOptions,
) {
  const [kept, nameAt] = [[...columns.keys()].filter((column) => columns[column] === "cells"), columns.indexOf("name")];
  const [ofRows, ofColumns] = rowsAre === "edges" ? [ofItems, ofTraits] : [ofTraits, ofItems];
  const asCosts = (weightColumn: number | string, isItem: boolean, cause: string): Remedy[] =>
    isItem && cause !== SUMS_UP && options.weightColumn === undefined
      ? [remedy({ weightColumn }, "if it holds the costs")]
      : [];
  const isSummary = ({ cells }: Row): boolean =>
    nameAt >= 0 && /^[gtsma]/i.test(cells[nameAt]) && SUMMARY_ROW.test(columnKey(cells[nameAt]));
  const told = listOf(options.keepColumn).map((given) => columnOf(header, given));
  return [
    ...rows
      .filter(isSummary)
      .map(({ cells, line }) => ({ ...rowDoubt(line, cells[nameAt], "may sum up the others"), isSure: true })),
    ...ofRows.map(([at, cause]) => ({
      ...rowDoubt(rows[at].line, rows[at].cells[nameAt], cause, asCosts(rows[at].line, rowsAre === "edges", cause)),
      isSure: false,
    })),
    ...ofColumns
      .filter(([at]) => !told.includes(kept[at]))
      .map(([at, cause]) => ({
        ...columnDoubt(header, kept[at], cause, asCosts(referenceTo(header, kept[at]), rowsAre !== "edges", cause)),
        isSure: false,
      })),
  ].filter(({ line }) => met.get(line) !== "cells");
}

export async function readTraits(input: Input): Promise<Content> {
  const { name, options } = input;
  const proposal = await propose(input);
  if (proposal === undefined)
    throw inputErrorAt(name, undefined, "expected a table with a row for each item and a column for each trait");
  const { table, reading, doubts } = proposal;
  refuseFaults(table, reading, options);
  if (doubts.length > 0) throw refusalOf(table, reading.header, doubts);
  const body = await readBody(table, reading, options);
  const { names, traits } = arranged(reading, body);
  if (names.length === 0 || traits.length === 0)
    throw inputErrorAt(name, undefined, `the table has no ${names.length === 0 ? "item" : "trait"}`);
  const seen = new Set<string>();
  const weights = Float64Array.from(traits, ({ label, weight = "1", line }) => {
    if (seen.size === seen.add(label).size)
      throw inputErrorAt(name, line, `two traits are called ${quotedList([label])}`);
    if (isNumber(weight) && isWeight(numberIn(weight))) return numberIn(weight);
    throw inputErrorAt(
      name,
      line,
      `the cost of ${quotedList([label])} must be a number from 0 to 1e15; got ${quotedList([weight])}`,
    );
  });
  const codes = codesOf(name, names.length, traits, options);
  raise(
    table,
    reading.header,
    options,
    doubtsOf(
      reading,
      body,
      traitSigns(
        codes,
        traits.map(({ cells }) => cells),
      ),
      options,
    ),
  );
  const matrix = new TraitMatrix(names.length, traits.length, codes);
  const [chosen, covered] = reading.rowsAre === "vertices" ? ["rows", "columns"] : ["columns", "rows"];
  return {
    instance: new Traits({ matrix, names, labels: traits.map(({ label }) => label), weights }).instance,
    meaning: {
      chosen,
      covered,
      rule: `a missing value differs from nothing${body.weights ? `; line ${body.weights.line} holds the costs` : ""}`,
      notes: unusedClauses(table, reading, options),
    },
    sheet: table.sheet,
    settled: { ...optionsOf(table, reading, body.met), problem: "distinguish" },
  };
}
