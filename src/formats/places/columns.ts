// Which columns of a table hold coordinates.
import { type Purpose, type Remedy, remedy } from "../../support/notices.js";
import type { ReadOptions } from "../options.js";
import { isNumber } from "../records/cells.js";
import { sampledColumn } from "../records/rows.js";
import type { Row, Table } from "../records/table.js";
import { referenceTo } from "../tables/reading.js";

/** The columns of the longitude and the latitude, or of x and y. */
export interface Axes {
  readonly x: number;
  readonly y: number;
  readonly isSphere: boolean;
}

/** One word of a title, as in "stop_lat", "Latitude (°)" or "POINT_X". */
const WORDS = [
  { x: /^(lon|long|lng|longitude)$/, y: /^(lat|latitude)$/, isSphere: true },
  { x: /^x(coord\w*)?$/, y: /^y(coord\w*)?$/, isSphere: false },
  { x: /^east(ings?)?$/, y: /^north(ings?)?$/, isSphere: false },
];

const wordsOf = (title: string): string[] =>
  title
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u);

/** Each pair of titles that says so. Degrees go before x and y. */
export function titledAxes({ cells }: Row): Axes[] {
  // A matrix may have thousands of titles.
  const short = cells.length > 300 ? cells.map((title, at) => (at < 20 || at > cells.length - 20 ? title : "")) : cells;
  const words = short.map(wordsOf);
  const having = (word: RegExp): number[] =>
    [...words.keys()].filter((at) => words[at].length < 5 && words[at].some((each) => word.test(each)));
  const all = WORDS.flatMap(({ x, y, isSphere }) => {
    const [xs, ys] = [having(x), having(y)];
    return xs.length === ys.length
      ? xs.map((column, at) => ({ x: column, y: ys[at], isSphere }))
      : xs.flatMap((column) => ys.map((other) => ({ x: column, y: other, isSphere })));
  }).filter(({ x, y }) => x !== y);
  return all.filter(({ isSphere }) => isSphere === all[0].isSphere);
}

/** Those whose cells are mostly numbers. */
export function axesOf(table: Table, header: Row): Axes[] {
  const isNumeric = (column: number): boolean => {
    const cells = sampledColumn(table, header, column);
    return 2 * cells.filter((cell) => isNumber(cell) || /\d\s*(°|[NSEW]$)/.test(cell)).length > cells.length;
  };
  return titledAxes(header).filter(({ x, y }) => isNumeric(x) && isNumeric(y));
}

/** Sites may well be called North and East, or U to Z. */
export function mayBeSites({ cells }: Row, { x, y, isSphere }: Axes): boolean {
  const stemOf = (title: string): string =>
    wordsOf(title)
      .map((word) => (/^\p{L}$/u.test(word) ? "" : word))
      .join();
  const siblings = cells.filter(
    (title, at) => at !== x && at !== y && title !== "" && stemOf(title) === stemOf(cells[x]),
  );
  const isHeight = siblings.length === 1 && /^(point|coord|pos)/i.test(cells[x]);
  return !isSphere && (!/x|ing/i.test(cells[x]) || (siblings.length > 0 && !isHeight));
}

export function axesOptions(header: Row, { x, y, isSphere }: Axes): Remedy["options"] {
  const [across, up] = [x, y].map((column) => referenceTo(header, column));
  return isSphere ? { latColumn: up, lonColumn: across } : { xColumn: across, yColumn: up };
}

/** The user's own limit on distances serves as the radius. */
export function radiusRemedy({ atMost }: ReadOptions, more: Remedy["options"] = {}): Remedy {
  const [x, y] = [more.xColumn ?? more.latColumn, more.yColumn ?? more.lonColumn];
  const purpose: Purpose = `to choose among the places${x === undefined ? "" : ` at ${x} and ${y}`}, so that each has a site that near`;
  return atMost === undefined ? remedy(more, purpose, ["radius"]) : remedy({ radius: atMost, ...more }, purpose);
}
