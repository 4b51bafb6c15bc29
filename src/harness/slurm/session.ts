// A study's dealings with a cluster: submit, follow, gather, and explain what is missing.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { secondsSince } from "../../support/deadline.js";
import { plural } from "../../support/words.js";
import type { Batch } from "../local.js";
import type { Run, RunRecord } from "../records.js";
import { Store } from "../store.js";
import type { SlurmSettings } from "../study.js";
import { isActive, type SlurmJobs, type Task } from "./jobs.js";

/** An NFS client may deny a new file for as long as it caches a folder, which is a minute by default. */
const SETTLE_SECONDS = 75;
/** After a task that failed, its records are not expected, but its log is. */
const SETTLE_SECONDS_AFTER_FAILURE = 3;
const LOGS_SHOWN = 3;
const LOG_LINES = 12;

type Note = (line: string) => void;

/** Notices the records of these groups as they appear. */
export class RecordWatch {
  private readonly waiting: Run[][];

  constructor(
    private readonly store: Store,
    groups: Batch["groups"],
    private readonly onRecord: (record: RunRecord) => void = () => {},
  ) {
    this.waiting = groups.map((group) => [...group]);
  }

  /** The positions of the groups that still lack a record. */
  get incomplete(): number[] {
    return [...this.waiting.keys()].filter((at) => this.waiting[at].length > 0);
  }

  /** A group's runs finish in order, so one look at each group shows all that is new. */
  async gather(): Promise<void> {
    await this.store.refresh();
    for (const group of this.waiting) {
      while (group.length > 0) {
        const record = await this.store.readRecord(group[0]);
        if (typeof record !== "object") break;
        group.shift();
        this.onRecord(record);
      }
    }
  }
}

/** Waits for a job that an earlier command left in the queue. Returns how its tasks ended, if there was one. */
export async function awaitEarlierJob(
  cluster: SlurmJobs,
  signal: AbortSignal,
  note: Note,
): Promise<Task[] | undefined> {
  const jobs = new Set((await cluster.listTasks()).filter(isActive).map(({ job }) => job));
  if (jobs.size === 0) return undefined;
  note("a job for this folder is still in the queue; waiting for it");
  return cluster.follow([...jobs], signal);
}

/** Gives a shared disk time to show what `tasks` wrote. Those are the ones that owe records. */
export async function awaitLateRecords(
  watch: RecordWatch,
  tasks: readonly Task[],
  { settleSeconds = SETTLE_SECONDS }: SlurmSettings,
  signal: AbortSignal,
  note: Note,
): Promise<void> {
  const allFailed = tasks.length > 0 && tasks.every(({ state }) => state !== "COMPLETED");
  const patience = allFailed ? Math.min(settleSeconds, SETTLE_SECONDS_AFTER_FAILURE) : settleSeconds;
  await watch.gather();
  if (watch.incomplete.length === 0 || signal.aborted) return;
  note(`the job has ended; waiting up to ${patience} s for records that the shared disk does not show yet`);
  for (
    const started = performance.now();
    watch.incomplete.length > 0 && secondsSince(started) < patience && !signal.aborted;
  ) {
    await sleep(500, undefined, { signal }).catch(() => {});
    await watch.gather();
  }
}

interface Session {
  readonly jobs: number;
  readonly signal: AbortSignal;
  readonly note: Note;
  readonly onRecord: (record: RunRecord) => void;
}

export async function runOnCluster(
  cluster: SlurmJobs,
  batch: Batch,
  { jobs, signal, note, onRecord }: Session,
): Promise<void> {
  const { id, tasks } = await cluster.submit(batch, jobs);
  note(`submitted job ${id} with ${plural(tasks, "array task")}; the logs are in ${cluster.directory}`);
  const watch = new RecordWatch(new Store(batch.settings.folder), batch.groups, onRecord);
  const ended = await cluster.follow([id], signal, () => watch.gather());
  const owing = (): string[] => [...new Set(watch.incomplete.map((group) => String(group % tasks)))];
  await watch.gather();
  await awaitLateRecords(
    watch,
    ended.filter(({ index }) => owing().includes(index)),
    cluster.settings,
    signal,
    note,
  );
  if (signal.aborted) return;
  for (const index of owing().slice(0, LOGS_SHOWN)) {
    const state = ended.find((task) => task.index === index)?.state;
    const log = await describeLog(join(cluster.directory, `${id}_${index}.log`));
    note(`task ${id}_${index} ended${state ? ` as ${state}` : ""} without all its records. ${log}`);
  }
  if (owing().length > LOGS_SHOWN) note(`so did ${plural(owing().length - LOGS_SHOWN, "more task")}`);
}

async function describeLog(path: string): Promise<string> {
  const text = await readFile(path, "utf8").catch(() => undefined);
  if (text === undefined) return `There is no ${path}: the task never started, or its node cannot write there.`;
  if (text.trim() === "") return `Its log, ${path}, is empty.`;
  const lines = text.trimEnd().split("\n").slice(-LOG_LINES);
  return `The end of ${path}:\n${lines.map((line) => `  ${line.slice(0, 300)}`).join("\n")}`;
}
