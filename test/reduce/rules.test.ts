import { describe, expect, it } from "vitest";
import { LpSolvers, pricesByJavaScript } from "../../src/host/node/mip/lp-solvers.js";
import { reduce, solve } from "../../src/index.js";
import { dualBound } from "../../src/instance/bounds.js";
import { checkProperty, lettered, smallInstance, spelled } from "../helpers/small-instances.js";

describe("each rule on a tiny instance", () => {
  it.each([
    ["fe", "takes a full edge and lowers the others", "ab:2 bcd:2 ae", {}, "cd", 2],
    ["se", "deletes a superset that demands no more", "ab abc abd:2", {}, "ab abd:2", 0],
    ["se", "keeps one of two copies", "ab ab", {}, "ab", 0],
    ["se", "cannot use pushed demand", "abc:2 bcd", {}, "abc:2 bcd", 0],
    ["dp", "deletes an edge that is no superset", "abc:2 bcd", {}, "abc:2", 0],
    [
      "dp,fe",
      "looks again at an unchanged edge when a demand falls",
      "abc:2 bcdx:2 xyz y z yzw:3 xv:2",
      {},
      "abc:2",
      5,
    ],
    ["md", "keeps as many twins as are demanded", "abcd:2", {}, "ab:2", 0],
    ["md", "keeps the cheapest twins", "abcd:2", { a: 3, b: 2 }, "cd:2", 0],
    ["md", "does not count a dearer dominator", "ab bc", { b: 3 }, "ab bc", 0],
    ["md", "keeps the vertex of the appendix's counterexample", "ab:2 bcd:2 bce:2", {}, "ab:2 bc:2 bc:2", 0],
    ["dp", "cannot add up two edges", "ab cd abcde:2", {}, "ab cd abcde:2", 0],
    ["lp", "adds up two edges", "ab cd abcde:2", {}, "ab cd", 0],
    ["lp", "rounds up a bound of 1.5, which takes the LP", "ab bc ca abcd:2", {}, "ab bc ac", 0],
    ["lp", "deletes only one of two edges that imply each other", "abc:2 abc:2", {}, "abc:2", 0],
    ["lp", "does not round up a whole bound", "ab bc cd da abcde:3", {}, "ab bc cd ad abcde:3", 0],
    ["df", "takes a vertex whose absence would need one that it dominates", "ux ua ab bc ca", {}, "ab bc ac", 1],
    ["ed", "deletes a vertex whose two edges hold a third", "uab ucd bc ab cd abc:2", {}, "ab cd bc ab cd abc:2", 0],
    ["ed", "needs stand-ins that are no dearer", "uab ucd bc ab cd abc:2", { u: 0.5 }, "abu cdu bc ab cd abc:2", 0],
    ["fold", "merges the neighbours of a vertex of degree 2", "ua ub axz bxy ayz", {}, "axy axz ayz", 1],
    ["fold", "puts several vertices in the partner's place", "ua ubc axy bxy cxy", {}, "bcxy bxy cxy", 1],
    ["fold", "does not merge two vertices that one edge counts", "ua ub abx:2", {}, "au bu abx:2", 0],
  ])("%s %s", async (rules, _, input, weights, kernel, offset) => {
    const result = await reduce(lettered(input, weights), { rules });
    expect([spelled(result.kernel), result.offset]).toEqual([kernel, offset]);
  });
});

it("solves the appendix's counterexample to 3, where the faulty rule gives 4", async () => {
  expect((await solve(lettered("ab:2 bcd:2 bce:2"))).objective).toBe(3);
  expect((await solve(lettered("ab:2 bd:2 be:2"))).objective).toBe(4);
});

it("both LP solvers reach the same checked bound", async () => {
  const solvers = new LpSolvers();
  await checkProperty(
    smallInstance().filter(({ edgeCount }) => edgeCount > 0),
    async (instance) => {
      const byHighs = dualBound(instance, await solvers.pricesByHighs(instance));
      expect(byHighs).toBeGreaterThanOrEqual(1 - 1e-9);
      expect(dualBound(instance, await pricesByJavaScript(instance))).toBeCloseTo(byHighs, 6);
    },
  ).finally(() => solvers.dispose());
});

it("a wrong dual solution only weakens the bound", () => {
  expect(dualBound(lettered("ab bc ca"), [5, -1, NaN])).toBe(-3);
});
