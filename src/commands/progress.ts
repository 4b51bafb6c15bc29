import type { Progress } from "../options/progress.js";
import { gapOf } from "../solve/progress.js";
import { tidy } from "../support/words.js";
import { LOG_INTERVAL_MS, StatusLine, say } from "./terminal.js";

const HINT_AFTER_MS = 5000;

/** Rounded up, so that it never promises too much. */
export function percent(share: number): string {
  return `${(Math.ceil(1e4 * share - 1e-9) / 100).toFixed(2)}%`;
}

/** What `solve` shows on standard error while it runs. */
export class ProgressDisplay {
  private readonly status = new StatusLine(LOG_INTERVAL_MS);
  private readonly hint: NodeJS.Timeout | undefined;
  private line = "";

  constructor(isUnlimited: boolean) {
    const hint = (): void => {
      this.status.clear();
      say("this may take long; Ctrl-C stops it and gives the best solution so far, as do --time-limit and --gap");
      if (this.line !== "") this.status.update(this.line);
    };
    this.hint = isUnlimited ? setTimeout(hint, HINT_AFTER_MS).unref() : undefined;
  }

  show(progress: Progress): void {
    const { seconds, objective, lowerBound, covered = 0, coveredBound = covered } = progress;
    const { radius, radiusBound = 0 } = progress;
    const state =
      radius !== undefined
        ? `radius ${radius.toPrecision(6)}, lower bound ${radiusBound.toPrecision(6)}`
        : coveredBound > covered
          ? `covered ${tidy(covered)}, at most ${tidy(coveredBound)}`
          : `best ${tidy(objective)}, lower bound ${tidy(lowerBound)}`;
    this.line = `${seconds.toFixed(1)} s: ${state}, gap ${percent(gapOf(progress))}`;
    this.status.update(this.line);
  }

  end(): void {
    clearTimeout(this.hint);
    this.status.clear();
  }
}
