import type { LiveGraph } from "../live-graph.js";
import { HEAVY_SIZE, type Visitor } from "../task.js";

/**
 * Extended domination: deletes a vertex of degree 2 if a third edge inside its two edges makes sure that
 * one of them is met without it. In the other, a vertex that is no dearer can then stand in.
 */
export class ExtendedDomination implements Visitor {
  /** `inUnion[v] === stamp` marks the vertices of the two edges at hand. */
  private readonly inUnion: Int32Array;
  private stamp = 0;

  constructor(private readonly graph: LiveGraph) {
    this.inUnion = graph.arena.ints(graph.weights.length);
  }

  visit(vertex: number): number {
    const { vertices, edges, demands } = this.graph;
    if (vertices.size(vertex) !== 2) return 0;
    const end = vertices.compact(vertex, edges);
    const first = vertices.items[end - 2];
    const second = vertices.items[end - 1];
    this.stamp++;
    if (!this.markIfReplaceable(vertex, first) || !this.markIfReplaceable(vertex, second)) return 0;
    const bits = edges.signature(first) | edges.signature(second);
    const demand = demands[first] + demands[second] - 1;
    const { tracer } = this.graph;
    // A certificate has a step for the demand 1 alone.
    if (tracer && demand > 1) return 0;
    const third = this.innerEdgeAt(vertex, first, bits, demand) ?? this.innerEdgeAt(vertex, second, bits, demand);
    if (third === undefined) return 0;
    tracer?.spared(vertex, first, second, third);
    this.graph.deleteVertex(vertex);
    return 1;
  }

  /** Marks the edge's other vertices, and tells whether those that are no dearer could meet its demand. */
  private markIfReplaceable(vertex: number, edge: number): boolean {
    const { vertices, edges, weights, demands } = this.graph;
    if (edges.size(edge) > HEAVY_SIZE) return false;
    let standIns = 0;
    for (let at = edges.start(edge), end = edges.compact(edge, vertices); at < end; at++) {
      const other = edges.items[at];
      if (other === vertex) continue;
      this.inUnion[other] = this.stamp;
      if (weights[other] <= weights[vertex]) standIns++;
    }
    return standIns >= demands[edge];
  }

  /** An edge of marked vertices that meets `edge`, and has at least this demand. */
  private innerEdgeAt(vertex: number, edge: number, bits: number, demand: number): number | undefined {
    const { vertices, edges, demands } = this.graph;
    for (let at = edges.start(edge); at < edges.end(edge); at++) {
      const other = edges.items[at];
      if (other === vertex || vertices.size(other) > HEAVY_SIZE) continue;
      for (let next = vertices.start(other), end = vertices.compact(other, edges); next < end; next++) {
        const third = vertices.items[next];
        if (third !== edge && demands[third] >= demand && this.isMarked(third, bits)) return third;
      }
    }
    return undefined;
  }

  private isMarked(edge: number, bits: number): boolean {
    const { vertices, edges } = this.graph;
    if (edges.size(edge) > 2 * HEAVY_SIZE) return false;
    const end = edges.compact(edge, vertices);
    if ((edges.signature(edge) & ~bits) !== 0) return false;
    for (let at = edges.start(edge); at < end; at++) if (this.inUnion[edges.items[at]] !== this.stamp) return false;
    return true;
  }
}
