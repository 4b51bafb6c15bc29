// A thread that works on the calling thread's parts. See workers.ts for the other side.
import { parentPort } from "node:worker_threads";
import { messageOf } from "../../../support/errors.js";
import { Helper } from "./helper.js";
import type { FromWorker, WorkerTask } from "./messages.js";

async function helpOnDevice(task: WorkerTask, wish: NonNullable<WorkerTask["wish"]>): Promise<void> {
  const { openForMethods } = await import("../opencl/methods/runs.js");
  let warning: string | undefined;
  try {
    const device = openForMethods(wish);
    if (device) return new Helper(task, device).work();
  } catch (error) {
    warning = `the search goes on without the device, since ${messageOf(error)}`;
  }
  task.port.postMessage({ tallies: {}, warning, hasEnded: true } satisfies FromWorker);
}

parentPort?.on("message", (task: WorkerTask) => (task.wish ? helpOnDevice(task, task.wish) : new Helper(task).work()));
