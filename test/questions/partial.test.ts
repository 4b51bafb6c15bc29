// Each step of a partial cover alone, since the first that has a proof hides the others.
import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { loadHighs } from "../../src/instance/highs-model.js";
import { transpose } from "../../src/instance/hypergraph.js";
import { anneal } from "../../src/questions/partial/anneal.js";
import { branch } from "../../src/questions/partial/branch.js";
import { improveWithHighs } from "../../src/questions/partial/by-highs.js";
import { Choice } from "../../src/questions/partial/choice.js";
import { partialModel } from "../../src/questions/partial/model.js";
import { Outcome } from "../../src/questions/partial/outcome.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { checkProperty, edgesOf, lettered, randomInstance, seeds, steinerTriples } from "../helpers/small-instances.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const kernelOf = (graph) => ({
  graph,
  incidence: transpose(graph),
  values: new Float64Array(graph.edgeCount).fill(1),
  capacities: new Int32Array(graph.vertexCount).fill(1),
});

/** With twins and values, a goal of either kind, and the worst start that suits it. */
function smallQuestion(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const weights = pick([[1], [0, 1, 2], [2, 3, 5], [1, 2, 7], [3e12 + 1, 5e12, 8e12 + 2]]);
  const graph = randomInstance(seed, { vertices: 8, edges: 12, sizes: [1, 5], maxDemand: pick([1, 3]), weights });
  const worths = pick([[1], [1, 2, 5], [2, 5]]);
  const values = Float64Array.from(graph.demands, () => pick(worths));
  const capacities = Int32Array.from(graph.weights, () => pick([1, 1, 1, 2]));
  const kernel = { ...kernelOf(graph), values, capacities };
  return seed % 2
    ? {
        kernel,
        goal: { need: Math.ceil(sum(values) * random.uniform()), budget: Infinity },
        start: new Choice(kernel, capacities),
      }
    : {
        kernel,
        goal: { need: Infinity, budget: Math.floor(sum(graph.weights) * random.uniform()) },
        start: new Choice(kernel),
      };
}

/** The least weight that meets the need, or the most value within the budget. */
function bestByBruteForce({ graph, values, capacities }, { need, budget }) {
  const edges = edgesOf(graph);
  const everySet = capacities.reduce(
    (sets, most) => sets.flatMap((set) => Array.from({ length: most + 1 }, (_, count) => [...set, count])),
    [[]],
  );
  const totals = everySet.map((counts) => ({
    weight: sum(counts.map((count, at) => count * graph.weights[at])),
    covered: sum(values.filter((_, at) => sum(edges[at].map((vertex) => counts[vertex])) >= graph.demands[at])),
  }));
  return need < Infinity
    ? Math.min(...totals.filter(({ covered }) => covered >= need).map(({ weight }) => weight))
    : Math.max(...totals.filter(({ weight }) => weight <= budget).map(({ covered }) => covered));
}

it("branching proves what brute force finds", () =>
  checkProperty(
    seeds,
    (seed) => {
      const { kernel, goal, start } = smallQuestion(seed);
      const { choice, isProved } = branch(kernel, goal, start);
      expect([isProved, choice.meets(goal), choice.fits(goal)]).toEqual([true, true, true]);
      expect(goal.need < Infinity ? choice.weight : choice.covered).toBe(bestByBruteForce(kernel, goal));
    },
    500,
  ));

it("HiGHS proves what brute force finds, however many digits the need or the budget has", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const { kernel, goal, start } = smallQuestion(seed);
      const large = [3e12 + 1, 5e12, 8e12 + 2, 2 ** 40 - 1];
      const amounts = goal.need < Infinity ? kernel.values : kernel.graph.weights;
      for (const at of amounts.keys()) amounts[at] = large[(seed + at) % (2 + (seed % 3))];
      if (goal.need < Infinity) kernel.graph.weights.set(kernel.graph.weights.map((weight) => weight % 10));
      // Just beside a total that many sets have.
      const limit = sum(amounts.subarray(0, 4)) + (seed % 5) - 2;
      const close = goal.need < Infinity ? { ...goal, need: limit } : { ...goal, budget: limit };
      const outcome = new Outcome(kernel, close, new Choice(kernel, start.counts), 1);
      await improveWithHighs(outcome, new Deadline());
      expect([outcome.warning, outcome.provedBy]).toEqual([undefined, "highs"]);
      expect(outcome.scoreOf(outcome.choice)).toBe(bestByBruteForce(kernel, close));
    },
    100,
  ));

it("branching claims nothing when its work or its depth runs out", () => {
  const wide = kernelOf(randomInstance(1, { vertices: 300, edges: 300, sizes: [5, 10] }));
  const deep = { ...kernelOf(lettered("a")), capacities: Int32Array.of(50_000) };
  deep.graph.demands[0] = 50_000;
  for (const [kernel, budget] of [
    [wide, 40],
    [deep, 50_000],
  ])
    expect(branch(kernel, { need: Infinity, budget }, new Choice(kernel)).isProved).toBe(false);
});

it("annealing keeps to the goal, and never does worse than its start", () =>
  checkProperty(seeds, async (seed) => {
    const { kernel, goal, start } = smallQuestion(seed);
    if (goal.budget < Infinity) start.search(goal);
    const found = await anneal(kernel, goal, start, new Deadline());
    expect([found.meets(goal), found.fits(goal), start.beats(found, goal)]).toEqual([true, true, false]);
    expect(found.counts.every((count, at) => count >= 0 && count <= kernel.capacities[at])).toBe(true);
  }));

it.each([
  { need: 160, budget: Infinity },
  { need: Infinity, budget: 60 },
])("annealing betters the greedy answer to %o", async (goal) => {
  const kernel = kernelOf(randomInstance(1, { vertices: 200, edges: 200, sizes: [3, 6], maxDemand: 3 }));
  const start = new Choice(kernel);
  start.search(goal);
  expect((await anneal(kernel, goal, start, new Deadline())).beats(start, goal)).toBe(true);
});

it("agrees with HiGHS on the whole model, whichever step has the proof", async () => {
  const [highs, provers] = [await loadHighs(), new Set()];
  await checkProperty(
    fc.tuple(seeds, fc.constantFrom(24, 70), fc.boolean()),
    async ([seed, vertices, isCover]) => {
      const instance = randomInstance(seed, { vertices, edges: 50, sizes: [3, 6], maxDemand: 2, weights: [1, 2] });
      const goal = isCover ? { need: 40, budget: Infinity } : { need: Infinity, budget: Math.floor(vertices / 4) };
      const { model: data, unit } = partialModel(kernelOf(instance), goal);
      const expected = highs.withModel((model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(1) });
        model.run();
        return Math.abs(model.getObjectiveValue()) * unit;
      });
      const result = await solve(instance, isCover ? { cover: goal.need } : { budget: goal.budget });
      expect(result.status).toBe("optimal");
      expect(isCover ? result.objective : result.covered).toBeCloseTo(expected, 5);
      provers.add(result.provedBy);
    },
    20,
  );
  expect([...provers]).toEqual(expect.arrayContaining(["branch", "highs"]));
});

it("a need of every edge gets the rules and methods of a plain solve", async () => {
  const instance = randomInstance(1, { vertices: 90, edges: 130, sizes: [3, 5], maxDemand: 2, weights: [2, 3] });
  const { objective } = await solve(instance, { solver: "highs" });
  for (const question of [{ cover: "100%" }, { budget: 1000 }]) {
    const result = await solve(instance, question);
    expect(result).toMatchObject({ status: "optimal", objective, covered: 130 });
    expect(Object.keys(result.methods)).toEqual(["greedy", "portfolio"]);
  }
  const stopped = await solve(steinerTriples(4), { cover: "100%", timeLimit: 0.5 });
  expect([stopped.status, stopped.lowerBound >= 27, stopped.lowerBound < 61]).toEqual(["time-limit", true, true]);
});

it("the greedy choice reads a large instance a bounded number of times, not once for each vertex that it takes", () => {
  const kernel = kernelOf(randomInstance(1, { vertices: 40_000, edges: 40_000, maxDemand: 2, weights: [1, Math.PI] }));
  for (const goal of [
    { need: 36_000, budget: Infinity },
    { need: Infinity, budget: 15_000 },
  ]) {
    const choice = new Choice(kernel);
    choice.search(goal);
    expect([choice.meets(goal), choice.fits(goal), choice.size > 10_000]).toEqual([true, true, true]);
    expect(choice.work).toBeLessThan(1000 * kernel.graph.vertexCount);
  }
});

it("an answer that weighs nothing is proved, whatever was tried on the way to it", async () => {
  const [a, b] = [Math.E, Math.PI];
  const instance = lettered("cab:3 db", { a, b, c: a + b, d: 0 });
  expect(await solve(instance, { budget: a + b })).toMatchObject({ status: "optimal", objective: 0, covered: 1 });
});
