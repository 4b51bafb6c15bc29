import type { LiveGraph } from "../live-graph.js";
import { HEAVY_SIZE, type Visitor } from "../task.js";

/** Dominator forcing: takes a vertex if the edge cannot meet its demand without it or a vertex that it dominates. */
export class DominatorForcing implements Visitor {
  constructor(private readonly graph: LiveGraph) {}

  visit(edge: number): number {
    const { graph } = this;
    const { vertices, edges } = graph;
    if (edges.size(edge) > HEAVY_SIZE) return 0;
    const { items } = edges;
    const end = edges.compact(edge, vertices);
    for (let at = edges.start(edge); at < end; at++) {
      if (vertices.size(items[at]) <= HEAVY_SIZE) vertices.compact(items[at], edges);
    }
    for (let at = edges.start(edge); at < end; at++) {
      if (!this.isForced(items[at], edge)) continue;
      graph.takeVertex(items[at]);
      return 1;
    }
    return 0;
  }

  private isForced(vertex: number, edge: number): boolean {
    const { graph } = this;
    const { edges, vertices } = graph;
    const { items } = edges;
    let undominated = 0;
    for (let at = edges.start(edge); at < edges.end(edge); at++) {
      const other = items[at];
      if (other === vertex || (vertices.size(other) <= HEAVY_SIZE && graph.dominates(vertex, other))) continue;
      if (++undominated === graph.demands[edge]) return false;
    }
    return true;
  }
}
