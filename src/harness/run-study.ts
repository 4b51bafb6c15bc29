import { join, sep } from "node:path";
import { groupBy } from "../support/arrays.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { packageFile } from "../support/paths.js";
import { describeEnvironment } from "./environment.js";
import { type Batch, runLocally } from "./local.js";
import { buildManifest, machineMismatch, probeDevice } from "./plan.js";
import type { Run, RunRecord } from "./records.js";
import { describeRun, findDisagreements, mismatch, runGroups, runId } from "./runs.js";
import { SlurmJobs, slurmExecutor } from "./slurm.js";
import { Store } from "./store.js";
import type { Study } from "./study.js";

export interface StudyOptions {
  readonly dryRun?: boolean;
  readonly retryFailed?: boolean;
  readonly jobs?: number;
  /** As "i/n", counted from 1. */
  readonly shard?: string;
  readonly executor?: "local" | "slurm";
  readonly signal: AbortSignal;
}

export interface StudyObserver {
  readonly note: (line: string) => void;
  /** The lines of a dry run. */
  readonly list: (line: string) => void;
  readonly progress: (done: number, total: number) => void;
}

/** A run that is still to do, and why its stored record will not serve, if it has one. */
interface Pending {
  readonly run: Run;
  readonly reason?: string;
}

/** Executes the runs that `folder` lacks. Returns what is wrong afterwards: missing runs, and configs that disagree. */
export async function runStudy(
  study: Study,
  folder: string,
  options: StudyOptions,
  observer: StudyObserver,
): Promise<string[]> {
  const { dryRun, jobs = 1, signal } = options;
  const store = new Store(folder);
  checkOptions(store, jobs);
  const inShard = parseShard(options.shard);
  const cluster = options.executor === "slurm" ? new SlurmJobs(folder) : undefined;
  const environment = describeEnvironment(study.configs, cluster ? slurmExecutor(study.slurm) : "local", jobs);
  // On a cluster the devices are on other nodes.
  const device = cluster ? undefined : await probeDevice(study);
  if (cluster && !dryRun && (await cluster.areQueued())) {
    observer.note("a job for this folder is still in the queue; waiting for it");
    await cluster.follow(signal, async () => {});
  }
  const manifest = await buildManifest(study, environment.code, device, dryRun ? undefined : store, observer.note);
  const groups = runGroups(manifest).filter((_, at) => inShard(at));
  const runs = groups.flat();
  const pending = await findPending(store, runs, (record, run) => {
    const retry = options.retryFailed && record.state !== "finished" ? "they did not finish" : undefined;
    return mismatch(record, run, environment.code) ?? machineMismatch(record, environment, device) ?? retry;
  });
  for (const [reason, some] of groupBy(pending, ({ reason }) => reason))
    if (reason) observer.note(`${some.length} stored run(s) are not reused: ${reason}`);
  observer.note(`${study.name}: ${runs.length} runs, ${runs.length - pending.length} stored, ${pending.length} to do`);
  const todo = new Set(pending.map(({ run }) => run));
  if (dryRun) {
    for (const run of runs) observer.list(`${todo.has(run) ? "to do " : "stored"}  ${describeRun(run)}`);
    return [];
  }
  await store.writeManifest(manifest);
  for (const { run, reason } of pending) if (reason) await store.setAside(run);
  const { directory, limits } = study;
  const batch: Batch = {
    groups: groups.map((group) => group.filter((run) => todo.has(run))).filter((group) => group.length > 0),
    settings: { folder, directory, limits, device: study.device },
  };
  if (todo.size > 0 && !signal.aborted) {
    const onRecord = progressCounter(todo.size, observer);
    if (cluster) await runOnCluster(cluster, batch, study, { jobs, signal }, observer, onRecord);
    else await runLocally(batch, environment, signal, onRecord);
  }
  return findProblems(runs, (await store.readResults(manifest)).records, observer);
}

function checkOptions(store: Store, jobs: number): void {
  if (store.isPacked || `${store.folder}${sep}`.startsWith(join(packageFile("results/published"), sep))) {
    throw inputErrorAt(store.folder, undefined, "published results are final; choose another folder with --out");
  }
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new InputError(`--jobs must be a whole number, 1 or more; got ${jobs}`);
}

function parseShard(shard = "1/1"): (group: number) => boolean {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InputError(`--shard takes i/n with i from 1 to n; got ${JSON.stringify(shard)}`);
  return (group) => group % count === index - 1;
}

async function findPending(
  store: Store,
  runs: readonly Run[],
  objection: (record: RunRecord, run: Run) => string | undefined,
): Promise<Pending[]> {
  const pending: Pending[] = [];
  for (const run of runs) {
    const record = await store.readRecord(run);
    const reason = record === "damaged" ? "their files are damaged" : record && objection(record, run);
    if (record === undefined || reason) pending.push({ run, reason });
  }
  return pending;
}

function progressCounter(total: number, observer: StudyObserver): (record: RunRecord) => void {
  let done = 0;
  observer.progress(done, total);
  return (record) => {
    if (record.state !== "finished")
      observer.note(`${describeRun(record)}: ${record.state}${record.message ? ` (${record.message})` : ""}`);
    observer.progress(++done, total);
  };
}

async function runOnCluster(
  cluster: SlurmJobs,
  batch: Batch,
  study: Study,
  { jobs, signal }: { jobs: number; signal: AbortSignal },
  observer: StudyObserver,
  onRecord: (record: RunRecord) => void,
): Promise<void> {
  const { id, tasks } = await cluster.submit(batch, study.slurm, jobs);
  observer.note(
    `submitted job ${id} with ${tasks} array task(s); their logs are in ${join(batch.settings.folder, "slurm")}`,
  );
  const store = new Store(batch.settings.folder);
  const waiting = batch.groups.map((group) => [...group]);
  // A group's runs finish in order, so one look at each group shows all that is new.
  const gather = async (): Promise<void> => {
    for (const group of waiting) {
      while (group.length > 0) {
        const record = await store.readRecord(group[0]);
        if (typeof record !== "object") break;
        group.shift();
        onRecord(record);
      }
    }
  };
  await cluster.follow(signal, gather);
  await gather();
}

function findProblems(runs: readonly Run[], records: readonly RunRecord[], observer: StudyObserver): string[] {
  const failed = records.filter(({ state }) => state !== "finished");
  const states = Array.from(
    groupBy(failed, ({ state }) => state),
    ([state, some]) => `${some.length} ${state}`,
  );
  if (failed.length > 0) observer.note(`not finished: ${states.join(", ")}; --retry-failed repeats them`);
  const stored = new Set(records.map(runId));
  const missing = runs.filter((run) => !stored.has(runId(run))).length;
  return [
    ...findDisagreements(records),
    ...(missing > 0 ? [`${missing} run(s) are missing; the same command does the rest`] : []),
  ];
}
