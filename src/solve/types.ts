import type { Label } from "../instance/instance.js";
import type { ReduceOptions, ReductionSummary } from "../reduce/types.js";

export const SOLVER_NAMES = ["auto", "highs", "cbc"] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

export type SolveStatus =
  /** `solution` is proved cheapest. */
  | "optimal"
  /** The time ran out; `solution` is the best one found. */
  | "time-limit"
  /** The signal was aborted, or the MIP solver failed (see `warning`); `solution` is the best one found. */
  | "interrupted"
  /** An edge is smaller than its demand; `infeasibleEdge` names it. */
  | "infeasible";

export interface Progress {
  /** The weight of the best solution so far. */
  readonly objective: number;
  readonly lowerBound: number;
  readonly seconds: number;
}

export interface SolveOptions extends ReduceOptions {
  /** "auto" splits the kernel and searches small parts itself. "highs" and "cbc" get the whole kernel in one call. */
  readonly solver?: SolverName;
  /** How many parts HiGHS may solve side by side. Default: the number of cores. */
  readonly threads?: number;
  /** Called when the best value or the bound has moved. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Size {
  readonly vertices: number;
  readonly edges: number;
}

export interface SolveResult extends ReductionSummary {
  readonly status: SolveStatus;
  /** The weight of `solution`. Infinity if infeasible. */
  readonly objective: number;
  /** No solution weighs less. Equal to `objective` if optimal. */
  readonly lowerBound: number;
  /** Checked against the input. Empty if infeasible. */
  readonly solution: Label[];
  /** What people call each vertex of `solution`, if the instance has `vertexNames`. */
  readonly names?: string[];
  readonly input: Size;
  readonly kernel: Size;
  /** `setup` is building the OpenCL program, which happens once in a process. It is part of neither other time. */
  readonly seconds: { readonly reduce: number; readonly solve: number; readonly setup: number };
  /** Why the MIP solver failed, if it did. */
  readonly warning?: string;
}
