import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { contentLines } from "../input/lines.js";
import { marxanError } from "../lists/other-kinds.js";
import { filledWidth, isNumber, quotedList } from "../records/cells.js";
import { findColumn, sampledColumn } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import type { Row, Table } from "../records/table.js";
import { THRESHOLD_ADVICE } from "../threshold.js";
import { firstRows, givenHeader, noHeader } from "./proposal.js";
import { holdsTitles, topOf } from "./propose-long.js";
import { columnOf } from "./reading.js";

const MARXAN_TITLES = [
  ["species", "pu", "amount"],
  ["id", "cost", "status"],
  ["id", "spf"],
  ["id1", "id2", "boundary"],
];
const AS_LIST = "If each line is a list of names and none is a header, pass --format list";

function adviceFor(table: Table, header: Row): string {
  const columns = [...header.cells.slice(0, filledWidth(header.cells) || undefined).keys()];
  const numeric = columns.filter((column) => sampledColumn(table, header, column).every(isNumber));
  const names = columns.filter((column) => !numeric.includes(column));
  const repeats = (column: number): boolean =>
    new Set(sampledColumn(table, header, column)).size < sampledColumn(table, header, column).length;
  const long =
    "If a row links two things, name their columns with --vertex-column (what to choose) and --edge-column (what to cover)" +
    `${numeric.length > 0 && columns.length > 2 ? `, and for a value that decides it add --value-column and ${THRESHOLD_ADVICE.slice(THRESHOLD_ADVICE.indexOf("--"))}` : ""}; add --split if a cell holds several names`;
  const matrix = `If it is a matrix, ${THRESHOLD_ADVICE}, and add --transpose if the rows are the things to choose`;
  if (numeric.length < 2 || (names.length > 0 && names.every(repeats))) return long;
  return columns.length > 6 && names.length <= 1
    ? `${matrix}. For a drug screen pass --format screen and --stronger`
    : `${matrix}. ${long}`;
}

/** Tables of other tools that could pass for a matrix. Fault localisers write bits for each test, and then whether it passed. */
export function refuseLookalike({ name, sample }: Table): void {
  if (MARXAN_TITLES.some((keys) => keys.every((key) => findColumn(sample[0], [key]) >= 0))) throw marxanError(name);
  const rows = sample.map(({ cells }) => cells.join(" "));
  if (rows.every((row) => /^([01] ){3,}[+-]$/.test(row)) && rows.some((row) => row.endsWith("+")))
    throw inputErrorAt(
      name,
      sample[0].line,
      "this looks like GZoltar's matrix. Remove the last column, and pass --transpose to choose tests",
      { code: "wrong-kind" },
    );
}

/** Says what was found, and which flags would read it. */
export async function refuseUnknownTable(input: Input): Promise<never> {
  const [table] = await tablesOf(input);
  if (!table?.sample.length) {
    const [first = ""] = contentLines(input.head);
    throw inputErrorAt(
      input.name,
      1,
      `no known table layout: there is one column, under ${quotedList([first])}. A table needs two. ${AS_LIST}`,
      { code: "unknown-layout" },
    );
  }
  const { options } = input;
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
  if (absent.length > 0)
    throw inputErrorAt(input.name, top.line, `there is no column ${quotedList(absent.map(String))}; ${found}`, {
      code: "bad-option",
    });
  if (header.cells.includes("stop_id") && header.cells.some((title) => /^stop_(sequence|name|lat)$/.test(title)))
    throw inputErrorAt(input.name, header.line, "this is one file of a GTFS feed; pass the feed's folder or zip", {
      code: "wrong-kind",
    });
  throw inputErrorAt(input.name, top.line, `no known table layout; ${found}. ${adviceFor(table, header)}. ${AS_LIST}`, {
    code: "unknown-layout",
    postscript: `The table starts:${firstRows(table, top.line)}`,
  });
}
