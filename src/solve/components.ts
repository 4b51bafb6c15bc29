import { type Hypergraph, renumberEdges } from "../instance/hypergraph.js";
import { countUpTo, sortedByKey } from "../support/arrays.js";

export interface Component {
  readonly graph: Hypergraph;
  /** For each of its vertices, the index in the whole hypergraph. */
  readonly vertices: Int32Array;
  /** Likewise for its edges. */
  readonly edges?: Int32Array;
}

/** For each vertex, the least vertex of its component. Union-find, with path halving. */
function findRoots({ vertexCount, edgeCount, edgeStart, edgeVertices, demands }: Hypergraph): Int32Array {
  const parent = countUpTo(vertexCount);
  const find = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) {
      parent[vertex] = parent[parent[vertex]];
      vertex = parent[vertex];
    }
    return vertex;
  };
  for (let edge = 0; edge < edgeCount; edge++) {
    if (demands[edge] === 0) continue;
    let root = find(edgeVertices[edgeStart[edge]]);
    for (let at = edgeStart[edge] + 1; at < edgeStart[edge + 1]; at++) {
      const other = find(edgeVertices[at]);
      parent[Math.max(root, other)] = Math.min(root, other);
      root = Math.min(root, other);
    }
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) parent[vertex] = parent[parent[vertex]];
  return parent;
}

/** The connected parts of a feasible hypergraph, smallest first. Edges that demand nothing and lone vertices are in none. */
export function splitComponents(graph: Hypergraph): Required<Component>[] {
  const { edgeStart, edgeVertices, demands } = graph;
  const roots = findRoots(graph);
  const edgeRoots = demands.map((demand, edge) => (demand === 0 ? -1 : roots[edgeVertices[edgeStart[edge]]]));
  const vertices = sortedByKey(countUpTo(graph.vertexCount), roots, "ascending");
  const edges = sortedByKey(countUpTo(graph.edgeCount), edgeRoots, "ascending");
  const position = new Int32Array(graph.vertexCount);
  const components: Required<Component>[] = [];
  let [vertexAt, edgeAt] = [0, 0];
  while (edgeAt < edges.length && edgeRoots[edges[edgeAt]] < 0) edgeAt++;
  while (vertexAt < vertices.length) {
    const [root, firstVertex, firstEdge] = [roots[vertices[vertexAt]], vertexAt, edgeAt];
    for (; vertexAt < vertices.length && roots[vertices[vertexAt]] === root; vertexAt++)
      position[vertices[vertexAt]] = vertexAt - firstVertex;
    while (edgeAt < edges.length && edgeRoots[edges[edgeAt]] === root) edgeAt++;
    if (edgeAt > firstEdge)
      components.push(
        extract(graph, vertices.subarray(firstVertex, vertexAt), edges.subarray(firstEdge, edgeAt), position),
      );
  }
  return components.sort((a, b) => a.graph.edgeVertices.length - b.graph.edgeVertices.length);
}

/** Unlike `subgraph`, this takes time in the size of the part alone. */
function extract(
  whole: Hypergraph,
  vertices: Int32Array,
  edges: Int32Array,
  position: Int32Array,
): Required<Component> {
  const weights = new Float64Array(vertices.length);
  for (let at = 0; at < vertices.length; at++) weights[at] = whole.weights[vertices[at]];
  const [graph, { copies }] = [renumberEdges(whole, edges, position, weights), whole];
  return { vertices, edges, graph: copies ? { ...graph, copies: vertices.map((vertex) => copies[vertex]) } : graph };
}
