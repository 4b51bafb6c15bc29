// Cells as people type them. Each form could also be a name, so only a column that is known to hold values is read this way.
import { filledCount, isMissing, isNumber, isText } from "./cells.js";
import type { Row, Table } from "./table.js";

/** ">10", where a measurement ran off its scale. */
export const BOUND = /^(?<sign>[<>]=?|[≤≥])\s*(?<number>[-−]?[\d.,]+(?:e[-+]?\d+)?)$/i;
export const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/;
export const LETTER_BIT = /^[yntf]$/i;
const MONEY = /^(?:(\p{Sc})\s*([\d.,]+)|([\d.,]+)\s*(\p{Sc}))$/u;

export function moneyIn(cell: string): { currency: string; number: string } | undefined {
  const [, before, first, second, after] = MONEY.exec(cell) ?? [];
  return (before ?? after) ? { currency: before ?? after, number: first ?? second } : undefined;
}

/** In minutes. */
export function timeIn(cell: string): number {
  const [, hours, minutes, seconds = 0] = CLOCK.exec(cell) ?? [];
  return 60 * Number(hours) + Number(minutes) + Number(seconds) / 60;
}

export const letterBitIn = (cell: string): number => Number(/[yt]/i.test(cell));

const GROUPED = /^\d{1,3}([.,])\d{3}(\1\d{3})*([.,]\d+)?$/;
const digitsOf = (text = ""): string | undefined =>
  isNumber(text) ? text : GROUPED.test(text) ? text.replace(/[.,](?=\d{3})/g, "") : undefined;

/** Each gives a plain number for a cell of its form. One column of times or prices beside other values describes the rows. */
const FORMS: readonly { plain: (cell: string) => string | undefined; mustPrevail: boolean }[] = [
  { plain: (cell) => digitsOf(BOUND.exec(cell)?.groups?.number), mustPrevail: false },
  { plain: (cell) => (isNumber(cell) ? undefined : digitsOf(cell)), mustPrevail: false },
  { plain: (cell) => (CLOCK.test(cell) ? String(timeIn(cell)) : undefined), mustPrevail: true },
  { plain: (cell) => (LETTER_BIT.test(cell) ? String(letterBitIn(cell)) : undefined), mustPrevail: true },
  { plain: (cell) => digitsOf(moneyIn(cell)?.number), mustPrevail: true },
];

export const plainText = (cell: string): string | undefined => FORMS.map(({ plain }) => plain(cell)).find(Boolean);
export const isTyped = (cell: string): boolean => plainText(cell) !== undefined;

/** The table with plain numbers for such cells in its sample, so that a matrix of them is judged like any other. */
export function withPlainSample(table: Table): Table {
  const { sample } = table;
  const widest = sample.reduce((most, { cells }) => Math.max(most, filledCount(cells)), 0);
  const top = sample.findIndex(({ cells }) => 2 * filledCount(cells) > widest);
  const cells = sample
    .slice(top + 1, top + 1 + Math.ceil(2000 / widest))
    .flatMap((row) => row.cells.slice(1).filter((cell) => !isMissing(cell)));
  const odd = cells.filter((cell) => !isNumber(cell));
  const forms = FORMS.filter(
    ({ plain, mustPrevail }) => odd.filter(plain).length > (mustPrevail ? cells.length / 2 : 0),
  );
  if (forms.length === 0) return table;
  const plainOf = (cell: string): string => forms.map(({ plain }) => plain(cell)).find(Boolean) ?? cell;
  const body = sample.slice(top + 1).map((row) => row.cells);
  const isBare = sample.every((row) => row.cells.every((cell) => LETTER_BIT.test(cell)));
  // The first column holds the names, such as times of day, unless another one does.
  const holdsNames = (column: number): boolean =>
    new Set(body.map((row) => row[column])).size === body.length &&
    body.every((row) => isText(plainOf(row[column] ?? "")));
  const first = isBare || (body.length > 1 && body[0].some((_, column) => column > 0 && holdsNames(column))) ? 0 : 1;
  const holdsLetters = ({ cells }: Row): boolean =>
    cells.length > 3 && cells.slice(1).every((cell) => LETTER_BIT.test(cell));
  const rewrite = (row: Row, at: number): Row =>
    at > top || isBare || holdsLetters(row)
      ? { ...row, cells: row.cells.map((cell, column) => (column >= first ? plainOf(cell) : cell)) }
      : row;
  return { ...table, sample: sample.map(rewrite) };
}
