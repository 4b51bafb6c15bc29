import { sumOf } from "../../support/arrays.js";
import type { MemoryBudget } from "./memory-budget.js";
import type { Scheduler } from "./scheduler.js";

/** A visit to a part is this much work for each incidence, within these limits. */
const VISIT_PER_INCIDENCE = 5000;
const MIN_VISIT = 2e7;
const MAX_VISIT = 2e8;
/** While the methods on a thread's waiting parts hold more than this, a part gives up its own after its visit. */
const MAX_WAITING_BYTES = 2 ** 29;
/** Each run also takes address space, of which there is enough for some thousand. */
const MAX_WAITING_PARTS = 100;
/** About what the first run on a part takes. */
const RUN_BYTES_PER_INCIDENCE = 50;

/** One thread's round of the open parts. It visits those of its own in turn, and when they are closed, the others. */
export class PartQueue {
  /** Once there are other threads. */
  budget: MemoryBudget | undefined = undefined;
  private readonly own = new Set<Scheduler>();
  private readonly others = new Set<Scheduler>();
  /** The bytes that each part's runs held after its last visit. */
  private readonly waiting = new Map<Scheduler, number>();
  /** A part that has to start again gets twice as long each time, so that it ends in the end. */
  private readonly stretch = new Map<Scheduler, number>();
  private current: Scheduler | undefined = undefined;
  private visitEnd = 0;

  get schedulers(): Scheduler[] {
    return [...this.own, ...this.others];
  }

  add(scheduler: Scheduler, isOwn = true): void {
    (isOwn ? this.others : this.own).delete(scheduler);
    (isOwn ? this.own : this.others).add(scheduler);
    // It will not come back to those soon, so it must not keep their subtrees.
    const neglected = !isOwn ? [scheduler] : this.own.size === 1 ? this.others : [];
    for (const other of neglected) other.stop();
    if (this.current && this.own.size > 0 && !this.own.has(this.current)) this.current = undefined;
  }

  remove(scheduler: Scheduler): void {
    for (const collection of [this.own, this.others, this.waiting, this.stretch]) collection.delete(scheduler);
    if (this.current === scheduler) this.current = undefined;
    scheduler.stop();
  }

  /** Tells the budget what this thread's runs hold or are about to, and returns whether it allows that. */
  hasRoom(): boolean {
    const { current, budget } = this;
    const inHand = current ? current.bytes || RUN_BYTES_PER_INCIDENCE * current.shape.incidences : 0;
    return budget?.allows(inHand + sumOf(this.waiting.values())) ?? true;
  }

  /** Whose turn it is. */
  next(): Scheduler | undefined {
    if (this.current && this.current.work < this.visitEnd) return this.current;
    if (this.current) this.endVisit(this.current);
    const [scheduler] = this.own.size > 0 ? this.own : this.others;
    if (scheduler) {
      const visit = Math.min(MAX_VISIT, MIN_VISIT + VISIT_PER_INCIDENCE * scheduler.shape.incidences);
      this.visitEnd = scheduler.work + visit * (this.stretch.get(scheduler) ?? 1);
      this.waiting.delete(scheduler);
    }
    this.current = scheduler;
    return scheduler;
  }

  private endVisit(scheduler: Scheduler): void {
    const queue = this.own.has(scheduler) ? this.own : this.others;
    queue.delete(scheduler);
    queue.add(scheduler);
    if (this.waiting.size < MAX_WAITING_PARTS && sumOf(this.waiting.values()) < MAX_WAITING_BYTES && this.hasRoom()) {
      this.waiting.set(scheduler, scheduler.bytes);
      return;
    }
    scheduler.stop();
    this.stretch.set(scheduler, 2 * (this.stretch.get(scheduler) ?? 1));
  }
}
