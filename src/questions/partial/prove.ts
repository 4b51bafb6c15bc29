import { dwarfs } from "../../instance/arithmetic/big-m.js";
import { LONG_SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { verticesOf } from "../../instance/hypergraph.js";
import { tallyOf } from "../../solve/portfolio/tallies.js";
import type { MethodTallies } from "../../solve/types.js";
import { sumOf } from "../../support/arrays.js";
import { type Deadline, secondsSince } from "../../support/deadline.js";
import { anneal } from "./anneal.js";
import { branch } from "./branch.js";
import { improveWithHighs } from "./by-highs.js";
import type { Choice, Goal } from "./choice.js";
import { coverInFull, needsEveryEdge } from "./in-full.js";
import type { Outcome } from "./outcome.js";
import type { PartialKernel } from "./problem.js";

/**
 * A met edge holds its demand, so a vertex earns at most its edges' values, each over its demand. The best vertices for
 * their weight, the last one in part, then bound either goal.
 */
function knapsackBound({ graph, values, capacities }: PartialKernel, { need, budget }: Goal): number {
  const earns = new Float64Array(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++)
    for (const vertex of verticesOf(graph, edge)) earns[vertex] += values[edge] / graph.demands[edge];
  const order = [...earns.keys()]
    .filter((vertex) => earns[vertex] > 0)
    .sort((a, b) => graph.weights[a] / earns[a] - graph.weights[b] / earns[b]);
  let [weight, earned] = [0, 0];
  for (const vertex of order) {
    const count = Math.min(
      capacities[vertex],
      (need * (1 - LONG_SUM_ERROR) - earned) / earns[vertex],
      graph.weights[vertex] > 0 ? (budget - weight) / graph.weights[vertex] : Infinity,
    );
    weight += Math.max(0, count) * graph.weights[vertex];
    earned += Math.max(0, count) * earns[vertex];
  }
  return need < Infinity ? weight : Math.min(earned * (1 + LONG_SUM_ERROR), sumOf(values));
}

/**
 * If no set within the budget covers more than `best`, one that covers as much has no room to meet one more edge. So it
 * weighs more than the budget less the most that an edge can cost. Returns whether that leaves none cheaper than `best`.
 */
export function leavesNoRoom({ graph, values }: PartialKernel, best: Choice, budget: number): boolean {
  if (best.covered >= sumOf(values)) return false;
  let dearest = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++)
    for (const vertex of verticesOf(graph, edge))
      dearest = Math.max(dearest, graph.demands[edge] * graph.weights[vertex]);
  return best.weight - 1 + dearest <= budget;
}

const STEPS = {
  greedy(outcome: Outcome): void {
    outcome.choice.search(outcome.goal);
    outcome.tighten(knapsackBound(outcome.kernel, outcome.goal), "greedy");
  },
  portfolio: coverInFull,
  branch(outcome: Outcome): void {
    const { choice, isProved } = branch(outcome.kernel, outcome.goal, outcome.choice);
    outcome.choice = choice;
    if (isProved) outcome.provedBy = "branch";
  },
  async anneal(outcome: Outcome, deadline: Deadline): Promise<void> {
    outcome.choice = await anneal(outcome.kernel, outcome.goal, outcome.choice, deadline);
    // The better choice may meet the bound in hand.
    outcome.tighten(outcome.bound, "greedy");
  },
  highs: improveWithHighs,
};

/** Whether the answer in hand shows some weight to be a big M, beside which no bound can be trusted. */
export function hasBigM({ isCover, kernel, choice }: Outcome): boolean {
  return isCover && dwarfs(kernel.graph.weights, choice.weight);
}

/** A greedy search gives an answer at once. Ever dearer steps go on from there, until one has a proof. */
export async function pursue(outcome: Outcome, deadline: Deadline, tallies: MethodTallies): Promise<Outcome> {
  const names: (keyof typeof STEPS)[] = needsEveryEdge(outcome)
    ? ["greedy", "portfolio"]
    : ["greedy", "branch", "anneal", "highs"];
  for (const name of names) {
    const started = performance.now();
    await STEPS[name](outcome, deadline);
    tallyOf(tallies, name).seconds += secondsSince(started);
    if (outcome.provedBy || deadline.reason || hasBigM(outcome)) break;
  }
  return outcome;
}
