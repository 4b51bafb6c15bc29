import { expect, it } from "vitest";
import { coveringModel, loadHighs } from "../../../src/host/node/mip/highs-model.js";
import { checkProperty, randomInstance, seeds } from "../../helpers/small-instances.js";
import { byHighs, itClaimsNoMoreThanIsTrue, pick, runAlone } from "./alone.js";

itClaimsNoMoreThanIsTrue("lagrange");

it("lagrange comes within 1 % of the LP's bound and 5 % of the optimum, and fixes only what is true", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const weights = Array.from({ length: 30 }, (_, at) => (at + 5) * pick(seed, [1, Math.PI]));
      const instance = randomInstance(seed, {
        vertices: 150,
        edges: 30,
        sizes: [10, 25],
        maxDemand: pick(seed, [1, 2, 4]),
        weights,
      });
      const best = await byHighs(instance);
      const relaxed = (await loadHighs()).withModel((model) => {
        model.options.set({ output_flag: false });
        model.passModel(coveringModel(instance));
        model.run();
        return model.getObjectiveValue();
      });
      const { value, bound } = await runAlone("lagrange", instance, best, { seed, turn: 1e5, budget: 2e7 });
      expect([bound >= 0.99 * relaxed, value <= 1.05 * best.optimum]).toEqual([true, true]);
    },
    20,
  ));
