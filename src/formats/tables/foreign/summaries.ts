// Lines that are a function of the others. Each series holds one value of every line.
import { median } from "../../../support/arrays.js";
import { CHANCE, type Line } from "./values.js";

export const SUMS_UP = "holds the sum, mean, median, least, greatest or count of the others";
/** How many summaries may stand together before the cells, and after them. */
const [MOST_LEADING, MOST_TRAILING] = [2, 4];

/** Longer series are not sorted. */
const MOST_FOR_MEDIAN = 1000;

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
export function summariesAtEnds(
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

/** Whether the line at this place is the summary of this kind in nearly every series, beyond any likely chance. */
function isSummary(series: readonly Line[], place: number, kind: number, covers: (value: number) => boolean): boolean {
  let [chance, misses] = [series[0].length, 0];
  for (const values of series) {
    const tally = new Tally().add(values, 0, place, covers).add(values, place + 1, values.length, covers);
    if (Number.isNaN(values[place]) || tally.count === 0) continue;
    const equals = values.reduce((count, other) => count + Number(other === values[place]), -1);
    // One series may be a summary of the other direction.
    if (!agrees(values[place], tally.summaries[kind], kind, tally.count)) misses++;
    else chance *= tally.count < 2 ? 0.7 : Math.min(1, (equals + 0.3) / tally.count);
  }
  return misses <= Number(series.length > 5) && chance * 6 * (1 + misses * series.length) < CHANCE;
}

/** In a sparse table, a name that stands beside every other, with their sum each time. */
function isSubtotal(series: readonly Line[], place: number): boolean {
  const terms = series.map((values) => new Tally().add(values, 0, values.length, Boolean));
  return (
    terms.some(({ count }, at) => count < series[at].length) &&
    terms.filter(({ count }) => count > 2).length > 1 &&
    terms.every(({ sum }, at) => sum > 0 && Math.abs(sum - 2 * series[at][place]) <= 1e-9 * sum)
  );
}

/** A median leaves the median as it is. */
function medianAnywhere(series: readonly Line[]): number | undefined {
  const count = series[0]?.length ?? 0;
  if (count < 5 || count > MOST_FOR_MEDIAN) return undefined;
  const some = series.slice(0, 24);
  const middles = some.map((values) => median(values.filter((value) => !Number.isNaN(value))));
  const chance = (place: number): number =>
    some.reduce((all, values) => (all * values.filter((other) => other === values[place]).length) / count, count);
  const place = some[0].findIndex(
    (_, at) => some.every((values, each) => values[at] === middles[each]) && chance(at) < CHANCE / 100,
  );
  return place < 0 ? undefined : place;
}

/** The place of one summary, wherever it stands. */
export function summaryAnywhere(series: readonly Line[], covers: (value: number) => boolean): number | undefined {
  const first = series.slice(0, 8);
  const tallies = first.map((values) => new Tally().add(values, 0, values.length, covers));
  // A summary is half of the sum, and leaves the mean and the extremes as they are. So one tally serves to sift all places.
  const targets = tallies.map(({ summaries: [sum, ...others] }) => [sum / 2, ...others]);
  const isNear = (value: number, target: number, kind: number): boolean =>
    !(Math.abs(value - target) > (kind === 0 ? 0.02 * Math.abs(target) : kind === 1 ? 0.6 : kind === 5 ? 1 : 0));
  for (let kind = 0; kind < 6 && series[0]?.length > 2; kind++) {
    let tries = Math.ceil(2e6 / (series.length * series[0].length));
    for (let place = 0; place < series[0].length && tries > 0; place++) {
      let misses = 0;
      for (let at = 0; at < first.length && misses < 2; at++)
        if (!isNear(first[at][place], targets[at][kind], kind)) misses++;
      if (misses > Number(series.length > 5)) continue;
      if ((kind === 0 && isSubtotal(series, place)) || isSummary(series, place, kind, covers)) return place;
      tries--;
    }
  }
  return medianAnywhere(series);
}
