import { expect, it } from "vitest";
import { weightOf } from "../../../src/instance/check.js";
import { steinerTriples } from "../../helpers/small-instances.js";
import { contextOf, partOf } from "../../helpers/solving.js";
import { itFindsWhatBruteForceFinds, method } from "./alone.js";

itFindsWhatBruteForceFinds("local");

it("local search finds the optimum of a Steiner system, 18 of 27 points", () => {
  const part = partOf(steinerTriples(3));
  method("local").start(part, contextOf()).turn(1e6);
  expect([part.objective, weightOf(part.graph, part.incumbent)]).toEqual([18, 18]);
});
