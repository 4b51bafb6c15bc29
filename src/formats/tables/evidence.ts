// What the values along a table's edges say about them. It serves rows and columns alike.
import { median } from "../../support/arrays.js";
import { isNumber, numberIn } from "../records/cells.js";

/** As `columnKey` spells them. The first kind is taken at its word, and the second only if the values agree. */
export const TOTALS = ["total", "totals", "grandtotal", "sum", "mean", "average", "avg", "median"];
export const SUMMARY_WORD = /^(row|col|column|sub)?(total|sum|mean|average|avg|min|max|nearest|closest|farthest|count)/;

/** "S12" and "S7" are both "S9", and single letters are all "A" or "a". */
export function shapeOf(name: string): string {
  if (isNumber(name)) return "9";
  return name.length === 1 ? name.replace(/\p{Lu}/u, "A").replace(/\p{Ll}/u, "a") : name.replace(/\d+/g, "9");
}

/** 1 if the title stands out among the others, -1 if it follows the pattern of most, and otherwise 0. */
export function oddness(title: string, others: readonly string[]): number {
  const shapes = new Set(others.map(shapeOf));
  if (title === "" || others.length === 0) return 0;
  const alike = others.filter((other) => shapeOf(other) === shapeOf(title)).length;
  if (4 * alike >= 3 * others.length) return -1;
  const isLowerAlone = /^\p{Ll}/u.test(title) && others.every((other) => /^\p{Lu}/u.test(other));
  return Number(others.length > 1 && (shapes.size === 1 || isLowerAlone));
}

/** Whether the values lie beyond all those of the table's inside, or are whole where those are not. */
export function standsApart(values: readonly number[], inner: readonly number[]): boolean {
  const finite = inner.filter(Number.isFinite);
  const most = finite.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  const isWholeAlone = values.every(Number.isInteger) && 5 * finite.filter(Number.isInteger).length < finite.length;
  return (
    finite.length > 0 &&
    (median(values) > 3 * most || (values.length > 2 && (isWholeAlone || values.every((value) => value > most))))
  );
}

/** How much these cells look like ids: 0 not, 1 perhaps, 2 surely. Undefined unless they are distinct whole numbers. */
export function idScore(cells: readonly string[], inner: readonly number[]): number | undefined {
  const ids = cells.map((cell) => (isNumber(cell) ? numberIn(cell) : NaN));
  if (ids.length === 0 || !ids.every((id) => Number.isInteger(id) && id >= 0) || new Set(ids).size < ids.length)
    return undefined;
  const steps = ids.slice(1).map((id, at) => id - ids[at]);
  const sorted = ids.toSorted((a, b) => a - b);
  const isRange = sorted[ids.length - 1] - sorted[0] === steps.length;
  const isEven = steps.length > 1 && steps.every((step) => step === steps[0]);
  if ((isEven && ids.length > 3) || cells.some((cell) => /^0\d/.test(cell))) return 2;
  const isOrderly =
    isEven ||
    (isRange && (ids.length > 2 || (steps[0] === 1 && ids[0] <= 1))) ||
    (ids.length > 3 && steps.every((step) => step > 0));
  return Number(isOrderly) + Number(standsApart(ids, inner));
}

export function numbersIn(cells: readonly string[]): number[] {
  return cells.map(numberIn).filter((value) => !Number.isNaN(value));
}
