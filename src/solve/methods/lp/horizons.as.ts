// AssemblyScript: how far above the root's bound each pass of the search looks.
//
// Depth-first search under a poor solution gets lost in subtrees that a good one would cut off. So it looks only a little
// above the bound at first, and further in each pass. The passes grow geometrically, so the last one is most of the work.
import { Subtrees } from "../../wasm/subtrees.as";
import { task } from "../../wasm/task.as";

const MAX_PASSES = 30;
/** The first pass looks at this fraction of the gap, and each later one is meant to take so many times as long. */
const FIRST_STRIDES: f64 = 10;
const GROWTH: f64 = 4;

@final
export class Horizons {
  private pass: i32 = -1;
  private reach: f64 = 0;
  private stride: f64 = 0;
  private workAtStart: f64 = 0;
  private lastWork: f64 = 0;

  constructor(private subtrees: Subtrees) {}

  /** Of all passes, if this share of the present one is done. */
  progress(done: f64): f64 {
    const horizon = this.subtrees.horizon;
    if (horizon >= task.cutoff) return done;
    return (1 / GROWTH + done) / 2 / GROWTH ** ((task.cutoff - horizon) / this.subtrees.stride);
  }

  beginPass(rootBound: f64): void {
    this.subtrees.horizon = this.next(rootBound);
    this.subtrees.stride = this.stride;
  }

  private next(rootBound: f64): f64 {
    const gap = task.cutoff - rootBound;
    const work = <f64>task.work - this.workAtStart;
    if (++this.pass === 0) this.stride = gap / FIRST_STRIDES;
    // The work of a pass is about exponential in its reach.
    else if (this.pass > 1)
      this.stride *= max(0.5, min(2, Math.log(GROWTH) / Math.log(max(1.01, work / this.lastWork))));
    this.lastWork = work;
    this.workAtStart = <f64>task.work;
    this.reach = max(this.reach + this.stride, task.bound - rootBound);
    if (this.pass === MAX_PASSES || this.reach + 0.7 * this.stride >= gap) return Infinity;
    if (task.step === 0) return rootBound + this.reach;
    const horizon = Math.ceil(rootBound + this.reach);
    this.reach = horizon - rootBound;
    return horizon + 1e-6;
  }
}
