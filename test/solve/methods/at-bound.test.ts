import { expect, it } from "vitest";
import { createInstance } from "../../../src/index.js";
import { Random } from "../../../src/support/random.js";
import { itClaimsNoMoreThanIsTrue, runAlone } from "./alone.js";

itClaimsNoMoreThanIsTrue("at-bound");

it("at-bound solves a formula with a hidden solution", async () => {
  const random = new Random(5);
  const pairs = Array.from({ length: 100 }, (_, at) => [2 * at, 2 * at + 1]);
  const clauses = Array.from({ length: 400 }, () => [
    ...new Set([2 * random.below(100), random.below(200), random.below(200)]),
  ]);
  const instance = createInstance({ edges: [...pairs, ...clauses] });
  expect(await runAlone("at-bound", instance, { optimum: 100 }, { budget: 1e8, turn: 1e5 })).toEqual({
    value: 100,
    bound: 100,
  });
});
