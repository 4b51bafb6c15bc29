import { expect } from "vitest";
import { loadHighs } from "../../../src/host/node/mip/highs-model.js";
import { withoutNames } from "../../../src/instance/hypergraph.js";
import { partialModel } from "../../../src/solve/counted/model.js";
import { CountedPart } from "../../../src/solve/counted/part.js";
import { METHODS } from "../../../src/solve/methods/index.js";
import { Random } from "../../../src/support/random.js";
import { remembered } from "../../helpers/oracle.js";
import { edgesOf, randomInstance } from "../../helpers/small-instances.js";
import { isProvedTogether, startTeam } from "../../helpers/solving.js";

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const valued = (graph) => ({
  graph: withoutNames(graph),
  values: new Float64Array(graph.edgeCount).fill(1),
  capacities: new Int32Array(graph.vertexCount).fill(1),
});
export const cover = (need) => ({ need, budget: Infinity });
export const within = (budget) => ({ need: Infinity, budget });

/** With copies and values, and a goal of either kind. */
export function smallProblem(seed) {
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

export function largerProblem(seed) {
  const shape = {
    vertices: 40,
    edges: 36,
    sizes: [3, 7],
    maxDemand: 1 + (seed % 3),
    weights: seed % 5 ? [2, 3, 4] : [1],
  };
  return { ...valued(randomInstance(seed, shape)), goal: seed % 2 ? cover(28) : within(seed % 5 ? 25 : 9), step: 1 };
}

/** Visits every choice of counts, with how many vertices each edge then holds. Both arrays are reused. */
export function forEachChoice({ graph, capacities }, visit) {
  const [counts, held] = [new Int32Array(graph.vertexCount), new Int32Array(graph.edgeCount)];
  const edges = edgesOf(graph);
  const edgesAt = Array.from(counts, (_, vertex) => [...edges.keys()].filter((edge) => edges[edge].includes(vertex)));
  const from = (vertex) => {
    if (vertex === counts.length) return visit(counts, held);
    for (counts[vertex] = 0; counts[vertex] <= capacities[vertex]; counts[vertex]++) {
      from(vertex + 1);
      for (const edge of edgesAt[vertex]) held[edge]++;
    }
    for (const edge of edgesAt[vertex]) held[edge] -= counts[vertex];
  };
  from(0);
}

/** The least weight that meets the need, or the least loss within the budget. */
export function bestByBruteForce(problem) {
  const { graph, values, goal } = problem;
  let [leastWeight, mostCovered] = [Infinity, -Infinity];
  forEachChoice(problem, (counts, held) => {
    let [weight, covered] = [0, 0];
    for (let at = 0; at < counts.length; at++) weight += counts[at] * graph.weights[at];
    for (let at = 0; at < held.length; at++) if (held[at] >= graph.demands[at]) covered += values[at];
    if (covered >= goal.need) leastWeight = Math.min(leastWeight, weight);
    if (weight <= goal.budget) mostCovered = Math.max(mostCovered, covered);
  });
  return goal.need < Infinity ? leastWeight : sum(values) - mostCovered;
}

export const bestByHighs = (problem) => remembered(problem, () => solvedByHighs(problem));

async function solvedByHighs(problem) {
  const { model: data, unit } = partialModel(problem, problem.goal);
  return (await loadHighs()).withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.passModel({ ...data, integrality: new Int32Array(data.numCols).fill(1) });
    model.run();
    return Math.round(model.getObjectiveValue() * unit) + (problem.goal.need < Infinity ? 0 : sum(problem.values));
  });
}

/** With the worst solution that there is. */
export function partOf(problem) {
  const part = new CountedPart(problem);
  part.offer(part.isCover ? problem.capacities : part.incumbent);
  return part;
}

/** With pauses at random points. No bound may pass the optimum. Returns a part for each thread. */
export async function runAlone(name, problem, optimum, { seed = 1, threads = 1, turn = 3000, budget = Infinity } = {}) {
  const [random, method] = [new Random(seed), METHODS.find((each) => each.name === name)];
  const parts = Array.from({ length: threads }, () => partOf(problem));
  const runs = startTeam(method, parts, seed);
  const isBusy = (thread) => !parts[thread].isSolved && !runs[thread].isDone;
  for (let work = 0; work < budget && !isProvedTogether(parts) && parts.some((_, thread) => isBusy(thread)); ) {
    const thread = random.below(threads);
    if (isBusy(thread)) work += 1 + (await runs[thread].turn(1 + random.below(turn)));
    expect([parts[thread].lowerBound <= optimum, runs[thread].warning]).toEqual([true, undefined]);
  }
  for (const run of runs) run.release();
  return parts;
}

export async function expectProof(name, problem, optimum, options) {
  const parts = await runAlone(name, problem, optimum, options);
  expect(Math.min(...parts.map((part) => part.objective))).toBe(optimum);
  expect(Math.max(...parts.map((part) => part.lowerBound))).toBe(optimum);
}
