// Any text could pass for a list of names. This looks for signs that a file is something else.

import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { looksLikeTitle } from "../names.js";
import { warn } from "../options.js";
import { isBit, isNumber } from "../records/cells.js";
import type { Row } from "../records/table.js";
import { LETTER_BIT } from "../records/typed.js";
import { THRESHOLD_ADVICE } from "../threshold.js";
import { refuseCountedLines } from "./counted-lines.js";
import { AS_LIST, quoted } from "./other-kinds.js";
import { refuseDecimalPoints, refuseDistances, whatListLacks } from "./unlike-lists.js";

const BRACKETS = ["[]", "{}", "()"];

/** A sign gives the row and the cause, or nothing. */
type Sign = (rows: readonly Row[]) => readonly [Row, string] | undefined;

const isWord = (name: string): boolean => !isNumber(name);
const isWhole = (name: string): boolean => /^\d+$/.test(name);
const namesIn = (rows: readonly Row[]): string[] => rows.flatMap(({ cells }) => cells);

const strayBracket: Sign = (rows) => {
  const isUnpaired = (name: string): boolean =>
    BRACKETS.some(([open, close]) => name.includes(open) !== name.includes(close));
  const row = rows.find(({ cells }) => cells.some(isUnpaired));
  return (
    row && [
      row,
      `${quoted(row.cells.find(isUnpaired) as string)} holds a bracket. Brackets can be read only where each line is one bracketed list`,
    ]
  );
};

/** Words above or below lines that hold only numbers. */
const keywords: Sign = (rows) => {
  const isNumeric = ({ cells }: Row): boolean => !cells.some(isWord);
  const [first, last] = [rows.findIndex(isNumeric), rows.findLastIndex(isNumeric)];
  const wordy = rows.filter((row) => !isNumeric(row));
  const isFramed = last > first && rows.slice(first, last).every(isNumeric);
  if (
    wordy.length === 0 ||
    last <= first ||
    !(isFramed
      ? wordy.length <= 10 + last - first
      : 10 * wordy.length <= rows.length &&
        wordy.every(({ cells }) => /^\D+$/.test(cells[0]) && cells.slice(1).every(isNumber)))
  )
    return undefined;
  return [
    wordy[0],
    `${quoted(wordy[0].cells.find(isWord) as string)} looks like a keyword or a title, since the other lines hold only numbers. Remove such lines, or start them with #`,
  ];
};

const MATRIX_ADVICE = `For a matrix, pass --format matrix, and unless it holds only 0 and 1, ${THRESHOLD_ADVICE}`;
const COSTS_ADVICE = 'For costs, write a table with the columns "edge", "vertex" and "weight", or see --format sets';

const amounts: Sign = (rows) => {
  const isAmount = (name: string): boolean => isNumber(name) && /[.,]|^-/.test(name);
  const names = namesIn(rows);
  const row = rows.find(({ cells }) => cells.some(isAmount));
  // Names such as 1.2 and 1.3 would be all there is, and would recur.
  const isAllAlike =
    names.every((name) => /^\d+\.\d+$/.test(name)) && rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  if (
    row === undefined ||
    isAllAlike ||
    (names.some(isWord) && 2 * rows.filter(({ cells }) => cells.some(isAmount)).length < rows.length)
  )
    return undefined;
  return [
    row,
    `${quoted(row.cells.find(isAmount) as string)} looks like a cost or a measurement, not like a name. ${COSTS_ADVICE}`,
  ];
};

/** A number at one place of every line, among words. */
const costColumn: Sign = (rows) => {
  const isOnlyNumber =
    (place: number) =>
    ({ cells }: Row) =>
      cells.length > 1 && isWhole(cells.at(place) as string) && cells.filter(isWhole).length === 1;
  const place = rows.length >= 3 ? [0, 1, -1].find((candidate) => rows.every(isOnlyNumber(candidate))) : undefined;
  return place === undefined
    ? undefined
    : [
        rows[0],
        `the ${["last", "first", "second"][place + 1]} entry of each line is a number among words, like a cost, a count or an id. ${COSTS_ADVICE}`,
      ];
};

const lengthColumn: Sign = (rows) => {
  const isLed =
    rows.length >= 4 &&
    rows.every(({ cells }) => Number(cells[0]) === cells.length - 1) &&
    rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  return isLed ? [rows[0], "each line starts with its length. Remove those"] : undefined;
};

const inMostRows =
  (test: (cells: readonly string[]) => boolean, cause: string): Sign =>
  (rows) => {
    const found = rows.filter(({ cells }) => test(cells));
    return found.length >= 2 && 2 * found.length >= rows.length ? [found[0], cause] : undefined;
  };

const bullets = inMostRows(
  (cells) => cells.length === 2 && cells[0] === "-",
  'this looks like YAML. Write each list on one line, as in "name: a b c"',
);

const bracketedCosts = inMostRows(
  (cells) => cells.length > 1 && cells.filter((name) => /^\([\d.]+\)$/.test(name)).length === 1,
  `the number in parentheses looks like a cost. ${COSTS_ADVICE}`,
);

const descriptions = inMostRows(
  (cells) =>
    cells.length > 2 && cells.findLastIndex((name) => /^https?:/.test(name)) === 1 && !/^https?:/.test(cells[0]),
  'this looks like a GMT file. Remove the second column, write each line as "name: a b c", and pass --transpose to choose sets',
);

const valuedItems = inMostRows(
  (cells) => cells.some(isWhole) && cells.every((name) => /^\d+(:[\d.]+)*$/.test(name)) && !cells.every(isWhole),
  "numbers joined by colons look like items with values, as in LIBSVM's or SPMF's files. Keep only the items",
);

const OPERATOR = /^([-+*|&^=<>!~∨∧∪]+|\\\/|\/\\|or|and|OR|AND)$/;

const operators: Sign = (rows) => {
  const operatorIn = ({ cells }: Row): string | undefined =>
    cells.find((name, at) => at % 2 === 1 && at < cells.length - 1 && OPERATOR.test(name));
  const found = rows.filter(operatorIn);
  return found.length > 0 && 2 * found.length >= rows.filter(({ cells }) => cells.length > 1).length
    ? [
        found[0],
        `${quoted(operatorIn(found[0]) as string)} looks like an operator, not like a name. Write only the names, a sum or a clause a line`,
      ]
    : undefined;
};

/** A few words in capitals, each of which leads several lines of numbers. */
const recordTypes: Sign = (rows) => {
  const led = rows.filter(
    ({ cells }) => cells.length > 1 && /^[A-Z_]{2,}$/.test(cells[0]) && cells.slice(1).every(isNumber),
  );
  const isTyped = 2 * led.length >= rows.length && led.length >= 3 * new Set(led.map(({ cells }) => cells[0])).size;
  return isTyped && led.length > 0
    ? [
        led[0],
        `${quoted(led[0].cells[0])} looks like a keyword, as in the log of a fuzzer. Write what each input covers as "name: 1 2 3", and pass --transpose`,
      ]
    : undefined;
};

const attributes = inMostRows(
  (cells) => /^\{['"]/.test(cells[2] ?? ""),
  "this looks like networkx's list of links. Pass --problem dominating-set or --problem vertex-cover",
);

/** Whether the rows hold only numbers, and all the same count of them, 3 or more. */
function isBlockOfNumbers(rows: readonly Row[]): boolean {
  const width = rows[0]?.cells.length;
  return rows.length >= 3 && width >= 3 && rows.every(({ cells }) => cells.length === width && !cells.some(isWord));
}

/** Vertices are mostly numbered with few gaps, and measurements are not. */
function looksMeasured(rows: readonly Row[]): boolean {
  const values = [...new Set(namesIn(rows).map(Number))].sort((a, b) => a - b);
  return isBlockOfNumbers(rows) && 2 * values.length < values[values.length - 1] - values[0];
}

/** A list never needs to repeat a name within a line. */
const repeats: Sign = (rows) => {
  const repeating = rows.filter(({ cells }) => new Set(cells).size < cells.length);
  const isTable = rows.length >= 2 && 2 * repeating.length > rows.length && !namesIn(repeating).some(isWord);
  const marks = [...new Set(namesIn(rows))];
  if (repeating.length > 0 && marks.length === 2 && marks.every((mark) => isBit(mark) || LETTER_BIT.test(mark)))
    return [
      repeating[0],
      `the lines hold only ${marks.map(quoted).join(" and ")}, as the rows of a matrix do. Write it as a .csv table`,
    ];
  return isTable
    ? [repeating[0], `most lines repeat a number, as the rows of a table do. ${MATRIX_ADVICE}`]
    : undefined;
};

/** Whether the first row's names are of another kind than the rest, and none of them recurs. */
function headerOdds([first, ...rest]: readonly Row[]): "sure" | "perhaps" | undefined {
  const later = namesIn(rest);
  if (rest.length === 0 || !first.cells.every(isWord) || first.cells.some((name) => later.includes(name)))
    return undefined;
  if (2 * first.cells.filter(looksLikeTitle).length >= first.cells.length) return "sure";
  const isRegular = rest.length >= 2 && rest.every(({ cells }) => cells.length === first.cells.length);
  const isOtherKind =
    first.cells.every((name) => /^\D{3,}$/.test(name)) &&
    later.filter((name) => /\d/.test(name)).length >= 0.8 * later.length;
  if (isRegular && isOtherKind) return "sure";
  return isOtherKind || (isRegular && new Set(later).size < later.length) ? "perhaps" : undefined;
}

export function hasHeader(rows: readonly Row[]): boolean {
  return rows.length > 0 && headerOdds(rows) === "sure";
}

/** Words above rows of one width, each a name and then measurements. */
export function isNamedMatrix([first, ...rest]: readonly Row[]): boolean {
  const isRow = ({ cells }: Row): boolean => cells.length === rest[0].cells.length && cells.slice(1).every(isNumber);
  return (
    rest.length >= 2 &&
    rest[0].cells.length > 2 &&
    first.cells.every(isWord) &&
    rest.every(isRow) &&
    isWord(rest[0].cells[0])
  );
}

/** A name at one place of every line is a whole solution, and more likely an attribute of a graph's links. */
function constantName(rows: readonly Row[]): string | undefined {
  if (rows.length < 3 || rows.some(({ cells }) => cells.length !== 3)) return undefined;
  return rows[0].cells.find((name, place) => rows.every(({ cells }) => cells[place] === name));
}

function startsWithUniverse([first, ...rest]: readonly Row[]): boolean {
  const all = new Set(first.cells);
  return rest.length >= 2 && rest.every(({ cells }) => cells.length < all.size && cells.every((name) => all.has(name)));
}

function startsWithOwnName(rows: readonly Row[]): boolean {
  const [firsts, others] = [new Set(rows.map(({ cells }) => cells[0])), rows.flatMap(({ cells }) => cells.slice(1))];
  return (
    rows.length >= 3 &&
    firsts.size === rows.length &&
    new Set(others).size < others.length &&
    !others.some((name) => firsts.has(name))
  );
}

/** `rows` are the first ones, as a list would read them. */
export async function weighEvidence(input: Input, rows: readonly Row[], isDecorated: boolean): Promise<void> {
  const doubt = (message: string): void => warn(input.options, input.name, "doubt", message);
  const filled = rows.filter(({ cells }) => cells.length > 0);
  if (!isDecorated) refuseDistances(input.name, filled);
  refuseDecimalPoints(input.name, filled);
  if (!isDecorated) await refuseCountedLines(input, doubt);
  for (const sign of isDecorated
    ? [strayBracket, operators, amounts, bracketedCosts, descriptions, repeats]
    : [
        attributes,
        strayBracket,
        bullets,
        operators,
        recordTypes,
        descriptions,
        valuedItems,
        keywords,
        amounts,
        bracketedCosts,
        costColumn,
        lengthColumn,
        repeats,
      ]) {
    const [row, cause] = sign(filled) ?? [];
    if (row) throw inputErrorAt(input.name, row.line, `${cause}`, { code: "unknown-layout", remedies: [AS_LIST] });
  }
  if (filled.length === 0) return;
  if (input.options.transpose && startsWithUniverse(filled))
    doubt(`line ${filled[0].line} covers everything; if it only lists what there is to cover, start it with #`);
  const lack = whatListLacks(input.head, filled, isDecorated);
  if (lack) return warn(input.options, input.name, "doubt", lack, { remedies: [AS_LIST] });
  if (isDecorated) return;
  const constant = constantName(filled);
  if (constant !== undefined)
    doubt(
      `every line holds ${quoted(constant)} at one place; if the lines are the links of a graph, remove that column and pass --problem`,
    );
  else if (looksMeasured(filled))
    doubt(`the numbers are read as names, though they could be the values of a matrix. ${MATRIX_ADVICE}`);
  else if (headerOdds(filled))
    doubt(`line ${filled[0].line} is read as a list, though it could be a header; if it is one, start it with #`);
  else if (!input.options.transpose && filled.some(({ cells }) => cells.some(isWord)) && startsWithOwnName(filled))
    doubt(
      `each line starts with a name of its own, such as ${quoted(filled[0].cells[0])}; if that names the line, put a colon after it`,
    );
  else if (input.options.transpose && startsWithOwnName(filled))
    doubt(
      `each line starts with a name that no other has, such as ${quoted(filled[0].cells[0])}, so every line is needed; if that names the line, put a colon after it`,
    );
}
