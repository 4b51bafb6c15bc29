import { type Hypergraph, indicesOf, subgraph } from "../instance/hypergraph.js";
import { countUpTo } from "../support/arrays.js";
import type { Survivors } from "./deletion-pass.js";
import type { Postsolve } from "./postsolve.js";

/** The result of reducing a hypergraph: optimum(input) = optimum(kernel) + offset. */
export interface Step extends Postsolve {
  readonly kernel: Hypergraph;
  /** For each kernel edge, the input edge that it comes from. */
  readonly kernelEdges: Int32Array;
  readonly offset: number;
}

/** A step that takes no vertex: it only drops or renumbers. */
export function keeping(
  graph: Hypergraph,
  kernel: Hypergraph,
  kernelVertices: Int32Array,
  kernelEdges: Int32Array,
): Step {
  const inputVertexCount = graph.vertexCount;
  return { inputVertexCount, kernel, kernelVertices, kernelEdges, taken: new Int32Array(0), folds: [], offset: 0 };
}

export function identityStep(graph: Hypergraph): Step {
  return keeping(graph, graph, countUpTo(graph.vertexCount), countUpTo(graph.edgeCount));
}

export function deletionStep(graph: Hypergraph, { vertexKept, edgeKept }: Survivors): Step {
  const [vertices, edges] = [indicesOf(vertexKept), indicesOf(edgeKept)];
  return keeping(graph, subgraph(graph, vertices, edges), vertices, edges);
}

/** Joins a step with a second one that was applied to its kernel. The result shares no array with the first. */
export function chainSteps(first: Step, second: Step): Step {
  const origin = (vertex: number): number => first.kernelVertices[vertex];
  const taken = new Int32Array(first.taken.length + second.taken.length);
  taken.set(first.taken);
  taken.set(second.taken.map(origin), first.taken.length);
  const laterFolds = second.folds.map(({ watched, ifAny, ifNone }) => ({
    watched: watched.map(origin),
    ifAny: origin(ifAny),
    ifNone: origin(ifNone),
  }));
  return {
    inputVertexCount: first.inputVertexCount,
    kernel: second.kernel,
    kernelVertices: second.kernelVertices.map(origin),
    kernelEdges: second.kernelEdges.map((edge) => first.kernelEdges[edge]),
    taken,
    folds: first.folds.concat(laterFolds),
    offset: first.offset + second.offset,
  };
}
