// biome-ignore-all lint/suspicious/noThenProperty: it is the name of an option
import { expect, it } from "vitest";
import { createInstance, solve } from "../../src/index.js";
import { multihit, scratchFile } from "../helpers/command.js";
import { checkProperty, edgesOf, lettered, randomInstance, seeds } from "../helpers/small-instances.js";

/** Each with the factor that makes it whole. */
const WEIGHTINGS = [
  [[1, 2, 3], 1],
  [[0, 1, 2, 4], 1],
  [[0.1, 0.2, 0.3], 10],
  [[1e9, 2e9, 3e9, 1e9 + 1], 1],
  [[1, 2, 1e14], 1],
  [[1 / 3, 2 / 3, 1], 3],
  [[Math.PI, 2 * Math.PI, 3 * Math.PI], 1 / Math.PI],
];

/** The weight, in whole numbers, and the size of every solution. */
function everySolution(graph, factor) {
  const edges = edgesOf(graph);
  return Array.from({ length: 2 ** graph.vertexCount }, (_, set) =>
    [...graph.weights.keys()].filter((vertex) => (set >> vertex) & 1),
  )
    .filter((set) =>
      edges.every((edge, at) => edge.filter((vertex) => set.includes(vertex)).length >= graph.demands[at]),
    )
    .map((set) => ({
      weight: set.reduce((sum, vertex) => sum + Math.round(graph.weights[vertex] * factor), 0),
      size: set.length,
    }));
}

it.each(["fewest", "cheapest"])("%s is what brute force finds", (aim) =>
  checkProperty(seeds, async (seed) => {
    const [weights, factor] = WEIGHTINGS[seed % WEIGHTINGS.length];
    const instance = randomInstance(seed, { vertices: 9, edges: 9, sizes: [2, 5], maxDemand: 2, weights });
    const [first, second] = aim === "fewest" ? ["weight", "size"] : ["size", "weight"];
    const [best] = everySolution(instance, factor).sort((a, b) => a[first] - b[first] || a[second] - b[second]);
    const result = await solve(instance, { then: aim, unitWeights: aim === "cheapest" });
    const found = { [first]: result.objective, [second]: result.secondObjective };
    expect([result.status, result.lowerBound]).toEqual(["optimal", result.objective]);
    expect([Math.round(found.weight * factor), found.size, result.solution.length]).toEqual([
      best.weight,
      best.size,
      best.size,
    ]);
  }),
);

it("goes with copies, a partial cover and a list of optima", async () => {
  const fewest = { then: "fewest" };
  const shifts = createInstance({
    edges: [
      ["am", "day"],
      ["pm", "day"],
    ],
    demands: [3, 3],
    weights: { day: 2 },
  });
  expect((await solve(shifts, { ...fewest, copies: "any" })).solution).toEqual(["day", "day", "day"]);
  expect((await solve(lettered("ax bx c", { x: 2, c: 5 }), { ...fewest, cover: 2 })).solution).toEqual(["x"]);
  const { solutions } = await solve(lettered("axy bxy", { x: 2, y: 2 }), { ...fewest, solutions: "all" });
  expect(solutions.toSorted()).toEqual([["x"], ["y"]]);
});

it("keeps the file's weights for the second aim on the command line, and says what does not go together", async () => {
  const file = scratchFile("tests.json", JSON.stringify(lettered("axy bxy", { a: 0.5, b: 0.5, x: 7, y: 4 })));
  const { stdout } = await multihit(["solve", file, "--unit-weights", "--then", "cheapest", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ solution: ["y"], objective: 1, secondObjective: 4 });
  expect((await multihit(["solve", file, "--then", "cheapest"])).stderr).toContain("goes with --unit-weights");
  expect((await multihit(["solve", file, "--then", "fewest", "--budget", "2"])).stderr).toContain(
    "does not go with --budget",
  );
});

it("never gives up a unit of a large total for the second aim", async () => {
  const forced = Array.from({ length: 30 }, (_, at) => [`f${at}`, 3e9 + at ** 5]);
  const weights = { ...Object.fromEntries(forced), a: 1e9 + 7, b: 1e9 + 9, x: 2e9 + 17 };
  const edges = [...forced.map(([label]) => [label]), ["a", "x"], ["b", "x"]];
  const instance = createInstance({ edges, weights });
  const { objective, solution } = await solve(instance, { then: "fewest" });
  expect([objective, solution.includes("x")]).toEqual([(await solve(instance)).objective, false]);
});
