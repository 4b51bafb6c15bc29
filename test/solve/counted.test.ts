// Counted parts, and the methods that they share with plain ones.

import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { transpose } from "../../src/instance/hypergraph.js";
import { Choice } from "../../src/solve/counted/choice.js";
import { restOf } from "../../src/solve/restart.js";
import { FREE, TAKEN } from "../../src/solve/subproblem.js";
import { Deadline } from "../../src/support/deadline.js";
import { isThorough } from "../helpers/effort.js";
import { checkProperty, lettered, randomInstance, seeds, steinerTriples } from "../helpers/small-instances.js";
import {
  bestByBruteForce,
  bestByHighs,
  cover,
  expectProof,
  largerProblem,
  partOf,
  runAlone,
  smallProblem,
  sum,
  valued,
  within,
} from "./methods/counted.js";

it("lp proves what brute force finds", () =>
  checkProperty(
    seeds,
    (seed) => {
      const problem = smallProblem(seed);
      return expectProof("lp", problem, bestByBruteForce(problem), { seed });
    },
    400,
  ));

it("lp proves what HiGHS finds, on one thread and as three that share its tree", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = largerProblem(seed);
      const optimum = await bestByHighs(problem);
      for (const threads of [1, 3]) await expectProof("lp", problem, optimum, { seed, threads, turn: 3e5 });
    },
    8,
  ));

it.runIf(isThorough)("lp does not take a row that needs a sleeping vertex for one that cannot be met", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const weights = Array.from({ length: 97 }, (_, at) => 10 + at);
      const graph = randomInstance(seed, { vertices: 1500, edges: 8, sizes: [400, 700], maxDemand: 350, weights });
      const problem = { ...valued(graph), goal: cover(7), step: 1 };
      await expectProof("lp", problem, await bestByHighs(problem), { seed, turn: 1e6 });
    },
    2,
  ),
);

it.each(["cuts", "lagrange"])("%s claims no more than is true, and what it fixes leaves the optimum", (name) =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = smallProblem(seed);
      const optimum = bestByBruteForce(problem);
      const [part] = await runAlone(name, problem, optimum, { seed, turn: 1e5, budget: 6e5 });
      if (part.objective === optimum || !part.fixed) return;
      const rest = await restOf(part, { rules: [], kind: "counted" }, new Deadline());
      const gaps = rest.parts.map(
        ({ problem, scale, lowerBound }) => scale.amountOf(bestByBruteForce(problem)) - scale.amountOf(lowerBound),
      );
      expect(rest.lowerBound + sum(gaps)).toBe(optimum);
    },
    300,
  ),
);

it("the rest of a part has the optimum of those choices that obey the fixing", () =>
  checkProperty(seeds, async (seed) => {
    const problem = smallProblem(seed);
    const optimum = bestByBruteForce(problem);
    const [{ incumbent: best }] = await runAlone("branch", problem, optimum);
    const part = partOf(problem);
    part.fixed = Uint8Array.from(best, (count, vertex) =>
      (seed + vertex) % 2 || count % problem.capacities[vertex] ? FREE : Math.sign(count) + TAKEN - 1,
    );
    const rest = await restOf(part, { rules: [], kind: "counted" }, new Deadline());
    for (const inner of rest.parts) {
      inner.offer((await runAlone("branch", inner.problem, Infinity))[0].incumbent);
      inner.raiseBound(Infinity);
    }
    rest.settle(part);
    expect([part.objective, rest.lowerBound]).toEqual([optimum, optimum]);
  }));

it("cuts sees that half of an edge's vertices do not earn half of its value", async () => {
  // The LP would take the cheap vertex of each edge, and earn half of each.
  const graph = lettered("aw:2 bx:2 cy:2 dz:2", { a: 1, b: 1, c: 1, d: 1, w: 9, x: 9, y: 9, z: 9 });
  const [part] = await runAlone("cuts", { ...valued(graph), goal: within(10), step: 1 }, 3, { turn: 1e5, budget: 1e7 });
  expect(part.lowerBound).toBe(3);
});

it("HiGHS proves what brute force finds, however many digits the need or the budget has", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = smallProblem(seed);
      const isCover = problem.goal.need < Infinity;
      const large = [3e12 + 1, 5e12, 8e12 + 2, 2 ** 40 - 1];
      const amounts = isCover ? problem.values : problem.graph.weights;
      for (const at of amounts.keys()) amounts[at] = large[(seed + at) % (2 + (seed % 3))];
      if (isCover) problem.graph.weights.set(problem.graph.weights.map((weight) => weight % 10));
      // Just beside a total that many sets have.
      const close = { ...problem, goal: (isCover ? cover : within)(sum(amounts.subarray(0, 4)) + (seed % 5) - 2) };
      for (const name of ["highs", "lp", "branch"])
        await expectProof(name, close, bestByBruteForce(close), { turn: 1e9 });
    },
    100,
  ));

it("the portfolio agrees with HiGHS on the whole model, on one thread and on two", () =>
  checkProperty(
    fc.tuple(seeds, fc.constantFrom(24, 70), fc.boolean()),
    async ([seed, vertices, isCover]) => {
      const instance = randomInstance(seed, { vertices, edges: 50, sizes: [3, 6], maxDemand: 2, weights: [1, 2] });
      const goal = isCover ? cover(40) : within(Math.floor(vertices / 4));
      const question = isCover ? { cover: goal.need } : { budget: goal.budget };
      const result = await solve(instance, { ...question, threads: 1 + (seed % 2) });
      expect(result.status).toBe("optimal");
      expect(isCover ? result.objective : 50 - result.covered).toBe(await bestByHighs({ ...valued(instance), goal }));
    },
    20,
  ));

it("a need of every edge gets the rules and methods of a plain solve", async () => {
  const instance = randomInstance(1, { vertices: 90, edges: 130, sizes: [3, 5], maxDemand: 2, weights: [2, 3] });
  const { objective } = await solve(instance, { solver: "highs" });
  for (const question of [{ cover: "100%" }, { budget: 1000 }]) {
    const result = await solve(instance, question);
    expect(result).toMatchObject({ status: "optimal", objective, covered: 130 });
    expect(Object.keys(result.methods)).toContain("cores");
  }
  const stopped = await solve(steinerTriples(5), { cover: "100%", timeLimit: 0.5 });
  expect([stopped.status, stopped.lowerBound >= 81, stopped.lowerBound < 198]).toEqual(["time-limit", true, true]);
});

it.runIf(isThorough)(
  "the greedy choice reads a large instance a bounded number of times, not once for each vertex that it takes",
  () => {
    const kernel = valued(randomInstance(1, { vertices: 40_000, edges: 40_000, maxDemand: 2, weights: [1, Math.PI] }));
    for (const goal of [
      { need: 36_000, budget: Infinity },
      { need: Infinity, budget: 15_000 },
    ]) {
      const choice = new Choice({ ...kernel, incidence: transpose(kernel.graph) });
      choice.search(goal);
      expect([choice.meets(goal), choice.fits(goal), sum(choice.counts) > 10_000]).toEqual([true, true, true]);
      expect(choice.work).toBeLessThan(1000 * kernel.graph.vertexCount);
    }
  },
);

it("an answer that weighs nothing is proved, whatever was tried on the way to it", async () => {
  const [a, b] = [Math.E, Math.PI];
  const instance = lettered("cab:3 db", { a, b, c: a + b, d: 0 });
  expect(await solve(instance, { budget: a + b })).toMatchObject({ status: "optimal", objective: 0, covered: 1 });
});
