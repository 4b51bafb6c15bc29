import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { InputError, messageOf } from "../support/errors.js";
import { packageFile } from "../support/paths.js";
import { writeFileAtomically } from "../support/write-file.js";
import type { Batch } from "./local.js";
import { shortHash } from "./runs.js";
import type { SlurmSettings } from "./study.js";

/** Clusters also limit how many jobs one user may queue, and that limit is harder to ask for. */
const DEFAULT_MAX_TASKS = 500;
const MAX_POLL_MS = 30_000;
const MAX_POLL_FAULTS = 10;
/** The command comes as arguments, so no path passes through a shell's parser. */
const TASK_SCRIPT = '#!/bin/sh\nexec "$@"\n';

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

async function slurm(program: string, args: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout.trim();
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    throw new InputError(
      code === "ENOENT"
        ? `${program} is not on the PATH; --executor slurm needs a cluster's login node`
        : stderr?.trim() || messageOf(error),
    );
  }
}

/** The jobs of one results folder. They are found by name, so a harness that was killed can pick them up again. */
export class SlurmJobs {
  private readonly name: string;

  constructor(private readonly folder: string) {
    this.name = `multihit-${shortHash(folder)}`;
  }

  async areQueued(): Promise<boolean> {
    return (await slurm("squeue", ["--me", "--noheader", `--name=${this.name}`, "--format=%i"])) !== "";
  }

  /** Returns the job's id and its number of tasks. */
  async submit(batch: Batch, settings: SlurmSettings, jobs: number): Promise<{ id: string; tasks: number }> {
    // The highest index is MaxArraySize - 1, and max_array_tasks can limit their number further.
    const limits = (await slurm("scontrol", ["show", "config"])).matchAll(
      /(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/g,
    );
    const tasks = Math.min(
      batch.groups.length,
      settings.maxTasks ?? DEFAULT_MAX_TASKS,
      ...Array.from(limits, ([, limit]) => Number(limit)),
    );
    if (tasks === 0) throw new InputError("this cluster allows no job arrays; submit jobs with --shard i/n instead");
    const directory = join(this.folder, "slurm");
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
    const command = [script, process.execPath, packageFile("dist/harness/slurm-task.js"), planFile];
    const answer = await slurm("sbatch", [...fixed, ...given, ...(settings.arguments ?? []), ...command]);
    return { id: answer.split(";")[0], tasks };
  }

  /** Waits until the queue holds none of the jobs. If `signal` aborts, it cancels them. */
  async follow(signal: AbortSignal, onPoll: () => Promise<void>): Promise<void> {
    for (let pause = 500, faults = 0; !signal.aborted; pause = Math.min(MAX_POLL_MS, 1.1 * pause)) {
      try {
        if (!(await this.areQueued())) return;
        faults = 0;
      } catch (error) {
        if (++faults === MAX_POLL_FAULTS) throw error;
      }
      await onPoll();
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
    await slurm("scancel", ["--me", `--name=${this.name}`]);
  }
}
