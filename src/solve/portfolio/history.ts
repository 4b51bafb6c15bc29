/** Forecasts for less work than this are not held against a run. */
const GRACE = 1e7;
/** Beyond this, all proofs are equally far off. */
const MAX_DOUBLINGS = 40;

/**
 * What one run has shown, and what may be expected of it. Searches are exponential, so a bound is taken to gain the same
 * with each doubling of the work.
 */
export class RunHistory {
  work = 0;
  bound = 0;
  workAtSolution = 0;
  /** The least work at which it was ever expected to have a proof. */
  earliestEnd = Infinity;
  private progress = 0;
  /** The work at each rise of the bound, and the new bound. Only the first may be from the first third of the work. */
  private readonly rises: [work: number, bound: number][] = [];

  add(work: number, bound: number, progress: number, hasImproved: boolean): void {
    const { rises } = this;
    this.work += work;
    this.progress = progress;
    if (hasImproved) this.workAtSolution = this.work;
    if (bound > this.bound) {
      this.bound = bound;
      rises.push([this.work, bound]);
    }
    while (rises.length > 2 && rises[1][0] <= this.work / 3) rises.shift();
  }

  /** What the bound gains with a doubling of the work. One that has not risen yet is taken to be about to, by `step`. */
  private pace(step: number): number {
    const [firstWork, firstBound] = this.rises[0];
    return (this.bound - firstBound || step) / Math.max(0.5, Math.log2(this.work / firstWork));
  }

  /** Its work, as a multiple of what it was when the bound last rose. */
  get stall(): number {
    return this.work / this.rises[this.rises.length - 1][0];
  }

  /** The bound that it would have after this much work in all, or after one more doubling. */
  boundAfter(work: number, step: number): number {
    if (this.bound === 0) return 0;
    return this.bound + (this.pace(step) / Math.sqrt(this.stall)) * Math.max(1, Math.log2(work / this.work));
  }

  /** The further work for the bound to reach `target`. */
  workToReach(target: number, step: number): number {
    if (this.bound === 0) return Infinity;
    const doublings = Math.max(0, target - this.bound) / this.pace(step) || 0;
    return this.work * (2 ** Math.min(MAX_DOUBLINGS, doublings) - 1) * this.stall;
  }

  /** From 1 up. A run that is long overdue is believed less. */
  get lateness(): number {
    return Math.cbrt(Math.max(1, this.work / Math.max(GRACE, this.earliestEnd)));
  }

  get workToFinishTree(): number {
    return this.progress > 0 ? this.work * (1 / this.progress - 1) : Infinity;
  }
}
