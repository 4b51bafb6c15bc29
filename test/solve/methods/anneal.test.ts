import { expect, it } from "vitest";
import { CountedPart } from "../../../src/solve/counted/part.js";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { cover, largerProblem, runAlone, valued, within } from "./counted.js";

it("annealing finds the optimum of a small part", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = { ...largerProblem(3 * (seed % 1000)), goal: seed % 2 ? cover(30) : within(12) };
      const [{ objective: optimum }] = await runAlone("lp", problem, Infinity, { turn: 1e6 });
      const [part] = await runAlone("anneal", problem, optimum, { seed, turn: 1e6, budget: 2e7 });
      expect(part.objective).toBe(optimum);
    },
    20,
  ));

it.each([cover(160), within(60)])("annealing betters the greedy answer to %o", async (goal) => {
  const graph = randomInstance(1, { vertices: 200, edges: 200, sizes: [3, 6], maxDemand: 3 });
  const greedy = new CountedPart({ ...valued(graph), goal, step: 1 });
  greedy.estimate();
  const [part] = await runAlone("anneal", greedy.problem, Infinity, { turn: 1e6, budget: 5e7 });
  expect(part.objective).toBeLessThan(greedy.objective);
});
