import type { Hypergraph } from "../instance/hypergraph.js";
import type { Deadline } from "../support/deadline.js";
import type { RuleTallies } from "./rules.js";

/** Which of the paper's two domination steps the matrix and OpenCL engines run. */
export interface DominationRules {
  readonly edgeRule: "se" | "dp" | undefined;
  readonly md: boolean;
}

export interface PassContext {
  readonly deadline: Deadline;
  /** The pass adds its counts and times here. */
  readonly tallies: RuleTallies;
}

/** 1 for each vertex and edge that stays. */
export interface Survivors {
  readonly vertexKept: Uint8Array;
  readonly edgeKept: Uint8Array;
}

/**
 * Applies rules that only delete, until none applies or the deadline stops it; a partial result is still sound.
 * No edge of `graph` demands more than its size. A demand may be 0.
 */
export type DeletionPass = (graph: Hypergraph, context: PassContext) => Promise<Survivors>;
