import { lacksAddressSpace } from "../../../support/wasm.js";
import { BitRows } from "../bit-rows.js";
import type { LiveGraph } from "../live-graph.js";
import { HEAVY_SIZE, type Visitor } from "../task.js";

/** A search that reads more entries than this settles the vertex's twins too, so that none of them repeats it. */
const LONG_SEARCH = 1024;

/**
 * MD: deletes a vertex that has as many dominators as its edges demand at most.
 * Every dominator lies in the vertex's smallest edge. Deleting one vertex at a time needs no tie-break for twins.
 */
export class MultipleDomination implements Visitor {
  /** The vertices that a twin's search has kept, and the state in which it did. */
  private readonly settled = new Map<number, { needed: number; degree: number; folds: number }>();
  private readonly candidates = new Int32Array(LONG_SEARCH + 1);
  private rowsSuit: boolean;

  constructor(private readonly graph: LiveGraph) {
    this.rowsSuit = BitRows.suit(graph.vertices, graph.edges);
  }

  visit(vertex: number): number {
    const { graph } = this;
    const { vertices, edges, demands } = graph;
    const { items } = vertices;

    let smallest = -1;
    let smallestSize = 0x7fffffff;
    let needed = 0;
    for (let at = vertices.start(vertex), end = vertices.compact(vertex, edges); at < end; at++) {
      const edge = items[at];
      if (demands[edge] > needed) needed = demands[edge];
      if (edges.size(edge) < smallestSize) {
        smallestSize = edges.size(edge);
        smallest = edge;
      }
    }
    if (smallestSize <= needed) return 0;
    const degree = vertices.size(vertex);
    if (degree === 0 || (degree === 1 && !graph.weighted)) return this.remove(vertex);
    const rows = this.rowsSuit && needed <= HEAVY_SIZE ? (graph.bitRows ?? this.buildRows()) : undefined;
    if (rows && smallestSize > rows.blocksFor(vertex))
      return rows.hasDominators(vertex, smallest, needed) ? this.remove(vertex) : 0;
    return this.searchEdge(vertex, smallest, needed);
  }

  /** Without room for them, the lists give the same result. */
  private buildRows(): BitRows | undefined {
    const { graph } = this;
    try {
      graph.bitRows = new BitRows(graph.vertices, graph.edges, graph.weighted ? graph.weights : undefined);
    } catch (error) {
      if (!lacksAddressSpace(error)) throw error;
      this.rowsSuit = false;
    }
    return graph.bitRows;
  }

  private remove(vertex: number): number {
    this.graph.tracer?.dominated(vertex);
    this.graph.deleteVertex(vertex);
    return 1;
  }

  private searchEdge(vertex: number, edge: number, needed: number): number {
    const { graph } = this;
    const { vertices, edges } = graph;
    const start = edges.start(edge);
    if (edges.end(edge) - start > 2 * edges.size(edge)) edges.compact(edge, vertices);
    const isLong = edges.end(edge) - start > LONG_SEARCH;
    if (isLong && this.isSettled(vertex, needed)) return 0;
    const end = isLong ? start + LONG_SEARCH : edges.end(edge);
    if (needed === 1 ? this.hasDominator(vertex, start, end) : this.hasDominators(vertex, start, end, needed))
      return this.remove(vertex);
    return isLong ? this.settleTwins(vertex, edge, needed) : 0;
  }

  private hasDominator(vertex: number, start: number, end: number): boolean {
    const { graph } = this;
    const { items } = graph.edges;
    for (let at = start; at < end; at++) if (items[at] !== vertex && graph.dominates(items[at], vertex)) return true;
    return false;
  }

  /** Filters by signature first, without a branch to mispredict. Most vertices that stay fail on that count alone. */
  private hasDominators(vertex: number, start: number, end: number, needed: number): boolean {
    const { graph, candidates } = this;
    const { vertices } = graph;
    const { items } = graph.edges;
    const bits = vertices.signature(vertex);
    let count = 0;
    for (let at = start; at < end; at++) {
      candidates[count] = items[at];
      count += Math.clz32(bits & ~vertices.signature(items[at])) >> 5;
    }
    for (let missing = needed; count >= missing; ) {
      const other = candidates[--count];
      if (other !== vertex && graph.dominates(other, vertex) && --missing === 0) return true;
    }
    return false;
  }

  /** Finds all twins of `vertex` and everything above them, then keeps the cheapest twins that are still needed. */
  private settleTwins(vertex: number, edge: number, needed: number): number {
    const { vertices, edges, weights } = this.graph;

    const twins: number[] = [];
    const above: number[] = [];
    for (let at = edges.start(edge), end = edges.compact(edge, vertices); at < end; at++) {
      const other = edges.items[at];
      if ((vertices.signature(vertex) & ~vertices.signature(other)) !== 0 || !vertices.containsAll(other, vertex))
        continue;
      if (vertices.size(other) === vertices.size(vertex)) twins.push(other);
      else above.push(weights[other]);
    }
    twins.sort((a, b) => weights[a] - weights[b] || a - b);
    above.sort((a, b) => a - b);
    let kept = 0;
    for (let cheapAbove = 0; kept < twins.length; kept++) {
      while (cheapAbove < above.length && above[cheapAbove] <= weights[twins[kept]]) cheapAbove++;
      if (kept + cheapAbove >= needed) break;
      this.markSettled(twins[kept], needed);
    }
    for (let at = kept; at < twins.length; at++) this.remove(twins[at]);
    return twins.length - kept;
  }

  /** Only a lost edge or a fold can give a vertex new dominators. */
  private isSettled(vertex: number, needed: number): boolean {
    const settled = this.settled.get(vertex);
    const { vertices } = this.graph;
    return (
      settled?.needed === needed && settled.degree === vertices.size(vertex) && settled.folds === this.graph.foldCount
    );
  }

  private markSettled(vertex: number, needed: number): void {
    this.settled.set(vertex, { needed, degree: this.graph.vertices.size(vertex), folds: this.graph.foldCount });
  }
}
