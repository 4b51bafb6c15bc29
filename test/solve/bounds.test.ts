// Instances on which a bound that is only slightly too strong gives a wrong optimum.
import { expect, it } from "vitest";
import { createInstance, solve } from "../../src/index.js";
import { METHODS } from "../../src/solve/methods/index.js";
import { restOf } from "../../src/solve/restart.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { bruteForce, lettered, randomInstance } from "../helpers/small-instances.js";
import { contextOf, partOf } from "../helpers/solving.js";

function provedBound(name, instance, seed) {
  const part = partOf(instance);
  const run = METHODS.find((method) => method.name === name).start(part, contextOf(seed));
  while (!part.isSolved && !run.isDone) run.turn(1e5);
  run.release();
  return part.scale.amountOf(part.lowerBound);
}

it.each([
  ["fixing by reduced costs", 62, [5, 6, 7, 8, 9]],
  ["cuts and horizons", 10, [5, 6, 7, 8, 9]],
  ["horizons with real weights", 4, [Math.PI, Math.E, 2]],
])("lp: %s", async (_, seed, weights) => {
  const instance = randomInstance(seed, { vertices: 100, edges: 120, sizes: [5, 10], maxDemand: 3, weights });
  expect(provedBound("lp", instance, seed)).toBeCloseTo((await solve(instance, { solver: "highs" })).objective, 6);
});

/** A hard formula with a hidden solution. Some further clauses rule that out, unless both vertices of the cheap pair 0 are taken. */
function formulaWithLoophole(seed, variables) {
  const random = new Random(seed);
  const literal = (parity = random.below(2)) => 2 + 2 * random.below(variables - 1) + parity;
  const listOf = (length, edge) => Array.from({ length }, (_, at) => [...new Set(edge(at))]);
  const edges = [
    ...listOf(variables, (at) => [2 * at, 2 * at + 1]),
    ...listOf(4.4 * variables, () => [literal(0), literal(1), literal()]),
    ...listOf(variables, (at) => [at % 2, literal(), literal()]),
  ];
  const vertices = Array.from({ length: 2 * variables }, (_, at) => at);
  return createInstance({ vertices, edges, weights: { ...vertices.map((at) => (at < 2 ? 2 : 3)) } });
}

it.each([3, 5, 8])("cores: a try at shrinking that gives up leaves the core whole (seed %d)", (seed) =>
  expect(provedBound("cores", formulaWithLoophole(seed, 200), seed)).toBe(3 * 199 + 2 * 2),
);

it("pairs: a vertex in one pair and in a longer edge", () => {
  const instance = randomInstance(32, { vertices: 14, edges: 20, sizes: [2, 3] });
  expect(provedBound("pairs", instance, 32)).toBe(bruteForce(instance).optimum);
});

it.each([
  ["unit weights", 1, 1, 1],
  ["real weights", Math.PI / 100, Math.E / 100, 1e-3],
  ["weights of very different sizes", 1e7, 1, 1],
])("the ceilings of a remnant leave room for the optimum: %s", async (_, x, y, margin) => {
  const instance = lettered("ab bc ac de ef df", { a: x, b: x, c: x, d: y, e: y, f: y });
  const whole = partOf(instance);
  whole.lowerCeiling(bruteForce(instance).optimum + margin);
  const remnant = await restOf(whole, { rules: [] }, new Deadline());
  Object.assign(remnant.parts[0], { incumbent: Uint8Array.of(1, 1, 1), objective: 3 });
  remnant.parts[1].raiseBound(2);
  remnant.settle(whole);
  for (const part of remnant.parts) expect(part.ceiling).toBeGreaterThan(2);
});

it("a large ceiling comes back from another thread as it went", () => {
  const part = partOf(lettered("ab bc ac"));
  part.lowerCeiling(2e13);
  expect(part.ceiling).toBe(2e13);
});
