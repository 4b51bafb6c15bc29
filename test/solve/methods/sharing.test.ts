// The prices and cuts that `cuts`, `lagrange` and `lp` hand to each other.

import { expect, it, onTestFinished, vi } from "vitest";
import { fromEdgeLists } from "../../../src/instance/hypergraph.js";
import { CountedPart } from "../../../src/solve/counted/part.js";
import { Journal } from "../../../src/solve/portfolio/journal.js";
import { Random } from "../../../src/support/random.js";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { startTeam } from "../../helpers/solving.js";
import { method } from "./alone.js";
import {
  bestByBruteForce,
  bestByHighs,
  cover,
  forEachChoice,
  largerProblem,
  partOf,
  valued,
  within,
} from "./counted.js";

async function runOn(part, name, seed, budget, threads = 1) {
  const runs = startTeam(method(name), new Array(threads).fill(part), seed);
  for (let work = 0; work < budget && !runs[0].isDone && !part.isSolved; )
    for (const run of runs) work += 1 + (await run.turn(1e5 / threads ** 2));
  for (const run of runs) {
    expect(run.warning).toBeUndefined();
    run.release();
  }
}

function sharedCuts({ prices }) {
  const { sides = [], ends, members, factors } = prices?.cuts ?? {};
  return Array.from(sides, (side, cut) => {
    const [from, to] = [ends[cut - 1] ?? 0, ends[cut]];
    return { side, members: [...members.subarray(from, to)], factors: [...factors.subarray(from, to)] };
  });
}

/** Its LP is fractional more often than not. It has copies, and each kind of goal. */
function fractionalProblem(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const shape = { vertices: 9, edges: 18, sizes: [2, 4], maxDemand: pick([1, 2, 5]), weights: [20, 21, 25] };
  const problem = valued(randomInstance(seed, shape));
  const copies = pick([[1], [1, 1, 2], [1, 3]]);
  const capacities = problem.capacities.map(() => pick(copies));
  return { ...problem, capacities, goal: pick([cover(18), cover(18), cover(15), within(100)]), step: 1 };
}

it.each([1, 3])(
  "every cut of %d threads holds for every whole choice, with the waivers that it needs",
  async (threads) => {
    const sent = vi.spyOn(Journal.prototype, "write");
    onTestFinished(() => sent.mockRestore());
    let checked = 0;
    await checkProperty(
      seeds,
      async (seed) => {
        const problem = fractionalProblem(seed);
        const part = partOf(problem);
        await runOn(part, "cuts", seed, 2e6 * threads, threads);
        const cuts = sharedCuts(part);
        const [{ vertexCount, edgeCount, demands }, broken] = [problem.graph, []];
        const point = new Int32Array(vertexCount + edgeCount);
        const isBroken = ({ side, members, factors }) =>
          members.reduce((total, member, at) => total + factors[at] * point[member], 0) < side;
        forEachChoice(problem, (counts, held) => {
          point.set(counts);
          for (let at = 0; at < edgeCount; at++) point[vertexCount + at] = Number(held[at] < demands[at]);
          if (part.needsEveryEdge && point.includes(1, vertexCount)) return;
          if (cuts.some(isBroken)) broken.push([...counts]);
        });
        expect(broken).toEqual([]);
        checked += cuts.length;
      },
      150,
    );
    expect([checked > 20, sent.mock.calls.length > 20]).toEqual([true, threads > 1]);
  },
);

it("lp and lagrange stay sound on what cuts has shared", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = seed % 4 ? fractionalProblem(seed) : largerProblem(seed >> 2);
      const [part, optimum] = [partOf(problem), seed % 4 ? bestByBruteForce(problem) : await bestByHighs(problem)];
      for (const name of ["cuts", "lagrange"]) {
        await runOn(part, name, seed, 1e6);
        expect(part.lowerBound).toBeLessThanOrEqual(optimum);
      }
      await runOn(part, "lp", seed, Infinity);
      expect([part.objective, part.lowerBound]).toEqual([optimum, optimum]);
    },
    40,
  ));

it.each([cover(160), within(60)])("dives better the greedy answer to %o", async (goal) => {
  const graph = randomInstance(1, { vertices: 200, edges: 200, sizes: [3, 6], maxDemand: 3 });
  const part = new CountedPart({ ...valued(graph), goal, step: 1 });
  part.estimate();
  const greedy = part.objective;
  await runOn(part, "lagrange", 1, 1e8);
  expect(part.objective).toBeLessThan(greedy);
});

it("dives come within 1 % of the best roster", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const random = new Random(seed);
      const tours = Array.from({ length: 120 }, () => ({ first: random.below(48), length: 4 + random.below(6) }));
      const works = ({ first, length }, hour) => (hour - first + 48) % 48 < length && (hour - first + 48) % 48 !== 2;
      const edges = Array.from({ length: 48 }, (_, hour) => [...tours.keys()].filter((at) => works(tours[at], hour)));
      const graph = fromEdgeLists(
        tours.length,
        edges,
        edges.map((_, hour) => Math.round(25 + 20 * Math.sin(hour / 4))),
        Float64Array.from(tours, ({ length }) => 20 + 25 * length),
      );
      const problem = { ...valued(graph), capacities: new Int32Array(120).fill(45), goal: cover(48), step: 1 };
      const part = partOf(problem);
      await runOn(part, "lagrange", seed, 5e7);
      expect(part.objective).toBeLessThanOrEqual(1.01 * (await bestByHighs(problem)));
    },
    4,
  ));
