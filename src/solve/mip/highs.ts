import { Worker } from "node:worker_threads";
import type { Deadline } from "../../support/deadline.js";
import { packageFile } from "../../support/paths.js";
import type { MipJob, MipUpdate } from "./protocol.js";

/** Workers that have loaded HiGHS and wait for another job. They do not keep the process alive. */
const idle = new Set<Worker>();

function takeWorker(): Worker {
  const [waiting] = idle;
  if (waiting) {
    idle.delete(waiting);
    waiting.ref();
    return waiting;
  }
  // The host's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(packageFile("dist/solve/mip/highs-worker.js"), { execArgv: [] });
  // A fault after the job has been given up must not end the process.
  return worker.on("error", () => {}).on("exit", () => idle.delete(worker));
}

/** A MipSolver. Each call that runs at the same time has its own thread. */
export function solveWithHighs(job: MipJob, deadline: Deadline, onUpdate: (update: MipUpdate) => void): Promise<void> {
  const worker = takeWorker();
  return new Promise((resolve, reject) => {
    const finish = (isReusable: boolean, error?: unknown): void => {
      cancel();
      worker.off("message", onMessage).off("error", onError).off("exit", onExit).unref();
      if (isReusable) idle.add(worker);
      else void worker.terminate();
      if (error === undefined) resolve();
      else reject(error);
    };
    const onError = (error: unknown): void => finish(false, error);
    const onExit = (code: number): void => onError(new Error(`its thread ended with code ${code}`));
    const onMessage = (update: MipUpdate): void => {
      try {
        onUpdate(update);
        if (update.isOptimal) finish(true);
      } catch (error) {
        onError(error);
      }
    };
    const cancel = deadline.onStop(() => finish(false));
    worker.on("message", onMessage).on("error", onError).on("exit", onExit).postMessage(job);
  });
}
