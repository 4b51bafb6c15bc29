// What a search for a budget or a partial cover shares with a plain one: progress, the gap, the start and the time limit.
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { lettered, randomInstance } from "../helpers/small-instances.js";

const hard = randomInstance(1, { vertices: 400, edges: 900, sizes: [5, 9] });

it("tells of each gain in the value and its bound, and stops at the gap", async () => {
  const heard = [];
  const result = await solve(hard, {
    budget: 40,
    gap: "10%",
    threads: 1,
    onProgress: (progress) => heard.push(progress),
  });
  expect(result.status).toBe("gap-reached");
  expect(result.covered).toBeGreaterThanOrEqual(0.9 * result.coveredBound);
  expect(heard[0].covered).toBeLessThan(0.9 * heard[0].coveredBound);
  for (const [at, { covered, coveredBound }] of heard.slice(1).entries())
    expect([covered >= heard[at].covered, coveredBound <= heard[at].coveredBound]).toEqual([true, true]);
});

it("stops a partial cover at the gap", async () => {
  const { status, objective, lowerBound } = await solve(hard, { cover: "80%", gap: 0.15 });
  expect([status, lowerBound >= 0.85 * objective]).toEqual(["gap-reached", true]);
});

it("is no worse than its start, even with no time", async () => {
  const [stop, greedy] = [new AbortController(), await solve(hard, { budget: 40, timeLimit: 0 })];
  const onProgress = ({ covered }) => covered > greedy.covered + 2 && stop.abort();
  const good = await solve(hard, { budget: 40, threads: 1, signal: stop.signal, onProgress });
  const [cold, warm] = await Promise.all(
    [undefined, good.solution].map((start) => solve(hard, { budget: 40, start, timeLimit: 0 })),
  );
  expect([cold.covered < good.covered, warm.covered >= good.covered]).toEqual([true, true]);
  const cover = await solve(hard, { cover: good.covered, start: good.solution, timeLimit: 0 });
  expect([cover.objective <= 40, cover.start.unknown]).toEqual([true, []]);
});

it("does not take a start that breaks the budget or a pin", async () => {
  const instance = lettered("a b c");
  expect(await solve(instance, { budget: 1, start: ["a", "b"] })).toMatchObject({ covered: 1, objective: 1 });
  expect(await solve(instance, { budget: 3, start: ["a", "b", "c"], forbid: ["a"] })).toMatchObject({
    solution: ["b", "c"],
  });
});

it("takes any method's name, and says which cannot leave an edge unmet", async () => {
  const some = await solve(hard, { budget: 40, methods: "cuts,cores", gap: "10%" });
  expect(Object.keys(some.methods)).toEqual(["greedy", "cuts"]);
  expect(some.warnings).toMatchObject([{ code: "unused-option", message: expect.stringMatching(/unmet: cores$/) }]);
  const none = await solve(hard, { budget: 40, methods: "cores", gap: "10%" });
  expect([none.status, none.warnings[0].message]).toEqual([
    "gap-reached",
    expect.stringContaining("the usual ones run"),
  ]);
});
