import { sha256 } from "#platform";

import { type Hypergraph, transpose } from "./hypergraph.js";

/**
 * SHA-256 of the incidences, demands and weights. Names and the order within an edge do not count.
 * Postsolve logs and run records store it, so it must never change.
 */
export function fingerprint(graph: Hypergraph): string {
  const { vertexStart, vertexEdges } = transpose(graph);
  return sha256([`${graph.vertexCount} ${graph.edgeCount}\n`, vertexStart, vertexEdges, graph.demands, graph.weights]);
}
