import { LONG_SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { verticesOf } from "../../instance/hypergraph.js";
import { sumOf } from "../../support/arrays.js";
import type { CountedProblem } from "./problem.js";

/**
 * A met edge holds its demand, so a vertex earns at most its edges' values, each over its demand. The best vertices for
 * their weight, the last one in part, then bound either goal.
 */
export function knapsackBound({ graph, values, capacities, goal: { need, budget } }: CountedProblem): number {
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
 * If no set within the budget covers more than the best, one that covers as much has no room to meet one more edge. So it
 * weighs more than the budget less the most that an edge can cost. Returns whether that leaves none cheaper than the best.
 */
export function leavesNoRoom({ graph, values, goal }: CountedProblem, covered: number, weight: number): boolean {
  if (covered >= sumOf(values)) return false;
  let dearest = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++)
    for (const vertex of verticesOf(graph, edge))
      dearest = Math.max(dearest, graph.demands[edge] * graph.weights[vertex]);
  return weight - 1 + dearest <= goal.budget;
}
