// Where a file of places has its header and its coordinates.
import { InputError, inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { type Input, looksLikeGeoJson } from "../input/input.js";
import type { ReadOptions } from "../options.js";
import { isNumber, quotedList } from "../records/cells.js";
import { withRowNumbers } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import type { Row, Table } from "../records/table.js";
import { firstRows, givenHeader, listOf, noHeader } from "../tables/proposal.js";
import { topOf } from "../tables/propose-long.js";
import { columnOf, type Header } from "../tables/reading.js";
import { type Axes, axesOptions, titledAxes } from "./columns.js";
import type { PointSource } from "./points.js";

/** The user's two columns, if there are any. */
function namedAxes({
  latColumn,
  lonColumn,
  xColumn,
  yColumn,
}: ReadOptions): { x: string | number; y: string | number; isSphere: boolean } | undefined {
  const isSphere = (latColumn ?? lonColumn) !== undefined;
  const [x, y] = isSphere ? [lonColumn, latColumn] : [xColumn, yColumn];
  if (isSphere && (xColumn ?? yColumn) !== undefined)
    throw new InputError("--lat-column and --lon-column do not go with --x-column and --y-column");
  if ((x === undefined) !== (y === undefined))
    throw new InputError(
      isSphere ? "--lat-column and --lon-column go together" : "--x-column and --y-column go together",
    );
  return x === undefined || y === undefined ? undefined : { x, y, isSphere };
}

function axesUnder(header: Row, options: ReadOptions): Axes[] {
  const named = namedAxes(options);
  if (named === undefined) {
    const skipped = listOf(options.skipColumn).map((given) => columnOf(header, given));
    return titledAxes({ ...header, cells: header.cells.map((title, at) => (skipped.includes(at) ? "" : title)) });
  }
  const [x, y] = [columnOf(header, named.x), columnOf(header, named.y)];
  if (x >= 0 && x === y) throw new InputError("the two coordinates must be two columns");
  return x < 0 || y < 0 ? [] : [{ x, y, isSphere: named.isSphere }];
}

function sourceIn(whole: Table, options: ReadOptions): PointSource | undefined {
  const table = { ...whole, sample: whole.sample.filter(({ line }) => !listOf(options.skipRow).includes(`${line}`)) };
  if (table.sample.length === 0) return undefined;
  const [top, given] = [topOf(table), givenHeader(table, options)];
  const row = given ?? table.sample.find((each) => each.line >= top.line && axesUnder(each, options).length > 0);
  const [first] = row ? axesUnder(row, options) : [];
  if (row === undefined || first === undefined) return undefined;
  const isData = options.header === "none" || (!given && isNumber(row.cells[first.x]) && isNumber(row.cells[first.y]));
  const header: Header = isData ? noHeader(table, row) : { ...withRowNumbers(table, row), hasTitles: true };
  const [axes, ...others] = axesUnder(header, options);
  if (others.length === 0) return axes && { table, header, axes };
  const remedies = [axes, ...others].map((each) => remedy(axesOptions(header, each), "if these are the places"));
  throw inputErrorAt(table.name, header.line, "several pairs of columns hold coordinates", { code: "doubt", remedies });
}

export async function findSource(input: Input, options = input.options): Promise<PointSource | undefined> {
  if (looksLikeGeoJson(input)) return (await import("./geojson.js")).geoJsonSource(input);
  for (const table of await tablesOf(input)) {
    const source = sourceIn(table, options);
    if (source) return source;
  }
  return undefined;
}

export async function refuseWithoutAxes(input: Input): Promise<never> {
  const table = (await tablesOf(input)).find(({ sample }) => sample.length > 0);
  if (table === undefined)
    throw inputErrorAt(input.name, 1, "expected a table of coordinates, or GeoJSON", { code: "unknown-layout" });
  const [top, named] = [topOf(table), namedAxes(input.options)];
  const lack = named
    ? `there is no column ${quotedList([named.x, named.y].filter((given) => columnOf(top, given) < 0).map(String))}`
    : "no titles say where the coordinates are";
  throw inputErrorAt(table.name, top.line, `${lack}; the columns are ${quotedList(top.cells)}`, {
    code: "unknown-layout",
    advice:
      "Name them with --lat-column and --lon-column, or --x-column and --y-column. For a table of distances, pass --at-most in place of --radius",
    postscript: `The table starts:${firstRows(table, top.line)}`,
  });
}
