import { expect, it } from "vitest";
import { randomInstance } from "../../helpers/small-instances.js";
import { partOf } from "../../helpers/solving.js";
import { byHighs, itFindsWhatBruteForceFinds, runAlone } from "./alone.js";

itFindsWhatBruteForceFinds("neighbourhoods");

it("improves on the greedy solution where edges are long, and it sees only some of their vertices", async () => {
  const weights = Array.from({ length: 20 }, (_, at) => at + 10);
  const instance = randomInstance(4, { vertices: 1200, edges: 30, sizes: [80, 140], maxDemand: 2, weights });
  const [best, greedy] = [await byHighs(instance), partOf(instance)];
  greedy.estimate();
  expect(greedy.objective).toBeGreaterThan(best.optimum);
  expect((await runAlone("neighbourhoods", instance, best, { budget: 1e8 })).value).toBeLessThan(greedy.objective);
});
