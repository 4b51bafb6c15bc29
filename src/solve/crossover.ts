// Two solutions that differ in places far apart make a third, which has the gains of both.
import { heldBy } from "../instance/check.js";
import type { Counts } from "../instance/hypergraph.js";
import type { Subproblem } from "./subproblem.js";

/**
 * The vertices that the part's solution and the other take differently fall into regions, which are joined by the edges that their
 * common vertices do not meet. Each region goes the cheaper way. Such an edge touches only one region, so it holds what it held in one of
 * the two. Undefined if the other solution is no dearer in any region, or cheaper in none.
 */
export function crossover({ graph, incidence, incumbent }: Subproblem, other: Counts): Counts | undefined {
  const { edgeStart, edgeVertices, demands, weights } = graph;
  const { vertexStart, vertexEdges } = incidence;
  const common = other.map((count, vertex) => Math.min(count, incumbent[vertex]));
  const [isReached, isRead] = [new Uint8Array(graph.vertexCount), new Uint8Array(graph.edgeCount)];

  function reach(vertex: number, region: number[]): void {
    if (isReached[vertex] || incumbent[vertex] === other[vertex]) return;
    isReached[vertex] = 1;
    region.push(vertex);
  }

  function regionFrom(first: number): number[] {
    const region: number[] = [];
    reach(first, region);
    for (const vertex of region) {
      for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) {
        const edge = vertexEdges[at];
        const isOpen = !isRead[edge] && heldBy(graph, edge, common) < demands[edge];
        isRead[edge] = 1;
        if (isOpen)
          for (let next = edgeStart[edge]; next < edgeStart[edge + 1]; next++) reach(edgeVertices[next], region);
      }
    }
    return region;
  }

  const merged = other.slice();
  let [hasGain, hasLoss] = [false, false];
  for (let first = 0; first < graph.vertexCount; first++) {
    if (isReached[first] || incumbent[first] === other[first]) continue;
    const region = regionFrom(first);
    const change = region.reduce((sum, vertex) => sum + weights[vertex] * (other[vertex] - incumbent[vertex]), 0);
    if (change > 0) for (const vertex of region) merged[vertex] = incumbent[vertex];
    hasGain ||= change < 0;
    hasLoss ||= change > 0;
  }
  return hasGain && hasLoss ? merged : undefined;
}
