import type { Counts } from "../instance/hypergraph.js";
import { edgeSize, edgesOf, type Hypergraph, type Incidence, liesIn, verticesOf } from "../instance/hypergraph.js";

/** A solution, with what each edge holds beyond its demand, and how often each vertex may be taken. */
export interface Standing {
  readonly counts: Counts;
  readonly surplus: Int32Array;
  readonly most: Counts;
}

/** The vertices that can be taken once more, and lie in every edge that would fall short with one `vertex` less. None if no edge would. */
export function replacementsOf(
  graph: Hypergraph,
  incidence: Incidence,
  { counts, surplus, most }: Standing,
  vertex: number,
): number[] {
  const tight = edgesOf(incidence, vertex).filter((edge) => surplus[edge] === 0);
  if (tight.length === 0) return [];
  const shortest = tight.reduce((a, b) => (edgeSize(graph, b) < edgeSize(graph, a) ? b : a));
  return [...verticesOf(graph, shortest)].filter(
    (other) => other !== vertex && counts[other] < most[other] && tight.every((edge) => liesIn(incidence, other, edge)),
  );
}
