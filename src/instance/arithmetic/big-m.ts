// A vertex that alone costs more than a whole solution is in no optimum, and beside it the weights that matter would vanish
// in a solver's tolerances.
import { positiveRange, sumOf } from "../../support/arrays.js";
import { type Hypergraph, indicesOf, verticesOf } from "../hypergraph.js";
import { SMALL_AMOUNT } from "./tiers.js";

/** Up to this ratio of weights, every solver's tolerances can tell the small ones apart. */
const SAFE_RANGE = 1e4;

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

/** The vertices without the big Ms; undefined if there is none. */
export function affordableVertices(graph: Hypergraph): Int32Array | undefined {
  const { least, most } = positiveRange(graph.weights);
  if (most <= SAFE_RANGE * least) return undefined;
  const bottleneck = bottleneckWeight(graph);
  // Twice, so that rounding in the sum cannot matter.
  const ceiling = 2 * sumOf(graph.weights.filter((weight) => weight <= bottleneck));
  return most <= ceiling ? undefined : indicesOf(Uint8Array.from(graph.weights, (weight) => Number(weight <= ceiling)));
}

/** Whether whole units hold a big M, as seen from an answer of this many. */
export function dwarfs(units: Float64Array, answer: number): boolean {
  return positiveRange(units).most > Math.max(SMALL_AMOUNT, SAFE_RANGE * answer);
}
