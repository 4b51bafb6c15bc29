/** 0, 1, ..., count - 1. */
export function countUpTo(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

/** The largest value, or 0 if that is larger. */
export function maxOf(values: Int32Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > largest) largest = values[at];
  return largest;
}

export function minOf(values: Int32Array): number {
  let least = 0x7fffffff;
  for (let at = 0; at < values.length; at++) if (values[at] < least) least = values[at];
  return least;
}

export function sumOf(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Carries the rounding error of each addition along (Knuth's two-sum). With `counts`, it adds each value that often. */
export function sumCarefully(values: Float64Array, counts?: Uint8Array | Int32Array): number {
  let total = 0;
  let lost = 0;
  for (let at = 0; at < values.length; at++) {
    const count = counts === undefined ? 1 : counts[at];
    if (count === 0) continue;
    const value = count * values[at];
    const sum = total + value;
    const added = sum - total;
    lost += total - (sum - added) + (value - added);
    total = sum;
  }
  return total + lost;
}

/** The least value above 0, and the largest. */
export function positiveRange(values: Float64Array): { least: number; most: number } {
  let [least, most] = [Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] > 0) least = Math.min(least, values[at]);
    most = Math.max(most, values[at]);
  }
  return { least, most };
}

export function hasDifferentValues(values: Float64Array | Int32Array): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] !== values[0]) return true;
  return false;
}

/** The lengths of the lists that `offsets` bounds. */
export function listLengths(offsets: Int32Array): Int32Array {
  const lengths = new Int32Array(offsets.length - 1);
  for (let list = 0; list < lengths.length; list++) lengths[list] = offsets[list + 1] - offsets[list];
  return lengths;
}

/** Turns counts into running totals, in place. */
export function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

/** A stable counting sort of `items` by `keys[item]`, which are small and at least -1. */
export function sortedByKey(items: Int32Array, keys: Int32Array, order: "ascending" | "descending"): Int32Array {
  let largest = 0;
  for (let at = 0; at < items.length; at++) largest = Math.max(largest, keys[items[at]]);
  const [base, sign] = order === "ascending" ? [1, 1] : [largest, -1];
  const next = new Int32Array(largest + 3);
  for (let at = 0; at < items.length; at++) next[base + sign * keys[items[at]] + 1]++;
  accumulate(next);
  const sorted = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) sorted[next[base + sign * keys[items[at]]]++] = items[at];
  return sorted;
}

/** Node 20 has no Map.groupBy. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Interpolates between neighbours, so the 0.5 quantile is the usual median. NaN for no values. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** NaN for no values. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(sumOf(values.map(Math.log)) / values.length);
}

/** Mixes the bits of an index, so that sums of these make a hash that ignores order. */
export function scramble(value: number): number {
  const mixed = Math.imul(value + 1, 0x9e3779b1);
  const twice = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return twice ^ (twice >>> 13);
}

/** Without the fields that are undefined. */
export function defined<Fields extends object>(fields: Fields | undefined): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
