import { DELETED } from "../lists.js";
import type { LiveGraph } from "../live-graph.js";
import type { Visitor } from "../task.js";

/** FE: an edge that demands all of its vertices forces them into the solution. */
export class FullEdge implements Visitor {
  constructor(private readonly graph: LiveGraph) {}

  visit(edge: number): number {
    const { graph } = this;
    const { edges, vertices } = graph;
    if (edges.size(edge) !== graph.demands[edge]) return 0;
    graph.tracer?.fullEdge(edge);
    // With the edge gone first, taking its vertices does not queue it again.
    edges.markDeleted(edge);
    for (let at = edges.start(edge), end = edges.end(edge); at < end; at++) {
      const vertex = edges.items[at];
      if (vertices.size(vertex) !== DELETED) graph.takeVertex(vertex);
    }
    return 1;
  }
}
