// Cells as people type them. Each form could also be a name, so only a column that is known to hold values is read this way.
import { filledCount, isMissing, isNumber, isText } from "./cells.js";
import { type Row, type Table, usualWidth } from "./table.js";

/** ">10", where a measurement ran off its scale. */
export const BOUND = /^(?<sign>[<>]=?|[≤≥])\s*(?<number>[-−]?[\d.,]+(?:e[-+]?\d+)?)$/i;
export const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/;
export const LETTER_BIT = /^[yntf]$/i;
/** "Not determined", and dashes. */
export const NO_VALUE = /^(n\.? ?[ad]\.?|n\/d|--+|[–—]|\?)$/i;
const QUANTITY =
  /^(?:(\p{Sc})\s*([\d.,]+)|([\d.,]+)\s*(\p{Sc}|%|km|mi|min|[nuµμm]M|(?<= )(?:m|h|s|mins|minutes|miles|hours|sec)))$/u;

/** A number with a currency or another unit. */
export function quantityIn(cell: string): { unit: string; number: string } | undefined {
  const [, before, first, second, after] = QUANTITY.exec(cell) ?? [];
  return (before ?? after) ? { unit: before ?? after, number: first ?? second } : undefined;
}

/** In minutes. */
export function timeIn(cell: string): number {
  const [, hours, minutes, seconds = 0] = CLOCK.exec(cell) ?? [];
  return 60 * Number(hours) + Number(minutes) + Number(seconds) / 60;
}

export const letterBitIn = (cell: string): number => Number(/[yt]/i.test(cell));

/** These can only mark thousands. */
export const SPACED = /^\d{1,3}([\s'’]\d{3})+([.,]\d{1,2})?$/;
const GROUPED = /^\d{1,3}([.,])\d{3}(\1\d{3})*([.,]\d+)?$/;

function digitsOf(text = ""): string | undefined {
  if (isNumber(text)) return text;
  return GROUPED.test(text) || SPACED.test(text) ? text.replace(/\D(?=\d{3})/g, "") : undefined;
}

/** Each gives a plain number for a cell of its form. One column of times or prices beside other values describes the rows. */
const FORMS: readonly { plain: (cell: string) => string | undefined; mustPrevail: boolean }[] = [
  { plain: (cell) => digitsOf(BOUND.exec(cell)?.groups?.number), mustPrevail: false },
  { plain: (cell) => (isNumber(cell) ? undefined : digitsOf(cell)), mustPrevail: false },
  { plain: (cell) => (CLOCK.test(cell) ? String(timeIn(cell)) : undefined), mustPrevail: true },
  { plain: (cell) => (LETTER_BIT.test(cell) ? String(letterBitIn(cell)) : undefined), mustPrevail: true },
  { plain: (cell) => digitsOf(quantityIn(cell)?.number), mustPrevail: true },
  { plain: (cell) => (NO_VALUE.test(cell) ? "NA" : undefined), mustPrevail: false },
];

export const plainText = (cell: string): string | undefined => FORMS.map(({ plain }) => plain(cell)).find(Boolean);
export const isTyped = (cell: string): boolean => plainText(cell) !== undefined;

/** So many cells are looked at to tell which forms a table has. */
const TRIED_CELLS = 2000;

/** The forms that the columns hold, and the first column that is none of names. */
function formsIn(body: readonly Row[], width: number): { forms: typeof FORMS; first: number } {
  const rows = body.slice(0, Math.ceil(TRIED_CELLS / width));
  const columns = Array.from({ length: width }, (_, at) =>
    rows.flatMap(({ cells }) => (isMissing(cells[at] ?? "") ? [] : cells[at])),
  );
  const texts = columns.map((cells) => cells.filter(isText));
  const isMostly = (at: number, test: (cell: string) => unknown): boolean =>
    2 * texts[at].filter(test).length > columns[at].length;
  // The first column holds the names, such as times of day, unless another one does.
  const holdsNames = (cells: readonly string[]): boolean =>
    rows.length > 1 && new Set(cells).size === rows.length && !cells.some(isTyped);
  const first = texts.slice(1).some(holdsNames) ? 0 : 1;
  const places = [...columns.keys()].slice(first);
  const plainCount = places.filter((at) => 2 * texts[at].length < columns[at].length).length;
  const forms = FORMS.filter(({ plain, mustPrevail }) =>
    mustPrevail
      ? places.filter((at) => isMostly(at, plain)).length > plainCount
      : places.some((at) => texts[at].some(plain)),
  );
  return { forms, first };
}

/** The table with plain numbers for such cells in its sample, so that a matrix of them is judged like any other. */
export function withPlainSample(table: Table): Table {
  const { sample } = table;
  const widest = sample.reduce((most, { cells }) => Math.max(most, filledCount(cells)), 0);
  const top = sample.findIndex(({ cells }) => 2 * filledCount(cells) > widest);
  const { forms, first } = formsIn(sample.slice(top + 1), usualWidth(sample));
  if (forms.length === 0) return table;
  const plainOf = (cell: string): string => forms.map(({ plain }) => plain(cell)).find(Boolean) ?? cell;
  const areLetters = (cells: readonly string[]): boolean => cells.every((cell) => LETTER_BIT.test(cell));
  const isBare = sample.every(({ cells }) => areLetters(cells));
  const rewrite = ({ cells, line }: Row, at: number): Row =>
    at > top || isBare || (cells.length > 3 && areLetters(cells.slice(1)))
      ? { line, cells: cells.map((cell, column) => (column >= first || isBare ? plainOf(cell) : cell)) }
      : { line, cells };
  return { ...table, sample: sample.map(rewrite) };
}
