// What `multihit study` and the npm scripts share: flags in, progress and a report out.
import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { runStudy, type StudyObserver } from "../harness/run-study.js";
import { type Overrides, parseAlphas, readStudy, type Study } from "../harness/study.js";
import { drawFolder } from "../report/draw.js";
import { secondsSince } from "../support/deadline.js";
import { interruptSignal } from "../support/interrupt.js";
import { packageFile } from "../support/paths.js";
import type { StudyFlags } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { StatusLine, say } from "./terminal.js";

const SCREEN_FILE = /\.(csv|tsv|lst|xlsx|zip|gz)$/i;
const SYNTHETIC_NOTICE =
  "No drug screen is in data/nci60/, so this study runs on a synthetic one, which is not NCI60.\n" +
  "For the real data run `npm run data:nci60`, or pass `--data FILE`.";

/** `file` may name a built-in study. The cancer study takes `data`, else a downloaded screen, else the synthetic one. */
export async function openStudy(
  file: string,
  flags: Partial<StudyFlags> & { data?: string },
  isBuiltIn = !existsSync(file),
): Promise<Study> {
  const builtIn = isBuiltIn && ["cancer", "girg"].includes(file);
  const data = builtIn && file === "cancer" ? (flags.data ?? downloadedScreen()) : undefined;
  if (builtIn && file === "cancer" && data === undefined) say(SYNTHETIC_NOTICE);
  const overrides: Overrides = {
    ...flags,
    data: data && resolve(data),
    alphas: flags.alphas === undefined ? undefined : parseAlphas(flags.alphas),
    configs: flags.configs?.split(",").map((name) => name.trim()),
    limits: { seconds: flags["time-limit"], megabytes: flags["memory-limit"] },
    slurm: { partition: flags.partition, time: flags.time, memory: flags.mem, gres: flags.gres },
  };
  return readStudy(builtIn ? packageFile(`experiments/${file}.json`) : file, overrides);
}

function downloadedScreen(): string | undefined {
  const folder = packageFile("data/nci60");
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => SCREEN_FILE.test(name) && !name.startsWith("."))
    : [];
  if (names.length > 1)
    say(`data/nci60/ holds several screens; this study takes ${names.sort()[0]}. --data picks another.`);
  return names.length > 0 ? join(folder, names.sort()[0]) : undefined;
}

export function shortPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith("..") ? resolve(path) : near;
}

/** Runs what is missing and draws the results. False if the study is incomplete or its configs disagree. */
export async function conductStudy(study: Study, flags: Partial<StudyFlags>, parent = "results"): Promise<boolean> {
  const folder = resolve(flags.out ?? join(parent, study.folderName));
  const status = new StatusLine(10_000);
  let started: number | undefined;
  const observer: StudyObserver = {
    note(line: string): void {
      status.clear();
      say(line);
    },
    list: console.log,
    progress(done: number, total: number): void {
      started ??= performance.now();
      const left = done === 0 ? "" : `, about ${duration((secondsSince(started) / done) * (total - done))} left`;
      status.update(`${study.name}: ${done} of ${total} runs${left}`);
    },
  };
  const options = { ...flags, dryRun: flags["dry-run"], retryFailed: flags["retry-failed"], signal: interruptSignal() };
  const problems = await runStudy(study, folder, options, observer).finally(() => status.clear());
  if (options.dryRun) return true;
  if (!options.signal.aborted) say(`tables, figures and report: ${shortPath(await drawFolder(folder, say))}`);
  for (const problem of problems) say(problem);
  if (problems.length > 0) process.exitCode = EXIT_NEGATIVE;
  return problems.length === 0;
}

function duration(seconds: number): string {
  return seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;
}
