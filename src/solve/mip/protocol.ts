import type { ModelData } from "highs";
import type { Counts } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import type { IntegerModel } from "../twins.js";

export interface MipJob extends IntegerModel {
  /** A model in whole variables to solve instead of the covering problem. */
  readonly model?: ModelData;
  /** A solution to start from, as a count for each vertex. */
  readonly start?: Int32Array;
  /** Makes HiGHS take turns: it waits once its work has reached the shared number in here. */
  readonly allowance?: BigInt64Array;
}

/** What a MIP solver reports while it runs. The last message has `isOptimal`. */
export interface MipUpdate {
  readonly counts?: Int32Array;
  readonly bound?: number;
  readonly isOptimal?: true;
  /** It has done this much work in all, and waits for a higher allowance. */
  readonly pausedAt?: number;
  /** Why it cannot go on. Its thread must then be ended, to free the memory. */
  readonly failure?: string;
}

/** Resolves when the job is proved optimal or the deadline has stopped it, and rejects if the solver fails. */
export type MipSolver = (job: MipJob, deadline: Deadline, onUpdate: (update: MipUpdate) => void) => Promise<void>;

/** A part as a job, with the way back from the job's answers. */
export interface MipForm {
  readonly job: MipJob;
  readonly countsOf: (values: Int32Array) => Counts;
  readonly boundOf: (bound: number) => number;
}
