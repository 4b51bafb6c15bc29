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
