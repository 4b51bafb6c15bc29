// Problems in which a vertex is taken a number of times, and an edge may stay unmet. docs/rules.md proves the rules that still hold.
import { heldBy } from "../../instance/check.js";
import { type Hypergraph, indicesOf, subgraph, transpose, verticesOf } from "../../instance/hypergraph.js";
import { reduceGraph } from "../../reduce/reduce.js";
import { countUpTo } from "../../support/arrays.js";
import type { Deadline } from "../../support/deadline.js";
import { type IntegerModel, twinClasses } from "../twins.js";

/** Each edge that is met in full earns its value, a whole number. */
export interface Valued extends IntegerModel {
  readonly values: Float64Array;
}

/** Meet edges worth `need` at the least weight, or as many as possible within `budget`. The other one is infinite. Both are whole. */
export interface Goal {
  readonly need: number;
  readonly budget: number;
}

/** Its weights are whole too. `step` is 0 if what the goal optimises lies on a grid. */
export interface CountedProblem extends Valued {
  readonly goal: Goal;
  readonly step: number;
}

export interface CountedKernel extends Valued {
  /** From counts of its vertices to those of the problem that it came from. */
  readonly lift: (counts: Int32Array) => Int32Array;
  /** The way there. What a deleted vertex did is lost. */
  readonly project: (counts: Int32Array) => Int32Array;
}

/** Drops the edges that earn nothing, demand nothing or cannot be met, and makes one of those that are alike. */
function withEdgesMerged({ graph, values, capacities }: Valued): Valued {
  // With the sides exchanged, and demands for weights, equal edges are twins. Turning twice sorts their members.
  const { vertexStart, vertexEdges } = transpose(graph);
  const turned = {
    vertexCount: graph.edgeCount,
    edgeCount: graph.vertexCount,
    edgeStart: vertexStart,
    edgeVertices: vertexEdges,
  };
  const { firsts, classOf } = twinClasses(graph.demands, transpose(turned));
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

/** By vertex: the highest demand of its edges. More copies than that are of no use. */
function mostUseful(graph: Hypergraph): Int32Array {
  const most = new Int32Array(graph.vertexCount);
  for (const [edge, demand] of graph.demands.entries())
    for (const vertex of verticesOf(graph, edge)) if (demand > most[vertex]) most[vertex] = demand;
  return most;
}

/** Each vertex must have a capacity of 1 or more. */
async function reduceCounted(problem: Valued, deadline: Deadline): Promise<CountedKernel> {
  const merged = withEdgesMerged(problem);
  const { kernel, kernelVertices: kept, kernelEdges } = await reduceGraph(merged.graph, ["md"], deadline);
  const own = kept.map((vertex) => problem.capacities[vertex]);
  const edgeValues = Float64Array.from(kernelEdges, (edge) => merged.values[edge]);
  const { graph: unmerged, values } = withEdgesMerged({ graph: kernel, values: edgeValues, capacities: own });
  const { firsts, classOf } = twinClasses(unmerged.weights, transpose(unmerged));
  const graph = subgraph(unmerged, Int32Array.from(firsts), countUpTo(unmerged.edgeCount));
  const most = mostUseful(graph);
  const project = (counts: Int32Array): Int32Array => {
    const sums = new Int32Array(graph.vertexCount);
    for (const [at, twins] of classOf.entries()) sums[twins] = Math.min(most[twins], sums[twins] + counts[kept[at]]);
    return sums;
  };
  const lift = (sums: Int32Array): Int32Array => {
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
  deadline: Deadline,
): Promise<CountedKernel> {
  const free = indicesOf(open);
  const demands = graph.demands.map((demand, edge) => Math.max(0, demand - heldBy(graph, edge, taken)));
  const left = subgraph({ ...graph, demands }, free, countUpTo(graph.edgeCount));
  const kernel = await reduceCounted({ graph: left, values, capacities: free.map((vertex) => open[vertex]) }, deadline);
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

/** The value of the edges that are met. */
export function coveredBy({ graph, values }: Omit<Valued, "capacities">, counts: Int32Array): number {
  let covered = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (heldBy(graph, edge, counts) >= graph.demands[edge]) covered += values[edge];
  return covered;
}
