// What sets a row or a column apart from the others by its values alone. A line is one or the other, and NaN is a missing value.
import { groupBy, quantile } from "../../../support/arrays.js";

/** A sign counts if a clean table would show it in fewer than this share of cases. */
export const CHANCE = 1e-3;

export type Line = readonly number[];
/** A line's place among those that were judged, and a clause about it. */
export type Sign = readonly [place: number, cause: string];

/** No more than this many of the lines can be foreign. */
export const fewOf = (count: number): number => Math.min(3, Math.floor(count / 3));

const GRAIN_WORDS = [
  ["fewer decimals", "rounder numbers"],
  ["more decimals", "less round numbers"],
];

/** From 0 for whole hundreds, by 3 for any whole number, up to 7 for four decimals or more. */
function grainOf(value: number): number {
  if (Number.isInteger(value)) return value % 5 ? 3 : value % 10 ? 2 : value % 100 ? 1 : 0;
  let grain = 4;
  for (let scaled = 10 * value; grain < 7 && Math.abs(scaled - Math.round(scaled)) > 1e-7; scaled *= 10) grain++;
  return grain;
}

/** The distinct sizes in a line, in rising order. Repeats and zeros say little. */
function sizesOf(line: Line): number[] {
  const sizes: number[] = [];
  for (const value of line) {
    const size = Math.abs(value);
    if (!(size > 0 && size < Infinity) || sizes.includes(size)) continue;
    // The lines are short and many, so this beats a sort.
    let at = sizes.length;
    for (; at > 0 && sizes[at - 1] > size; at--) sizes[at] = sizes[at - 1];
    sizes[at] = size;
  }
  return sizes;
}

/** At least the chance that `hits` of a line's `size` cells are of a kind of which the other `rest` cells have `restHits`. */
function chanceOf(hits: number, size: number, restHits: number, rest: number): number {
  let chance = 1;
  for (let at = 0; at < hits; at++) chance *= ((size - at) / (at + 1)) * ((restHits + hits - at) / (rest + size - at));
  return chance;
}

function* grainSigns(sizes: readonly Line[]): Generator<Sign> {
  const upTo = sizes.map((line) => {
    const counts = [0, 0, 0, 0, 0, 0, 0, 0];
    for (const size of line) for (let grain = grainOf(size); grain < 8; grain++) counts[grain]++;
    return counts;
  });
  for (let grain = 0; grain < 7; grain++) {
    for (const isFiner of [true, false]) {
      const hitsAt = (at: number): number => (isFiner ? upTo[at][7] - upTo[at][grain] : upTo[at][grain]);
      const [odd, most] = [[] as number[], Math.max(fewOf(sizes.length), sizes.length / 100)];
      let [restHits, rest] = [0, 0];
      for (let at = 0; at < sizes.length && odd.length <= most; at++) {
        const hits = hitsAt(at);
        if (hits >= Math.max(3, (isFiner ? 0.6 : 1) * upTo[at][7])) odd.push(at);
        else {
          restHits += hits;
          rest += upTo[at][7];
        }
      }
      if (odd.length > most || restHits > (isFiner ? 0.02 : 0.35) * rest) continue;
      for (const at of odd)
        if (sizes.length * chanceOf(hitsAt(at), upTo[at][7], restHits, rest) < CHANCE / 4)
          yield [at, `has ${GRAIN_WORDS[Number(isFiner)][Number(grain < 3)]} than the others`];
    }
  }
}

/** Where the lines differ in scale anyway, as measurements do, the gap must be wider than all their own differences. */
function* scaleSigns(sizes: readonly Line[], quantile: number, times: number): Generator<Sign> {
  const middles = sizes.map((line) => line[Math.floor(quantile * (line.length - 1))]);
  const order = [...sizes.keys()].filter((at) => sizes[at].length > 2).sort((a, b) => middles[b] - middles[a]);
  for (let count = fewOf(order.length); count > 0; count--) {
    const [least, rest] = [middles[order[count - 1]], order.slice(count)];
    const largest = rest.reduce((most, at) => Math.max(most, sizes[at][sizes[at].length - 1]), 0);
    const [next, low] = [middles[rest[0]], middles[rest[Math.floor(0.9 * rest.length)]]];
    if (
      least <= times * (sizes[order[count - 1]].length >= 8 ? 1.3 : 2.5) * largest ||
      least / next <= Math.max(next / low, rest.length < 4 ? 1.8 : 1) ** (1 + 6 / rest.length)
    )
      continue;
    yield* order.slice(0, count).map((at): Sign => [at, "holds far larger numbers than the others"]);
    return;
  }
}

/** Signs that only a few lines may have. */
function* kindSigns(lines: readonly Line[], sizes: readonly Line[]): Generator<Sign> {
  const kindOf = (at: number): string => {
    const [line, own] = [lines[at], sizes[at]];
    const isRanking = own.length === line.length && own.length > 5 && own.every((size, rank) => size === rank + 1);
    return isRanking
      ? "ranks the others from 1 up"
      : own.length > 2 && own[own.length - 2] > 1
        ? "numbers"
        : own.every((size) => size === 1)
          ? "bits"
          : "";
  };
  const kinds = groupBy(lines.keys(), kindOf);
  for (const [kind, places] of kinds) {
    if (places.length > fewOf(lines.length)) continue;
    const isAmongBits = kind === "numbers" && places.length + (kinds.get("bits")?.length ?? 0) === lines.length;
    if (isAmongBits || kind.startsWith("ranks"))
      yield* places.map((at): Sign => [at, isAmongBits ? "holds numbers, where the others hold only marks" : kind]);
  }
}

export function valueSigns(lines: readonly Line[]): Sign[] {
  const sizes = lines.map(sizesOf);
  // Populations may be mostly small, so the upper quartile counts too, if it lies further off.
  return [
    ...kindSigns(lines, sizes),
    ...scaleSigns(sizes, 0.5, 1),
    ...scaleSigns(sizes, 0.75, 3),
    ...grainSigns(sizes),
  ];
}

/** Whether this line's values lie far closer together than those of any other. */
export function isNarrow(lines: readonly Line[], place: number): boolean {
  const spreads = lines.map((line) => {
    const values = line.filter(Number.isFinite);
    return quantile(values, 1) - quantile(values, 0);
  });
  return spreads.every((spread, at) => at === place || !(spread <= 3 * spreads[place]));
}
