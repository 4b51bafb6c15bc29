// How far each vertex is from each edge, for the instances that were cut from distances: places, and tables under --at-most.
import type { Counts } from "./hypergraph.js";

/** Visits the vertices that are at most this far from the edge, each once. */
export type NearSearch = (edge: number, radius: number, visit: (vertex: number, distance: number) => void) => void;

export interface Metric {
  /** No pair that can cover is further apart. */
  readonly diameter: number;
  /** Among the vertices whose count is not 0, or else among all. */
  search(counts?: Counts): NearSearch;
  /** The other way: from a vertex to the edges near it. */
  searchBack?(): NearSearch;
}

/** On the sphere x is the longitude and y the latitude, both in degrees. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly names: readonly string[];
}

/** The edges are the `needs`, and the vertices the `sites`. They may be the same points. */
export interface Geography {
  readonly needs: Points;
  readonly sites: Points;
  readonly isSphere: boolean;
  /** Whether the sites start with the needs themselves. */
  readonly areNeedsSites: boolean;
}

export interface Distances {
  readonly metric: Metric;
  readonly places?: Geography | undefined;
  /** What the instance's edges were cut at. */
  readonly radius: number;
  /** Whether the radius is yet to be found. The edges then mean nothing. */
  readonly isOpen: boolean;
  /** Where several radii were asked for: each, in rising order. The instance is that of the last. */
  readonly radii?: readonly number[] | undefined;
  /** Once some edges are left out: for each that is left, its number in the metric. */
  readonly edges?: Int32Array | undefined;
}

/** What follows a distance in a text. */
export const unitOf = ({ distances }: { distances?: Distances }): string => (distances?.places?.isSphere ? " km" : "");

/** By the instance's own numbers of the edges. */
export function searchIn({ metric, edges }: Distances, counts?: Counts): NearSearch {
  const search = metric.search(counts);
  return edges ? (edge, radius, visit) => search(edges[edge], radius, visit) : search;
}

export interface Server {
  readonly vertex: number;
  readonly distance: number;
}

/** The nearest copies within the radius, up to the demand. */
export function nearestOf(search: NearSearch, counts: Counts, edge: number, demand: number, radius: number): Server[] {
  const near: Server[] = [];
  search(edge, radius, (vertex, distance) => near.push({ vertex, distance }));
  return firstCopies(
    near.sort((a, b) => a.distance - b.distance || a.vertex - b.vertex),
    counts,
    demand,
  );
}

export function firstCopies<Each extends { readonly vertex: number }>(
  all: readonly Each[],
  counts: Counts,
  demand: number,
): Each[] {
  const taken: Each[] = [];
  for (let at = 0; at < all.length && taken.length < demand; at++)
    for (let copy = 0; copy < counts[all[at].vertex] && taken.length < demand; copy++) taken.push(all[at]);
  return taken;
}
