import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createInstance } from "../../../src/index.js";
import { Random } from "../../../src/support/random.js";
import { randomInstance, seeds, smallInstance, steinerTriples } from "../../helpers/small-instances.js";
import { weightings } from "../../helpers/solving.js";
import {
  itClaimsNoMoreThanIsTrue,
  itProvesWhatBruteForceFinds,
  itProvesWhatHighsFinds,
  pick,
  runAlone,
  WEIGHTS,
} from "./alone.js";

const plainSmall = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 13, maxEdges: 30, maxEdgeSize: 4, maxDemand: 1 }))
  .filter(({ edgeCount }) => edgeCount > 0);

itProvesWhatBruteForceFinds("short", plainSmall, 500);

itClaimsNoMoreThanIsTrue("short");

itProvesWhatHighsFinds("short", (seed) =>
  randomInstance(seed, {
    vertices: pick(seed, [40, 70, 135]),
    edges: pick(seed, [150, 120, 70]),
    sizes: [2, 5],
    weights: pick(seed >> 2, WEIGHTS),
  }),
);

/** Rings of vertices, and edges that turn with them. Some lose their symmetry by one edge, or by one weight. */
function turning(seed, most) {
  const random = new Random(seed);
  const length = 3 + random.below(5);
  const count = length * (1 + random.below(Math.floor(most / length)));
  const turned = (vertex, by) => vertex - (vertex % length) + ((vertex + by) % length);
  const anyEdge = () => [...new Set(Array.from({ length: 2 + random.below(3) }, () => random.below(count)))];
  const edges = Array.from({ length: 1 + random.below((3 * count) / length) }, anyEdge).flatMap((edge) =>
    Array.from({ length }, (_, by) => edge.map((vertex) => turned(vertex, by))),
  );
  if (random.below(4) === 0) edges.push(anyEdge());
  const [ringWeights, odd] = [pick(seed, WEIGHTS), random.below(4 * count)];
  const weightOf = (vertex) => pick(Math.floor(vertex / length), ringWeights) + Number(vertex === odd);
  return createInstance({ edges, weights: Object.fromEntries(edges.flat().map((v) => [v, weightOf(v)])) });
}

itProvesWhatBruteForceFinds(
  "short",
  seeds.map((seed) => turning(seed, 15)),
  500,
  "symmetric instances",
);

describe("on larger symmetric instances", () => itProvesWhatHighsFinds("short", (seed) => turning(seed, 70)));

/** Every vertex lies in as many edges of one size, so that all look alike. Few are. */
function regular(seed) {
  const random = new Random(seed);
  const [count, size] = pick(seed, [
    [14, 2],
    [15, 3],
  ]);
  const partition = () => {
    const rest = Array.from({ length: count }, (_, vertex) => vertex);
    const draw = () => rest.splice(random.below(rest.length), 1)[0];
    return Array.from({ length: count / size }, () => Array.from({ length: size }, draw));
  };
  return createInstance({ edges: Array.from({ length: 3 + random.below(3) }, partition).flat() });
}

itProvesWhatBruteForceFinds("short", seeds.map(regular), 200, "instances that only look symmetric");

it("proves by symmetry that the 1,080 lines of the affine space AG(4, 3) need 61 of its 81 points", async () => {
  const result = await runAlone("short", steinerTriples(4), { optimum: 61 }, { turn: 1e7, budget: 5e9 });
  expect(result).toEqual({ value: 61, bound: 61 });
});
