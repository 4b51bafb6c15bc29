import type { MipJob, MipUpdate } from "../../../solve/mip/protocol.js";
import type { Deadline } from "../../../support/deadline.js";
import { WorkerPool } from "../threads/worker-pool.js";

const pool = new WorkerPool("dist/host/node/mip/highs-worker.js");

/** A MipSolver. Each call that runs at the same time has its own thread. */
export function solveWithHighs(job: MipJob, deadline: Deadline, onUpdate: (update: MipUpdate) => void): Promise<void> {
  const worker = pool.take();
  return new Promise((resolve, reject) => {
    const finish = (isReusable: boolean, error?: unknown): void => {
      cancel();
      worker.off("message", onMessage).off("error", onError).off("exit", onExit).unref();
      if (isReusable) pool.giveBack(worker);
      else void worker.terminate();
      if (error === undefined) resolve();
      else reject(error);
    };
    const onError = (error: unknown): void => finish(false, error);
    const onExit = (code: number): void => onError(new Error(`its thread ended with code ${code}`));
    const onMessage = (update: MipUpdate): void => {
      try {
        if (update.failure !== undefined) throw new Error(update.failure);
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
