// Where a file of places has its header and its coordinates.
import { InputError, inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { type Input, looksLikeGeoJson } from "../input/input.js";
import type { ReadOptions } from "../options.js";
import { isNumber, quotedList } from "../records/cells.js";
import { sampledColumn, withRowNumbers } from "../records/rows.js";
import { tablesOf } from "../records/sources.js";
import type { Row, Table } from "../records/table.js";
import { firstRows, givenHeader, listOf, noHeader } from "../tables/proposal.js";
import { topOf } from "../tables/propose-long.js";
import { columnOf, type Header } from "../tables/reading.js";
import { type Axes, axesOptions, mayBeSites, titledAxes } from "./columns.js";
import { columnsIn, companionsOf, oneCellAxes } from "./coordinates.js";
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
  return x < 0 || y < 0 ? [] : [{ x, y, isSphere: named.isSphere }];
}

function sourceIn(whole: Table, options: ReadOptions): PointSource | undefined {
  const table = { ...whole, sample: whole.sample.filter(({ line }) => !listOf(options.skipRow).includes(`${line}`)) };
  if (table.sample.length === 0) return undefined;
  const [top, given] = [topOf(table), givenHeader(table, options)];
  const isOpen = namedAxes(options) === undefined;
  const row = given ?? table.sample.find((each) => each.line >= top.line && axesUnder(each, options).length > 0) ?? top;
  const candidatesUnder = (header: Row): Axes[] =>
    [axesUnder(header, options), isOpen ? oneCellAxes(table, header) : []].find(({ length }) => length > 0) ?? [];
  const [first] = candidatesUnder(row);
  if (first === undefined) return undefined;
  const holdsPlace =
    first.x === first.y
      ? /\d\.\d|°/.test(row.cells[first.x])
      : isNumber(row.cells[first.x]) && isNumber(row.cells[first.y]);
  const header: Header =
    options.header === "none" || (!given && holdsPlace)
      ? noHeader(table, row)
      : { ...withRowNumbers(table, row), hasTitles: true };
  const named = [
    options.nameColumn,
    options.weightColumn,
    options.demandColumn,
    options.edgeValueColumn,
    options.skipColumn,
  ];
  const taken = named.flatMap(listOf).map((each) => columnOf(header, each));
  const [axes, ...rest] = candidatesUnder(header);
  if (axes === undefined) return undefined;
  const companions = companionsOf(table, header, axes, (column) => !taken.includes(column));
  const others = rest.filter(({ x }) => !columnsIn(companions.x).includes(x));
  if (others.length === 0) return { table, header, axes, companions };
  const remedies = [axes, ...others].map((each) => remedy(axesOptions(header, each), "if these are the places"));
  throw inputErrorAt(table.name, header.line, "several pairs of columns hold coordinates", { code: "doubt", remedies });
}

/** For a question that a table of distances answers too. */
export async function holdsPlaces(input: Input): Promise<boolean> {
  const source = await findSource(input);
  if (source === undefined) return false;
  const { header, axes } = source;
  return header.cells.length <= 3 || (axes.x === axes.y ? header.cells.length <= 5 : !mayBeSites(header, axes));
}

export async function findSource(input: Input, options = input.options): Promise<PointSource | undefined> {
  if (looksLikeGeoJson(input)) return (await import("./geojson.js")).geoJsonSource(input);
  for (const table of await tablesOf(input)) {
    const source = sourceIn(table, options);
    if (source) return source;
  }
  return undefined;
}

export async function refuseWithoutAxes(input: Input, options = input.options): Promise<never> {
  const table = (await tablesOf(input)).find(({ sample }) => sample.length > 0);
  if (table === undefined)
    throw inputErrorAt(input.name, 1, "expected a table of coordinates, or GeoJSON", { code: "unknown-layout" });
  const [top, named] = [topOf(table), namedAxes(options)];
  const lack = named
    ? `there is no column ${quotedList([named.x, named.y].filter((given) => columnOf(top, given) < 0).map(String))}`
    : "no titles say where the coordinates are";
  const [y, x] = [...top.cells.keys()].filter((at) =>
    sampledColumn(table, top, at).some((cell) => isNumber(cell) && /[.,]/.test(cell)),
  );
  const guesses =
    x === undefined
      ? []
      : [true, false].map((isSphere) =>
          remedy(
            axesOptions(top, isSphere ? { x, y, isSphere } : { x: y, y: x, isSphere }),
            isSphere ? "if those are degrees" : "if those are lengths",
          ),
        );
  const advice =
    "Name them with --lat-column and --lon-column, or --x-column and --y-column. For a table of distances, pass --at-most in place of --radius";
  throw inputErrorAt(table.name, top.line, `${lack}; the columns are ${quotedList(top.cells)}`, {
    advice: guesses.length > 0 && input.options.radius === undefined ? undefined : advice,
    code: "unknown-layout",
    remedies: guesses,
    postscript: `The table starts:${firstRows(table, top.line)}`,
  });
}
