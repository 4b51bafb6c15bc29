// `--then`. A second solve, in which the second aim is a part of each weight, too small to outweigh a step of the first.

import { scaleOf } from "../instance/arithmetic/scale.js";
import { EXACT_TOTAL, isBelow, targetAbove } from "../instance/arithmetic/tolerance.js";
import { exactWeightOf, weightOf } from "../instance/check.js";
import { type Counts, withoutNames } from "../instance/hypergraph.js";
import { hasCopies, type Problem } from "../instance/problem.js";
import type { Outcome } from "../solve/driver.js";
import type { Question } from "../solve/solve.js";
import { hasDifferentValues, maxOf } from "../support/arrays.js";
import { solveAny } from "./distinguish.js";

/** Whole units where there are any. An amount above the known set's total is in no better set, and becomes just too much. */
function unitsOf(
  amounts: Float64Array,
  known: Counts,
  most: Int32Array,
): { units: Float64Array; total: number; step: number } {
  const ceiling = targetAbove(weightOf({ weights: amounts }, known), 0);
  const { units, step } = scaleOf(
    amounts.map((amount) => (amount > ceiling ? 0 : amount)),
    most,
  );
  const total = weightOf({ weights: units }, known);
  return { units: units.map((each, vertex) => (amounts[vertex] > ceiling ? 2 * total + 1 : each)), total, step };
}

/** Weights under which the first aim decides, and the second breaks its ties. `known` is an optimum of the first. */
function blend(first: Float64Array, second: Float64Array, known: Counts, most: Int32Array): Float64Array {
  const [major, minor] = [unitsOf(first, known, most), unitsOf(second, known, most)];
  // No set gains more in the second aim than the known one has of it.
  const room = minor.step ? minor.total + 1 : 2 * minor.total || 1;
  // Where the first aim has no step that fine, one more vertex counts just enough to be seen.
  const isTooFine =
    hasDifferentValues(first) && (major.step === 0 || major.total * room >= EXACT_TOTAL) && major.total > 0;
  const factor = isTooFine ? 1 / (targetAbove(major.total, 0) - major.total) : room;
  return major.units.map((units, vertex) => units * factor + minor.units[vertex]);
}

/** The second aim is the sum of `amounts`. `problem` is the one whose optima are best in both. */
export async function solveInOrder(
  { instance, problem, driver, hints }: Question,
  amounts: Float64Array,
): Promise<{ outcome: Outcome; problem?: Problem; secondObjective?: number }> {
  const measure = (weights: Float64Array, counts: Counts): number => exactWeightOf({ weights }, counts).toNumber();
  const first = await solveAny(driver, problem, hints);
  if (first.counts === undefined) return { outcome: first };
  const alone = { outcome: first, secondObjective: measure(amounts, first.counts) };
  if (first.status !== "optimal") return alone;
  const most = new Int32Array(instance.vertexCount).fill(hasCopies(problem) ? maxOf(instance.demands) : 1);
  const weights = blend(instance.weights, amounts, first.counts, most);
  const blended = { ...problem, graph: instance.traits?.with({ weights }) ?? { ...withoutNames(instance), weights } };
  const { status, provedBy, counts = first.counts } = await solveAny(driver, blended, { start: first.counts });
  const found = measure(instance.weights, counts);
  if (scaleOf(instance.weights, most).step > 0 ? found <= first.objective : !isBelow(first.objective, found, 0)) {
    const outcome = { ...first, status, provedBy, counts, objective: found, lowerBound: found };
    return { outcome, problem: blended, secondObjective: measure(amounts, counts) };
  }
  if (status === "optimal")
    driver.warnings.add(
      "unproved",
      "the second aim is not proved, since some sets weigh all but the same as the optimum; round the weights",
    );
  return { ...alone, outcome: { ...first, status: status === "optimal" ? "interrupted" : status } };
}
