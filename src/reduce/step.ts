import { heldBy, weightOf } from "../instance/check.js";
import { type Counts, type Hypergraph, highestDemands, indicesOf, subgraph } from "../instance/hypergraph.js";
import { boundsOf, hasCopies, type Problem } from "../instance/problem.js";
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

/** Takes what the problem must take, and drops what it may not, and the edges that are then met. */
export function restriction(problem: Problem, isCounted = hasCopies(problem)): Step {
  const [{ graph }, { least, most }] = [problem, boundsOf(problem)];
  const left = {
    ...graph,
    demands: graph.demands.map((demand, edge) => Math.max(0, demand - heldBy(graph, edge, least))),
  };
  const open = most.map((count, vertex) => count - least[vertex]);
  const [vertices, edges, taken] = [indicesOf(open), indicesOf(left.demands), indicesOf(least)];
  const step = {
    ...keeping(graph, subgraph(left, vertices, edges), vertices, edges),
    taken,
    offset: weightOf(graph, least),
  };
  if (!isCounted) return step;
  const copies = highestDemands(step.kernel).map((useful, at) => Math.min(Math.max(1, useful), open[vertices[at]]));
  return { ...step, kernel: { ...step.kernel, copies }, times: taken.map((vertex) => least[vertex]) };
}

/** The way into the kernel, for a start. What a deleted vertex did is lost. */
export function projectCounts({ kernel: { copies }, kernelVertices, taken, times }: Step, counts: Counts): Counts {
  if (copies === undefined) return Uint8Array.from(kernelVertices, (vertex) => counts[vertex]);
  const beyond = new Int32Array(counts);
  for (const [at, vertex] of taken.entries()) beyond[vertex] -= times?.[at] ?? 1;
  return kernelVertices.map((vertex, at) => Math.max(0, Math.min(copies[at], beyond[vertex])));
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
    times: first.times && Int32Array.from([...first.times, ...(second.times ?? [])]),
    folds: first.folds.concat(laterFolds),
    offset: first.offset + second.offset,
  };
}
