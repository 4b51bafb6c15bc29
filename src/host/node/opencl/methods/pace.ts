import type { Run } from "../../../../solve/portfolio/method.js";

export interface DeviceSearch extends Pick<Run, "isDone" | "bound" | "progress"> {
  /** Keeps the device busy for a moment. False if there is nothing to do for now. */
  step(): boolean;
}

/** Long enough to hide the wait for the device, and short enough for a card that drives a display. */
const STEP_MS = 20;
const MOST_GROWTH = 8;

/** How many like pieces of work make one step. */
export class Pace {
  constructor(public pieces: number) {}

  /** Runs the work, which does `count` pieces and waits for them. */
  timed<Result>(count: number, work: () => Result): Result {
    const started = performance.now();
    const result = work();
    const factor = Math.min(MOST_GROWTH, STEP_MS / (performance.now() - started));
    // A short step that had few pieces left says nothing about a full one.
    if (factor < 1 || count * factor > this.pieces) this.pieces = Math.ceil(count * factor);
    return result;
  }
}
