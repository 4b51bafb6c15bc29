// The options that change an instance's demands, weights or copies.
import type { Options } from "../options/table.js";
import { countUpTo } from "../support/arrays.js";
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
  return new Instance({ ...instance, copies: new Int32Array(instance.vertexCount).fill(limitOf(copies)) });
}

function withoutUncoverable(instance: Instance): Instance {
  const kept = indicesOf(instance.demands.map((demand, edge) => Number(demand <= supplyOf(instance, edge))));
  if (kept.length === instance.edgeCount) return instance;
  const graph = subgraph(instance, countUpTo(instance.vertexCount), kept);
  const values = instance.edgeValues;
  return new Instance({
    ...instance,
    ...graph,
    edgeValues: values && Float64Array.from(kept, (edge) => values[edge]),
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
