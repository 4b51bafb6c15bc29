import type { Label } from "../instance/instance.js";
import type { Progress } from "../options/progress.js";
import type { SolveResult as PlainSolveResult } from "../solve/types.js";

export interface CurvePoint extends Pick<PlainSolveResult, "status" | "objective" | "solution" | "added"> {
  /** Of places: in km for degrees. */
  readonly radius?: number;
  /** Where only the radius varies, it is what the answer costs. */
  readonly budget: number;
  readonly covered: number;
  readonly coveredBound: number;
  /** From 0 to 1. */
  readonly share: number;
  /** What it covers beyond the next smaller budget. The first of a radius is held against what exists. */
  readonly gain: number;
  /** Why it has no answer, if it has none. */
  readonly reason?: string;
}

/** One vertex that serves an edge. An edge that none serves has one such row, with null. */
export interface Served {
  readonly edge: Label;
  readonly vertex: Label | null;
  /** Null too if the instance has no distances. */
  readonly distance: number | null;
}

export interface SolveResult extends PlainSolveResult {
  /** With `then`: the number of vertices, or their weight. The status "optimal" covers both aims. */
  readonly secondObjective?: number;
  readonly solutions?: Label[][];
  /** Whether it is proved that there are no further optima. */
  readonly complete?: boolean;
  /** With `cover` or `budget`: the edges that `solution` meets in full, and all edges, each counted by its value. */
  readonly covered?: number;
  readonly total?: number;
  /** With `cover` or `budget`: the names of the edges that `solution` does not meet. */
  readonly uncovered?: Label[];
  /** With `smallestRadius`: how far `solution` must reach, and what no set within the budget can go below. The status is of these. */
  readonly radius?: number;
  readonly radiusBound?: number;
  readonly assignment?: Served[];
  /** With `certificate`: the bound that it proves. Absent if it could not be written. */
  readonly certifiedBound?: number;
  /** With `budget`: no set within it covers more. */
  readonly coveredBound?: number;
  /** With several budgets or radii: a point for each pair, in rising order. The other fields are those of the last. */
  readonly curve?: CurvePoint[];
}

export interface ChosenVertex {
  readonly label: Label;
  readonly name?: string;
  readonly weight: number;
  /** With copies: how many of it the solution takes. */
  readonly times?: number;
  readonly role: "always" | "sometimes" | "undecided";
  readonly existing?: true;
  /** The names of its edges that are met, and of those that would fall short without it. */
  readonly covers: Label[];
  readonly alone: Label[];
  /** What those are worth together. Without values, each edge counts 1. */
  readonly coversValue: number;
  readonly aloneValue: number;
  /** The vertices, none dearer, each of which could take its place. */
  readonly replacements: Label[];
  /** With `budget` or `cover`: what would best take its place while all others stay, and how much less is then covered. */
  readonly substitute?: { readonly label: Label; readonly loss: number };
}

export interface Explanation
  extends PlainSolveResult,
    Pick<SolveResult, "covered" | "total" | "coveredBound" | "uncovered"> {
  /** In all, in some and in none of the optima from which no vertex can be dropped; and not known at the time limit. */
  readonly always: Label[];
  readonly sometimes: Label[];
  readonly never: Label[];
  readonly undecided: Label[];
  readonly chosen: ChosenVertex[];
  readonly trace: Progress[];
}
