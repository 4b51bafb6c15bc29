import { once } from "node:events";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { MessagePort } from "node:worker_threads";
import { CountedPart } from "../../../solve/counted/part.js";
import { METHODS } from "../../../solve/methods/index.js";
import { Part } from "../../../solve/part.js";
import { MemoryBudget } from "../../../solve/portfolio/memory-budget.js";
import type { DeviceRuns } from "../../../solve/portfolio/method.js";
import { PartQueue } from "../../../solve/portfolio/part-queue.js";
import { Scheduler, type WorkerContext } from "../../../solve/portfolio/scheduler.js";
import { Deadline } from "../../../support/deadline.js";
import type { FromWorker, ToWorker, WorkerTask } from "./messages.js";

const TALLY_MS = 50;
const IDLE_MS = 1;

/** One thread's work for one solve. */
export class Helper {
  private readonly port: MessagePort;
  private readonly closed = new AbortController();
  private readonly worker: WorkerContext;
  private readonly queue = new PartQueue();
  private readonly parts = new Map<number, Scheduler>();
  private toldAt = 0;

  constructor({ port, methods, budget, seed, thread, threads }: WorkerTask, device?: DeviceRuns) {
    this.port = port;
    this.queue.budget = new MemoryBudget(budget, thread);
    this.worker = {
      ...{ seed, thread, threads, device },
      methods: METHODS.filter(({ name }) => methods.includes(name)),
      deadline: new Deadline(Infinity, this.closed.signal),
      tallies: {},
      onWarning: (warning) => this.tell(warning),
    };
    port.on("close", () => this.closed.abort());
    port.on("message", (message: ToWorker) => this.hear(message));
  }

  async work(): Promise<void> {
    const { queue, port } = this;
    const { signal } = this.closed;
    // The port may have been closed while this thread started.
    await nextTurn();
    while (!signal.aborted) {
      const scheduler = queue.next();
      if (scheduler === undefined) await once(port, "message", { signal }).catch(() => {});
      else {
        await this.giveTurn(scheduler);
        await (scheduler.isIdle ? sleep(IDLE_MS) : nextTurn());
      }
    }
    for (const scheduler of queue.schedulers) scheduler.stop();
  }

  private hear(message: ToWorker): void {
    if ("isClosed" in message) {
      this.queue.remove(this.parts.get(message.id) as Scheduler);
      this.parts.delete(message.id);
      return;
    }
    const { id, source, incidence, crew } = message;
    const part = "goal" in source ? new CountedPart(source) : new Part(source);
    part.incidence = incidence;
    const scheduler = new Scheduler(part, this.worker, crew);
    this.parts.set(id, scheduler);
    this.queue.add(scheduler, scheduler.isOwner);
  }

  private async giveTurn(scheduler: Scheduler): Promise<void> {
    const { part, isOwner } = scheduler;
    scheduler.exchangeNews();
    // A run must not start before the part has the owner's solution.
    scheduler.isIdle = scheduler.work === 0 && scheduler.crew?.board.isUnread === true;
    if (scheduler.isIdle) return;
    const hasRoom = this.queue.hasRoom() || isOwner;
    const goesOn = !part.isSolved && hasRoom && (await scheduler.takeTurn()) && !part.isSolved;
    if (!goesOn || performance.now() - this.toldAt > TALLY_MS) this.tell();
    scheduler.exchangeNews();
    if (goesOn) return;
    for (; scheduler.crew?.board.hasNews; scheduler.exchangeNews()) await sleep(IDLE_MS);
    this.queue.remove(scheduler);
    scheduler.leave();
  }

  private tell(warning?: string): void {
    const { tallies } = this.worker;
    this.port.postMessage({ tallies, warning } satisfies FromWorker);
    for (const name of Object.keys(tallies)) delete tallies[name];
    this.toldAt = performance.now();
  }
}
