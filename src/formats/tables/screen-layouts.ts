import { median } from "../../support/arrays.js";
import { inputErrorAt } from "../../support/errors.js";
import { type ReadOptions, warn } from "../options.js";
import { Screen } from "../screen.js";
import {
  columnKey,
  filledWidth,
  findColumn,
  findHeader,
  forEachDataRow,
  isMissing,
  isNumber,
  NumberReader,
  unguarded,
} from "./cells.js";
import type { Row, SampledTable } from "./table.js";

/** CellMiner hangs a footnote letter on its titles: "NSC # b". */
const COMPOUND = ["nsc", "nscb", "nsca", "nscnumber", "nscid", "compound", "compoundid", "drug", "drugid"];
const DRUG_NAME = ["drugname", "drugnamec", "compoundname", "name"];
const CELL_LINE = ["cellname", "cell", "cellline", "celllinename"];
const UNIT = ["concentrationunit", "concunit", "unit"];
const ENDPOINTS = ["gi50", "ic50", "tgi", "lc50"];
/** Minus the log of a concentration. */
const HIGHER_IS_STRONGER = [
  ...ENDPOINTS.map((name) => `nlog${name}`),
  ...ENDPOINTS.map((name) => `p${name}`),
  "effect",
];
/** The log of a concentration. The title "-logGI50" has the other sign, which `columnKey` drops. */
const LOWER_IS_STRONGER = ["average", ...ENDPOINTS.map((name) => `log${name}`)];
/** CellMiner's "BR:MCF7". */
const PANEL_PREFIX = /^[a-z]{2,3}:/i;
/** Columns of a wide table that hold numbers but are no cell lines. */
const DESCRIPTIVE =
  /^$|^(id|index|unnamed0|prefix|mean|average|median|sd|stddev|min|max|mw)$|pubchem|experiment|total|weight/;

/** A column whose numbers are this many times the usual ones, such as a year, would be the only one to pass. */
const OTHER_SCALE = 10;

export function findLongScreenHeader(table: SampledTable): Row | undefined {
  return findHeader(table, COMPOUND, CELL_LINE, [...HIGHER_IS_STRONGER, ...LOWER_IS_STRONGER]);
}

/** A row that names a compound column, and spans the table as no title does. */
export function findWideScreenHeader(table: SampledTable): Row | undefined {
  const widest = table.sample.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const spans = (row: Row): boolean => 2 * row.cells.filter((cell) => cell !== "").length > widest;
  return findHeader({ ...table, sample: table.sample.filter(spans) }, COMPOUND);
}

/** Numbers the compound of a row, and notes its name. */
function compoundReader(
  table: SampledTable,
  header: Row,
  screen: Screen,
): (cells: readonly string[], line: number) => number {
  const idAt = Math.max(0, findColumn(header, COMPOUND));
  const nameAt = findColumn(header, DRUG_NAME);
  return (cells, line) => {
    if (isMissing(cells[idAt])) throw inputErrorAt(table.name, line, "the row names no compound");
    const compound = screen.compounds.indexOf(unguarded(cells[idAt]));
    if (nameAt >= 0 && !isMissing(cells[nameAt] ?? "")) screen.drugNames.set(compound, cells[nameAt]);
    return compound;
  };
}

/** A row for each measurement, as in both of NCI's own layouts. */
export async function readLongScreen(table: SampledTable, header: Row, options: ReadOptions): Promise<Screen> {
  const [cellAt, unitAt] = [findColumn(header, CELL_LINE), findColumn(header, UNIT)];
  const effectAt = findColumn(header, [...HIGHER_IS_STRONGER, ...LOWER_IS_STRONGER]);
  const title = header.cells[effectAt];
  const sign = LOWER_IS_STRONGER.includes(columnKey(title)) && !/[-−–—]\s*log/i.test(title) ? -1 : 1;
  const screen = new Screen(table.name);
  const numbers = new NumberReader(table);
  const compoundOf = compoundReader(table, header, screen);
  let otherUnits = 0;
  await forEachDataRow(table, header, filledWidth(header.cells), (cells, line) => {
    if (unitAt >= 0 && cells[unitAt] !== "M" && cells[unitAt] !== "m") {
      otherUnits++;
      return;
    }
    const effect = numbers.measurement(cells[effectAt], line, title);
    if (effect === undefined) return;
    if (isMissing(cells[cellAt])) throw inputErrorAt(table.name, line, "the row names no cell line");
    screen.add(compoundOf(cells, line), screen.cellLines.indexOf(cells[cellAt]), sign * effect);
  });
  if (otherUnits > 0) warn(options, table.name, `${otherUnits} row(s) whose unit is not M (molar) are left out`);
  return screen;
}

function cellLineColumns(table: SampledTable, header: Row, options: ReadOptions): number[] {
  const body = table.sample.filter(({ line }) => line > header.line);
  const valuesOf = (column: number): string[] =>
    body.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
  const isNumeric = (column: number): boolean =>
    2 * valuesOf(column).filter(isNumber).length >= valuesOf(column).length;
  const named = [Math.max(0, findColumn(header, COMPOUND)), findColumn(header, DRUG_NAME)];
  const all = [...header.cells.keys()];
  const numeric = all.filter(
    (column) => !named.includes(column) && !DESCRIPTIVE.test(columnKey(header.cells[column])) && isNumeric(column),
  );
  const prefixed = all.filter((column) => PANEL_PREFIX.test(header.cells[column]));
  if (prefixed.length > 1) {
    const dropped = numeric
      .filter((column) => column > prefixed[0] && !prefixed.includes(column))
      .map((column) => header.cells[column]);
    if (dropped.length > 0)
      warn(options, table.name, `left out, since the cell lines here have a panel prefix: ${dropped.join(", ")}`);
    return prefixed;
  }
  const scales = numeric.map((column) =>
    median(
      valuesOf(column)
        .filter(isNumber)
        .map((cell) => Math.abs(Number.parseFloat(cell))),
    ),
  );
  const usual = Math.max(1, median(scales.filter((scale) => scale >= 0)));
  const odd = numeric.find((_, at) => scales[at] > OTHER_SCALE * usual);
  if (odd === undefined) return numeric;
  throw inputErrorAt(
    table.name,
    header.line,
    `column ${JSON.stringify(header.cells[odd])} is on another scale than the cell lines; remove it`,
  );
}

/** A row for each experiment and a column for each cell line, as in CellMiner. Higher is stronger. */
export async function readWideScreen(table: SampledTable, header: Row, options: ReadOptions): Promise<Screen> {
  if (
    findColumn(header, [...HIGHER_IS_STRONGER, "loggi50"]) >= 0 ||
    (findColumn(header, UNIT) >= 0 && findColumn(header, LOWER_IS_STRONGER) >= 0)
  ) {
    throw inputErrorAt(table.name, header.line, "no cell line column: name it CELL or CELL_NAME");
  }
  if (header.cells.some((title) => /^cell(line|name|id|$)/.test(columnKey(title)))) {
    throw inputErrorAt(
      table.name,
      header.line,
      "no effect column, or no column CELL: name the effect NLOGGI50 or EFFECT if higher is stronger, AVERAGE or LOGGI50 if lower is",
    );
  }
  const columns = cellLineColumns(table, header, options);
  if (columns.length === 0) throw inputErrorAt(table.name, header.line, "no column holds a cell line's numbers");
  const screen = new Screen(table.name);
  const numbers = new NumberReader(table);
  const compoundOf = compoundReader(table, header, screen);
  const cellLines = columns.map((column) => screen.cellLines.indexOf(header.cells[column]));
  await forEachDataRow(table, header, filledWidth(header.cells), (cells, line) => {
    for (let at = 0, compound = -1; at < columns.length; at++) {
      const effect = numbers.measurement(cells[columns[at]], line, header.cells[columns[at]]);
      if (effect === undefined) continue;
      if (compound < 0) compound = compoundOf(cells, line);
      screen.add(compound, cellLines[at], effect);
    }
  });
  return screen;
}
