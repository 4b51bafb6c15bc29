// Makes large whole numbers small, and keeps the order of all their sums. docs/solver.md has the proof.

/** Up to here every solver's tolerances are far below 1. */
export const SMALL_AMOUNT = 2 ** 20;
/** A tier must shrink the amounts this many times. */
const LEAST_GAIN = 16n;

/**
 * Each amount is a multiple of `size` and a remainder, and every sum of remainders lies in `least` .. `least + room - 1`.
 * Since `room` is less than `size`, it can stand in for it.
 */
export class Tier {
  constructor(
    private readonly size: bigint,
    private readonly least: bigint,
    private readonly room: bigint,
  ) {}

  /** The largest new total that stands for no more than this old one. */
  shrink(total: bigint): bigint {
    const [count, rest] = [(total - this.least) / this.size, (total - this.least) % this.size];
    return count * this.room + this.least + (rest < this.room ? rest : this.room - 1n);
  }

  restore(total: bigint): bigint {
    return total + ((total - this.least) / this.room) * (this.size - this.room);
  }
}

/** The tier of this size, or else the largest remainder that was seen before they came to too much. */
function tierAt(size: bigint, amounts: readonly bigint[], counts: Int32Array | undefined): Tier | bigint {
  let [least, room, largest] = [0n, 1n, 0n];
  for (const [at, amount] of amounts.entries()) {
    const times = counts ? BigInt(counts[at]) : 1n;
    const above = amount % size;
    const distance = 2n * above <= size ? above : size - above;
    if (distance !== above) least -= times * distance;
    if (distance > largest) largest = distance;
    room += times * distance;
    if (LEAST_GAIN * room > size) return largest;
  }
  return new Tier(size, least, room);
}

/** Euclid's algorithm, which stops as soon as the remainders no longer matter. */
function findTier(amounts: readonly bigint[], counts: Int32Array | undefined): Tier | undefined {
  let largest = 0n;
  for (const amount of amounts) if (amount > largest) largest = amount;
  if (largest <= SMALL_AMOUNT) return undefined;
  let found: Tier | bigint = largest;
  while (typeof found === "bigint" && found >= LEAST_GAIN) found = tierAt(found, amounts, counts);
  return found instanceof Tier ? found : undefined;
}

/** The tiers in the order in which they were applied, and the amounts after the last. A sum has each up to `counts` times. */
export function inTiers(amounts: readonly bigint[], counts?: Int32Array): { tiers: Tier[]; shrunk: readonly bigint[] } {
  const tier = findTier(amounts, counts);
  if (tier === undefined) return { tiers: [], shrunk: amounts };
  const { tiers, shrunk } = inTiers(
    amounts.map((amount) => tier.shrink(amount)),
    counts,
  );
  return { tiers: [tier, ...tiers], shrunk };
}
