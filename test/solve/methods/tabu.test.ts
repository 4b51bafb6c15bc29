import { expect, it } from "vitest";
import { createInstance } from "../../../src/index.js";
import { Random } from "../../../src/support/random.js";
import { bruteForce, checkProperty, seeds } from "../../helpers/small-instances.js";
import { pick, runAlone } from "./alone.js";

it("finds the optimum of small graphs", () =>
  checkProperty(seeds, async (seed) => {
    const random = new Random(seed);
    const pairAt = (first) => [first, (first + 1 + random.below(12)) % 13];
    const edges = Array.from({ length: pick(seed, [5, 20, 60]) }, () => pairAt(random.below(13)));
    const instance = createInstance({ edges });
    const best = bruteForce(instance);
    expect((await runAlone("tabu", instance, best, { seed, budget: 1e5 })).value).toBe(best.optimum);
  }));

it("finds a set that is hidden among 20 cliques of 15", async () => {
  const random = new Random(3);
  const edges = [];
  for (let a = 0; a < 300; a++) {
    for (let b = 0; b < a; b++) {
      const isHidden = a % 15 === 0 && b % 15 === 0;
      if (Math.floor(a / 15) === Math.floor(b / 15) || (!isHidden && random.below(4) === 0)) edges.push([a, b]);
    }
  }
  const { value } = await runAlone("tabu", createInstance({ edges }), { optimum: 280 }, { turn: 1e6, budget: 1e8 });
  expect(value).toBe(280);
});
