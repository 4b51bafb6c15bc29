import { Instance, type InstanceParts } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";

export const AMOUNTS = ["weight", "demand", "edgeValue"] as const;
export type Amount = (typeof AMOUNTS)[number];

/** The weights, demands and edge values that a file gives, by the index of the vertex or the edge. What is not set is 1. */
export class Amounts {
  readonly weight = new Map<number, number>();
  readonly demand = new Map<number, number>();
  readonly edgeValue = new Map<number, number>();

  /** Writes into the arrays of `parts`. The lists give the indices here of its vertices and edges, if they differ. */
  applyTo(file: string, parts: InstanceParts, vertices?: readonly number[], edges?: readonly number[]): Instance {
    const fill = (array: Int32Array | Float64Array, given: Map<number, number>, indices?: readonly number[]): void => {
      for (let at = 0; given.size > 0 && at < array.length; at++) array[at] = given.get(indices?.[at] ?? at) ?? 1;
    };
    fill(parts.weights, this.weight, vertices);
    fill(parts.demands, this.demand, edges);
    if (this.edgeValue.size === 0) return new Instance(parts);
    const unvalued = parts.edgeNames?.find((_, edge) => !this.edgeValue.has(edges?.[edge] ?? edge));
    if (unvalued !== undefined)
      throw inputErrorAt(file, undefined, `${JSON.stringify(unvalued)} has no value, though others have`);
    const edgeValues = new Float64Array(parts.edgeCount);
    fill(edgeValues, this.edgeValue, edges);
    return new Instance({ ...parts, edgeValues });
  }
}
