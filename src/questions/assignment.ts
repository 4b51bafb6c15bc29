// Who serves whom.

import { firstCopies, nearestOf, searchIn } from "../instance/distances.js";
import type { Counts } from "../instance/hypergraph.js";
import { verticesOf } from "../instance/hypergraph.js";
import { edgeName, type Instance } from "../instance/instance.js";
import type { Served } from "./types.js";

/** For each edge its nearest chosen vertices, as many as it demands. Without distances, its first ones. */
export function serversOf(
  instance: Instance,
  counts: Counts,
  radius = instance.distances?.radius ?? 0,
): (edge: number) => { vertex: number; distance?: number }[] {
  const { distances, demands } = instance;
  if (distances === undefined)
    return (edge) =>
      firstCopies(
        Array.from(verticesOf(instance, edge), (vertex) => ({ vertex })),
        counts,
        demands[edge],
      );
  const search = searchIn(distances, counts);
  return (edge) => nearestOf(search, counts, edge, demands[edge], radius);
}

export function assignmentOf(given: Instance, counts: Counts, radius?: number): Served[] {
  const instance = given.traits?.inFull() ?? given;
  const servers = serversOf(instance, counts, radius);
  return Array.from(instance.demands, (_, at): Served[] => {
    const edge = edgeName(instance, at);
    const rows = servers(at).map(({ vertex, distance = null }) => ({
      edge,
      vertex: instance.labels[vertex],
      distance,
    }));
    return rows.length > 0 ? rows : [{ edge, vertex: null, distance: null }];
  }).flat();
}
