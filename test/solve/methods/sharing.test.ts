// The prices and cuts that `cuts`, `lagrange` and `lp` hand to each other.

import { expect, it, onTestFinished, vi } from "vitest";
import { meetsDemands } from "../../../src/instance/check.js";
import { fromEdgeLists } from "../../../src/instance/hypergraph.js";
import { DEFAULT_RULES } from "../../../src/reduce/rules.js";
import { CountedPart } from "../../../src/solve/counted/part.js";
import { Journal } from "../../../src/solve/portfolio/journal.js";
import { restOf } from "../../../src/solve/restart.js";
import { LEFT_OUT, TAKEN } from "../../../src/solve/subproblem.js";
import { Deadline } from "../../../src/support/deadline.js";
import { Random } from "../../../src/support/random.js";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { partOf as plainPartOf, startTeam } from "../../helpers/solving.js";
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

const isBroken = ({ side, members, factors }, point) =>
  members.reduce((total, member, at) => total + factors[at] * point[member], 0) < side;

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
        forEachChoice(problem, (counts, held) => {
          point.set(counts);
          for (let at = 0; at < edgeCount; at++) point[vertexCount + at] = Number(held[at] < demands[at]);
          if (part.needsEveryEdge && point.includes(1, vertexCount)) return;
          if (cuts.some((cut) => isBroken(cut, point))) broken.push([...counts]);
        });
        expect(broken).toEqual([]);
        checked += cuts.length;
      },
      150,
    );
    expect([checked > 20, sent.mock.calls.length > 20]).toEqual([true, threads > 1]);
  },
);

it("the cuts that survive a restart hold for every solution of what is left", async () => {
  let checked = 0;
  await checkProperty(
    seeds,
    async (seed) => {
      const random = new Random(seed);
      const shape = { vertices: 14, edges: 34, sizes: [3, 4], maxDemand: 1 + (seed % 2), weights: [20, 21, 25] };
      const whole = plainPartOf(randomInstance(seed, shape));
      await runOn(whole, "cuts", seed, 1e6);
      for (const state of [TAKEN, LEFT_OUT]) whole.fix(random.below(14), state);
      const rules = [[], ["fe", "fold"], DEFAULT_RULES][random.below(3)];
      const rest = await restOf(whole, { rules, kind: random.below(4) ? undefined : "counted" }, new Deadline());
      for (const part of rest?.parts ?? []) {
        const [{ graph, form }, cuts] = [part, sharedCuts(part)];
        checked += cuts.length;
        for (let bits = 0; bits < 2 ** graph.vertexCount && cuts.length > 0; bits++) {
          const selection = Uint8Array.from(graph.weights, (_, vertex) => (bits >> vertex) & 1);
          if (!meetsDemands(graph, selection)) continue;
          const point = form.countsOf?.(selection) ?? selection;
          if (cuts.some((cut) => isBroken(cut, point))) expect.fail(`${selection} breaks a cut`);
        }
      }
    },
    300,
  );
  expect(checked).toBeGreaterThan(20);
});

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
