import { setTimeout as sleep } from "node:timers/promises";
import { type Environment, type Run, type RunRecord, recordVersionOf } from "./records.js";
import { mismatch } from "./runs.js";
import { Store } from "./store.js";
import { type RunSettings, Worker } from "./worker.js";

/** A scheduler signals all processes of a job at once. A run that dies of that is missing, not crashed. */
const SIGNAL_GRACE_MS = 300;

export interface Batch {
  readonly groups: readonly (readonly Run[])[];
  readonly settings: RunSettings;
}

/** Executes the runs on this machine, `environment.jobs` groups at a time, and stores each record as it comes. */
export async function runLocally(
  { groups, settings }: Batch,
  environment: Environment,
  signal: AbortSignal,
  onRecord: (record: RunRecord) => void,
): Promise<void> {
  const store = new Store(settings.folder);
  const queue = groups.values();
  const workers = Array.from({ length: Math.min(environment.jobs, groups.length) }, () => new Worker());
  let isStopped = signal.aborted;
  const stop = (): void => {
    isStopped = true;
    for (const worker of workers) worker.stop();
  };
  const complete = async (worker: Worker, run: Run): Promise<void> => {
    const existing = await store.readRecord(run);
    // Another process on this folder may have done it meanwhile.
    if (typeof existing === "object" && mismatch(existing, run, environment.code) === undefined)
      return onRecord(existing);
    if (isStopped) return;
    const { limitSeconds = settings.limits.seconds, ...identity } = run;
    const limits = { ...settings.limits, seconds: limitSeconds };
    const outcome = await worker.execute({ run, settings: { ...settings, limits } });
    if (outcome.state === "crashed" && !isStopped) await sleep(SIGNAL_GRACE_MS);
    if (isStopped && outcome.state !== "finished") return;
    const record: RunRecord = {
      version: recordVersionOf(run, outcome),
      ...identity,
      ...outcome,
      limits,
      environment,
      finishedAt: new Date().toISOString(),
    };
    if (existing !== undefined) await store.setAside(run);
    await store.writeRecord(record);
    onRecord(record);
  };
  const lane = async (worker: Worker): Promise<void> => {
    for (const group of queue) for (const run of group) if (!isStopped) await complete(worker, run);
  };
  signal.addEventListener("abort", stop);
  try {
    await Promise.all(workers.map(lane));
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
  }
}
