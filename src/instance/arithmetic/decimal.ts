import { sumCarefully } from "../../support/arrays.js";

/** A double keeps this many digits of what somebody typed. One that needs more is the result of a computation. */
const TYPED_DIGITS = 15;

export function isTyped(amount: number): boolean {
  return Number.isSafeInteger(amount) || Number(amount.toPrecision(TYPED_DIGITS)) === amount;
}

/** The fewest decimal places, up to `most`, at which each amount is a whole number that a double holds. */
export function placesOf(amounts: Float64Array, most: number): number | undefined {
  for (let places = 0, scale = 1; places <= most; places++, scale *= 10)
    if (amounts.every((amount) => Math.round(amount * scale) / scale === amount && amount * scale < 2 ** 53))
      return places;
  return undefined;
}

/** The common case. Undefined unless it is exact. */
function wholeSum(amounts: Float64Array, counts: Uint8Array | Int32Array | undefined): number | undefined {
  let sum = 0;
  for (let at = 0; at < amounts.length; at++) {
    const count = counts === undefined ? 1 : counts[at];
    if (count > 0 && !Number.isInteger(amounts[at])) return undefined;
    sum += count * amounts[at];
  }
  return Number.isSafeInteger(sum) ? sum : undefined;
}

/** `digits` / 10^`places`, exactly. */
export class Decimal {
  constructor(
    readonly digits: bigint,
    readonly places: number,
  ) {}

  /** The number as it is written: 0.1 is a tenth, not the double nearest to that. */
  static of(amount: number): Decimal {
    if (Number.isSafeInteger(amount)) return new Decimal(BigInt(amount), 0);
    const [mantissa, exponent = "0"] = String(amount).split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    const [digits, places] = [BigInt(whole + fraction), fraction.length - Number(exponent)];
    return places < 0 ? new Decimal(digits * 10n ** BigInt(-places), 0) : new Decimal(digits, places);
  }

  /** Each amount `counts` times. Exact for typed amounts, so that 0.1 and 0.2 make 0.3; else the double nearest to the sum. */
  static sum(all: Float64Array, counts?: Uint8Array | Int32Array): Decimal {
    const whole = wholeSum(all, counts);
    if (whole !== undefined) return new Decimal(BigInt(whole), 0);
    const amounts = counts ? all.filter((_, at) => counts[at] > 0) : all;
    const times = counts?.filter((count) => count > 0);
    const places = placesOf(amounts, 6);
    if (places !== undefined) {
      const scale = 10 ** places;
      const digits = amounts.reduce((sum, amount, at) => sum + Math.round(amount * scale) * (times?.[at] ?? 1), 0);
      if (Number.isSafeInteger(digits)) return new Decimal(BigInt(digits), places);
    }
    if (!amounts.every(isTyped)) return Decimal.of(sumCarefully(amounts, times));
    return amounts.reduce(
      (sum, amount, at) => sum.plus(Decimal.of(amount).times(Decimal.of(times?.[at] ?? 1))),
      new Decimal(0n, 0),
    );
  }

  /** Its digits at no fewer places than its own. */
  at(places: number): bigint {
    return places === this.places ? this.digits : this.digits * 10n ** BigInt(places - this.places);
  }

  plus(other: Decimal): Decimal {
    const places = Math.max(this.places, other.places);
    return new Decimal(this.at(places) + other.at(places), places);
  }

  minus(other: Decimal): Decimal {
    return this.plus(new Decimal(-other.digits, other.places));
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.digits * other.digits, this.places + other.places);
  }

  exceeds(other: Decimal): boolean {
    return this.minus(other).digits > 0n;
  }

  /** How many whole `step`s it holds. It must not be negative. */
  floorDividedBy(step: Decimal): bigint {
    const places = Math.max(this.places, step.places);
    return this.at(places) / step.at(places);
  }

  toNumber(): number {
    return Number(`${this.digits}e-${this.places}`);
  }
}

/** The largest amount of which each of these is a whole multiple. Computed amounts have one only if they are equal. */
export function commonUnitOf(amounts: Float64Array): Decimal | undefined {
  if (!amounts.every((amount) => isTyped(amount)) && amounts.some((amount) => amount !== amounts[0])) return undefined;
  const decimals = Array.from(amounts, Decimal.of);
  const places = decimals.reduce((most, each) => Math.max(most, each.places), 0);
  const common = (a: bigint, b: bigint): bigint => (b === 0n ? a : common(b, a % b));
  return new Decimal(
    decimals.reduce((divisor, each) => common(divisor, each.at(places)), 0n),
    places,
  );
}
