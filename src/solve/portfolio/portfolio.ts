import { extrasFor, type Workers } from "#extras";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import type { Warnings } from "../../support/warnings.js";
import type { Decomposition } from "../decomposition.js";
import type { PresolveSettings } from "../presolve.js";
import { restOf } from "../restart.js";
import type { Subproblem } from "../subproblem.js";
import type { DeviceWish } from "./method.js";
import { PartQueue } from "./part-queue.js";
import { Scheduler, type WorkerContext } from "./scheduler.js";
import { tallyOf } from "./tallies.js";

/** Other threads are started after this much work, which is about what starting them takes. */
const WORK_BEFORE_WORKERS = 3e7;
const SYNC_MS = 10;
/** A part starts again once this share of its vertices is fixed, unless it is easy or a search is well on its way. */
const RESTART_SHARE = 0.5;
const WORK_BEFORE_RESTART = 1e7;
const MAX_PROGRESS_AT_RESTART = 0.3;

export const OUT_OF_METHODS = "the methods can do no more on this instance";

export interface PortfolioTask
  extends PresolveSettings,
    Pick<WorkerContext, "methods" | "threads" | "seed" | "deadline" | "tallies"> {
  readonly device?: DeviceWish | undefined;
  readonly warnings: Warnings;
  /** Called whenever a part may have moved. */
  readonly report: () => void;
}

/** Keeps the parts, gives them their turns on the calling thread, and starts other threads for the hard ones. */
export class Portfolio {
  private readonly worker: WorkerContext;
  private readonly queue = new PartQueue();
  private readonly schedulers = new Map<Subproblem, Scheduler>();
  /** What stands in for a part that has started again, and the part that one of those came from. */
  private readonly rests = new Map<Subproblem, Decomposition>();
  private readonly parentOf = new Map<Subproblem, Subproblem>();
  private workers: Workers | undefined = undefined;
  private work = 0;
  private hardest = { work: -1, prover: "packing" };

  constructor(private readonly task: PortfolioTask) {
    const { methods, seed, deadline, threads, tallies, warnings } = task;
    const onWarning = (message: string): void => warnings.add("failure", message);
    this.worker = { methods, seed, deadline, thread: 0, threads, tallies, onWarning };
  }

  /** Returns the method that closed the hardest part. With `restartsAtOnce`, the parts have yet to be reduced and split. */
  async solve(parts: readonly Subproblem[], restartsAtOnce = false): Promise<string> {
    for (const part of parts) part.estimate();
    for (const part of parts) {
      if (restartsAtOnce && !part.isSolved) await this.restart({ part, prover: "packing", work: 0 });
      else this.open(part);
    }
    this.task.report();
    try {
      while (this.schedulers.size > 0 && !(await this.task.deadline.shouldStop()) && (await this.step()));
      if (!this.task.deadline.reason && this.schedulers.size > 0) this.task.warnings.add("unproved", OUT_OF_METHODS);
    } finally {
      this.workers?.stop();
      for (const scheduler of this.schedulers.values()) scheduler.stop();
    }
    return this.hardest.prover;
  }

  /** False if nothing is left to do, here or on another thread. */
  private async step(): Promise<boolean> {
    const scheduler = this.queue.next();
    const isAsked = this.task.device?.isAsked === true;
    if (scheduler === undefined) {
      if (!isAsked && this.workers === undefined) return false;
      const goesOn = (await this.workers?.wait()) ?? true;
      return (await this.syncWorkers()) || goesOn;
    }
    if (this.schedulers.has(scheduler.part)) await this.giveTurn(scheduler);
    const isDue = (this.worker.threads > 1 || isAsked) && this.work > WORK_BEFORE_WORKERS;
    if (isDue || this.workers) await this.syncWorkers();
    return true;
  }

  private async giveTurn(scheduler: Scheduler): Promise<void> {
    const before = scheduler.work;
    if (!(await this.whileSyncing(scheduler.takeTurn()))) {
      this.queue.remove(scheduler);
      scheduler.leave();
      this.workers?.open(scheduler);
    }
    this.work += scheduler.work - before;
    this.task.deadline.spend(scheduler.work - before);
    this.afterUpdate(scheduler);
    const { part } = scheduler;
    const isShrunk = part.fixedCount >= RESTART_SHARE * part.graph.vertexCount && scheduler.work > WORK_BEFORE_RESTART;
    if (isShrunk && this.schedulers.has(part) && scheduler.progress < MAX_PROGRESS_AT_RESTART)
      await this.restart(scheduler);
  }

  /** A turn of HiGHS is spent waiting, perhaps for seconds. The other threads may close its part meanwhile. */
  private async whileSyncing<Result>(turn: Promise<Result>): Promise<Result> {
    if (this.workers === undefined) return turn;
    let timer: ReturnType<typeof setInterval> | undefined;
    const failure = new Promise<never>((_, reject) => {
      timer = setInterval(() => this.syncWorkers().catch(reject), SYNC_MS);
    });
    return Promise.race([turn, failure]).finally(() => clearInterval(timer));
  }

  /** Returns whether a part has moved. */
  private async syncWorkers(): Promise<boolean> {
    if (this.workers === undefined) {
      this.workers = await extrasFor("a second thread").startWorkers(this.worker, this.queue, this.task.device);
      const spent = [...this.schedulers.values()].filter(({ hasLeft }) => hasLeft);
      for (const scheduler of [...this.queue.schedulers.reverse(), ...spent]) this.workers.open(scheduler);
    }
    const moved = this.workers.exchangeNews();
    for (const scheduler of moved) this.afterUpdate(scheduler);
    return moved.length > 0;
  }

  private open(part: Subproblem): void {
    if (part.isSolved) return;
    const scheduler = new Scheduler(part, this.worker);
    this.schedulers.set(part, scheduler);
    this.queue.add(scheduler);
    this.workers?.open(scheduler);
  }

  /** Ends all work on the part, and on what is left of it. */
  private close(part: Subproblem): void {
    for (const inner of this.rests.get(part)?.parts ?? []) this.close(inner);
    this.rests.delete(part);
    const scheduler = this.schedulers.get(part);
    if (scheduler === undefined) return;
    this.schedulers.delete(part);
    this.queue.remove(scheduler);
    this.workers?.close(scheduler);
  }

  private afterUpdate({ part, prover, work }: Scheduler): void {
    if (!this.schedulers.has(part)) return;
    if (part.isSolved && prover !== "packing") tallyOf(this.worker.tallies, prover).proofs++;
    if (part.isSolved && work > this.hardest.work) this.hardest = { work, prover };
    this.passUp(part);
    this.task.report();
  }

  private passUp(part: Subproblem): void {
    if (part.isSolved) this.close(part);
    const whole = this.parentOf.get(part);
    if (whole) this.settle(whole);
  }

  /** A part has no rest if its fixed vertices allow no solution, or if it is closed. */
  private settle(whole: Subproblem): void {
    const rest = this.rests.get(whole);
    rest?.settle(whole);
    whole.raiseBound(rest === undefined || rest.isExhausted ? Infinity : rest.lowerBound * (1 - SUM_ERROR));
    this.passUp(whole);
  }

  private async restart({ part, prover, work }: Pick<Scheduler, "part" | "prover" | "work">): Promise<void> {
    this.close(part);
    const rest = await restOf(part, this.task, this.task.deadline);
    if (rest) this.rests.set(part, rest);
    for (const inner of rest?.parts ?? []) {
      this.parentOf.set(inner, part);
      this.open(inner);
    }
    this.settle(part);
    if (part.isSolved && work > this.hardest.work) this.hardest = { work, prover };
    this.task.report();
  }
}
