import fc from "fast-check";
import { smallInstance } from "../../helpers/small-instances.js";
import { anySmall, weightings } from "../../helpers/solving.js";
import { itProvesWhatBruteForceFinds, itProvesWhatHighsFinds, pick, randomGraph, WEIGHTS } from "./alone.js";

const mostlyPairs = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 12, maxEdges: 30, maxEdgeSize: 3, maxDemand: 2 }));

itProvesWhatBruteForceFinds("pairs", anySmall, 200);

itProvesWhatBruteForceFinds("pairs", mostlyPairs, 400, "instances that are mostly pairs");

itProvesWhatHighsFinds("pairs", (seed) =>
  randomGraph(seed, pick(seed, [60, 70, 80]), 270, pick(seed >> 1, seed & 1 ? WEIGHTS : [[1]])),
);
