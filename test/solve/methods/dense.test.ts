import { it } from "vitest";
import { randomInstance, smallInstance } from "../../helpers/small-instances.js";
import { byHighs, expectProof, itProvesWhatBruteForceFinds, itProvesWhatHighsFinds, pick } from "./alone.js";

const unitSmall = smallInstance({ maxVertices: 12, maxEdges: 16 }).filter(({ edgeCount }) => edgeCount > 0);

itProvesWhatBruteForceFinds("dense", unitSmall, 500);

itProvesWhatHighsFinds("dense", (seed) =>
  randomInstance(seed, {
    vertices: 50,
    edges: 70,
    sizes: [pick(seed, [4, 14, 14]), 24],
    maxDemand: pick(seed, [1, 2]),
  }),
);

it("dense, where gains need two bytes", async () => {
  const instance = randomInstance(3, { vertices: 24, edges: 900, sizes: [14, 24] });
  await expectProof("dense", instance, await byHighs(instance), { turn: 1e5 });
});
