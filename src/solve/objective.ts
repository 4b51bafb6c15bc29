import { hasDifferentValues } from "../support/arrays.js";

/** Weights with more decimals than this are treated as arbitrary real numbers. */
const MAX_DECIMALS = 6;
/** With such weights, two totals that differ by less than this share count as equal. */
const RELATIVE_TOLERANCE = 1e-9;
/** Likewise for totals of so many steps that one step is lost in the noise. */
const LARGE_TOTAL_TOLERANCE = 5e-13;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** A number of which every weight, and so every total, is a multiple; 0 if none is found. */
export function objectiveStep(weights: Float64Array): number {
  if (!hasDifferentValues(weights)) return weights[0] ?? 0;
  for (let decimals = 0, scale = 1; decimals <= MAX_DECIMALS; decimals++, scale *= 10) {
    if (weights.every((weight) => Math.round(weight * scale) / scale === weight && weight * scale < 2 ** 53)) {
      return weights.reduce((divisor, weight) => greatestCommonDivisor(Math.round(weight * scale), divisor), 0) / scale;
    }
  }
  return 0;
}

/** What floating-point sums near `total` may be off by, with a wide margin. */
function noise(total: number, step: number): number {
  return 1e-6 * step + 1e-13 * Math.abs(total);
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
