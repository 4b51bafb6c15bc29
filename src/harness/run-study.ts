import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { packageFile } from "../host/node/paths.js";
import { groupBy } from "../support/arrays.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { plural } from "../support/words.js";
import { certifyCases } from "./certificates.js";
import { findContradictions, isFailure } from "./contradictions.js";
import { describeEnvironment } from "./environment.js";
import { type Batch, runLocally } from "./local.js";
import { buildManifest, machineMismatch, probeDevice } from "./plan.js";
import type { Manifest, Run, RunRecord } from "./records.js";
import { describeRun, mismatch, runGroups, runId } from "./runs.js";
import { SlurmJobs, slurmExecutor } from "./slurm/jobs.js";
import { awaitEarlierJob, awaitLateRecords, RecordWatch, runOnCluster } from "./slurm/session.js";
import { type Results, Store } from "./store.js";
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
  const cluster = options.executor === "slurm" ? new SlurmJobs(folder, study.slurm) : undefined;
  const environment = describeEnvironment(study.configs, cluster ? slurmExecutor(study.slurm) : "local", jobs);
  // On a cluster the devices are on other nodes.
  const device = cluster ? undefined : await probeDevice(study);
  const earlier = cluster && !dryRun ? await awaitEarlierJob(cluster, signal, observer.note) : undefined;
  const manifest = await buildManifest(study, environment, device, dryRun ? undefined : store, observer.note);
  const groups = runGroups(manifest)
    .filter((_, at) => inShard(at))
    .map((group) => group.map((run) => ({ ...run, limitSeconds: run.limitSeconds ?? study.limits.seconds })));
  const runs = groups.flat();
  if (earlier) await awaitLateRecords(new RecordWatch(store, groups), earlier, study.slurm, signal, observer.note);
  const pending = await findPending(store, runs, (record, run) => {
    const retry = options.retryFailed && isFailure(record, manifest) ? "they did not finish" : undefined;
    const isWanted = study.store?.includes("solutions") && typeof record.objective === "number";
    const unkept = isWanted && !existsSync(store.solutionPath(run)) ? "their solutions were not stored" : undefined;
    return mismatch(record, run, environment.code) ?? machineMismatch(record, environment, device) ?? retry ?? unkept;
  });
  for (const [reason, some] of groupBy(pending, ({ reason }) => reason))
    if (reason) observer.note(`${plural(some.length, "stored run is", "stored runs are")} not reused: ${reason}`);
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
    settings: { folder, directory, limits, device: study.device, store: study.store },
  };
  if (todo.size > 0 && !signal.aborted) {
    const onRecord = progressCounter(todo.size, manifest, observer);
    if (cluster) await runOnCluster(cluster, batch, { jobs, signal, note: observer.note, onRecord });
    else await runLocally(batch, environment, signal, onRecord);
  }
  if (study.store?.includes("certificates")) await certifyCases(runs, store, signal, observer.note);
  return findProblems(runs, await store.readResults(manifest), observer);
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

function progressCounter(total: number, manifest: Manifest, observer: StudyObserver): (record: RunRecord) => void {
  let done = 0;
  observer.progress(done, total);
  return (record) => {
    if (isFailure(record, manifest) || record.state === "unsupported")
      observer.note(`${describeRun(record)}: ${record.state}${record.message ? ` (${record.message})` : ""}`);
    observer.progress(++done, total);
  };
}

function findProblems(runs: readonly Run[], results: Results, observer: StudyObserver): string[] {
  const failed = results.records.filter((record) => isFailure(record, results.manifest));
  const states = Array.from(
    groupBy(failed, ({ state }) => state),
    ([state, some]) => `${some.length} ${state}`,
  );
  if (failed.length > 0) observer.note(`not finished: ${states.join(", ")}; --retry-failed repeats them`);
  const unsupported = results.records.filter(({ state }) => state === "unsupported");
  for (const [name, some] of groupBy(unsupported, ({ config }) => config.name))
    observer.note(`${name} cannot take the instance in ${some.length} of its runs; runs.csv has them as unsupported`);
  const stored = new Set(results.records.map(runId));
  const missing = runs.filter((run) => !stored.has(runId(run))).length;
  return [
    ...findContradictions(results),
    ...(missing > 0 ? [`${plural(missing, "run is", "runs are")} missing; the same command does the rest`] : []),
  ];
}
