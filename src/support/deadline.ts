import { pause } from "#platform";
import { InputError } from "./errors.js";

export type StopReason = "time-limit" | "interrupted";

/** How long synchronous work may keep signals and messages waiting. */
const SLICE_MS = 25;
/** A timer set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The time limit and the abort signal of one call. Long work asks `shouldStop` between short steps. */
export class Deadline {
  private readonly endsAt: number;
  private yieldedAt = performance.now();

  constructor(
    timeLimit: number = Infinity,
    private readonly signal?: AbortSignal,
  ) {
    if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
      throw new InputError(`the time limit must be a number of seconds, 0 or more; got ${timeLimit}`);
    }
    this.endsAt = performance.now() + timeLimit * 1000;
  }

  /** Why work must stop, or undefined while it may go on. */
  get reason(): StopReason | undefined {
    if (this.signal?.aborted) return "interrupted";
    return performance.now() >= this.endsAt ? "time-limit" : undefined;
  }

  get secondsLeft(): number {
    return Math.max(0, this.endsAt - performance.now()) / 1000;
  }

  /** A deadline that `signal` can end sooner than this one. */
  orWhen(signal: AbortSignal): Deadline {
    return new Deadline(this.secondsLeft, this.signal ? AbortSignal.any([this.signal, signal]) : signal);
  }

  /** Lets the event loop run if it has waited for a slice, since Ctrl-C arrives only there. */
  async shouldStop(): Promise<boolean> {
    if (performance.now() - this.yieldedAt > SLICE_MS) {
      await pause();
      this.yieldedAt = performance.now();
    }
    return this.reason !== undefined;
  }

  /** Calls `listener` later, once, when work must stop. The returned function cancels that. */
  onStop(listener: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", check);
    };
    const wait = (): void => {
      const delay = this.reason ? 0 : Math.min(LONGEST_TIMER_MS, this.secondsLeft * 1000);
      timer = setTimeout(check, delay);
    };
    const check = (): void => {
      if (this.reason === undefined) {
        wait();
      } else {
        cancel();
        listener();
      }
    };
    this.signal?.addEventListener("abort", check);
    wait();
    return cancel;
  }
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
