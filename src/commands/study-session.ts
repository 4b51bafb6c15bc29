// What `multihit study` and the npm scripts share: flags in, progress and a report out.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { convertPathToPattern } from "tinyglobby";
import { runStudy, type StudyObserver } from "../harness/run-study.js";
import { type Overrides, parseAlphas, readStudy, type Study } from "../harness/study.js";
import { interruptSignal } from "../host/node/interrupt.js";
import { packageFile } from "../host/node/paths.js";
import { writeStudyTables } from "../report/study-tables.js";
import { secondsSince } from "../support/deadline.js";
import type { StudyFlags } from "./options.js";
import { EXIT_NEGATIVE } from "./run.js";
import { StatusLine, say } from "./terminal.js";

const SCREEN_FILE = /\.(csv|tsv|lst|xlsx|zip|gz)$/i;
const SYNTHETIC_NOTICE =
  "No drug screen is in data/nci60/, so this study runs on a synthetic one, which is not NCI60.\n" +
  "For the real data run `npm run data:nci60`, or pass `--data FILE`.";

const GENERATED_NOTICE =
  "This study runs on generated instances in the shapes of the benchmark families, not on the benchmark files.\n" +
  "For those, pass `--data DIR`: a folder of instances, best with a reference.tsv.";

/** `file` may name a built-in study. Without data, the cancer study takes a downloaded screen if there is one. */
export async function openStudy(
  file: string,
  flags: Partial<StudyFlags>,
  isBuiltIn = !existsSync(file),
): Promise<Study> {
  const builtIn = isBuiltIn && ["cancer", "girg", "hard"].includes(file);
  const data = flags.data ?? (builtIn && file === "cancer" ? downloadedScreen() : undefined);
  if (builtIn && file !== "girg" && (data ?? flags.reference) === undefined)
    say(file === "hard" ? GENERATED_NOTICE : SYNTHETIC_NOTICE);
  const list = (text: string | undefined): string[] | undefined => text?.split(",").map((name) => name.trim());
  const overrides: Overrides = {
    ...flags,
    data: undefined,
    ...(data && dataOverrides(resolve(data))),
    ...(flags.reference && { reference: resolve(flags.reference) }),
    groups: list(flags.groups),
    alphas: flags.alphas === undefined ? undefined : parseAlphas(flags.alphas),
    configs: list(flags.configs),
    limits: { seconds: flags["time-limit"], megabytes: flags["memory-limit"] },
    slurm: { partition: flags.partition, time: flags.time, memory: flags.mem, gres: flags.gres },
  };
  return readStudy(builtIn ? packageFile(`experiments/${file}.json`) : file, overrides);
}

function dataOverrides(path: string): Pick<Overrides, "data" | "reference"> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return { data: path };
  const reference = join(path, "reference.tsv");
  return existsSync(reference) ? { reference } : { data: `${convertPathToPattern(path)}/!(*.md)` };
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

/** Runs what is missing and draws the results. False if the study is incomplete or its results contradict each other. */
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
  if (!options.signal.aborted) say(await report(folder, flags["tables-only"]));
  for (const problem of problems) say(problem);
  if (problems.length > 0) process.exitCode = EXIT_NEGATIVE;
  return problems.length === 0;
}

async function report(folder: string, isTablesOnly = false): Promise<string> {
  if (isTablesOnly) return writeStudyTables(folder).then(() => `tables: ${shortPath(folder)}`);
  const { drawFolder } = await import("../report/draw.js");
  return `tables, figures and report: ${shortPath(await drawFolder(folder, say))}`;
}

function duration(seconds: number): string {
  return seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;
}
