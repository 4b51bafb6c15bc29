// The reductions that hold where an edge may stay unmet. docs/rules.md proves them.

import { heldBy } from "../../instance/check.js";
import {
  type Counts,
  type Hypergraph,
  highestDemands,
  indicesOf,
  subgraph,
  transpose,
  turned,
} from "../../instance/hypergraph.js";
import { hasCopies } from "../../instance/problem.js";
import type { Step } from "../../reduce/step.js";
import { countUpTo } from "../../support/arrays.js";
import { twinClasses } from "../twins.js";
import type { Valued } from "./problem.js";

/** Applies MD, if the user has left that on. */
type Reduce = (graph: Hypergraph) => Promise<Step>;

export interface CountedKernel extends Valued {
  /** From counts of its vertices to those of the problem that it came from. */
  readonly lift: (counts: Counts) => Int32Array;
  /** The way there. What a deleted vertex did is lost. */
  readonly project: (counts: Counts) => Int32Array;
}

/** Drops the edges that earn nothing, demand nothing or cannot be met, and makes one of those that are alike. */
function withEdgesMerged({ graph, values, capacities }: Valued): Valued {
  // With the sides exchanged, and demands for weights, equal edges are twins. Turning twice sorts their members.
  const { firsts, classOf } = twinClasses(graph.demands, transpose(turned(graph)));
  const sums = new Float64Array(graph.edgeCount);
  for (const [edge, demand] of graph.demands.entries())
    if (demand > 0 && heldBy(graph, edge, capacities) >= demand) sums[firsts[classOf[edge]]] += values[edge];
  const edges = indicesOf(Uint8Array.from(sums, Math.sign));
  return {
    graph: subgraph(graph, countUpTo(graph.vertexCount), edges),
    values: Float64Array.from(edges, (edge) => sums[edge]),
    capacities,
  };
}

/** Each vertex must have a capacity of 1 or more. */
async function reduceCounted(problem: Valued, reduce: Reduce): Promise<CountedKernel> {
  const merged = withEdgesMerged(problem);
  const copies = hasCopies({ most: problem.capacities }) ? problem.capacities : undefined;
  const { kernel, kernelVertices: kept, kernelEdges } = await reduce({ ...merged.graph, copies });
  const own = kept.map((vertex) => problem.capacities[vertex]);
  const edgeValues = Float64Array.from(kernelEdges, (edge) => merged.values[edge]);
  const { graph: unmerged, values } = withEdgesMerged({ graph: kernel, values: edgeValues, capacities: own });
  const { firsts, classOf } = twinClasses(unmerged.weights, transpose(unmerged));
  const graph = subgraph(unmerged, Int32Array.from(firsts), countUpTo(unmerged.edgeCount));
  const most = highestDemands(graph);
  const project = (counts: Counts): Int32Array => {
    const sums = new Int32Array(graph.vertexCount);
    for (const [at, twins] of classOf.entries()) sums[twins] = Math.min(most[twins], sums[twins] + counts[kept[at]]);
    return sums;
  };
  const lift = (sums: Counts): Int32Array => {
    const [left, counts] = [sums.slice(), new Int32Array(problem.graph.vertexCount)];
    for (const [at, twins] of classOf.entries()) {
      counts[kept[at]] = Math.min(own[at], left[twins]);
      left[twins] -= counts[kept[at]];
    }
    return counts;
  };
  return { graph, values, capacities: project(problem.capacities), lift, project };
}

/** What is left to choose once `taken` is, with up to `open` more of each vertex. */
export async function reduceBeyond(
  { graph, values }: Omit<Valued, "capacities">,
  taken: Int32Array,
  open: Int32Array,
  reduce: Reduce,
): Promise<CountedKernel> {
  const free = indicesOf(open);
  const demands = graph.demands.map((demand, edge) => Math.max(0, demand - heldBy(graph, edge, taken)));
  const left = subgraph({ ...graph, demands }, free, countUpTo(graph.edgeCount));
  const kernel = await reduceCounted({ graph: left, values, capacities: free.map((vertex) => open[vertex]) }, reduce);
  return {
    ...kernel,
    project: (counts) => kernel.project(free.map((vertex) => Math.max(0, counts[vertex] - taken[vertex]))),
    lift(counts) {
      const all = taken.slice();
      for (const [at, count] of kernel.lift(counts).entries()) all[free[at]] += count;
      return all;
    },
  };
}
