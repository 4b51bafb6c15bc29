// Where a wide table starts, and whether its first row holds titles.
import { remedy } from "../../support/notices.js";
import { looksLikeTitle } from "../names.js";
import type { ReadOptions } from "../options.js";
import { filledCount, filledWidth, isBit, isMissing, isNumber, isOther, isText, numberIn } from "../records/cells.js";
import { rowsBelow, sampledColumn } from "../records/rows.js";
import { type Row, type Table, usualWidth } from "../records/table.js";
import { idScore, numbersIn, oddness } from "./evidence.js";
import { type Doubt, givenHeader, headerDoubt, listOf } from "./proposal.js";
import type { Header } from "./reading.js";

export const CORNER = /^(edges?|vertex|vertices|id|index|name|row)$/i;

export interface WideStart {
  /** Without the empty columns on the right. */
  readonly header: Header;
  /** The count of those on the left. */
  readonly margin: number;
  readonly doubts: Doubt[];
  /** Under two rows of titles, the lower ones. The header then has both. */
  readonly measures?: readonly string[];
}

interface Frame {
  readonly width: number;
  readonly margin: number;
  readonly usedWidth: number;
  /** Whether its cells are any numbers, rather than bits. */
  readonly isValued: boolean;
}

/** The header, or else the first row of cells. Whatever stands above it is a title. */
function findTop(sample: readonly Row[], { width, margin, usedWidth, isValued }: Frame): Row | undefined {
  const textsIn = (row: Row | undefined): number => row?.cells.slice(margin + 1).filter(isText).length ?? 0;
  const spans = ({ cells }: Row): boolean =>
    filledWidth(cells) > margin + 1 && filledWidth(cells) <= width && filledCount(cells) >= usedWidth - margin - 1;
  const holdsCells = ({ cells }: Row, at: number): boolean =>
    cells.length === width &&
    (isValued
      ? cells.slice(margin + 1).some(isNumber) && (filledCount(cells) > 2 || !spans(sample[at + 1] ?? sample[at]))
      : cells.some(isBit) && cells.slice(margin + 1).filter(isOther).length <= textsIn(sample.at(-1)));
  let start = sample.findIndex((row, at) => spans(row) || holdsCells(row, at));
  // A title can span a narrow table. The header is then the last row before the cells that has words where they have none.
  for (let at = start + 1; start >= 0 && at + 1 < sample.length; at++) {
    const { cells } = sample[at];
    if (!spans(sample[at]) && !holdsCells(sample[at], at)) continue;
    const titles = cells.slice(margin + 1, usedWidth);
    const isWordy =
      !titles.some(isNumber) &&
      textsIn(sample[at]) >
        Math.max(
          ...sample
            .slice(at + 1)
            .slice(-3)
            .map(textsIn),
        );
    const isCornered =
      (CORNER.test(cells[margin]) || cells[margin] === "") && sample.slice(at + 1).every((row) => row.cells[margin]);
    const isUnderTitle =
      filledCount(sample[start].cells) < 3 && sample[start].cells[margin] !== "" && isCornered && width > 2;
    if (!((isWordy || isUnderTitle) && new Set(titles).size === titles.length)) break;
    start = at;
  }
  // A short row is a header only above the names that it has no title for.
  const firsts = sample.slice(start + 1).map(({ cells }) => cells[margin] ?? "");
  const hasNames =
    firsts.some(isText) || (new Set(firsts).size === firsts.length && firsts.every((cell) => /^\d+$/.test(cell)));
  return sample[start + Number(start >= 0 && sample[start].cells.length < width && !hasNames)];
}

export function isTextColumn(table: Table, header: Row, column: number): boolean {
  const cells = sampledColumn(table, header, column);
  return 2 * cells.filter(isText).length >= Math.max(1, cells.length);
}

/** As in distances, where `gap` is what stands on the diagonal. */
export function hasDiagonalOf(
  rows: readonly Row[],
  columns: readonly number[],
  gap: (cell: string) => boolean,
): boolean {
  const length = Math.min(rows.length, columns.length);
  return length > 1 && columns.slice(0, length).every((column, at) => gap(rows[at].cells[column] ?? ""));
}

export const isZero = (cell: string): boolean => isNumber(cell) && numberIn(cell) === 0;

/** Undefined if it is in doubt. */
function holdsTitles(table: Table, top: Row, { margin, usedWidth, isValued }: Frame): boolean | undefined {
  const all = Array.from({ length: usedWidth - margin }, (_, at) => margin + at);
  const cellsOf = (row: Row, columns: readonly number[]): string[] => columns.map((column) => row.cells[column] ?? "");
  const [body, numeric] = [rowsBelow(table, top), all.filter((column) => !isTextColumn(table, top, column))];
  const nameAt = all.find((column) => !numeric.includes(column)) ?? margin;
  const [corner, names] = [top.cells[nameAt], sampledColumn(table, top, nameAt)];
  const rest = cellsOf(
    top,
    numeric.filter((column) => column !== nameAt),
  );
  const isNumbering = all.length > 2 && cellsOf(top, all).every((cell, at) => cell === String(at));
  if (cellsOf(top, numeric).some(isText) && (rest.some(isText) || !names.some(isText))) return true;
  if (top.cells[margin] === "" && nameAt > margin && body.every(({ cells }) => cells[margin])) return true;
  if (CORNER.test(corner) || (isValued && looksLikeTitle(corner))) return true;
  if (!isValued) {
    const isRising = rest.some(isOther) && rest.every((cell, at) => at === 0 || Number(cell) > Number(rest[at - 1]));
    const isBlankCorner = corner === "" && names.some(isOther);
    return (
      isBlankCorner ||
      isNumbering ||
      2 * rest.filter(isOther).length > rest.length ||
      (isRising && rest.length > 1 && !isBit(corner))
    );
  }
  const inner = numbersIn(
    body.flatMap((row) =>
      cellsOf(
        row,
        numeric.filter((column) => column !== nameAt),
      ),
    ),
  );
  const score = idScore(isNumber(corner) ? [corner, ...rest] : rest, inner);
  const hasEmptyDiagonal = !names.some(isText) && hasDiagonalOf([top, ...body], numeric, isMissing);
  if (corner === "") return hasEmptyDiagonal && !score ? undefined : true;
  const hasFewZeros = inner.filter((value) => value === 0).length <= body.length + inner.length / 20;
  if (hasFewZeros && hasDiagonalOf([top, ...body], numeric, isZero))
    return isNumbering || score === 2 ? undefined : false;
  if (isNumbering) return true;
  const odd = isText(corner) ? oddness(corner, names.slice(0, -1).length > 1 ? names.slice(0, -1) : names) : 0;
  const points = score === undefined ? Math.min(odd, Number(new Set(rest).size === rest.length)) : score + odd;
  return points === 1 ? undefined : points > 1;
}

/** Titles that repeat, each after the name above it or further left. Undefined unless that sets them all apart. */
function joinedTitles({ sample }: Table, header: Header): string[] | undefined {
  const above = sample.findLast(({ line }) => line < header.line)?.cells ?? [];
  const repeats = (titles: readonly string[]): boolean => new Set(titles.filter(Boolean)).size < filledCount(titles);
  if (filledCount(above) < 2 || !repeats(header.cells)) return undefined;
  let name = "";
  const joined = header.cells.map((title, column) => {
    name = above[column] || name;
    return name === title ? title : `${name} ${title}`.trim();
  });
  return repeats(joined) ? undefined : joined;
}

export function findWideStart(table: Table, options: ReadOptions, isValued: boolean): WideStart | undefined {
  const { sample } = table;
  const given = givenHeader(table, options);
  const rows = given ? [given, ...rowsBelow(table, given)] : sample;
  const width = usualWidth(rows);
  const marginOf = (some: readonly Row[]): number =>
    Math.min(...some.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  // A title may stand left of its table.
  const belowTitles = rows.slice(
    Math.max(
      0,
      rows.findIndex(({ cells }) => filledCount(cells) > 2 || !isText(cells[0])),
    ),
  );
  const usedWidth = Math.max(...rows.map(({ cells }) => (cells.length === width ? filledWidth(cells) : 0)));
  const found = findTop(marginOf(belowTitles) > 0 ? belowTitles : sample, {
    width,
    margin: marginOf(belowTitles),
    usedWidth,
    isValued,
  });
  const kept = sample.find(
    ({ line }) => line < (found?.line ?? Infinity) && listOf(options.keepRow).includes(`${line}`),
  );
  const first = given ?? kept ?? found;
  if (first === undefined) return undefined;
  const margin = marginOf([first, ...rowsBelow(table, first)]);
  if (margin < 0 || usedWidth <= margin) return undefined;
  // R leaves the corner out of the header, which shows when every later row is one cell longer.
  const isShort = first.cells.length === width - 1;
  const top = isShort ? { ...first, cells: ["", ...first.cells] } : first;
  const verdict =
    options.header === undefined
      ? !kept && holdsTitles(table, top, { width, margin, usedWidth, isValued })
      : given !== undefined;
  const header =
    verdict === false
      ? { cells: new Array<string>(usedWidth).fill(""), line: top.line - 1, hasTitles: false }
      : { cells: top.cells.slice(0, Math.max(usedWidth, filledWidth(top.cells))), line: top.line, hasTitles: true };
  // Several rows as full as the header are no captions.
  const lost = sample.filter(({ cells, line }) => line < top.line && filledCount(cells) > Math.max(2, usedWidth / 2));
  const isLate = options.header === undefined && lost.length > 2 && lost.some(({ cells }) => /\d/.test(cells.join()));
  const late = (): Doubt => ({
    line: top.line,
    cause: `line ${top.line} looks like the header, but the ${lost.length} full rows above it would be lost`,
    remedies: [
      remedy({ header: lost[0].line }, "if the table starts there"),
      remedy({ header: top.line }, "if they are no part of it"),
    ],
  });
  const [doubts, cells] = [
    verdict === undefined ? [headerDoubt(top)] : isLate && verdict ? [late()] : [],
    joinedTitles(table, header),
  ];
  return cells ? { header: { ...header, cells }, margin, doubts, measures: header.cells } : { header, margin, doubts };
}
