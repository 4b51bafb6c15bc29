// Which tables are drug screens, and what their columns are.

import { DIRECTIONS } from "../../options/choices.js";
import { median } from "../../support/arrays.js";
import { inputErrorAt, oneOf } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { ReadOptions } from "../options.js";
import { columnKey, filledCount, filledWidth, isNumber } from "../records/cells.js";
import { findColumn, findHeader, keysOf, rowsBelow, sampledColumn } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import { Draft } from "../tables/draft.js";
import { numbersIn, TOTALS } from "../tables/evidence.js";
import { type Doubt, givenHeader, type Proposal, rowsByFlags } from "../tables/proposal.js";
import { findLongColumns } from "../tables/propose-long.js";
import type { Header, Reading, Role } from "../tables/reading.js";
import { findWideStart } from "../tables/wide-header.js";
import { thresholdOf } from "../threshold.js";
import {
  CELL_LINE,
  COMPOUND,
  DRUG_NAME,
  HIGHER_IS_STRONGER,
  HIGHEST_DOSE,
  LOG_CONCENTRATION,
  LOWER_IS_STRONGER,
  PRISM_CELL_LINE,
  PRISM_COMPOUND,
  UNIT,
} from "./titles.js";

type Direction = Reading["stronger"];

const EFFECT = [...HIGHER_IS_STRONGER, ...LOWER_IS_STRONGER];
/** CellMiner's "BR:MCF7". */
const PANEL_PREFIX = /^[a-z]{2,3}:/i;
/** Columns of a wide table that hold numbers but are no cell lines. */
const DESCRIPTIVE =
  /^$|^(id|index|unnamed0|prefix|mean|average|median|sd|stddev|min|max|mw)$|pubchem|experiment|total|weight/;

/** A column whose numbers are this many times the usual ones, such as a year, would be the only one to pass. */
const OTHER_SCALE = 10;

/** In a file's name or title, these say that lower is stronger, unless a minus or a p stands before them. */
const LOWER_HINT =
  /(?<![a-z]|(?:[-−]|neg_?|n)log(?:10)?[ _(]?)(?:ln_?|log(?:10)?_?)?(ic50|gi50|ec50|lc50|auc|viability|lfc|logfold)/i;

function assign(columns: (Role | undefined)[], column: number, role: Role): void {
  if (column >= 0) columns[column] ??= role;
}

/** The user's word, else the layout's. Under a threshold of the user's own, the direction does not matter. */
function directionOf(options: ReadOptions, known: Direction, { line }: Row): { stronger: Direction; doubts: Doubt[] } {
  const stronger = options.stronger === undefined ? known : oneOf("direction", options.stronger, DIRECTIONS);
  const remedies = [
    remedy({ stronger: "lower" }, "if lower is stronger, as for IC50 and viability"),
    remedy({ stronger: "higher" }, "if higher is stronger, as for their negative logarithms"),
  ];
  const isOpen = stronger === undefined && !thresholdOf(options);
  return { stronger, doubts: isOpen ? [{ line, cause: "say which values are the stronger effect", remedies }] : [] };
}

/** With `mustKnow`, only if the title of the effect says which values are stronger. */
export function proposeLongScreen(table: Table, options: ReadOptions, mustKnow: boolean): Proposal | undefined {
  const found = findLongColumns(table, options, { vertex: COMPOUND, edge: CELL_LINE, value: EFFECT });
  if (found === undefined) return undefined;
  const { header, columns } = found;
  const title = header.cells[columns.indexOf("value")];
  const key = columnKey(title);
  const isLower = LOWER_IS_STRONGER.includes(key) && !/[-−–—]\s*l(og|n)/i.test(title);
  const strongerByTitle = isLower ? "lower" : EFFECT.includes(key) ? "higher" : undefined;
  if (mustKnow && strongerByTitle === undefined) return undefined;
  if (options.transpose)
    throw inputErrorAt(
      table.name,
      header.line,
      "--transpose does not apply: this screen has a row for each measurement",
    );
  assign(columns, findColumn(header, DRUG_NAME), "alias");
  assign(columns, findColumn(header, UNIT), "unit");
  if (LOG_CONCENTRATION.includes(key) || key.startsWith("nlog"))
    assign(columns, findColumn(header, HIGHEST_DOSE), "dose");
  const { stronger, doubts } = directionOf(options, strongerByTitle, header);
  const reading: Reading = {
    format: "screen",
    header,
    columns: columns.map((role) => role ?? "skip"),
    rows: rowsByFlags(options),
    stronger,
    strongerByTitle,
  };
  return { table, reading, doubts: [...found.doubts, ...doubts] };
}

/** Undefined if the table has no layout of a screen. The proposal is made only on demand, since it may refuse the table. */
export function proposeWideScreen(table: Table, options: ReadOptions, isNamed: boolean): (() => Proposal) | undefined {
  if (table.delimiter === " " && !isNamed) return undefined;
  const widest = table.sample.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  // A header spans the table as no title does.
  const spanning = table.sample.filter(({ cells, line }) =>
    options.header === undefined
      ? 2 * filledCount(cells) > widest
      : line >= (givenHeader(table, options)?.line ?? Infinity),
  );
  const titled = findHeader({ ...table, sample: spanning }, COMPOUND);
  const byCompounds = options.header === undefined || titled?.line === Number(options.header) ? titled : undefined;
  const start = byCompounds ? undefined : findWideStart(table, options, true);
  const header: Header | undefined = byCompounds
    ? { ...byCompounds, cells: byCompounds.cells.slice(0, filledWidth(byCompounds.cells)), hasTitles: true }
    : start?.header;
  if (header === undefined || (!header.hasTitles && options.header === undefined)) return undefined;
  const [inRows, inColumns] = [sampledColumn(table, header, 0), header.cells.slice(1)];
  const hold = (names: readonly string[], id: RegExp): boolean =>
    2 * names.filter((name) => id.test(name)).length > names.length;
  const isPrism = hold(inRows, PRISM_COMPOUND) || hold(inColumns, PRISM_COMPOUND);
  const rowsAreLines =
    options.transpose ??
    (!byCompounds &&
      (findColumn(header, CELL_LINE) >= 0 || hold(inRows, PRISM_CELL_LINE) || hold(inColumns, PRISM_COMPOUND)));
  const isKnown =
    (byCompounds && rowsBelow(table, header).some(({ cells }) => cells.some(isNumber))) ||
    isPrism ||
    (findColumn(header, ["cosmicid", "celllinecosmicidentifiers"]) >= 0 && !thresholdOf(options));
  if (!isKnown && !isNamed && options.stronger === undefined) return undefined;
  return () => {
    if (options.nameColumn === undefined) refuseLongLayouts(table, header);
    const draft = new Draft(table, header, options, rowsAreLines ? "edges" : "vertices");
    findMeasurements(draft, rowsAreLines);
    // Compounds in rows are CellMiner's way, where higher is stronger.
    const { stronger, doubts } = directionOf(options, isPrism ? "lower" : rowsAreLines ? undefined : "higher", header);
    draft.doubts.push(...(start?.doubts ?? []), ...doubts);
    if (stronger === "higher" && options.stronger === undefined && !thresholdOf(options)) warnOfLowerHint(draft);
    return draft.propose({ format: "screen", stronger });
  };
}

function findMeasurements(draft: Draft, rowsAreLines: boolean): void {
  const { table, header, columns, options, rows } = draft;
  const [keys, ids] = [keysOf(header), rowsAreLines ? CELL_LINE : COMPOUND];
  if (options.nameColumn === undefined) columns[Math.max(0, findColumn(header, ids))] ??= "name";
  assign(columns, findColumn(header, DRUG_NAME), "alias");
  for (const key of TOTALS) if (!rows.has(key)) rows.set(key, "total");
  const isMeasured = (column: number): boolean => {
    const cells = sampledColumn(table, header, column);
    const isDescriptive = ids.includes(keys[column]) || (header.hasTitles && DESCRIPTIVE.test(keys[column]));
    return !isDescriptive && 2 * cells.filter((cell) => isNumber(cell) || /^-?inf/i.test(cell)).length >= cells.length;
  };
  const prefixed = draft.open.filter(
    (column) => PANEL_PREFIX.test(header.cells[column]) && !PRISM_COMPOUND.test(header.cells[column]),
  );
  const dropped = draft.open.filter(
    (column) => prefixed.length > 1 && column > prefixed[0] && !prefixed.includes(column) && isMeasured(column),
  );
  if (dropped.length > 0)
    draft.warn(
      "left-out",
      `left out, since the cell lines here have a panel prefix: ${dropped.map((column) => header.cells[column]).join(", ")}`,
    );
  for (const column of draft.open)
    if (prefixed.length > 1 ? !prefixed.includes(column) : !isMeasured(column)) columns[column] = "skip";
  if (draft.cells.length === 0)
    throw inputErrorAt(
      table.name,
      header.line,
      `no column holds a ${rowsAreLines ? "compound" : "cell line"}'s numbers`,
    );
  if (prefixed.length > 1) return;
  draft.judgeSummaries(true);
  const { cells, body } = draft;
  const scales = cells.map((column) => median(numbersIn(draft.valuesOf(column, body)).map(Math.abs)));
  const usual = Math.max(1, median(scales.filter((scale) => scale >= 0)));
  const odd = cells.filter((column, at) => scales[at] > OTHER_SCALE * usual && columns[column] === undefined);
  for (const column of odd.slice(0, 3)) draft.doubt(column, "is on another scale than the cell lines");
}

function refuseLongLayouts(table: Table, header: Row): void {
  const flags = "or name the columns with --vertex-column, --edge-column and --value-column, and pass --stronger";
  if (
    findColumn(header, [...HIGHER_IS_STRONGER, "loggi50", "lnic50"]) >= 0 ||
    (findColumn(header, UNIT) >= 0 && findColumn(header, LOWER_IS_STRONGER) >= 0)
  )
    throw inputErrorAt(table.name, header.line, `no cell line column: name it CELL or CELL_NAME, ${flags}`);
  if (
    findColumn(header, COMPOUND) >= 0 &&
    (findColumn(header, CELL_LINE) >= 0 || header.cells.some((title) => /^cell(line|name|id|$)/.test(columnKey(title))))
  )
    throw inputErrorAt(
      table.name,
      header.line,
      `no effect column, or no column CELL: name the effect NLOGGI50 or EFFECT if higher is stronger, AVERAGE or LOGGI50 if lower is, ${flags}`,
    );
}

function warnOfLowerHint(draft: Draft): void {
  const { table, header } = draft;
  const titles = table.sample.flatMap(({ cells, line }) => (line <= header.line ? cells.slice(0, 2) : []));
  const hint = LOWER_HINT.exec([table.name.replace(/.*[/\\]/, ""), ...titles].join(" "))?.[1];
  if (hint && !header.cells.some((title) => PANEL_PREFIX.test(title)))
    draft.warn(
      "doubt",
      `higher values are read as stronger, but the file speaks of ${hint.toUpperCase()}, where lower ones are; pass --stronger lower, or --stronger higher if they are negated`,
    );
}
