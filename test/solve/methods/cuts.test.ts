import { expect, it } from "vitest";
import { createInstance } from "../../../src/index.js";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { byHighs, itClaimsNoMoreThanIsTrue, itIsSoundOnCliques, pick, runAlone, WEIGHTS } from "./alone.js";

itClaimsNoMoreThanIsTrue("cuts");

itIsSoundOnCliques("cuts");

it("cuts is sound with demands", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const shape = { vertices: 30, edges: pick(seed, [30, 100]), sizes: [3, 6], maxDemand: pick(seed >> 1, [1, 3]) };
      const instance = randomInstance(seed, { ...shape, weights: pick(seed >> 2, WEIGHTS) });
      await runAlone("cuts", instance, await byHighs(instance), { seed, turn: 1e5, budget: 1e7 });
    },
    40,
  ));

it("cuts closes what the LP leaves open on odd cycles", async () => {
  const edges = Array.from({ length: 70 }, (_, at) => [at, at % 7 === 6 ? at - 6 : at + 1]);
  const instance = createInstance({ edges });
  const { bound } = await runAlone("cuts", instance, await byHighs(instance), { turn: 1e5, budget: 1e8 });
  expect(bound).toBe(40);
});

it("and on cycles of triples, where each vertex has a third", async () => {
  const edges = Array.from({ length: 100 }, (_, at) => [0, 1, 2].map((step) => at - (at % 10) + ((at + step) % 10)));
  const instance = createInstance({ edges });
  const { bound } = await runAlone("cuts", instance, await byHighs(instance), { turn: 1e5, budget: 1e8 });
  expect(bound).toBe(40);
});
