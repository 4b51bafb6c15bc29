import { pause } from "#platform";

export type StopReason = "time-limit" | "interrupted";

/** How long synchronous work may keep signals and messages waiting. */
const SLICE_MS = 25;
/** A timer set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Long work that yields now and then, so that a deadline can end it. */
export type Steps<Result> = Generator<void, Result>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/**
 * The time limit and the abort signal of one call. Long work asks `shouldStop` between short steps. A part of the work that may
 * have to end sooner gets a deadline `within` this one, so none can outlast the call's.
 */
export class Deadline {
  private readonly endsAt: number;
  private isStopped = false;
  private workLeft = Infinity;
  /** One for a deadline and all that lie within it. */
  private readonly shared: { yieldedAt: number; readonly checks: Set<() => void> };

  constructor(
    timeLimit: number = Infinity,
    private readonly signal?: AbortSignal,
    private readonly outer?: Deadline,
  ) {
    const now = performance.now();
    this.endsAt = Math.min(outer?.endsAt ?? Infinity, now + timeLimit * 1000);
    this.shared = outer?.shared ?? { yieldedAt: now, checks: new Set() };
  }

  /** `work` is what the methods may `spend`. Unlike seconds, it ends at the same point in every run. */
  within(seconds = Infinity, work = Infinity): Deadline {
    const inner = new Deadline(seconds, this.signal, this);
    inner.workLeft = work;
    return inner;
  }

  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft <= 0) this.stop();
    this.outer?.spend(work);
  }

  /** Ends this one, and those within it. */
  stop(): void {
    this.isStopped = true;
    for (const check of [...this.shared.checks]) check();
  }

  private get wasStopped(): boolean {
    return this.isStopped || (this.outer?.wasStopped ?? false);
  }

  /** Why work must stop, or undefined while it may go on. */
  get reason(): StopReason | undefined {
    if (this.signal?.aborted || this.wasStopped) return "interrupted";
    return performance.now() >= this.endsAt ? "time-limit" : undefined;
  }

  get secondsLeft(): number {
    return Math.max(0, this.endsAt - performance.now()) / 1000;
  }

  /** Lets the event loop run if it has waited for a slice, since Ctrl-C arrives only there. */
  async shouldStop(): Promise<boolean> {
    if (performance.now() - this.shared.yieldedAt > SLICE_MS) {
      await pause();
      this.shared.yieldedAt = performance.now();
    }
    return this.reason !== undefined;
  }

  /** Undefined if the work had to stop. Its first step always runs, so small work always ends. */
  async run<Result>(steps: Steps<Result>): Promise<Result | undefined> {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (await this.shouldStop()) return undefined;
    }
  }

  /** Calls `listener` later, once, when work must stop. The returned function cancels that. */
  onStop(listener: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", check);
      this.shared.checks.delete(check);
    };
    const wait = (): void => {
      const delay = this.reason ? 0 : Math.min(LONGEST_TIMER_MS, this.secondsLeft * 1000);
      clearTimeout(timer);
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
    this.shared.checks.add(check);
    wait();
    return cancel;
  }
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
