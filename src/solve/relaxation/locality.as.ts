// AssemblyScript: an order of the vertices in which neighbours share many edges, so that a row's members lie side by side.
import { Ints, ints } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";

/** The edges are ranked at random, and the vertices are sorted by the ranks of their first few. */
const KEYS = 4;
/** Where edges are shorter no order helps, and the given one is the best for the cache. */
const LEAST_EDGE_SIZE: f64 = 10;

export function localOrder(): Ints {
  const graph = task.graph;
  let order = ints(graph.vertexCount);
  for (let vertex = 0; vertex < order.length; vertex++) order[vertex] = vertex;
  if (graph.incidences < LEAST_EDGE_SIZE * graph.edgeCount) return order;
  const keys = firstEdges();
  const start = ints(graph.edgeCount + 2);
  let sorted = ints(graph.vertexCount);
  for (let key = KEYS - 1; key >= 0; key--) {
    start.fill(0);
    for (let vertex = 0; vertex < order.length; vertex++) start[keys[KEYS * vertex + key] + 1]++;
    for (let rank = 0; rank < graph.edgeCount; rank++) start[rank + 1] += start[rank];
    for (let at = 0; at < order.length; at++) sorted[start[keys[KEYS * order[at] + key]]++] = order[at];
    const before = order;
    order = sorted;
    sorted = before;
  }
  task.work += 3 * graph.incidences + 10 * KEYS * (graph.vertexCount + graph.edgeCount);
  return order;
}

/** At KEYS * vertex: the least ranks of its edges, each plus 1. */
function firstEdges(): Ints {
  const graph = task.graph;
  const keys = ints(KEYS * graph.vertexCount);
  const filled = ints(graph.vertexCount);
  const edges = ints(graph.edgeCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const other = task.below(edge + 1);
    edges[edge] = edges[other];
    edges[other] = edge;
  }
  for (let rank = 0; rank < graph.edgeCount; rank++) {
    for (let at = graph.edgeStart[edges[rank]]; at < graph.edgeStart[edges[rank] + 1]; at++) {
      const vertex = graph.edgeVertices[at];
      if (filled[vertex] < KEYS) keys[KEYS * vertex + filled[vertex]++] = rank + 1;
    }
  }
  return keys;
}
