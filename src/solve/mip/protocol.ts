import type { Hypergraph } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import type { IntegerModel } from "../twins.js";

export interface MipJob extends IntegerModel {
  /** A solution to start from, as a count for each vertex. */
  readonly start?: Int32Array;
}

/** What a MIP solver reports while it runs. The last message has `isOptimal`. */
export interface MipUpdate {
  readonly counts?: Int32Array;
  readonly bound?: number;
  readonly isOptimal?: true;
}

/** Resolves when the job is proved optimal or the deadline has stopped it, and rejects if the solver fails. */
export type MipSolver = (job: MipJob, deadline: Deadline, onUpdate: (update: MipUpdate) => void) => Promise<void>;

/** MIP solvers have absolute tolerances near 1e-6, so small weights are scaled up, by a power of two to stay exact. */
export function weightScale({ weights }: Hypergraph): number {
  let [least, most] = [1, 0];
  for (const weight of weights) {
    if (weight > 0) least = Math.min(least, weight);
    most = Math.max(most, weight);
  }
  return 2 ** Math.max(0, Math.min(Math.ceil(-Math.log2(least)), Math.floor(Math.log2(1e12 / most)), 1000));
}
