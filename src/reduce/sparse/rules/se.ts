import { scramble } from "../../../support/arrays.js";

import type { LiveGraph } from "../live-graph.js";
import type { Visitor } from "../task.js";

/** Whether at most `allowed` vertices of the compacted `edge` lie outside `other`. */
export function missesAtMost({ vertices, edges }: LiveGraph, edge: number, other: number, allowed: number): boolean {
  let left = allowed;
  for (let at = edges.start(edge), end = edges.end(edge); at < end; at++) {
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

    const end = edges.compact(edge, vertices);
    let rarest = items[edges.start(edge)];
    for (let at = edges.start(edge) + 1; at < end; at++)
      if (vertices.size(items[at]) < vertices.size(rarest)) rarest = items[at];
    return vertices.size(rarest) === 1 ? 0 : this.deleteSupersets(edge, rarest);
  }

  private deleteSupersets(edge: number, rarest: number): number {
    const { graph } = this;
    const { vertices, edges, demands } = graph;
    const { items } = vertices;

    const bits = edges.signature(edge);
    let deleted = 0;
    for (let at = vertices.start(rarest), end = vertices.compact(rarest, edges); at < end; at++) {
      const other = items[at];
      if ((bits & ~edges.signature(other)) !== 0 || other === edge) continue;
      if (
        edges.size(other) < edges.size(edge) ||
        demands[other] > demands[edge] ||
        !missesAtMost(graph, edge, other, 0)
      )
        continue;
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
export function deleteRepeatedEdges(graph: LiveGraph, candidates: Int32Array): number {
  const { edges } = graph;
  const { items } = edges;
  const hashes = new Int32Array(candidates.length);
  for (let index = 0; index < candidates.length; index++) {
    let hash = 0;
    for (let at = edges.start(candidates[index]), end = edges.end(candidates[index]); at < end; at++)
      hash = (hash + scramble(items[at])) | 0;
    hashes[index] = hash;
  }
  // Open addressing. A slot holds an index into `candidates` plus 1, under the low bits of its hash.
  const shift = Math.clz32(2 * candidates.length);
  const table = new Int32Array(2 ** (32 - shift));
  const mask = table.length - 1;
  let deleted = 0;
  for (let index = 0; index < candidates.length; index++) {
    const tag = hashes[index] << (32 - shift);
    let slot = hashes[index] >>> shift;
    while (
      table[slot] !== 0 &&
      !(
        (table[slot] & ~mask) === tag && missesAtMost(graph, candidates[index], candidates[(table[slot] & mask) - 1], 0)
      )
    ) {
      slot = (slot + 1) & mask;
    }
    if (table[slot] === 0) {
      table[slot] = tag | (index + 1);
    } else {
      graph.deleteEdge(candidates[index]);
      deleted++;
    }
  }
  return deleted;
}
