// `--then`. A second solve, in which the second aim is a part of each weight, too small to outweigh a step of the first.

import { reweighted } from "../instance/adjust.js";
import { scaleOf } from "../instance/arithmetic/scale.js";
import { EXACT_TOTAL, isBelow, targetAbove } from "../instance/arithmetic/tolerance.js";
import { countsOf, exactWeightOf, weightOf } from "../instance/check.js";
import type { Instance } from "../instance/instance.js";
import { addTallies } from "../solve/portfolio/tallies.js";
import { SECOND_AIMS } from "../solve/types.js";
import { hasDifferentValues, maxOf } from "../support/arrays.js";
import { Deadline } from "../support/deadline.js";
import { InputError, oneOf } from "../support/errors.js";
import type { SolveOptions, SolveResult } from "./types.js";

type Solver = (instance: Instance, options: SolveOptions) => Promise<SolveResult>;

/** Whole units where there are any. An amount above the known set's total is in no better set, and becomes just too much. */
function unitsOf(
  amounts: Float64Array,
  known: Int32Array,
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
function blend(first: Float64Array, second: Float64Array, known: Int32Array, most: Int32Array): Float64Array {
  const [major, minor] = [unitsOf(first, known, most), unitsOf(second, known, most)];
  // No set gains more in the second aim than the known one has of it.
  const room = minor.step ? minor.total + 1 : 2 * minor.total || 1;
  // Where the first aim has no step that fine, one more vertex counts just enough to be seen.
  const isTooFine =
    hasDifferentValues(first) && (major.step === 0 || major.total * room >= EXACT_TOTAL) && major.total > 0;
  const factor = isTooFine ? 1 / (targetAbove(major.total, 0) - major.total) : room;
  return major.units.map((units, vertex) => units * factor + minor.units[vertex]);
}

export async function answerInOrder(input: Instance, options: SolveOptions, solve: Solver): Promise<SolveResult> {
  const { then, unitWeights, solutions, onSolution, ...rest } = options;
  const isFewest = oneOf("second aim", then, SECOND_AIMS) === "fewest";
  if (!isFewest && !unitWeights)
    throw new InputError("--then cheapest goes with --unit-weights, which puts the count first");
  const idle = (["budget", "gap"] as const).find((name) => options[name] !== undefined);
  if (idle) throw new InputError(`--then does not go with --${idle}`);
  const deadline = new Deadline(options.timeLimit, options.signal);
  const ones = new Float64Array(input.vertexCount).fill(1);
  const [firstAim, secondAim] = [unitWeights ? ones : input.weights, isFewest ? ones : input.weights];
  const measure = (weights: Float64Array, { solution }: SolveResult): number =>
    exactWeightOf({ weights }, countsOf(input.labels, solution)).toNumber();
  const first = await solve(reweighted(input, firstAim), rest);
  if (first.status === "infeasible") return first;
  const alone = { ...first, secondObjective: measure(secondAim, first) };
  if (first.status !== "optimal") return alone;
  const known = countsOf(input.labels, first.solution);
  const mayRepeat = (input.copies ?? options.copies) !== undefined;
  const most = new Int32Array(input.vertexCount).fill(
    mayRepeat ? Math.max(options.alpha ?? 1, maxOf(input.demands)) : 1,
  );
  const second = await solve(reweighted(input, blend(firstAim, secondAim, known, most)), {
    ...rest,
    solutions,
    onSolution,
    start: first.solution,
    timeLimit: deadline.secondsLeft,
    onProgress: undefined,
  });
  const methods = structuredClone(first.methods);
  addTallies(methods, second.methods);
  const seconds = { ...first.seconds, solve: first.seconds.solve + second.seconds.reduce + second.seconds.solve };
  const { objective, kernel, offset, rules, start } = first;
  const found = measure(firstAim, second);
  const isTie = scaleOf(firstAim, most).step > 0 ? found <= objective : !isBelow(objective, found, 0);
  if (isTie) {
    const ofFirst = { objective: found, lowerBound: found, kernel, offset, rules, start };
    return { ...second, ...ofFirst, secondObjective: measure(secondAim, second), methods, seconds };
  }
  const warning =
    "the second aim is not proved, since some sets weigh all but the same as the optimum; round the weights";
  return {
    ...alone,
    methods,
    seconds,
    ...(second.status === "optimal" ? { status: "interrupted", warning } : { status: second.status }),
  };
}
