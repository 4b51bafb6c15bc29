// What speaks for a list is that its names recur from line to line, and stand in no order. Prose and measurements differ.

import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import { isNumber } from "../records/cells.js";
import type { Row } from "../records/table.js";
import { thresholdRemedy } from "../threshold.js";
import { AS_LIST } from "./other-kinds.js";

/** Counts and populations may stand above a matrix. */
const MOST_LINES_ABOVE = 4;

export function refuseDistances(file: string, rows: readonly Row[]): void {
  const isMatrixFrom = (start: number): boolean => {
    const [block, width] = [rows.slice(start, start + (rows[start]?.cells.length ?? 0)), rows[start]?.cells.length];
    const isRow = ({ cells }: Row, at: number): boolean =>
      cells.length === width && Number(cells[at]) === 0 && cells.every(isNumber);
    return block.length >= 3 && block.every(isRow) && (start > 0 || rows.every(({ cells }) => cells.length === width));
  };
  const start = [...Array(MOST_LINES_ABOVE + 1).keys()].find(isMatrixFrom);
  if (start === undefined) return;
  const skipRow = rows.slice(0, start).map(({ line }) => line);
  const options = { format: "matrix", header: "none", ...(start > 0 && { skipRow }) };
  const reason = "the zeros on the diagonal look like a matrix of distances";
  throw inputErrorAt(file, rows[start].line, reason, {
    code: "needs-threshold",
    remedies: [thresholdRemedy("to say which values cover", options)],
  });
}

const AS_PLACES = "For places, pass --radius with --x-column 1 --y-column 2, or with --lat-column and --lon-column";

export function refuseDecimalPoints(file: string, rows: readonly Row[]): void {
  if (
    rows.length < 3 ||
    !rows.every(({ cells }) => cells.length === 2 && cells.every((cell) => isNumber(cell) && cell.includes(".")))
  )
    return;
  const remedies = [
    remedy({ xColumn: 1, yColumn: 2 }, "if they are points in a plane", ["radius"]),
    remedy({ latColumn: 1, lonColumn: 2 }, "if they are degrees", ["radius"]),
    AS_LIST,
  ];
  throw inputErrorAt(file, rows[0].line, "the pairs of numbers look like coordinates, not like names", {
    code: "needs-radius",
    remedies,
  });
}

/** The share of the distinct names that stand only once. */
function loneShare(names: readonly string[]): number {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts.values()].filter((count) => count === 1).length / counts.size;
}

/** Plain words, most of them in lower case and seldom repeated, in lines that start or end as sentences do. */
function isProse(head: string): boolean {
  const text = head.slice(0, 2 ** 12).replace(/^\s*[#%].*/gm, "");
  const [tokens, lines] = [text.match(/\S+/g) ?? [], text.match(/\S.*/g) ?? []];
  const words = tokens.filter((token) => /^[("“]?\p{L}+(['’-]\p{L}+)?[.,;:!?)"”]*$/u.test(token));
  const lower = words.filter((word) => /^\p{Ll}{2}/u.test(word));
  if (tokens.length < 5 || words.length < 0.8 * tokens.length || lower.length < 0.3 * words.length) return false;
  const isSentences =
    /\p{L}{2}[.!?](\s|$)/u.test(text) || 4 * lines.filter((line) => /^\p{Lu}/u.test(line)).length >= 3 * lines.length;
  const isFlowing =
    words.length >= Math.max(12, 5 * lines.length) &&
    [/^.{1,3}$/, /.{4}/].every((size) => 4 * words.filter((word) => size.test(word)).length > words.length);
  const lone = loneShare(words.map((word) => word.toLowerCase().replace(/\P{L}/gu, "")));
  return (isSentences && lone > 0.55) || (isFlowing && lone > 0.8);
}

/** Two numbers a line, which hardly recur and leave wide gaps, as the ends of a graph's links do not. */
function arePoints(rows: readonly Row[]): boolean {
  const pairs = rows.slice(1);
  if (pairs.length < 4 || !pairs.every(({ cells }) => cells.length === 2 && cells.every(isNumber))) return false;
  const numbers = pairs.slice(0, 30).flatMap(({ cells }) => cells);
  const values = pairs.flatMap(({ cells }) => cells.map(Number)).sort((a, b) => a - b);
  const isCounted = rows[0].cells.length > 2 && Number(rows[0].cells[0]) === pairs.length;
  return (
    isCounted ||
    (loneShare(numbers) > 0.6 &&
      values[values.length - 1] - values[0] > 1.5 * new Set(values).size &&
      loneShare(values.map(String)) > 0.5)
  );
}

export function whatListLacks(head: string, rows: readonly Row[], isDecorated: boolean): string | undefined {
  if (!isDecorated && isProse(head)) return "this reads like prose, but each of its words is read as a thing to choose";
  if (!arePoints(rows)) return undefined;
  return `the pairs of numbers look like coordinates, but are read as names. ${AS_PLACES}`;
}
