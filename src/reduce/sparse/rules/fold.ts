import type { LiveGraph } from "../live-graph.js";
import { HEAVY_SIZE, type Visitor } from "../task.js";

/** How many incidences one fold may add. It keeps the kernel sparse and the rule linear. */
const MAX_GROWTH = 8;

/**
 * Folding: `vertex` lies only in {vertex, partner} and {vertex, ...watched}, both of demand 1. Some optimum takes
 * `partner` if it holds a watched vertex and `vertex` if not, so the watched vertices replace `partner` in its edges.
 * With one watched vertex this merges two vertices.
 */
export class Folding implements Visitor {
  constructor(private readonly graph: LiveGraph) {}

  visit(vertex: number): number {
    const { vertices, edges, demands } = this.graph;
    if (vertices.size(vertex) !== 2) return 0;
    const end = vertices.compact(vertex, edges);
    const first = vertices.items[end - 2];
    const second = vertices.items[end - 1];
    if (demands[first] !== 1 || demands[second] !== 1) return 0;
    return this.tryFold(vertex, first, second) || this.tryFold(vertex, second, first) ? 1 : 0;
  }

  private tryFold(vertex: number, pair: number, watchedEdge: number): boolean {
    const { graph } = this;
    const { vertices, edges, weights } = graph;
    if (edges.size(pair) !== 2 || edges.size(watchedEdge) > MAX_GROWTH) return false;
    const [partner] = edges.liveMembers(pair, vertices).filter((other) => other !== vertex);
    const watched = edges.liveMembers(watchedEdge, vertices).filter((other) => other !== vertex);
    if (weights[partner] !== weights[vertex] || !watched.some((other) => weights[other] <= weights[vertex]))
      return false;
    if (watched.includes(partner) || [partner, ...watched].some((other) => vertices.size(other) > HEAVY_SIZE))
      return false;
    const partnerEdges = vertices.liveMembers(partner, edges).filter((edge) => edge !== pair);
    const growth = (watched.length - 1) * partnerEdges.length - watched.length - 3;
    if (growth > MAX_GROWTH || !partnerEdges.every((edge) => this.canReplaceIn(edge, watched))) return false;
    graph.tracer?.folded(vertex, partner, pair, watchedEdge);
    graph.deleteEdge(pair);
    graph.deleteEdge(watchedEdge);
    for (const other of watched) {
      for (const edge of partnerEdges) if (!vertices.contains(other, edge)) graph.addIncidence(edge, other);
    }
    graph.fold({ watched, ifAny: partner, ifNone: vertex });
    return true;
  }

  /** Above demand 1 an edge counts its vertices, so the stand-in must count exactly as the partner did. */
  private canReplaceIn(edge: number, watched: readonly number[]): boolean {
    const { vertices, edges, demands } = this.graph;
    if (edges.size(edge) > HEAVY_SIZE) return false;
    return demands[edge] === 1 || (watched.length === 1 && !vertices.contains(watched[0], edge));
  }
}
