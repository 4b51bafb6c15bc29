import { type Hypergraph, indicesOf, subgraph, verticesOf } from "../instance/hypergraph.js";
import { countUpTo, sumOf } from "../support/arrays.js";
import type { Component } from "./components.js";

/** Up to this ratio of weights, every solver's tolerances can tell the small ones apart. */
const SAFE_RANGE = 1e4;

/** The least weight above 0, and the largest. */
export function weightRange(weights: Float64Array): { least: number; most: number } {
  let [least, most] = [Infinity, 0];
  for (let vertex = 0; vertex < weights.length; vertex++) {
    if (weights[vertex] > 0) least = Math.min(least, weights[vertex]);
    most = Math.max(most, weights[vertex]);
  }
  return { least, most };
}

/** The least weight such that the vertices that are no dearer are a solution. No solution is cheaper than this. */
function bottleneckWeight(graph: Hypergraph): number {
  let bottleneck = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (graph.demands[edge] === 0) continue;
    const prices = Float64Array.from(verticesOf(graph, edge), (vertex) => graph.weights[vertex]).sort();
    bottleneck = Math.max(bottleneck, prices[graph.demands[edge] - 1]);
  }
  return bottleneck;
}

/**
 * Drops the vertices that alone cost more than a whole solution, such as the penalty of a "big M".
 * They are in no optimum, and beside them the weights that matter would vanish in a solver's tolerances.
 */
export function withoutProhibitive(component: Component): Component {
  const { graph, vertices } = component;
  const { least, most } = weightRange(graph.weights);
  if (most <= SAFE_RANGE * least) return component;
  const bottleneck = bottleneckWeight(graph);
  // Twice, so that rounding in the sum cannot matter.
  const ceiling = 2 * sumOf(graph.weights.filter((weight) => weight <= bottleneck));
  if (most <= ceiling) return component;
  const kept = indicesOf(Uint8Array.from(graph.weights, (weight) => (weight <= ceiling ? 1 : 0)));
  return { graph: subgraph(graph, kept, countUpTo(graph.edgeCount)), vertices: kept.map((vertex) => vertices[vertex]) };
}

/** The same hypergraph with weights that count whole steps, so that their sums are exact. */
export function inWholeSteps(graph: Hypergraph, step: number): Hypergraph {
  if (step === 0 || step === 1) return graph;
  return { ...graph, weights: graph.weights.map((weight) => Math.round(weight / step)) };
}
