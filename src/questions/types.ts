import type { AdjustOptions } from "../instance/adjust.js";
import type { Verification } from "../instance/check.js";
import type { Label } from "../instance/instance.js";
import type { ReduceOptions as PlainReduceOptions } from "../reduce/types.js";
import type {
  SolveOptions as PlainSolveOptions,
  SolveResult as PlainSolveResult,
  Progress,
  SECOND_AIMS,
} from "../solve/types.js";

export interface PinOptions {
  /** Vertices that every answer must hold, and must not hold. */
  readonly require?: readonly Label[];
  readonly forbid?: readonly Label[];
}

export interface VerifyOptions extends PinOptions, Pick<AdjustOptions, "copies"> {}

export interface ReduceOptions extends PlainReduceOptions, PinOptions {}

export interface ExplainOptions extends PlainSolveOptions, PinOptions {}

export interface SolveOptions extends ExplainOptions {
  /** Among the optima, one of the fewest vertices; or, with `unitWeights`, one of the least weight. */
  readonly then?: (typeof SECOND_AIMS)[number];
  /** Lists distinct optima from which no vertex can be dropped. "all" stops at 10,000. */
  readonly solutions?: number | "all";
  /** Takes each of those as it is found, and `solutions` in the result then stays empty. */
  readonly onSolution?: (solution: Label[]) => void | Promise<void>;
  /** The cheapest set that meets this many edges in full, or a share such as "95%". Edges count by their values. */
  readonly cover?: number | string;
  /** The most edges that this weight can meet in full. A list gives a `curve`. */
  readonly budget?: number | readonly number[];
}

export interface CurvePoint extends Pick<PlainSolveResult, "status" | "objective" | "solution"> {
  readonly budget: number;
  readonly covered: number;
  readonly coveredBound: number;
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
  /** With `budget`: no set within it covers more. */
  readonly coveredBound?: number;
  /** With a list of budgets: a point for each, in rising order. The other fields are those of the last. */
  readonly curve?: CurvePoint[];
}

export interface PinnedVerification extends Verification {
  /** With `require` or `forbid`: the vertices that break them. */
  readonly missing?: Label[];
  readonly forbidden?: Label[];
}

export interface ChosenVertex {
  readonly label: Label;
  readonly name?: string;
  readonly weight: number;
  readonly role: "always" | "sometimes" | "undecided";
  /** The names of its edges, and of those that would fall short without it. */
  readonly covers: Label[];
  readonly alone: Label[];
  /** The vertices, none dearer, each of which could take its place. */
  readonly replacements: Label[];
}

export interface Explanation extends PlainSolveResult {
  /** In all, in some and in none of the optima from which no vertex can be dropped; and not known at the time limit. */
  readonly always: Label[];
  readonly sometimes: Label[];
  readonly never: Label[];
  readonly undecided: Label[];
  readonly chosen: ChosenVertex[];
  readonly trace: Progress[];
}
