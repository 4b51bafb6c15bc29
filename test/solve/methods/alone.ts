// A method alone: no first solution, no rules, and pauses at random points.
import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { METHODS } from "../../../src/solve/methods/index.js";
import { FREE, TAKEN } from "../../../src/solve/subproblem.js";
import { Random } from "../../../src/support/random.js";
import { expectNoFailure } from "../../helpers/failures.js";
import { remembered } from "../../helpers/oracle.js";
import { bruteForce, checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { anySmall, isProvedTogether, partOf, startTeam } from "../../helpers/solving.js";

export const method = (name) => METHODS.find((candidate) => candidate.name === name);
const CLOSE = 1 + 1e-9;

/** `best` is an optimum. No bound may pass it, and no fixing may contradict it while it would still be an improvement. */
function expectSound(part, best) {
  expect(part.scale.amountOf(part.lowerBound)).toBeLessThanOrEqual(best.optimum * CLOSE);
  if (!part.fixed || part.scale.amountOf(part.objective) <= best.optimum * CLOSE) return;
  const isWrong = (state, at) => state !== FREE && (state === TAKEN) !== best.vertices.includes(part.vertices[at]);
  expect(part.fixed.some(isWrong)).toBe(false);
}

/** With several threads, each has its own copy of the part, and hears nothing of the others' solutions. */
export async function runAlone(
  name,
  instance,
  best,
  { seed = 1, threads = 1, turn = 3000, budget = Infinity, device } = {},
) {
  const random = new Random(seed);
  const parts = Array.from({ length: threads }, () => partOf(instance));
  // It only replaces vertices that lie in an edge, as all those of a real part do.
  if (name === "neighbourhoods") parts[0].estimate();
  const runs = startTeam(method(name), parts, seed, { device });
  const isBusy = (thread) => !parts[thread].isSolved && !runs[thread].isDone;
  for (let work = 0; work < budget && !isProvedTogether(parts) && parts.some((_, thread) => isBusy(thread)); ) {
    const thread = random.below(threads);
    if (!isBusy(thread)) continue;
    work += 1 + (await runs[thread].turn(1 + random.below(turn)));
    expect(runs[thread].warning).toBeUndefined();
    expectNoFailure();
    expectSound(parts[thread], best);
  }
  for (const run of runs) run.release();
  const { scale } = parts[0];
  return {
    value: scale.amountOf(Math.min(...parts.map((part) => part.objective))),
    bound: scale.amountOf(Math.max(...parts.map((part) => part.lowerBound))),
  };
}

export async function expectProof(name, instance, best, options) {
  const { value, bound } = await runAlone(name, instance, best, options);
  expect(value).toBeLessThanOrEqual(best.optimum * CLOSE);
  expect(bound * CLOSE).toBeGreaterThanOrEqual(best.optimum);
}

export const byHighs = (instance) =>
  remembered(instance, async () => {
    const { objective, solution } = await solve(instance, { rules: [], solver: "highs" });
    return { optimum: objective, vertices: solution };
  });
const withEdges = anySmall.filter(({ edgeCount }) => edgeCount > 0);
export const randomGraph = (seed, vertices, edges, weights) =>
  randomInstance(seed, { vertices, edges, sizes: [2, 2], weights });
export const WEIGHTS = [[1], [0, 1, 2, 7], [0.1, 0.25, 0.3], [Math.PI, Math.E, 2], [100_000, 100_001, 100_003]];
export const pick = (seed, choices) => choices[seed % choices.length];

export const itProvesWhatBruteForceFinds = (name, instances, runs, title = "small instances") =>
  it(`proves the optimum of ${title}`, () =>
    checkProperty(
      fc.tuple(instances, seeds),
      ([instance, seed]) => expectProof(name, instance, bruteForce(instance), { seed }),
      runs,
    ));

export const itFindsWhatBruteForceFinds = (name) =>
  it("finds the optimum", () =>
    checkProperty(fc.tuple(withEdges, seeds), async ([instance, seed]) => {
      const best = bruteForce(instance);
      expect((await runAlone(name, instance, best, { seed, turn: 1e5, budget: 2e6 })).value).toBeLessThanOrEqual(
        best.optimum * CLOSE,
      );
    }));

export const itClaimsNoMoreThanIsTrue = (name) =>
  it("claims no more than is true", () =>
    checkProperty(fc.tuple(withEdges, seeds), ([instance, seed]) =>
      runAlone(name, instance, bruteForce(instance), { seed, budget: 3e5, turn: 3e4 }),
    ));

/** `shape` gives instances that make it branch, learn and restart. */
export const itProvesWhatHighsFinds = (name, shape) =>
  it("agrees with HiGHS, on one thread and as three that work together", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = shape(seed);
        const best = await byHighs(instance);
        for (const threads of ["subtrees", "journals"].includes(method(name).teamwork) ? [1, 3] : [1])
          await expectProof(name, instance, best, { seed, threads, turn: 3e5 });
      },
      15,
    ));

export const itIsSoundOnCliques = (name) =>
  it("is sound on graphs with many cliques and odd cycles", () =>
    checkProperty(
      seeds,
      async (seed) => {
        const instance = randomGraph(seed, 30, pick(seed, [50, 120, 250]), pick(seed >> 2, WEIGHTS));
        await runAlone(name, instance, await byHighs(instance), { seed, turn: 1e5, budget: 1e7 });
      },
      30,
    ));
