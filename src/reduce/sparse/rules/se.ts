import { scramble } from "../../../support/arrays.js";
import { DELETED } from "../lists.js";
import type { LiveGraph } from "../live-graph.js";
import type { Visitor } from "../task.js";

/** Whether at most `allowed` vertices of the compacted `edge` lie outside `other`. */
export function missesAtMost({ vertices, edges }: LiveGraph, edge: number, other: number, allowed: number): boolean {
  let left = allowed;
  for (let at = edges.start[edge], end = edges.end[edge]; at < end; at++) {
    if (!vertices.contains(edges.items[at], other) && --left < 0) return false;
  }
  return true;
}

/** SE: deletes the supersets of an edge that demand no more than it. All of them hold its rarest vertex. */
export class SuperEdge implements Visitor {
  constructor(private readonly graph: LiveGraph) {}

  visit(edge: number): number {
    const { vertices, edges } = this.graph;
    const { items } = edges;
    const degree = vertices.size;
    const end = edges.compact(edge, vertices);
    let rarest = items[edges.start[edge]];
    for (let at = edges.start[edge] + 1; at < end; at++) if (degree[items[at]] < degree[rarest]) rarest = items[at];
    return degree[rarest] === 1 ? 0 : this.deleteSupersets(edge, rarest);
  }

  private deleteSupersets(edge: number, rarest: number): number {
    const { graph } = this;
    const { vertices, edges, demands } = graph;
    const { items } = vertices;
    const { signature, size } = edges;
    const bits = signature[edge];
    let deleted = 0;
    for (let at = vertices.start[rarest], end = vertices.compact(rarest, edges); at < end; at++) {
      const other = items[at];
      if ((bits & ~signature[other]) !== 0 || other === edge) continue;
      if (size[other] < size[edge] || demands[other] > demands[edge] || !missesAtMost(graph, edge, other, 0)) continue;
      graph.deleteEdge(other);
      deleted++;
    }
    return deleted;
  }
}

/**
 * Deletes repeated edges by hashing, keeping the first, and returns how many.
 * Among edges of one size and demand that is all that SE and DP can do, and it needs no search.
 */
export function deleteRepeatedEdges(graph: LiveGraph, candidates: readonly number[]): number {
  const { items, start, end, size } = graph.edges;
  const shift = Math.clz32(2 * candidates.length);
  const table = new Int32Array(2 ** (32 - shift)).fill(DELETED);
  const hashes = new Int32Array(size.length);
  let deleted = 0;
  for (const edge of candidates) {
    let hash = 0;
    for (let at = start[edge]; at < end[edge]; at++) hash = (hash + scramble(items[at])) | 0;
    hashes[edge] = hash;
    let slot = hash >>> shift;
    while (table[slot] !== DELETED && !(hashes[table[slot]] === hash && missesAtMost(graph, edge, table[slot], 0))) {
      slot = (slot + 1) & (table.length - 1);
    }
    if (table[slot] === DELETED) {
      table[slot] = edge;
    } else {
      graph.deleteEdge(edge);
      deleted++;
    }
  }
  return deleted;
}
