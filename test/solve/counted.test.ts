// Each method alone on a counted part, since the first that has a proof hides the others.
import fc from "fast-check";
import { expect, it } from "vitest";
import { loadHighs } from "../../src/host/node/mip/highs-model.js";
import { solve } from "../../src/index.js";
import { transpose, withoutNames } from "../../src/instance/hypergraph.js";
import { FREE, TAKEN } from "../../src/solve/board.js";
import { Choice } from "../../src/solve/counted/choice.js";
import { COUNTED_METHODS } from "../../src/solve/counted/methods.js";
import { partialModel } from "../../src/solve/counted/model.js";
import { CountedPart } from "../../src/solve/counted/part.js";
import { SHARED_TREE_BYTES } from "../../src/solve/portfolio/shared-tree.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { checkProperty, edgesOf, lettered, randomInstance, seeds, steinerTriples } from "../helpers/small-instances.js";
import { seatOf } from "../helpers/solving.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const valued = (graph) => ({
  graph: withoutNames(graph),
  values: new Float64Array(graph.edgeCount).fill(1),
  capacities: new Int32Array(graph.vertexCount).fill(1),
});
const cover = (need) => ({ need, budget: Infinity });
const within = (budget) => ({ need: Infinity, budget });

/** With copies and values, and a goal of either kind. */
function smallProblem(seed) {
  const random = new Random(seed);
  const pick = (choices) => choices[random.below(choices.length)];
  const weights = pick([[1], [0, 1, 2], [2, 3, 5], [1, 2, 7], [3e10 + 1, 5e10, 8e10 + 2]]);
  const graph = randomInstance(seed, { vertices: 8, edges: 12, sizes: [1, 5], maxDemand: pick([1, 3, 5]), weights });
  const [worths, copies] = [pick([[1], [1, 2, 5], [2, 5]]), pick([[1], [1, 1, 1, 2], [1, 1, 3]])];
  const values = Float64Array.from(graph.demands, () => pick(worths));
  const capacities = Int32Array.from(graph.weights, () => pick(copies));
  const share = pick([1, random.uniform(), random.uniform(), random.uniform()]);
  const goal = seed % 2 ? cover(Math.ceil(sum(values) * share)) : within(Math.floor(sum(graph.weights) * share));
  return { ...valued(graph), values, capacities, goal, step: 1 };
}

function largerProblem(seed) {
  const shape = {
    vertices: 40,
    edges: 36,
    sizes: [3, 7],
    maxDemand: 1 + (seed % 3),
    weights: seed % 5 ? [2, 3, 4] : [1],
  };
  return { ...valued(randomInstance(seed, shape)), goal: seed % 2 ? cover(28) : within(seed % 5 ? 25 : 9), step: 1 };
}

/** The least weight that meets the need, or the least loss within the budget. */
function bestByBruteForce({ graph, values, capacities, goal: { need, budget } }) {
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
    : sum(values) - Math.max(...totals.filter(({ weight }) => weight <= budget).map(({ covered }) => covered));
}

async function bestByHighs(problem) {
  const { model: data, unit } = partialModel(problem, problem.goal);
  return (await loadHighs()).withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(1) });
    model.run();
    return Math.round(model.getObjectiveValue() * unit) + (problem.goal.need < Infinity ? 0 : sum(problem.values));
  });
}

/** With the worst solution that there is. */
function partOf(problem) {
  const part = new CountedPart(problem);
  part.offer(part.isCover ? problem.capacities : part.best);
  return part;
}

/** With pauses at random points. No bound may pass the optimum. Returns a part for each lane. */
async function runAlone(name, problem, optimum, { seed = 1, lanes = 1, turn = 3000, budget = Infinity } = {}) {
  const [random, method] = [new Random(seed), COUNTED_METHODS.find((each) => each.name === name)];
  const memory = lanes > 1 ? new SharedArrayBuffer(SHARED_TREE_BYTES) : undefined;
  const parts = Array.from({ length: lanes }, () => partOf(problem));
  const runs = parts.map((part, lane) => method.start(part, seatOf(seed + lane, { lane, lanes, memory })));
  const isBusy = (lane) => !parts[lane].isSolved && !runs[lane].isDone;
  for (let work = 0; work < budget && parts.some((_, lane) => isBusy(lane)); ) {
    const lane = random.below(lanes);
    if (isBusy(lane)) work += 1 + (await runs[lane].turn(1 + random.below(turn)));
    expect([parts[lane].lowerBound <= optimum, runs[lane].warning]).toEqual([true, undefined]);
  }
  for (const run of runs) run.release();
  return parts;
}

async function expectProof(name, problem, optimum, options) {
  const parts = await runAlone(name, problem, optimum, options);
  expect(Math.min(...parts.map((part) => part.objective))).toBe(optimum);
  expect(Math.max(...parts.map((part) => part.lowerBound))).toBe(optimum);
}

it.each([
  ["branch", 400],
  ["lp", 400],
])("%s proves what brute force finds", (name, runs) =>
  checkProperty(
    seeds,
    (seed) => {
      const problem = smallProblem(seed);
      return expectProof(name, problem, bestByBruteForce(problem), { seed });
    },
    runs,
  ),
);

it("lp proves what HiGHS finds, on one thread and as three that share its tree", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = largerProblem(seed);
      const optimum = await bestByHighs(problem);
      for (const lanes of [1, 3]) await expectProof("lp", problem, optimum, { seed, lanes, turn: 3e5 });
    },
    12,
  ));

it("cuts claims no more than is true, and what it fixes leaves the optimum", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = smallProblem(seed);
      const optimum = bestByBruteForce(problem);
      const [part] = await runAlone("cuts", problem, optimum, { seed, turn: 1e5, budget: 6e5 });
      if (part.objective === optimum || !part.fixed) return;
      const rest = await part.rest([], new Deadline());
      expect(rest.lowerBound - rest.parts[0].lowerBound + bestByBruteForce(rest.parts[0].problem)).toBe(optimum);
    },
    300,
  ));

it("the rest of a part has the optimum of those choices that obey the fixing", () =>
  checkProperty(seeds, async (seed) => {
    const problem = smallProblem(seed);
    const optimum = bestByBruteForce(problem);
    const [{ best }] = await runAlone("branch", problem, optimum);
    const part = partOf(problem);
    part.fixed = Uint8Array.from(best, (count, vertex) =>
      (seed + vertex) % 2 || count % problem.capacities[vertex] ? FREE : Math.sign(count) + TAKEN - 1,
    );
    const rest = await part.rest([], new Deadline());
    const [inner] = await runAlone("branch", rest.parts[0].problem, Infinity);
    rest.parts[0].offer(inner.best);
    rest.parts[0].raiseBound(Infinity);
    rest.settle();
    expect([part.objective, rest.lowerBound]).toEqual([optimum, optimum]);
  }));

it("cuts sees that half of an edge's vertices do not earn half of its value", async () => {
  // The LP would take the cheap vertex of each edge, and earn half of each.
  const graph = lettered("aw:2 bx:2 cy:2 dz:2", { a: 1, b: 1, c: 1, d: 1, w: 9, x: 9, y: 9, z: 9 });
  const [part] = await runAlone("cuts", { ...valued(graph), goal: within(10), step: 1 }, 3, { turn: 1e5, budget: 1e7 });
  expect(part.lowerBound).toBe(3);
});

it("HiGHS proves what brute force finds, however many digits the need or the budget has", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = smallProblem(seed);
      const isCover = problem.goal.need < Infinity;
      const large = [3e12 + 1, 5e12, 8e12 + 2, 2 ** 40 - 1];
      const amounts = isCover ? problem.values : problem.graph.weights;
      for (const at of amounts.keys()) amounts[at] = large[(seed + at) % (2 + (seed % 3))];
      if (isCover) problem.graph.weights.set(problem.graph.weights.map((weight) => weight % 10));
      // Just beside a total that many sets have.
      const close = { ...problem, goal: (isCover ? cover : within)(sum(amounts.subarray(0, 4)) + (seed % 5) - 2) };
      for (const name of ["highs", "lp", "branch"])
        await expectProof(name, close, bestByBruteForce(close), { turn: 1e9 });
    },
    100,
  ));

it("annealing finds the optimum of a small part", () =>
  checkProperty(
    seeds,
    async (seed) => {
      const problem = { ...largerProblem(3 * (seed % 1000)), goal: seed % 2 ? cover(30) : within(12) };
      const [{ objective: optimum }] = await runAlone("lp", problem, Infinity, { turn: 1e6 });
      const [part] = await runAlone("anneal", problem, optimum, { seed, turn: 1e6, budget: 2e7 });
      expect(part.objective).toBe(optimum);
    },
    20,
  ));

it.each([cover(160), within(60)])("annealing betters the greedy answer to %o", async (goal) => {
  const graph = randomInstance(1, { vertices: 200, edges: 200, sizes: [3, 6], maxDemand: 3 });
  const greedy = new CountedPart({ ...valued(graph), goal, step: 1 });
  greedy.estimate();
  const [part] = await runAlone("anneal", greedy.problem, Infinity, { turn: 1e6, budget: 5e7 });
  expect(part.objective).toBeLessThan(greedy.objective);
});

it("the portfolio agrees with HiGHS on the whole model, on one thread and on two", () =>
  checkProperty(
    fc.tuple(seeds, fc.constantFrom(24, 70), fc.boolean()),
    async ([seed, vertices, isCover]) => {
      const instance = randomInstance(seed, { vertices, edges: 50, sizes: [3, 6], maxDemand: 2, weights: [1, 2] });
      const goal = isCover ? cover(40) : within(Math.floor(vertices / 4));
      const question = isCover ? { cover: goal.need } : { budget: goal.budget };
      const result = await solve(instance, { ...question, threads: 1 + (seed % 2) });
      expect(result.status).toBe("optimal");
      expect(isCover ? result.objective : 50 - result.covered).toBe(await bestByHighs({ ...valued(instance), goal }));
    },
    20,
  ));

it("a need of every edge gets the rules and methods of a plain solve", async () => {
  const instance = randomInstance(1, { vertices: 90, edges: 130, sizes: [3, 5], maxDemand: 2, weights: [2, 3] });
  const { objective } = await solve(instance, { solver: "highs" });
  for (const question of [{ cover: "100%" }, { budget: 1000 }]) {
    const result = await solve(instance, question);
    expect(result).toMatchObject({ status: "optimal", objective, covered: 130 });
    expect(Object.keys(result.methods)).toContain("cores");
  }
  const stopped = await solve(steinerTriples(4), { cover: "100%", timeLimit: 0.5 });
  expect([stopped.status, stopped.lowerBound >= 27, stopped.lowerBound < 61]).toEqual(["time-limit", true, true]);
});

it("the greedy choice reads a large instance a bounded number of times, not once for each vertex that it takes", () => {
  const kernel = valued(randomInstance(1, { vertices: 40_000, edges: 40_000, maxDemand: 2, weights: [1, Math.PI] }));
  for (const goal of [
    { need: 36_000, budget: Infinity },
    { need: Infinity, budget: 15_000 },
  ]) {
    const choice = new Choice({ ...kernel, incidence: transpose(kernel.graph) });
    choice.search(goal);
    expect([choice.meets(goal), choice.fits(goal), sum(choice.counts) > 10_000]).toEqual([true, true, true]);
    expect(choice.work).toBeLessThan(1000 * kernel.graph.vertexCount);
  }
});

it("an answer that weighs nothing is proved, whatever was tried on the way to it", async () => {
  const [a, b] = [Math.E, Math.PI];
  const instance = lettered("cab:3 db", { a, b, c: a + b, d: 0 });
  expect(await solve(instance, { budget: a + b })).toMatchObject({ status: "optimal", objective: 0, covered: 1 });
});
