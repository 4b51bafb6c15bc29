import { extras, extrasFor, type Workers } from "#extras";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import type { RuleName } from "../../reduce/rules.js";
import type { Deadline } from "../../support/deadline.js";
import { METHODS } from "../methods/index.js";
import type { Rest, Subproblem } from "../subproblem.js";
import type { MethodTallies } from "../types.js";
import type { Method } from "./method.js";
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

export interface PortfolioTask {
  readonly threads: number | undefined;
  readonly seed: number;
  /** For what is left of a part after fixing. */
  readonly rules: readonly RuleName[];
  readonly deadline: Deadline;
  /** Called whenever a part may have moved. */
  readonly report: () => void;
}

export interface Findings {
  readonly methods: MethodTallies;
  readonly provedBy: string;
  /** Why a method or a thread failed, if one did. */
  readonly warning?: string;
}

/** Keeps the parts, gives them their turns on the calling thread, and starts other threads for the hard ones. */
export class Portfolio {
  private readonly worker: WorkerContext;
  private readonly queue = new PartQueue();
  private readonly schedulers = new Map<Subproblem, Scheduler>();
  /** The remnant that stands in for a part, and the one that a part belongs to. */
  private readonly remnantOf = new Map<Subproblem, Rest>();
  private readonly parentOf = new Map<Subproblem, Rest>();
  private workers: Workers | undefined = undefined;
  private work = 0;
  private hardest = { work: -1, prover: "packing" };
  private warning: string | undefined = undefined;

  constructor(
    private readonly task: PortfolioTask,
    wanted: readonly Method[] = METHODS,
  ) {
    const [{ seed, deadline }, host] = [task, extras()];
    const threads = host ? (task.threads ?? host.cores()) : 1;
    const methods = host ? wanted : wanted.filter(({ needsExtras }) => !needsExtras);
    if (methods.length === 0) extrasFor(`the method ${wanted[0].name}`);
    const onWarning = (message: string): void => {
      this.warning ??= message;
    };
    this.worker = { methods, seed, deadline, thread: 0, threads: threads, tallies: {}, onWarning };
  }

  async solve(parts: readonly Subproblem[]): Promise<Findings> {
    for (const part of parts) part.estimate();
    for (const part of parts) this.open(part);
    this.task.report();
    try {
      for (
        let scheduler = this.queue.next();
        scheduler && !(await this.task.deadline.shouldStop());
        scheduler = this.queue.next()
      ) {
        if (this.schedulers.has(scheduler.part)) await this.giveTurn(scheduler);
        if (this.worker.threads > 1 && this.work > WORK_BEFORE_WORKERS) await this.syncWorkers();
      }
      if (!this.task.deadline.reason && this.schedulers.size > 0) this.warning ??= OUT_OF_METHODS;
    } finally {
      this.workers?.stop();
      for (const scheduler of this.schedulers.values()) scheduler.stop();
    }
    return { methods: this.worker.tallies, provedBy: this.hardest.prover, warning: this.warning };
  }

  private async giveTurn(scheduler: Scheduler): Promise<void> {
    const before = scheduler.work;
    if (!(await this.whileSyncing(scheduler.takeTurn()))) this.queue.remove(scheduler);
    this.work += scheduler.work - before;
    this.afterUpdate(scheduler);
    const { part } = scheduler;
    const isShrunk = part.fixedCount >= RESTART_SHARE * part.graph.vertexCount && scheduler.work > WORK_BEFORE_RESTART;
    if (isShrunk && this.schedulers.has(part) && scheduler.progress < MAX_PROGRESS_AT_RESTART)
      await this.restart(scheduler);
  }

  /** A turn of HiGHS is spent waiting, perhaps for seconds. The other threads' updates must not wait with it. */
  private async whileSyncing<Result>(turn: Promise<Result>): Promise<Result> {
    if (this.workers === undefined) return turn;
    let timer: ReturnType<typeof setInterval> | undefined;
    const failure = new Promise<never>((_, reject) => {
      timer = setInterval(() => this.syncWorkers().catch(reject), SYNC_MS);
    });
    return Promise.race([turn, failure]).finally(() => clearInterval(timer));
  }

  private async syncWorkers(): Promise<void> {
    if (this.workers === undefined) {
      this.workers = await extrasFor("a second thread").startWorkers(this.worker, this.queue);
      for (const scheduler of this.queue.schedulers.reverse()) this.workers.open(scheduler);
    }
    for (const scheduler of this.workers.exchangeUpdates()) this.afterUpdate(scheduler);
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
    for (const inner of this.remnantOf.get(part)?.parts ?? []) this.close(inner);
    this.remnantOf.delete(part);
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
    const remnant = this.parentOf.get(part);
    if (remnant) this.settle(remnant);
  }

  private settle(remnant: Rest): void {
    remnant.settle();
    remnant.whole.raiseBound(remnant.isExhausted ? Infinity : remnant.lowerBound * (1 - SUM_ERROR));
    this.passUp(remnant.whole);
  }

  private async restart(scheduler: Scheduler): Promise<void> {
    const { part, prover, work } = scheduler;
    this.close(part);
    const remnant = await part.rest(this.task.rules, this.task.deadline);
    if (remnant === undefined) part.raiseBound(Infinity);
    else this.remnantOf.set(part, remnant);
    for (const inner of remnant?.parts ?? []) {
      this.parentOf.set(inner, remnant as Rest);
      this.open(inner);
    }
    if (remnant) this.settle(remnant);
    else this.passUp(part);
    if (part.isSolved && work > this.hardest.work) this.hardest = { work, prover };
    this.task.report();
  }
}
