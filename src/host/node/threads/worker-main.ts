// A thread that works on the calling thread's parts. See workers.ts for the other side.
import { once } from "node:events";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { CountedPart } from "../../../solve/counted/part.js";
import { METHODS } from "../../../solve/methods/index.js";
import { Part } from "../../../solve/part.js";
import { PartQueue } from "../../../solve/portfolio/part-queue.js";
import { Scheduler, type WorkerContext } from "../../../solve/portfolio/scheduler.js";
import { Deadline } from "../../../support/deadline.js";
import { type FromWorker, Replica, type ToWorker, type WorkerTask } from "./messages.js";

/** A thread without news still reports its tallies this often. */
const TALLY_MS = 50;
const IDLE_MS = 1;

async function help({ port, methods: names, ...context }: WorkerTask): Promise<void> {
  const closed = new AbortController();
  let warning: string | undefined;
  let toldAt = 0;
  const worker: WorkerContext = {
    ...context,
    methods: METHODS.filter(({ name }) => names.includes(name)),
    deadline: new Deadline(Infinity, closed.signal),
    tallies: {},
    onWarning: (message) => {
      warning = message;
    },
  };
  const queue = new PartQueue();
  const parts = new Map<number, Replica>();
  const ids = new WeakMap<Scheduler, number>();
  const tell = (scheduler: Scheduler): void => {
    const id = ids.get(scheduler) as number;
    const update = parts.get(id)?.write();
    if (update || warning || performance.now() - toldAt > TALLY_MS) {
      port.postMessage({ id, update, tallies: worker.tallies, warning } satisfies FromWorker);
      for (const name of Object.keys(worker.tallies)) delete worker.tallies[name];
      [warning, toldAt] = [undefined, performance.now()];
    }
    if (scheduler.part.isSolved) queue.remove(scheduler);
  };
  port.on("close", () => closed.abort());
  port.on("message", (message: ToWorker) => {
    if ("source" in message) {
      const { source, crew } = message;
      const scheduler = new Scheduler("goal" in source ? new CountedPart(source) : new Part(source), worker, crew);
      parts.set(message.id, new Replica(scheduler));
      ids.set(scheduler, message.id);
      queue.add(scheduler, scheduler.crew.owner === context.thread);
    }
    const replica = parts.get(message.id) as Replica;
    if ("isClosed" in message) {
      queue.remove(replica.scheduler);
      parts.delete(message.id);
    } else replica.read(message.update);
  });
  while (!closed.signal.aborted) {
    const scheduler = queue.next();
    if (scheduler === undefined) await once(port, "message", { signal: closed.signal }).catch(() => {});
    else {
      if (scheduler.part.isSolved || !(await scheduler.takeTurn())) queue.remove(scheduler);
      tell(scheduler);
      await (scheduler.isIdle ? sleep(IDLE_MS) : nextTurn());
    }
  }
  for (const scheduler of queue.schedulers) scheduler.stop();
}

parentPort?.on("message", help);
