import { userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeFileAtomically } from "../../host/node/files/write-file.js";
import { packageFile } from "../../host/node/paths.js";
import { InputError, messageOf } from "../../support/errors.js";
import type { Batch } from "../local.js";
import { shortHash } from "../runs.js";
import type { SlurmSettings } from "../study.js";
import { clustersIn, slurm } from "./commands.js";

/** Clusters also limit how many jobs one user may queue, and that limit is harder to ask for. */
const DEFAULT_MAX_TASKS = 500;
const MAX_POLL_MS = 30_000;
const MAX_POLL_FAULTS = 10;
/** The command comes as arguments, so no path passes through a shell's parser. */
const TASK_SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** Any other state, also one that a later Slurm adds, is of a task that may still run. */
const FINAL_STATE =
  /^(COMPLETED|CANCELLED|FAILED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED|REVOKED)$/;

export interface Task {
  readonly job: string;
  readonly index: string;
  readonly state: string;
}

export function isActive({ state }: Task): boolean {
  return !FINAL_STATE.test(state);
}

/** What each array task reads. Task i of n takes every n-th group. */
export interface SlurmPlan extends Batch {
  readonly tasks: number;
  readonly executor: string;
  readonly jobs: number;
}

/** Stands for the kind of machine, which the submitting node cannot see. */
export function slurmExecutor({ partition, gres }: SlurmSettings): string {
  return ["slurm", partition, gres].filter(Boolean).join(" ");
}

/** The jobs of one results folder. They are found by name, so a harness that was killed can pick them up again. */
export class SlurmJobs {
  readonly directory: string;
  private readonly name: string;
  private clusters: string | undefined;

  constructor(
    folder: string,
    readonly settings: SlurmSettings,
  ) {
    this.directory = join(folder, "slurm");
    this.name = `multihit-${shortHash(folder)}`;
    this.clusters = clustersIn(settings.arguments ?? []);
  }

  private get clusterFlag(): string[] {
    return this.clusters === undefined ? [] : [`--clusters=${this.clusters}`];
  }

  private get filter(): string[] {
    return [`--user=${process.getuid?.() ?? userInfo().username}`, `--name=${this.name}`, ...this.clusterFlag];
  }

  /** Every task that Slurm remembers: on hidden partitions too, and for some minutes after its end. */
  async listTasks(): Promise<Task[]> {
    const listing = await slurm("squeue", [
      ...this.filter,
      "--all",
      "--states=all",
      "--array",
      "--noheader",
      "--format=%F|%K|%T",
    ]);
    // With --clusters, some versions print a title whatever they are told.
    return Array.from(listing.matchAll(/^\s*(\d+)\|(\S+)\|(\S+)/gm), ([, job, index, state]) => ({
      job,
      index,
      state,
    }));
  }

  /** The highest index is MaxArraySize - 1, and max_array_tasks can limit their number further. */
  private async arrayLimits(): Promise<number[]> {
    // scontrol takes one cluster at a time.
    const named = this.clusters?.split(",").filter((name) => name !== "all") ?? [];
    const flags = named.length > 0 ? named.map((name) => [`--clusters=${name}`]) : [[]];
    const configs = await Promise.all(flags.map((flag) => slurm("scontrol", [...flag, "show", "config"])));
    return Array.from(configs.join("\n").matchAll(/(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/g), ([, limit]) =>
      Number(limit),
    );
  }

  /** Returns the job's id and its number of tasks. */
  async submit(batch: Batch, jobs: number): Promise<{ id: string; tasks: number }> {
    const { settings, directory } = this;
    const tasks = Math.min(batch.groups.length, settings.maxTasks ?? DEFAULT_MAX_TASKS, ...(await this.arrayLimits()));
    if (tasks === 0)
      throw new InputError("this cluster allows no job arrays; submit jobs with --shard i/n instead", {
        code: "unavailable",
      });
    const [script, planFile] = [join(directory, "task.sh"), join(directory, `plan-${Date.now()}-${process.pid}.json`)];
    const plan: SlurmPlan = { ...batch, tasks, executor: slurmExecutor(settings), jobs };
    await writeFileAtomically(script, TASK_SCRIPT);
    await writeFileAtomically(planFile, JSON.stringify(plan));
    const { partition, time, memory: mem, gres } = settings;
    const given = Object.entries({ partition, time, mem, gres }).flatMap(([flag, value]) =>
      value ? [`--${flag}=${value}`] : [],
    );
    const fixed = [
      "--parsable",
      `--job-name=${this.name}`,
      `--array=0-${tasks - 1}`,
      `--cpus-per-task=${jobs}`,
      `--chdir=${directory}`,
      "--output=%A_%a.log",
    ];
    const command = [script, process.execPath, packageFile("dist/harness/slurm/task.js"), planFile];
    const answer = await slurm("sbatch", [...fixed, ...given, ...(settings.arguments ?? []), ...command]);
    // A site's wrapper may print more than sbatch's own line.
    const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
    if (id === undefined) throw new InputError(`sbatch named no job; it said: ${answer}`, { code: "unavailable" });
    if (this.clusters !== undefined) this.clusters = cluster ?? this.clusters;
    return { id, tasks };
  }

  /** A job that squeue does not list has ended only if scontrol says so too, or has forgotten it. */
  private async unlistedTasks(job: string): Promise<Task[]> {
    const text = await slurm("scontrol", [...this.clusterFlag, "--all", "--oneliner", "show", "job", job]).catch(
      (error) => {
        if (/Invalid job id/i.test(messageOf(error))) return "";
        throw error;
      },
    );
    return Array.from(text.matchAll(/ArrayTaskId=(\S+).*?JobState=(\w+)/g), ([, index, state]) => ({
      job,
      index,
      state,
    }));
  }

  /** Waits until no task of these jobs can run, and returns how each ended. If `signal` aborts, it cancels them. */
  async follow(jobs: readonly string[], signal: AbortSignal, onPoll = async (): Promise<void> => {}): Promise<Task[]> {
    const latest = new Map<string, Task>();
    for (let pause = 500, faults = 0; !signal.aborted; pause = Math.min(MAX_POLL_MS, 1.1 * pause)) {
      try {
        const tasks = (await this.listTasks()).filter(({ job }) => jobs.includes(job));
        for (const id of jobs) if (!tasks.some(({ job }) => job === id)) tasks.push(...(await this.unlistedTasks(id)));
        for (const task of tasks) latest.set(`${task.job}_${task.index}`, task);
        if (!tasks.some(isActive)) return [...latest.values()].filter((task) => !isActive(task));
        faults = 0;
      } catch (error) {
        if (++faults === MAX_POLL_FAULTS) throw error;
      }
      await onPoll();
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
    await slurm("scancel", this.filter);
    return [];
  }
}
