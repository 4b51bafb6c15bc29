import { RunHistory } from "./history.js";
import type { Method, Run } from "./method.js";

/** A method on one part. */
export class Subsolver {
  run: Run | undefined = undefined;
  history = new RunHistory();
  /** As of the latest turn on the part. */
  opening = 0;
  grace = 0;
  isRetired = false;
  /** Whether an earlier run was ended, and may have left its claims in the shared tree. */
  hasRestarted = false;
  /** Its work, each piece divided by its share at the time. The least is next. */
  clock = 0;

  constructor(readonly method: Method) {}

  stop(): void {
    this.hasRestarted ||= this.run !== undefined;
    this.run?.release();
    this.run = undefined;
    this.history = new RunHistory();
  }
}
