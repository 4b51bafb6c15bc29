import {
  edgeSize,
  edgesOf,
  fromEdgeLists,
  type Hypergraph,
  type Incidence,
  transpose,
  verticesOf,
} from "../../instance/hypergraph.js";

/** Builds the paper's H_j: what the other edges demand inside an edge, even if all their other vertices are taken. */
export class PushedDemands {
  private readonly incidence: Incidence;
  /** For each edge, how many vertices it shares with the edge at hand. All 0 between calls. */
  private readonly shared: Int32Array;

  constructor(private readonly graph: Hypergraph) {
    this.incidence = transpose(graph);
    this.shared = new Int32Array(graph.edgeCount);
  }

  /** Vertex k of the result is the k-th vertex of `edge`. The edge itself is left out, or it would justify its own deletion. */
  into(edge: number, edgeKept: Uint8Array): Hypergraph {
    const { graph, shared, incidence } = this;
    const members = verticesOf(graph, edge);
    const neighbours: number[] = [];
    for (const vertex of members) {
      for (const other of edgesOf(incidence, vertex)) {
        if (other !== edge && edgeKept[other] === 1 && shared[other]++ === 0) neighbours.push(other);
      }
    }
    const rows = new Map<number, number[]>();
    const demands: number[] = [];
    for (const other of neighbours) {
      const pushed = graph.demands[other] - (edgeSize(graph, other) - shared[other]);
      shared[other] = 0;
      if (pushed <= 0) continue;
      rows.set(other, []);
      demands.push(pushed);
    }
    for (let place = 0; rows.size > 0 && place < members.length; place++) {
      for (const other of edgesOf(incidence, members[place])) rows.get(other)?.push(place);
    }
    return fromEdgeLists(members.length, [...rows.values()], demands);
  }
}
