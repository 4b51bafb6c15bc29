// From distances to the edges at one radius.
import { memory } from "#platform";
import { accumulate } from "../support/arrays.js";
import type { NearSearch } from "./distances.js";
import type { Hypergraph } from "./hypergraph.js";

const SAMPLED_EDGES = 64;
/** A solve needs about this much for each incidence. */
const BYTES_PER_INCIDENCE = 24;

export function mostIncidences(): number {
  return Math.min(2 ** 30, memory().free / BYTES_PER_INCIDENCE);
}

/** From a sample of the edges: about how many incidences all have, and the largest edge of the sample. */
export function estimateCut(
  search: NearSearch,
  edgeCount: number,
  radius: number,
): { total: number; edge: number; size: number } {
  const [count, largest] = [Math.min(edgeCount, SAMPLED_EDGES), { edge: 0, size: 0 }];
  let sum = 0;
  for (let at = 0; at < count; at++) {
    const [edge, before] = [Math.floor(((at + 0.5) * edgeCount) / count), sum];
    search(edge, radius, () => sum++);
    if (sum - before > largest.size) Object.assign(largest, { edge, size: sum - before });
    // No more are needed to know that it is too many.
    if ((sum * edgeCount) / count > 2 ** 31) return { total: (sum * edgeCount) / (at + 1), ...largest };
  }
  return { total: (sum * edgeCount) / Math.max(1, count), ...largest };
}

/** Edge i holds what is near `edges[i]`. Undefined if that comes to more than fits in memory. */
export function cutEdges(
  search: NearSearch,
  edges: ArrayLike<number>,
  radius: number,
  expected = 0,
): Pick<Hypergraph, "edgeStart" | "edgeVertices"> | undefined {
  const [edgeStart, most] = [new Int32Array(edges.length + 1), mostIncidences()];
  let [members, used] = [new Int32Array(Math.ceil(1.2 * expected) + 1024), 0];
  const add = (vertex: number): void => {
    if (used === members.length) {
      const grown = new Int32Array(2 * used);
      grown.set(members);
      members = grown;
    }
    members[used++] = vertex;
  };
  for (let at = 0; at < edges.length; at++) {
    search(edges[at], radius, add);
    edgeStart[at + 1] = used;
    if (used > most) return undefined;
  }
  return { edgeStart, edgeVertices: members.subarray(0, used) };
}

/** Puts edge i at the place `order[i]`. */
export function reordered(cut: Pick<Hypergraph, "edgeStart" | "edgeVertices">, order: ArrayLike<number>): typeof cut {
  const [edgeStart, edgeVertices] = [new Int32Array(order.length + 1), new Int32Array(cut.edgeVertices.length)];
  for (let at = 0; at < order.length; at++) edgeStart[order[at] + 1] = cut.edgeStart[at + 1] - cut.edgeStart[at];
  accumulate(edgeStart);
  for (let at = 0; at < order.length; at++)
    for (let from = cut.edgeStart[at], to = edgeStart[order[at]]; from < cut.edgeStart[at + 1]; )
      edgeVertices[to++] = cut.edgeVertices[from++];
  return { edgeStart, edgeVertices };
}
