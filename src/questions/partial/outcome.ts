import { isBelow, roundBound, roundBoundDown } from "../../instance/arithmetic/tolerance.js";
import type { Choice, Goal } from "./choice.js";
import type { PartialKernel } from "./problem.js";

/** The best choice for a goal so far, and how far off it can be. */
export class Outcome {
  /** On the weight from below if there is a need, and otherwise on the value from above. */
  bound: number;
  /** Undefined until the choice is proved best. */
  provedBy?: string;
  warning?: string;
  readonly isCover: boolean;

  constructor(
    readonly kernel: PartialKernel,
    readonly goal: Goal,
    public choice: Choice,
    /** That of the scale of what the goal optimises. */
    readonly step: number,
  ) {
    this.isCover = goal.need < Infinity;
    this.bound = this.isCover ? 0 : Infinity;
  }

  offer(choice: Choice): void {
    if (choice.beats(this.choice, this.goal)) this.choice = choice;
  }

  tighten(bound: number, by: string): void {
    this.bound = this.isCover
      ? Math.max(this.bound, roundBound(bound, this.step))
      : Math.min(this.bound, roundBoundDown(bound, this.step));
    if (!this.isBetter(this.bound, this.scoreOf(this.choice))) this.provedBy ??= by;
  }

  /** What the goal optimises. */
  scoreOf({ weight, covered }: Choice): number {
    return this.isCover ? weight : covered;
  }

  isBetter(score: number, other: number): boolean {
    return this.isCover ? isBelow(score, other, this.step) : isBelow(other, score, this.step);
  }
}
