// Weights and values as whole numbers of a unit, whose sums are exact.
import { hasDifferentValues, positiveRange, sumCarefully } from "../../support/arrays.js";
import { commonUnitOf, Decimal, isTyped, placesOf } from "./decimal.js";
import { inTiers, SMALL_AMOUNT, type Tier } from "./tiers.js";
import { EXACT_TOTAL } from "./tolerance.js";

/** Amounts with more decimals count as whole only if they come to few enough units. */
const PLAIN_PLACES = 6;
/** A grid has this many units up to its limit, which leaves room for sums well beyond that. */
const GRID_BITS = 48;

export class Scale {
  constructor(
    /** Each amount in units. Two sums of these compare as the sums of the amounts do, except on a grid. */
    readonly units: Float64Array,
    /** 1 if the units are whole and exact. 0 if totals that are very close count as equal. */
    readonly step: 0 | 1,
    private readonly unit: number,
    private readonly tiers: readonly Tier[] = [],
    /** No total above this is told from the next. */
    private readonly cap = Infinity,
  ) {}

  /** What a total of units stands for. */
  amountOf(total: number): number {
    if (this.tiers.length === 0 || total === Infinity) return total * this.unit;
    return this.exactAmountOf(Math.ceil(total)).toNumber();
  }

  /** The way back, for amounts that are themselves rounded sums. */
  totalOf(amount: number): number {
    return this.tiers.length === 0 || !(amount > 0 && amount < Infinity)
      ? amount / this.unit
      : this.atLeast(Decimal.of(amount));
  }

  /** The largest whole total that stands for no more than `limit`. */
  atMost(limit: Decimal): number {
    const count = limit.floorDividedBy(Decimal.of(this.unit));
    return Math.min(this.cap, Number(this.tiers.reduce((total, tier) => tier.shrink(total), count)));
  }

  atLeast(need: Decimal): number {
    const below = this.atMost(need);
    return need.exceeds(this.exactAmountOf(below)) ? below + 1 : below;
  }

  /** The same scale, with the amounts at these places made one unit too much for `limit`. They must be 0 in this one. */
  withExcess(isExcess: (at: number) => boolean, limit: Decimal, counts?: Int32Array): Scale {
    const cap = Math.min(this.atMost(limit), sumCarefully(this.units, counts));
    const units = this.units.map((each, at) => (isExcess(at) ? cap + 1 : each));
    return new Scale(units, this.step, this.unit, this.tiers, cap);
  }

  private exactAmountOf(total: number): Decimal {
    const count = this.tiers.reduceRight((shrunk, tier) => tier.restore(shrunk), BigInt(total));
    return new Decimal(count, 0).times(Decimal.of(this.unit));
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The common case, without BigInt. */
function plainScaleOf(amounts: Float64Array): Scale | undefined {
  const places = placesOf(amounts, PLAIN_PLACES);
  if (places === undefined) return undefined;
  const digits = places === 0 ? amounts : amounts.map((amount) => Math.round(amount * 10 ** places));
  const divisor = digits.reduce(greatestCommonDivisor, 0) || 1;
  return new Scale(divisor === 1 ? digits : digits.map((each) => each / divisor), 1, divisor / 10 ** places);
}

/** For typed amounts of any size and any number of decimals, if few units are left in the end. */
function tieredScaleOf(amounts: Float64Array, counts: Int32Array | undefined): Scale | undefined {
  const common = amounts.every(isTyped) && commonUnitOf(amounts);
  if (!common) return undefined;
  const { tiers, shrunk } = inTiers(
    Array.from(amounts, (amount) => Decimal.of(amount).floorDividedBy(common)),
    counts,
  );
  const [units, unit] = [Float64Array.from(shrunk, Number), common.toNumber()];
  return unit > 0 && sumCarefully(units, counts) < EXACT_TOTAL ? new Scale(units, 1, unit, tiers) : undefined;
}

/** Whole units where the amounts allow it, and otherwise the amounts as they are. A sum has each once, or up to `counts` times. */
export function scaleOf(amounts: Float64Array, counts?: Int32Array): Scale {
  if (!hasDifferentValues(amounts)) {
    const unit = amounts[0] || 1;
    return new Scale(unit === 1 ? amounts : amounts.map(() => 1), 1, unit);
  }
  const plain = plainScaleOf(amounts);
  if (plain && positiveRange(plain.units).most <= SMALL_AMOUNT) return plain;
  return tieredScaleOf(amounts, counts) ?? plain ?? new Scale(amounts, 0, 1);
}

/**
 * Whole units for any amounts, where no total above `limit` matters. An amount above it becomes just too much. If there is
 * no exact scale, the amounts go on a fine grid by `round`.
 */
export function wholeScaleOf(
  amounts: Float64Array,
  limit: Decimal,
  round: (units: number) => number,
  counts?: Int32Array,
): Scale {
  const ceiling = limit.toNumber();
  const within = amounts.map((amount) => (amount > ceiling ? 0 : amount));
  let scale = scaleOf(within, counts);
  if (scale.step === 0 || Math.min(sumCarefully(scale.units, counts), scale.atMost(limit)) > 2 ** GRID_BITS) {
    const unit = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(ceiling)) - GRID_BITS));
    scale = new Scale(
      within.map((amount) => round(amount / unit)),
      0,
      unit,
    );
  }
  return scale.withExcess((at) => amounts[at] > ceiling, limit, counts);
}
