import { accumulate } from "../support/arrays.js";

/**
 * An instance without its names: what the rules and solvers work on. Nothing writes to these arrays.
 * Edge e is `edgeVertices[edgeStart[e] .. edgeStart[e + 1])`: distinct vertex indices, in any order.
 */
export interface Hypergraph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly edgeStart: Int32Array;
  readonly edgeVertices: Int32Array;
  /** For each edge, a whole number, 0 or more. */
  readonly demands: Int32Array;
  /** For each vertex, a finite number, 0 or more. */
  readonly weights: Float64Array;
  /** For each vertex, how often it may be taken. Default: once. A `subgraph` does not keep it. */
  readonly copies?: Int32Array | undefined;
}

/** Vertex v lies in the edges `vertexEdges[vertexStart[v] .. vertexStart[v + 1])`, in ascending order. */
export interface Incidence {
  readonly vertexStart: Int32Array;
  readonly vertexEdges: Int32Array;
}

export function edgeSize(graph: Hypergraph, edge: number): number {
  return graph.edgeStart[edge + 1] - graph.edgeStart[edge];
}

export function verticesOf(graph: Hypergraph, edge: number): Int32Array {
  return graph.edgeVertices.subarray(graph.edgeStart[edge], graph.edgeStart[edge + 1]);
}

/** `allocate` gives zeroed arrays. */
export function transpose(
  graph: Pick<Hypergraph, "vertexCount" | "edgeCount" | "edgeStart" | "edgeVertices">,
  allocate = (length: number): Int32Array => new Int32Array(length),
): Incidence {
  const { vertexCount, edgeStart, edgeVertices } = graph;
  const [vertexStart, vertexEdges] = [allocate(vertexCount + 1), allocate(edgeVertices.length)];
  // One loop a function: V8 compiles a loop while it runs, and throws that away at code that has not run yet.
  countDegrees(edgeVertices, vertexStart);
  accumulate(vertexStart);
  fillBackwards(edgeStart, edgeVertices, vertexStart, vertexEdges);
  return { vertexStart, vertexEdges };
}

function countDegrees(edgeVertices: Int32Array, degrees: Int32Array): void {
  for (let at = 0; at < edgeVertices.length; at++) degrees[edgeVertices[at]]++;
}

/** Each cursor marks the end of its vertex's list at first, and is left at the start. */
function fillBackwards(edgeStart: Int32Array, edgeVertices: Int32Array, cursors: Int32Array, lists: Int32Array): void {
  for (let edge = edgeStart.length - 2; edge >= 0; edge--) {
    for (let at = edgeStart[edge], end = edgeStart[edge + 1]; at < end; at++) lists[--cursors[edgeVertices[at]]] = edge;
  }
}

/** The positions of the non-zero flags. */
export function indicesOf(flags: Uint8Array | Int32Array): Int32Array {
  let count = 0;
  for (let index = 0; index < flags.length; index++) if (flags[index] !== 0) count++;
  const indices = new Int32Array(count);
  for (let index = 0, next = 0; next < count; index++) if (flags[index] !== 0) indices[next++] = index;
  return indices;
}

/** The given edges, cut down to the given vertices. Both are numbered by their place in these lists. */
export function subgraph(graph: Hypergraph, vertices: Int32Array, edges: Int32Array): Hypergraph {
  const position = new Int32Array(graph.vertexCount).fill(-1);
  const weights = new Float64Array(vertices.length);
  for (let index = 0; index < vertices.length; index++) {
    position[vertices[index]] = index;
    weights[index] = graph.weights[vertices[index]];
  }
  return renumberEdges(graph, edges, position, weights);
}

/** The given edges on new vertices with these weights. Old vertex v becomes `position[v]`, or is left out if that is -1. */
export function renumberEdges(
  graph: Hypergraph,
  edges: Int32Array,
  position: Int32Array,
  weights: Float64Array,
): Hypergraph {
  const edgeStart = new Int32Array(edges.length + 1);
  const members = new Int32Array(edges.reduce((sum, edge) => sum + edgeSize(graph, edge), 0));
  let filled = 0;
  for (let index = 0; index < edges.length; index++) {
    for (let at = graph.edgeStart[edges[index]], end = graph.edgeStart[edges[index] + 1]; at < end; at++) {
      const vertex = position[graph.edgeVertices[at]];
      if (vertex >= 0) members[filled++] = vertex;
    }
    edgeStart[index + 1] = filled;
  }
  return {
    vertexCount: weights.length,
    edgeCount: edges.length,
    edgeStart,
    edgeVertices: members.subarray(0, filled),
    demands: edges.map((edge) => graph.demands[edge]),
    weights,
  };
}

/** The arrays alone, without labels: cheap to send to a worker. */
export function withoutNames(graph: Hypergraph): Hypergraph {
  const { vertexCount, edgeCount, edgeStart, edgeVertices, demands, weights } = graph;
  return { vertexCount, edgeCount, edgeStart, edgeVertices, demands, weights };
}

/** Builds a hypergraph from edges that list distinct vertex indices. Weights are 1 unless given. */
export function fromEdgeLists(
  vertexCount: number,
  edges: readonly ArrayLike<number>[],
  demands?: ArrayLike<number>,
  weights: Float64Array = new Float64Array(vertexCount).fill(1),
): Hypergraph {
  const edgeCount = edges.length;
  const edgeStart = new Int32Array(edgeCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) edgeStart[edge + 1] = edgeStart[edge] + edges[edge].length;
  const edgeVertices = new Int32Array(edgeStart[edgeCount]);
  for (let edge = 0; edge < edgeCount; edge++) edgeVertices.set(edges[edge], edgeStart[edge]);
  const edgeDemands = demands ? Int32Array.from(demands) : new Int32Array(edgeCount).fill(1);
  return { vertexCount, edgeCount, edgeStart, edgeVertices, demands: edgeDemands, weights };
}

export function edgesOf({ vertexStart, vertexEdges }: Incidence, vertex: number): Int32Array {
  return vertexEdges.subarray(vertexStart[vertex], vertexStart[vertex + 1]);
}

export interface Size {
  readonly vertices: number;
  readonly edges: number;
}

export function sizeOf(graph: Pick<Hypergraph, "vertexCount" | "edgeCount">): Size {
  return { vertices: graph.vertexCount, edges: graph.edgeCount };
}

/** Whether the vertex lies in the edge. */
export function liesIn({ vertexStart, vertexEdges }: Incidence, vertex: number, edge: number): boolean {
  let [low, high] = [vertexStart[vertex], vertexStart[vertex + 1]];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (vertexEdges[middle] < edge) low = middle + 1;
    else high = middle;
  }
  return low < vertexStart[vertex + 1] && vertexEdges[low] === edge;
}

/** By vertex: the highest demand of its edges. More copies than that are of no use. */
export function highestDemands(graph: Hypergraph): Int32Array {
  const { edgeStart, edgeVertices, demands } = graph;
  const most = new Int32Array(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++)
    for (let at = edgeStart[edge]; at < edgeStart[edge + 1]; at++)
      if (demands[edge] > most[edgeVertices[at]]) most[edgeVertices[at]] = demands[edge];
  return most;
}

/** The hypergraph with the sides exchanged, but for demands and weights. */
export function turned(
  graph: Hypergraph,
  { vertexStart, vertexEdges } = transpose(graph),
): Parameters<typeof transpose>[0] {
  return {
    vertexCount: graph.edgeCount,
    edgeCount: graph.vertexCount,
    edgeStart: vertexStart,
    edgeVertices: vertexEdges,
  };
}

/** How often each vertex is taken. */
export type Counts = Uint8Array | Int32Array;
