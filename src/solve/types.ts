import type { Label } from "../instance/instance.js";
import type { ReduceOptions, ReductionSummary } from "../reduce/types.js";

export const SOLVER_NAMES = ["auto", "highs", "cbc"] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

export const SECOND_AIMS = ["fewest", "cheapest"] as const;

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

export interface Progress {
  /** The weight of the best solution so far. */
  readonly objective: number;
  readonly lowerBound: number;
  /** With a budget: what that solution covers, and the most that any can. `lowerBound` is 0 until these two meet. */
  readonly covered?: number;
  readonly coveredBound?: number;
  readonly seconds: number;
}

export interface SolveOptions extends ReduceOptions {
  /** "auto" splits the kernel and lets our methods and HiGHS take turns. "highs" and "cbc" get the whole kernel in one call. */
  readonly solver?: SolverName;
  /** Only these methods of the solver "auto", such as "lp,local"; or all but some, such as "no-highs". */
  readonly methods?: string | readonly string[];
  /** How many cores hard parts may use. Default: all that the machine or its container allows. */
  readonly threads?: number;
  /** Of every random choice. With one thread, the same seed gives the same solution. Default: 1. */
  readonly seed?: number;
  /** Stops once the bound is this close to the best value: a share of that value, such as 0.01, or "1%". */
  readonly gap?: number | string;
  /** A solution to begin from. If the instance has changed since, it is mended. */
  readonly start?: readonly Label[];
  /** Called when the best value or the bound has moved. */
  readonly onProgress?: (progress: Progress) => void;
}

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
  readonly start?: StartSummary;
  /** By the name of each method that had a turn. */
  readonly methods: Readonly<MethodTallies>;
  /** If optimal: the method whose bound closed the hardest part, or "rules" if they left none. */
  readonly provedBy?: string;
  /** Why a method, a thread or the MIP solver failed, if one did. */
  readonly warning?: string;
}
