// MIP solvers have absolute tolerances of about 1e-6, and so get tiny weights and values wrong.
import { Decimal } from "../../instance/arithmetic/decimal.js";
import { Instance } from "../../instance/instance.js";
import type { Problem } from "../../instance/problem.js";
import { positiveRange } from "../../support/arrays.js";

const [TINY, LARGEST] = [1e-2, 1e9];

/** The power of ten that brings the least amount up to 1, as far as the largest allows. */
function factorFor(amounts: Float64Array | undefined): Decimal {
  const { least, most } = positiveRange(amounts ?? new Float64Array());
  const digits = least < TINY ? Math.min(Math.ceil(-Math.log10(least)), Math.floor(Math.log10(LARGEST / most))) : 0;
  return new Decimal(10n ** BigInt(Math.max(0, digits)), 0);
}

function times(amounts: Float64Array, factor: Decimal): Float64Array {
  return factor.digits === 1n ? amounts : amounts.map((amount) => Decimal.of(amount).times(factor).toNumber());
}

/** The same problem in larger numbers. Its objective is `factor` times the user's. */
export function scaledUp(
  instance: Instance,
  { goal, ...problem }: Problem,
): { instance: Instance; problem: Problem; factor: number } {
  const [ofWeights, ofValues] = [factorFor(instance.weights), factorFor(goal?.values)];
  const scaled = goal && {
    values: times(goal.values, ofValues),
    budget: goal.budget?.times(ofWeights),
    need: goal.need?.times(ofValues),
  };
  return {
    instance: new Instance({ ...instance, weights: times(instance.weights, ofWeights) }),
    problem: { ...problem, goal: scaled },
    factor: (goal?.budget ? ofValues : ofWeights).toNumber(),
  };
}
