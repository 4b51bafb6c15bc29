// What the values along a table's edges say about them. It serves rows and columns alike.
import { median } from "../../support/arrays.js";
import { isNumber, numberIn } from "../records/cells.js";

/** As `columnKey` spells them. The first kind is taken at its word, and the second only if the values agree. */
export const TOTALS = ["total", "totals", "grandtotal", "sum", "mean", "average", "avg", "median"];
export const SUMMARY_WORD = /^(row|col|column|sub)?(total|sum|mean|average|avg|min|max|nearest|closest|farthest|count)/;
/** How many summaries may stand before the cells, and after them. */
export const [MOST_LEADING, MOST_TRAILING] = [2, 4];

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

/** Of some values, the missing ones aside. */
class Tally {
  sum = 0;
  count = 0;
  least = Infinity;
  leastPositive = Infinity;
  most = -Infinity;
  covering = 0;

  add(values: readonly number[], from: number, to: number, covers: (value: number) => boolean): this {
    for (let at = from; at < to; at++) {
      const value = values[at];
      if (Number.isNaN(value)) continue;
      this.sum += value;
      this.count++;
      this.least = Math.min(this.least, value);
      if (value > 0) this.leastPositive = Math.min(this.leastPositive, value);
      this.most = Math.max(this.most, value);
      if (covers(value)) this.covering++;
    }
    return this;
  }

  get summaries(): number[] {
    return [this.sum, this.sum / this.count, this.least, this.leastPositive, this.most, this.covering];
  }
}

/** A mean is rounded to the decimals that it shows, and a sum may have been taken before its terms were rounded. */
function agrees(shown: number, exact: number, kind: number, terms: number): boolean {
  if (kind > 1 || !Number.isFinite(exact)) return shown === exact;
  const unit = 10 ** -(String(shown).split(".")[1]?.length ?? 0);
  const slack = kind === 1 ? 0.51 * unit : unit < 1 ? 0.5 * unit * Math.sqrt(terms) : 0;
  return Math.abs(shown - exact) <= slack + 1e-9 * Math.abs(exact);
}

/** A value that most of the others have is their least, greatest or mean by chance. */
function isTelling(value: number, others: readonly number[]): boolean {
  return Number.isFinite(value) && 3 * others.filter((other) => other === value).length <= 2 * others.length;
}

/**
 * The places, at either end, that sum up the others in each of these series. The last series do not count, since they may be
 * summaries of the other direction. `isStrong` is false where a chance match is likely.
 */
export function findSummaries(
  all: readonly (readonly number[])[],
  covers: (value: number) => boolean,
): { places: number[]; isStrong: boolean } {
  const series = all.slice(0, all.length - Math.min(2, Math.max(0, all.length - 3)));
  const length = series[0]?.length ?? 0;
  const places = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);
  // A long series has its middle tallied only once.
  const [from, to] = [MOST_LEADING, Math.max(MOST_LEADING, length - MOST_TRAILING)];
  const middles: Tally[] = [];
  const summariesOf = (at: number, lead: number, end: number): number[] => {
    if (end < to) return new Tally().add(series[at], lead, end, covers).summaries;
    middles[at] ??= new Tally().add(series[at], from, to, covers);
    return Object.assign(new Tally(), middles[at]).add(series[at], lead, from, covers).add(series[at], to, end, covers)
      .summaries;
  };
  for (let count = Math.min(MOST_LEADING + MOST_TRAILING, length - 2); count > 0; count--) {
    for (let lead = Math.max(0, count - MOST_TRAILING); lead <= Math.min(count, MOST_LEADING); lead++) {
      const end = length - count + lead;
      const known: number[][] = [];
      const fits = (place: number, kind: number): boolean =>
        series.every((values, at) => {
          known[at] ??= summariesOf(at, lead, end);
          return (
            agrees(values[place], known[at][kind], kind, end - lead) ||
            (Number.isNaN(values[place]) && !Number.isFinite(known[at][2]))
          );
        });
      const ends = [...places(0, lead), ...places(end, length)];
      if (!ends.every((place) => places(0, 6).some((kind) => fits(place, kind)))) continue;
      const levels = new Set(series.flatMap((values) => values.slice(0, 50)));
      const telling = series.filter((values) =>
        ends.every((place) => isTelling(values[place], values.slice(lead, Math.min(end, 50)))),
      ).length;
      return {
        places: ends,
        isStrong: telling >= 6 || (telling >= Math.max(2, Math.min(3, series.length)) && levels.size > 2),
      };
    }
  }
  return { places: [], isStrong: false };
}

export function numbersIn(cells: readonly string[]): number[] {
  return cells.map(numberIn).filter((value) => !Number.isNaN(value));
}
