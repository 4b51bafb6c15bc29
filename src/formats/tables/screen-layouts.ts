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
  /^$|^(x|id|index|unnamed0|prefix|mean|average|median|sd|stddev|min|max|mw)$|pubchem|experiment|total|weight/;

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
  const sign = LOWER_IS_STRONGER.includes(columnKey(title)) && !/^[-−]/.test(title) ? -1 : 1;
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

function cellLineColumns(table: SampledTable, header: Row): number[] {
  const columns = [...header.cells.keys()];
  const prefixed = columns.filter((column) => PANEL_PREFIX.test(header.cells[column]));
  if (2 * prefixed.length > columns.length || prefixed.length > 1) return prefixed;
  const body = table.sample.filter(({ line }) => line > header.line);
  const isNumeric = (column: number): boolean => {
    const values = body.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
    return 2 * values.filter(isNumber).length >= values.length;
  };
  const named = [Math.max(0, findColumn(header, COMPOUND)), findColumn(header, DRUG_NAME)];
  return columns.filter(
    (column) => !named.includes(column) && !DESCRIPTIVE.test(columnKey(header.cells[column])) && isNumeric(column),
  );
}

/** A row for each experiment and a column for each cell line, as in CellMiner. Higher is stronger. */
export async function readWideScreen(table: SampledTable, header: Row): Promise<Screen> {
  if (findColumn(header, CELL_LINE) >= 0) {
    throw inputErrorAt(
      table.name,
      header.line,
      "no effect column: name it NLOGGI50 or EFFECT if higher is stronger, AVERAGE or LOGGI50 if lower is",
    );
  }
  const columns = cellLineColumns(table, header);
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
