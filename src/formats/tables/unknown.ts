import { inputErrorAt } from "../../support/errors.js";
import { type Remedy, remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";
import { contentLines } from "../input/lines.js";
import { AS_LIST, marxanError } from "../lists/other-kinds.js";
import type { ReadOptions } from "../options.js";
import { axesOf, mayBeSites, radiusRemedy } from "../places/columns.js";
import { filledWidth, isText, quotedList } from "../records/cells.js";
import { findColumn, sampledColumn } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import { type Row, SAMPLE_ROWS, type Table } from "../records/table.js";
import { isTyped } from "../records/typed.js";
import { THRESHOLD_ADVICE, thresholdOf, thresholdRemedy } from "../threshold.js";
import { presenceRemedy } from "./presence.js";
import { firstRows, givenHeader, noHeader, refusalOf } from "./proposal.js";
import { holdsTitles, topOf } from "./propose-long.js";
import { columnOf, referenceTo } from "./reading.js";
import { refuseFaults } from "./sheet-faults.js";

const MARXAN_TITLES = [
  ["species", "pu", "amount"],
  ["id", "cost", "status"],
  ["id", "spf"],
  ["id1", "id2", "boundary"],
];

/** A sentence on one layout, and the options that carry it out on this table. */
type Advice = readonly [sentence: string, ...remedies: Remedy[]];

const LIST: Advice = ["If each line is a list of names and none is a header, pass --format list", AS_LIST];

function adviceFor(table: Table, header: Row, options: ReadOptions): Advice[] {
  const columns = [...header.cells.slice(0, filledWidth(header.cells) || undefined).keys()];
  const numeric = columns.filter((column) =>
    sampledColumn(table, header, column).every((cell) => !isText(cell) || isTyped(cell)),
  );
  const names = columns.filter((column) => !numeric.includes(column));
  const repeats = (column: number): boolean =>
    new Set(sampledColumn(table, header, column)).size < sampledColumn(table, header, column).length;
  const [one, other, valueColumn] = [...names.slice(0, 2), ...numeric].map((column) => referenceTo(header, column));
  const where = { header: header.cells.some(Boolean) ? header.line : "none" };
  const linking = (vertexColumn: string, edgeColumn: string): Remedy => {
    const [options, purpose] = [
      { ...where, vertexColumn, edgeColumn },
      `to choose among ${JSON.stringify(vertexColumn)}, so as to cover ${JSON.stringify(edgeColumn)}`,
    ] as const;
    return valueColumn ? thresholdRemedy(purpose, { ...options, valueColumn }) : remedy(options, purpose);
  };
  const long: Advice = [
    "If a row links two things, name their columns with --vertex-column (what to choose) and --edge-column (what to cover)" +
      `${valueColumn ? `, and for a value that decides it add --value-column and ${THRESHOLD_ADVICE.slice(THRESHOLD_ADVICE.indexOf("--"))}` : ""}; add --split if a cell holds several names`,
    ...(other ? [linking(one, other), linking(other, one)] : []),
  ];
  const isWide = columns.length > 6 && names.length <= 1;
  const matrix: Advice = [
    `If it is a matrix, ${THRESHOLD_ADVICE}, and add --transpose if the rows are the things to choose${isWide ? ". For a drug screen pass --format screen and --stronger" : ""}`,
    thresholdRemedy("to choose among the columns of a matrix"),
    thresholdRemedy("to choose among the rows of a matrix", { transpose: true }),
  ];
  if (numeric.length < 2 || thresholdOf(options) || (names.length > 0 && names.every(repeats))) return [long];
  const places: Advice = [
    "If a row is a place, pass --radius, and name its coordinates with --lat-column and --lon-column",
  ];
  const isFine = (column: number): boolean =>
    sampledColumn(table, header, column).some((cell) => /[.,]\d{3}/.test(cell));
  return isWide ? [matrix] : [...(numeric.filter(isFine).length === 2 ? [places] : []), matrix, long];
}

function sheetAdvice({ sheet, sheets = [] }: Table): Advice[] {
  const others = sheets.filter((name) => name !== sheet);
  const remedies = others.map((name) => remedy({ sheet: name }, "if the table is on that sheet"));
  return others.length > 0 ? [[`For another sheet, pass --sheet and one of ${quotedList(others)}`, ...remedies]] : [];
}

/** Tables of other tools that could pass for a matrix. Fault localisers write bits for each test, and then whether it passed. */
export function refuseLookalike(table: Table, options: ReadOptions): void {
  const { name, sample } = table;
  if (MARXAN_TITLES.some((keys) => keys.every((key) => findColumn(sample[0], [key]) >= 0))) throw marxanError(name);
  const isVerdict = ({ cells }: Row): boolean =>
    /^[+-]$/.test(cells[cells.length - 1]) && /^([01] ){3,}[+-]$/.test(cells.join(" "));
  if (sample.every(isVerdict) && sample.some(({ cells }) => cells.includes("+")))
    throw inputErrorAt(
      name,
      sample[0].line,
      "this looks like GZoltar's matrix. Remove the last column, and pass --transpose to choose tests",
      { code: "wrong-kind" },
    );
  const [nodes, links] = sample[0].cells.map(Number);
  const isLink = ({ cells }: Row): boolean =>
    cells.length === 3 && cells.slice(0, 2).every((cell) => /^\d+$/.test(cell) && +cell <= nodes);
  const isCounted = sample[0].cells.length <= 3 && links > 3 && Math.min(links + 1, SAMPLE_ROWS) === sample.length;
  if (thresholdOf(options) && options.format === undefined && isCounted && sample.slice(1).every(isLink)) {
    const reason =
      "this looks like a road network, as in OR-Library's p-median files. multihit does no routing: write the distances along the roads as a matrix";
    throw inputErrorAt(name, sample[0].line, reason, {
      code: "wrong-kind",
      remedies: [remedy({ format: "matrix" }, "if it is one already")],
    });
  }
  const top = givenHeader(table, options) ?? topOf(table);
  const presence = options.filled || options.format === "screen" ? undefined : presenceRemedy(table, top);
  if (presence)
    throw refusalOf(table, top, [
      { line: top.line, cause: "the last columns hold ids, not values", remedies: [presence] },
    ]);
}

/** Says what was found, and which flags would read it. */
export async function refuseUnknownTable(input: Input): Promise<never> {
  const tables = await tablesOf(input);
  const table = tables.find(({ sample }) => sample.length > 0);
  if (table === undefined) {
    const [first = ""] = contentLines(input.head);
    if (input.bundle) throw inputErrorAt(tables[0]?.name ?? input.name, undefined, "no cell holds anything");
    const reason = `no known table layout: there is one column, under ${quotedList([first])}. A table needs two`;
    throw inputErrorAt(input.name, 1, reason, { code: "unknown-layout", remedies: [AS_LIST] });
  }
  refuseFaults(table);
  const [{ options }, { name }] = [input, table];
  const top = givenHeader(table, options) ?? topOf(table);
  // Offered as titles, a first row of data would be lost.
  const hasTitles =
    options.header === undefined ? holdsTitles(table, top, [...top.cells.keys()]) : options.header !== "none";
  const header = hasTitles === false ? noHeader(table, top) : top;
  const byPosition = `1 to ${top.cells.length}, with --header none`;
  const found = `the columns are ${hasTitles === false ? byPosition : quotedList(top.cells)}${hasTitles === undefined ? ` if line ${top.line} holds titles, and otherwise ${byPosition}` : ""}`;
  const named = [options.vertexColumn, options.edgeColumn, options.valueColumn, options.nameColumn].flatMap(
    (given) => given ?? [],
  );
  const absent = named.filter(
    (given) => columnOf(options.header === "none" ? header : top, given) < 0 && given !== "none",
  );
  const advised = (all: readonly Advice[]) => ({
    advice: all.map(([sentence]) => sentence).join(". "),
    remedies: all.flatMap(([, ...remedies]) => remedies),
  });
  if (absent.length > 0)
    throw inputErrorAt(name, top.line, `there is no column ${quotedList(absent.map(String))}; ${found}`, {
      code: "bad-option",
      ...advised(sheetAdvice(table)),
    });
  if (header.cells.includes("stop_id") && header.cells.some((title) => /^stop_(sequence|name|lat)$/.test(title)))
    throw inputErrorAt(name, header.line, "this is one file of a GTFS feed; pass the feed's folder or zip", {
      code: "wrong-kind",
    });
  const hasAxes =
    axesOf(table, top).some((axes) => !mayBeSites(top, axes)) ||
    (await import("../places/coordinates.js")).oneCellAxes(table, top).length > 0;
  if (options.vertexColumn === undefined && hasAxes)
    throw inputErrorAt(name, top.line, `these are places with coordinates; ${found}`, {
      code: "needs-radius",
      remedies: [
        radiusRemedy(options),
        ...(top.cells.length > 5 && !thresholdOf(options)
          ? [thresholdRemedy("if the other columns are a matrix")]
          : []),
      ],
    });
  throw inputErrorAt(name, top.line, `no known table layout; ${found}`, {
    code: "unknown-layout",
    ...advised([
      ...sheetAdvice(table),
      ...adviceFor(table, header, options),
      ...(table.delimiter === undefined && !table.isBits ? [] : [LIST]),
    ]),
    postscript: `The table starts:${firstRows(table, top.line)}`,
  });
}
