import type { Size } from "../instance/hypergraph.js";
import type { Label } from "../instance/instance.js";
import type { ReductionSummary } from "../reduce/types.js";

export type SolveStatus =
  /** `solution` is proved cheapest. */
  | "optimal"
  /** The time ran out; `solution` is the best one found. */
  | "time-limit"
  /** `solution` is within the `gap` that was asked for, but not proved cheapest. */
  | "gap-reached"
  /** The signal was aborted, the MIP solver failed, or the chosen `methods` can do no more (see `warning`); `solution` is the best one found. */
  | "interrupted"
  /** An edge is smaller than its demand; `infeasibleEdge` names it. */
  | "infeasible";

/** What one method did, on all parts and threads together. */
export interface MethodTally {
  seconds: number;
  /** In how many of its turns it found a better solution, or raised a bound. */
  solutions: number;
  bounds: number;
  /** Of how many parts it gave the final bound. */
  proofs: number;
}

export type MethodTallies = Record<string, MethodTally>;

/** What became of the `start`. */
export interface StartSummary {
  /** Its weight once it was mended. */
  readonly objective: number;
  /** How many vertices it lacked, and how many it could do without. */
  readonly added: number;
  readonly dropped: number;
  /** Its labels that are no vertex of the instance. */
  readonly unknown: readonly Label[];
}

export interface SolveResult extends ReductionSummary {
  readonly status: SolveStatus;
  /** The weight of `solution`. Infinity if infeasible. */
  readonly objective: number;
  /** No solution weighs less. Equal to `objective` if optimal. */
  readonly lowerBound: number;
  /** Checked against the input. Empty if infeasible. */
  readonly solution: Label[];
  /** With `existing`: those of `solution` that are new. */
  readonly added?: Label[];
  /** What people call each vertex of `solution`, if the instance has `vertexNames`. */
  readonly names?: string[];
  readonly input: Size;
  readonly kernel: Size;
  /** `setup` is building the OpenCL program, which happens once in a process. It is part of neither other time. */
  readonly seconds: { readonly reduce: number; readonly solve: number; readonly setup: number };
  readonly start?: StartSummary;
  /** By the name of each method that had a turn. */
  readonly methods: Readonly<MethodTallies>;
  /** If optimal: the method whose bound closed the hardest part, or "rules" if they left none. */
  readonly provedBy?: string;
  /** The first of the `warnings` that says why a method, a thread or the MIP solver failed, or why there is no proof. */
  readonly warning?: string;
}
