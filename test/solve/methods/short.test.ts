import fc from "fast-check";
import { randomInstance, smallInstance } from "../../helpers/small-instances.js";
import { weightings } from "../../helpers/solving.js";
import {
  itClaimsNoMoreThanIsTrue,
  itProvesWhatBruteForceFinds,
  itProvesWhatHighsFinds,
  pick,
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
