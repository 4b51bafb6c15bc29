import { it } from "vitest";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { anySmall } from "../../helpers/solving.js";
import {
  byHighs,
  expectProof,
  itIsSoundOnCliques,
  itProvesWhatBruteForceFinds,
  itProvesWhatHighsFinds,
  pick,
  WEIGHTS,
} from "./alone.js";

itProvesWhatBruteForceFinds("lp", anySmall, 500);

itProvesWhatHighsFinds("lp", (seed) =>
  randomInstance(seed, {
    vertices: 60,
    edges: 80,
    sizes: [4, 9],
    maxDemand: pick(seed, [1, 3]),
    weights: pick(seed, WEIGHTS),
  }),
);

itIsSoundOnCliques("lp");

it("lp, where most vertices sleep", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const weights = Array.from({ length: 20 }, (_, at) => at + 10);
      const instance = randomInstance(seed, { vertices: 1200, edges: 30, sizes: [80, 140], maxDemand: 2, weights });
      await expectProof("lp", instance, await byHighs(instance), { seed, turn: 3e5 });
    },
    4,
  ));
