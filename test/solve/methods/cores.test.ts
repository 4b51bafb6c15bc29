import { expect, it } from "vitest";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { anySmall, contextOf, partOf } from "../../helpers/solving.js";
import {
  itProvesWhatBruteForceFinds,
  itProvesWhatHighsFinds,
  method,
  pick,
  randomGraph,
  runAlone,
  WEIGHTS,
} from "./alone.js";

itProvesWhatBruteForceFinds("cores", anySmall, 500);

itProvesWhatHighsFinds("cores", (seed) =>
  randomInstance(seed, {
    vertices: pick(seed, [60, 80, 100]),
    edges: 110,
    sizes: [3, 4],
    maxDemand: pick(seed, [1, 2]),
    weights: pick(seed, WEIGHTS),
  }),
);

it("the exact methods agree on larger instances, where a flaw in a bound has more chances", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const instance =
        seed % 2
          ? randomGraph(seed, 110, 450)
          : randomInstance(seed, { vertices: 90, edges: 130, sizes: [3, 5], maxDemand: 2 });
      const { value } = await runAlone("cores", instance, { optimum: Infinity }, { seed, turn: 1e6 });
      const part = partOf(instance);
      const run = method(seed % 2 ? "pairs" : "lp").start(part, contextOf(seed));
      while (!part.isSolved && !run.isDone) run.turn(1e6);
      expect(part.objective).toBe(value);
    },
    30,
  ));
