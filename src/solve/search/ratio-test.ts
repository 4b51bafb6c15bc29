export const FEASIBILITY_TOLERANCE = 1e-7;
export const PIVOT_TOLERANCE = 1e-7;
/** Smaller entries of the pivot row are rounding errors. */
const DROP = 1e-11;
/** Charged to a ratio in inverse proportion to its pivot, so that small pivots lose ties. */
const SMALL_PIVOT_CHARGE = 1e-14;

/** The long-step ratio test of the dual simplex, on one pivot row at a time. */
export class RatioTest {
  /** By variable; valid for those that were added. */
  readonly entries: Float64Array;
  /** After `choose`: the variables that move to their other bound, the dual step, and what the objective gains. */
  readonly flipped: Int32Array;
  flipCount = 0;
  step = 0;
  gain = 0;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly candidates: Int32Array;
  private readonly ratios: Float64Array;
  private candidateCount = 0;

  constructor(variableCount: number) {
    this.entries = new Float64Array(variableCount);
    this.ratios = new Float64Array(variableCount);
    this.flipped = new Int32Array(variableCount);
    this.touched = new Int32Array(variableCount);
    this.candidates = new Int32Array(variableCount);
  }

  clear(): void {
    this.touchedCount = 0;
    this.candidateCount = 0;
    this.flipCount = 0;
  }

  /** A variable is a candidate if leaving its bound would lessen the violation. */
  add(variable: number, entry: number, reducedCost: number, isAtLower: boolean): void {
    const size = Math.abs(entry);
    if (size < DROP) return;
    this.entries[variable] = entry;
    this.touched[this.touchedCount++] = variable;
    if ((isAtLower ? entry : -entry) <= PIVOT_TOLERANCE) return;
    const slack = isAtLower ? reducedCost : -reducedCost;
    this.candidates[this.candidateCount] = variable;
    this.ratios[this.candidateCount++] = (Math.max(0, slack) + SMALL_PIVOT_CHARGE) / size;
  }

  /** The entering variable, or -1. One whose whole range cannot end the violation is flipped instead. */
  choose(violation: number, lower: Float64Array, upper: Float64Array): number {
    const { candidates, ratios } = this;
    this.step = 0;
    this.gain = 0;
    for (let slope = violation, count = this.candidateCount; count > 0; count--) {
      let best = 0;
      for (let at = 1; at < count; at++) if (ratios[at] < ratios[best]) best = at;
      const variable = candidates[best];
      this.gain += slope * (ratios[best] - this.step);
      this.step = ratios[best];
      slope -= Math.abs(this.entries[variable]) * (upper[variable] - lower[variable]);
      if (slope <= FEASIBILITY_TOLERANCE) return variable;
      this.flipped[this.flipCount++] = variable;
      candidates[best] = candidates[count - 1];
      ratios[best] = ratios[count - 1];
    }
    return -1;
  }

  updateReducedCosts(reduced: Float64Array): void {
    const { touched, entries, step } = this;
    for (let at = 0; at < this.touchedCount; at++) reduced[touched[at]] -= step * entries[touched[at]];
  }
}
