// When two totals count as equal, and how far a computed bound can be trusted. `step` is that of a `Scale`.
import { positiveRange } from "../../support/arrays.js";

/** Below this many whole units, a solve tells every two totals apart. */
export const EXACT_TOTAL = 1e12;
/** Larger totals of whole units count as equal within this share, since one unit is lost in the noise. */
const LARGE_TOTAL_TOLERANCE = 5e-13;
/** Likewise for totals that are not whole. */
const RELATIVE_TOLERANCE = 1e-9;

/** The share by which a bound may be off: a short sum of doubles, a long one with quotients, and a MIP solver's. */
export const SUM_ERROR = 1e-13;
export const LONG_SUM_ERROR = 1e-11;
export const MIP_ERROR = 1e-7;

/** A MIP solver's tolerances are absolute, up to 1e-5. Beside costs of this size they are a share of 1e-9. */
const LEAST_MIP_COST = 2 ** 14;
/** Beside larger costs the tolerances are finer than a double, and the simplex stalls. */
const MOST_MIP_COST = 2 ** 28;

/** What floating-point sums near `total` may be off by, with a wide margin. */
function noise(total: number, step: number): number {
  return 1e-6 * step + SUM_ERROR * Math.abs(total);
}

/** Lifts a lower bound to the next total that a solution can have. */
export function roundBound(bound: number, step: number): number {
  return Math.max(0, step === 0 ? bound : step * Math.ceil((bound - noise(bound, step)) / step));
}

/** A lower bound above this proves that nothing is cheaper than `best`. */
export function cutoffBelow(best: number, step: number): number {
  if (best === 0) return -Infinity;
  if (step === 0) return best * (1 - RELATIVE_TOLERANCE);
  return best - Math.max(step - noise(best, step), LARGE_TOTAL_TOLERANCE * best);
}

/** Whether a solve would tell that `total` is the smaller one. If not, it is a tie or larger. */
export function isBelow(total: number, other: number, step: number): boolean {
  return total <= cutoffBelow(other, step);
}

/** A target that every tie with `total` beats, so that a search below it misses none. */
export function targetAbove(total: number, step: number): number {
  const share = step === 0 ? RELATIVE_TOLERANCE : LARGE_TOTAL_TOLERANCE;
  return total + Math.max(step, 3 * share * total, Number.MIN_VALUE);
}

/** What to multiply costs by so that they suit a MIP solver: a power of two, to stay exact. */
export function mipFactor(costs: Float64Array, step: number): number {
  const { least, most } = positiveRange(costs);
  if (most === 0) return 1;
  const wanted = step === 0 ? Math.ceil(Math.log2(LEAST_MIP_COST / least)) : 0;
  return 2 ** Math.min(wanted, Math.floor(Math.log2(MOST_MIP_COST / most)), 1000);
}
