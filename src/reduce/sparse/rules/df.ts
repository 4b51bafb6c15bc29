import type { LiveGraph } from "../live-graph.js";
import { HEAVY_SIZE, type Visitor } from "../task.js";

/** The signature that stands for a heavy vertex, which this rule never counts as dominated. */
const ALL_BITS = -1;

/** Dominator forcing: takes a vertex if the edge cannot meet its demand without it or a vertex that it dominates. */
export class DominatorForcing implements Visitor {
  /** The first `size` entries are the live vertices of the edge at hand, their signatures and their degrees. */
  private readonly members = new Int32Array(HEAVY_SIZE);
  private readonly signatures = new Int32Array(HEAVY_SIZE);
  private readonly degrees = new Int32Array(HEAVY_SIZE);
  private readonly candidates = new Int32Array(HEAVY_SIZE);
  private size = 0;

  constructor(private readonly graph: LiveGraph) {}

  visit(edge: number): number {
    const { graph, members } = this;
    if (graph.edges.size(edge) > HEAVY_SIZE) return 0;
    this.gather(edge);
    let taken = 0;
    // Taking a vertex queues the edge again, so the places before it need no second look now.
    for (let place = 0; place < this.size; ) {
      if (this.isForced(members[place], graph.demands[edge])) {
        graph.tracer?.forced(members[place], edge);
        graph.takeVertex(members[place]);
        taken++;
        this.gather(edge);
      } else place++;
    }
    return taken;
  }

  private gather(edge: number): void {
    const { vertices, edges } = this.graph;
    const { items } = edges;
    this.size = Math.max(0, edges.size(edge));
    if (this.size === 0) return;
    edges.compact(edge, vertices);
    for (let place = 0, at = edges.start(edge); place < this.size; place++, at++) {
      const isLight = vertices.size(items[at]) <= HEAVY_SIZE;
      if (isLight) vertices.compact(items[at], edges);
      this.members[place] = items[at];
      this.degrees[place] = vertices.size(items[at]);
      this.signatures[place] = isLight ? vertices.signature(items[at]) : ALL_BITS;
    }
  }

  /** Whether fewer than `demand` other vertices escape `vertex`. Signatures settle most cases, and degrees do where those are full. */
  private isForced(vertex: number, demand: number): boolean {
    const { graph, members, signatures, degrees, candidates, size } = this;
    const missing = ~graph.vertices.signature(vertex);
    const degree = graph.vertices.size(vertex);
    let count = 0;
    for (let place = 0; place < size; place++) {
      candidates[count] = members[place];
      count += Math.clz32((signatures[place] & missing) | ((degree - degrees[place]) >> 31)) >> 5;
      if (place + 1 - count > demand) return false;
    }
    for (let needed = size - demand; needed > 0; ) {
      if (count < needed) return false;
      const other = candidates[--count];
      if (other !== vertex && graph.vertices.size(other) <= HEAVY_SIZE && graph.dominates(vertex, other)) needed--;
    }
    return true;
  }
}
