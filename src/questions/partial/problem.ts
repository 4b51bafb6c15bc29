// Covering only some of the edges. docs/rules.md proves the rules that still hold.
import type { Scale } from "../../instance/arithmetic/scale.js";
import type { Selection } from "../../instance/check.js";
import {
  edgeSize,
  type Hypergraph,
  type Incidence,
  indicesOf,
  subgraph,
  transpose,
} from "../../instance/hypergraph.js";
import { reduceGraph } from "../../reduce/reduce.js";
import { MergedTwins, twinClasses } from "../../solve/twins.js";
import { countUpTo } from "../../support/arrays.js";
import type { Deadline } from "../../support/deadline.js";

/** Each edge that is met in full earns its value, a whole number. */
export interface Valued {
  readonly graph: Hypergraph;
  readonly values: Float64Array;
}

export interface PartialKernel extends Valued {
  readonly incidence: Incidence;
  /** How many twins each vertex stands for. */
  readonly capacities: Int32Array;
  /** The graph before its twins were merged, and the way from there to a count for each vertex. */
  readonly unmerged: Hypergraph;
  readonly twins: MergedTwins;
  /** From a count for each vertex to the vertices of the problem that it came from. */
  readonly lift: (counts: Int32Array) => Selection;
}

/** Drops the edges that earn nothing or cannot be met, and makes one of those that are alike. All must demand something. */
function withEdgesMerged({ graph, values }: Valued): Valued {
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
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (edgeSize(graph, edge) >= graph.demands[edge]) sums[firsts[classOf[edge]]] += values[edge];
  const edges = indicesOf(Uint8Array.from(sums, Math.sign));
  return {
    graph: subgraph(graph, countUpTo(graph.vertexCount), edges),
    values: Float64Array.from(edges, (edge) => sums[edge]),
  };
}

export async function reducePartial(problem: Valued, deadline: Deadline): Promise<PartialKernel> {
  const merged = withEdgesMerged(problem);
  const { kernel, kernelVertices, kernelEdges } = await reduceGraph(merged.graph, ["md"], deadline);
  const { graph, values } = withEdgesMerged({
    graph: kernel,
    values: Float64Array.from(kernelEdges, (edge) => merged.values[edge]),
  });
  const twins = new MergedTwins(graph, transpose(graph));
  const lift = (counts: Int32Array): Selection => {
    const selection = new Uint8Array(problem.graph.vertexCount);
    for (const vertex of indicesOf(twins.selectionOf(counts))) selection[kernelVertices[vertex]] = 1;
    return selection;
  };
  return {
    graph: twins.graph,
    incidence: transpose(twins.graph),
    capacities: twins.capacities,
    values,
    lift,
    unmerged: graph,
    twins,
  };
}

/** The kernel with a whole weight for each vertex, which is what every search takes. `scale` has one for each twin. */
export function priced(kernel: PartialKernel, scale: Scale): PartialKernel {
  const weights = new Float64Array(kernel.graph.vertexCount);
  for (let twin = 0; twin < scale.units.length; twin++) weights[kernel.twins.variableOf[twin]] = scale.units[twin];
  return { ...kernel, graph: { ...kernel.graph, weights } };
}
