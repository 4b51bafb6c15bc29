import { RunHistory } from "./history.js";
import type { Method, Run } from "./method.js";
import type { SharedTree } from "./shared-tree.js";

/** A method on one part. */
export class Subsolver {
  run: Run | undefined = undefined;
  history = new RunHistory();
  /** As of the latest turn on the part. */
  opening = 0;
  grace = 0;
  isRetired = false;
  /** Where it shares its subtrees, once it has started beside other threads. */
  tree: SharedTree | undefined = undefined;
  /** Its work, each piece divided by its share at the time. The least is next. */
  clock = 0;

  constructor(readonly method: Method) {}

  stop(): void {
    this.tree?.abandon();
    this.run?.release();
    this.run = undefined;
    this.history = new RunHistory();
  }
}
