// Problems in which a vertex is taken a number of times, and an edge may stay unmet, all in whole numbers.
import { heldBy } from "../../instance/check.js";
import type { Counts } from "../../instance/hypergraph.js";
import type { IntegerModel } from "../twins.js";

/** Each edge that is met in full earns its value, a whole number. */
export interface Valued extends IntegerModel {
  readonly values: Float64Array;
}

/** Meet edges worth `need` at the least weight, or as many as possible within `budget`. The other one is infinite. Both are whole. */
export interface WholeGoal {
  readonly need: number;
  readonly budget: number;
}

/** Its weights are whole too. `step` is 0 if what the goal optimises lies on a grid. */
export interface CountedProblem extends Valued {
  readonly goal: WholeGoal;
  readonly step: number;
}

/** The value of the edges that are met. */
export function coveredBy({ graph, values }: Omit<Valued, "capacities">, counts: Counts): number {
  let covered = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (heldBy(graph, edge, counts) >= graph.demands[edge]) covered += values[edge];
  return covered;
}
