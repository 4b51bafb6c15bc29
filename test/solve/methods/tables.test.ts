import { it } from "vitest";
import { randomInstance } from "../../helpers/small-instances.js";
import { anySmall } from "../../helpers/solving.js";
import { byHighs, expectProof, itProvesWhatBruteForceFinds, itProvesWhatHighsFinds, pick, WEIGHTS } from "./alone.js";

itProvesWhatBruteForceFinds("tables", anySmall, 500);

itProvesWhatHighsFinds("tables", (seed) =>
  randomInstance(seed, { vertices: 70, edges: 60, sizes: [2, 4], maxDemand: 2, weights: pick(seed, WEIGHTS) }),
);

it("tables, where they fit only with some vertices pinned", async () => {
  const instance = randomInstance(5, { vertices: 26, edges: 90, sizes: [5, 8], maxDemand: 2, weights: [3, 4, 5, 7] });
  await expectProof("tables", instance, await byHighs(instance), { turn: 1e7 });
});
