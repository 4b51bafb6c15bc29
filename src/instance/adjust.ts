// The options that change an instance's demands, weights or copies.

import type { Options } from "../options/table.js";
import { countUpTo } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { remedy } from "../support/notices.js";
import { indicesOf, subgraph } from "./hypergraph.js";
import { type Copies, edgeName, Instance, limitOf, MAX_DEMAND, supplyOf } from "./instance.js";

export type AdjustOptions = Pick<Options, "copies" | "alpha" | "skipUncoverable" | "unitWeights">;

export function reweighted(instance: Instance, weights: Float64Array): Instance {
  return instance.traits?.with({ weights }) ?? new Instance({ ...instance, weights });
}

/** The same hypergraph with other demands or weights. */
export function adjustInstance(instance: Instance, options: AdjustOptions): Instance {
  if (instance.traits && options.copies === undefined) return instance.traits.adjusted(options);
  const adjusted = withDemandsAndWeights(withCopies(instance, options.copies), options);
  return options.skipUncoverable ? withoutUncoverable(adjusted) : adjusted;
}

function withCopies(instance: Instance, copies: Copies | undefined): Instance {
  if (copies === undefined) return instance;
  const most = new Int32Array(instance.vertexCount).fill(1).fill(limitOf(copies), 0, instance.existing?.candidateCount);
  return new Instance({ ...instance, copies: most });
}

function withoutUncoverable(instance: Instance): Instance {
  const kept = indicesOf(instance.demands.map((demand, edge) => Number(demand <= supplyOf(instance, edge))));
  if (kept.length === instance.edgeCount) return instance;
  const graph = subgraph(instance, countUpTo(instance.vertexCount), kept);
  const { edgeValues: values, distances } = instance;
  return new Instance({
    ...instance,
    ...graph,
    edgeValues: values && Float64Array.from(kept, (edge) => values[edge]),
    distances: distances && { ...distances, edges: kept.map((edge) => distances.edges?.[edge] ?? edge) },
    edgeNames: Array.from(kept, (edge) => edgeName(instance, edge)),
  });
}

function withDemandsAndWeights(instance: Instance, { alpha, unitWeights }: AdjustOptions): Instance {
  if (alpha === undefined && !unitWeights) return instance;
  const { demands, weights } = instance;
  return new Instance({
    ...instance,
    demands:
      alpha === undefined ? demands : demands.map((_, edge) => Math.min(alpha, MAX_DEMAND, supplyOf(instance, edge))),
    omitsEmptyEdges: instance.omitsEmptyEdges || alpha !== undefined,
    weights: unitWeights ? new Float64Array(weights.length).fill(1) : weights,
  });
}

/** Before its demands are adjusted, since those of places do not depend on any one radius. */
export function withOpenRadius(instance: Instance): Instance {
  if (instance.distances) return new Instance({ ...instance, distances: { ...instance.distances, isOpen: true } });
  throw new InputError("smallestRadius needs places, or a table of distances that was read with smallestRadius");
}

export function refuseOpenRadius({ distances }: Instance): void {
  if (distances?.radii) throw new InputError("only solve takes several radii; give one");
  if (!distances?.isOpen) return;
  const remedies = [remedy({}, "to use in its place", [distances.places ? "radius" : "atMost"])];
  throw new InputError("only solve can find the radius that --smallest-radius leaves open", { remedies });
}
