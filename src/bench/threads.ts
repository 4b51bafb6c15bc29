import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateShape } from "../generators/shapes.js";
import { usableCores } from "../host/node/cores.js";
import { writeInstance } from "../host/node/files/write-instance.js";
import { geometricMean } from "../support/arrays.js";
import { figure, type Section, type Setting, type Target } from "./section.js";
import type { TimedSolve } from "./timed-solve.js";
import { peakMemory } from "./timing.js";

const THREADS = 16;
/** Only the files whose proof takes one thread so long count. */
const [LEAST_SECONDS, MOST_SECONDS] = [3, 40];
const COUNTRY_SECONDS = 10;
/** Every file of `work`, `families` and the odd `pace-private` whose published proof takes 3 s or more. */
const PROOFS = [
  ...["007", "011", "019", "065", "083", "093"].map((number) => `pace-private/private_exact_${number}.hgr`),
  ...["towns-AT-15km", "backup-CH-10km-3-costs"].map((name) => `work/${name}.json`),
  ...["vc-exact_097.hgr", "frb35-17-1.hgr", "frb45-21-1.hgr", "u1817p020.hgr"].map((name) => `families/${name}`),
  ...["DBN_13.json", "ProteinFolding_11.json"].map((name) => `families/${name}`),
];
const COUNTRIES = ["towns-PL-25km-costs", "towns-DE-20km", "towns-US-50km"].map((name) => `work/${name}.json`);

/** By how much the clock runs ahead of each thread's own time, since the threads share the cores. */
const crowding = (threads: number): number => Math.max(1, threads / usableCores());

interface Measured extends TimedSolve {
  readonly megabytes: number;
  /** By the clock if the cores are enough, and otherwise that of the busiest thread. */
  readonly time: number;
}

function measure(path: string, threads: number, seconds: number): Measured {
  const options = JSON.stringify({ threads, timeLimit: seconds * crowding(threads), device: "none" });
  const { megabytes, stdout } = peakMemory([fileURLToPath(new URL("timed-solve.js", import.meta.url)), path, options]);
  const solved: TimedSolve = JSON.parse(stdout);
  return { ...solved, megabytes, time: crowding(THREADS) > 1 ? (solved.busiestSeconds ?? NaN) : solved.seconds };
}

export function besideFiles({ data }: Setting, names: readonly string[]): string[] {
  return names.map((name) => join(data ?? "", "..", `${name}.gz`)).filter((path) => data && existsSync(path));
}

async function generated({ scratch }: Setting): Promise<string[]> {
  const path = join(scratch, "generated-dense.json");
  await writeInstance(path, generateShape("dense", { vertices: 230 }));
  return [path];
}

export const proofsOnThreads: Section = {
  title: "Proofs on sixteen threads",
  method:
    "Seconds to a proof in a fresh process. With fewer than sixteen cores, that is the processor time of the busiest thread, which " +
    `leaves out waiting and memory traffic. A file counts if one thread takes ${LEAST_SECONDS} to ${MOST_SECONDS} s.`,
  async run(setting) {
    if (crowding(THREADS) > 1 && process.platform !== "linux") return "it needs sixteen cores, or Linux";
    const files = setting.quick ? [] : besideFiles(setting, PROOFS);
    const results = (files.length > 0 ? files : await generated(setting)).flatMap((path) => {
      const one = measure(path, 1, MOST_SECONDS);
      const counts = one.provedBy !== undefined && one.time >= LEAST_SECONDS;
      if (!counts && files.length > 0) return [];
      const many = measure(path, THREADS, 1.5 * one.time);
      if (many.provedBy && one.provedBy && many.objective !== one.objective) throw new Error(`${path} has two optima`);
      return [{ name: basename(path, ".gz"), one, many, counts, speedup: many.provedBy ? one.time / many.time : 0 }];
    });
    const speedups = (prover?: string): number[] =>
      results
        .filter(({ counts, one }) => counts && (prover ?? one.provedBy) === one.provedBy)
        .map(({ speedup }) => speedup);
    const all = speedups();
    return {
      header: ["file", "prover", "1 thread", "16 threads", "times sooner", "MB on 1", "MB on 16"],
      rows: results.map(({ name, one, many, speedup }) => [
        ...[name, one.provedBy ?? "none", figure(one.time), many.provedBy ? figure(many.time) : "open"],
        ...[speedup, one.megabytes, many.megabytes].map(figure),
      ]),
      targets: [
        { what: "1 thread / 16, geometric mean", value: all.length >= 8 ? geometricMean(all) : NaN, atLeast: 6 },
        { what: "the same where dense proves", value: geometricMean(speedups("dense")), atLeast: 12 },
        { what: "the same where cores proves", value: geometricMean(speedups("cores")), atLeast: 3 },
        { what: "the least of any file", value: all.length > 0 ? Math.min(...all) : NaN, atLeast: 1 },
      ],
    };
  },
};

export const gapsOnThreads: Section = {
  title: "Gaps on sixteen threads",
  method: `The value and the bound after ${COUNTRY_SECONDS} s. With fewer than sixteen cores, the limit grows so that each thread has as much time.`,
  async run(setting) {
    const files = setting.quick ? [] : besideFiles(setting, COUNTRIES);
    if (files.length === 0) return "it needs the folder work beside the data, and is not quick";
    const [rows, targets] = [[] as string[][], [] as Target[]];
    for (const path of files) {
      const [name, runs] = [
        basename(path, ".json.gz"),
        [1, THREADS].map((each) => measure(path, each, COUNTRY_SECONDS)),
      ];
      const [one, many] = runs.map(({ objective, lowerBound }) => objective - lowerBound);
      rows.push([name, ...runs.flatMap((run) => [`${run.objective}`, `${run.lowerBound}`, figure(run.megabytes)])]);
      targets.push(
        { what: `the gap of 16 threads / of 1, ${name}`, value: many / one, atMost: 0.6 },
        { what: `their memory, ${name}`, value: runs[1].megabytes / runs[0].megabytes, atMost: 4 },
      );
    }
    return { header: ["file", "value on 1", "bound", "MB", "value on 16", "bound", "MB"], rows, targets };
  },
};
