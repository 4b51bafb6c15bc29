import { join } from "node:path";
import { globSync } from "tinyglobby";
import { readInstance } from "../formats/read.js";
import { writeInstance } from "../formats/write/write.js";
import { generateGirg } from "../generators/girg.js";
import { generateScreen } from "../generators/screen.js";
import { adjustInstance, type Instance } from "../instance/instance.js";
import { solve } from "../solve/solve.js";
import type { SolveOptions, SolveResult } from "../solve/types.js";
import { groupBy, sumOf } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { packageFile } from "../support/paths.js";
import {
  dataTable,
  figure,
  geometricMean,
  paperSizeGirg,
  ratio,
  type Section,
  type Setting,
  shown,
  type Target,
} from "./section.js";
import { type Contender, LONG_CALL_MS, peakMemory, race, runProgram, timeOnce } from "./timing.js";

const SOLVERS = {
  ours: { threads: 1 },
  highs: { rules: [], solver: "highs" },
  cbc: { rules: [], solver: "cbc" },
} satisfies Record<string, SolveOptions>;
type SolverKey = keyof typeof SOLVERS;

/** Contenders for one instance that note their last result, and throw if two optima differ. */
function contendersFor(
  instance: Instance,
  { hasCbc }: Setting,
  timeLimit?: number,
): { run: Record<SolverKey, Contender | undefined>; last: Partial<Record<SolverKey, SolveResult>> } {
  const last: Partial<Record<SolverKey, SolveResult>> = {};
  const contender = (key: SolverKey) => async (): Promise<void> => {
    last[key] = await solve(instance, { ...SOLVERS[key], timeLimit });
    const optima = new Set(
      Object.values(last).flatMap(({ status, objective }) => (status === "optimal" ? [objective] : [])),
    );
    if (optima.size > 1) throw new Error(`the solvers disagree: ${[...optima].join(" and ")}`);
  };
  return {
    run: { ours: contender("ours"), highs: contender("highs"), cbc: hasCbc ? contender("cbc") : undefined },
    last,
  };
}

interface Sample {
  readonly alpha: number;
  readonly key: SolverKey;
  readonly seconds: number;
}

/** A turn is one solver on one instance at every alpha. A first sweep of `solve` and HiGHS is the warm-up. */
async function sweep(instances: readonly Instance[], alphas: readonly number[], setting: Setting): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const [turn, instance] of [instances[0], ...instances].entries()) {
    const cases = alphas.map((alpha) => ({ alpha, ...contendersFor(adjustInstance(instance, { alpha }), setting) }));
    for (const key of turn === 0 ? (["ours", "highs"] as const) : (["ours", "highs", "cbc"] as const)) {
      for (const { alpha, run } of cases) {
        const seconds = run[key] ? (await timeOnce(run[key])) / 1000 : NaN;
        if (turn > 0) samples.push({ alpha, key, seconds });
      }
    }
  }
  return samples;
}

export const sweeps: Section = {
  title: "The two studies",
  method:
    "Seconds to the optimum, summed over each study's instances and alphas: `solve` on one thread, plain HiGHS and plain CBC, taking turns on each instance. CBC's time includes writing its LP file.",
  async run(setting) {
    const upTo = (count: number): number[] =>
      Array.from({ length: count }, (_, at) => at + 1).filter((value) => !setting.quick || value % 10 === 1);
    const studies = [
      { name: "GIRG", instances: upTo(10).map((seed) => generateGirg({ seed })), alphas: upTo(30), goal: 30 },
      { name: "synthetic screen", instances: [generateScreen().toInstance()], alphas: upTo(60), goal: 20 },
    ];
    const rows = [];
    const targets: Target[] = [];
    for (const { name, instances, alphas, goal } of studies) {
      const samples = await sweep(instances, alphas, setting);
      const total = (key: SolverKey, some = samples): number =>
        sumOf(some.flatMap((sample) => (sample.key === key ? [sample.seconds] : [])));
      const gain = (key: SolverKey, some = samples): number => total(key, some) / total("ours", some);
      const worst = Math.min(
        ...Array.from(groupBy(samples, ({ alpha }) => alpha).values(), (some) => gain("highs", some)),
      );
      rows.push([
        name,
        ...[total("ours"), total("highs"), total("cbc"), gain("highs"), worst, gain("cbc")].map(figure),
      ]);
      targets.push(
        { what: `HiGHS / solve over the ${name} sweep`, value: gain("highs"), atLeast: goal },
        { what: `HiGHS / solve on ${name}, worst alpha`, value: worst, atLeast: 1 },
      );
    }
    return {
      header: ["study", "solve", "HiGHS", "CBC", "HiGHS / solve", "at the worst alpha", "CBC / solve"],
      rows,
      targets,
    };
  },
};

/** Each readable file at its own demands, and at the other alphas that expected.tsv lists for it. */
async function* dataCases(
  setting: Setting,
): AsyncGenerator<{ file: string; alpha: number | undefined; instance: Instance }> {
  const expected = dataTable(setting, "expected.tsv");
  for (const file of globSync(["**/*", "!**/*.md", "!expected.tsv", "!peers.tsv"], { cwd: setting.data }).sort()) {
    const instance = await readInstance(join(setting.data as string, file)).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      console.error(`left out: ${error.message}`);
    });
    if (!instance) continue;
    const alphas = expected.filter((row) => row.file === file && row.alpha !== "1").map((row) => Number(row.alpha));
    for (const alpha of [undefined, ...alphas]) yield { file, alpha, instance: adjustInstance(instance, { alpha }) };
  }
}

export const files: Section = {
  title: "Real files",
  method:
    "Milliseconds to the optimum, reading excluded, with `solve` on one thread and a limit of 60 s (2 s with `--quick`). A solver that reaches the limit shows bound..best. A call of over 5 s is timed once.",
  async run(setting) {
    if (setting.data === undefined) return "it needs a data folder";
    const rows = [];
    const gains: number[] = [];
    const unfinished: string[] = [];
    for await (const { file, alpha, instance } of dataCases(setting)) {
      const name = file.replace(/\.\w+(\.gz)?$/, "");
      const { run, last } = contendersFor(instance, setting, setting.quick ? 2 : 60);
      const isDone = (key: SolverKey): boolean => last[key]?.status === "optimal";
      const first = await timeOnce(run.highs as Contender);
      if (!isDone("highs")) {
        unfinished.push(name);
        continue;
      }
      const isLong = first > LONG_CALL_MS;
      const times = await race(isLong ? { ...run, highs: undefined } : run, Math.min(3, setting.rounds));
      if (isLong) times.highs = { median: first, low: first, high: first };
      const cell = (key: SolverKey): string =>
        last[key] && !isDone(key) ? `${last[key].lowerBound}..${last[key].objective}` : shown(times[key]);
      const gain = isDone("ours") && isDone("highs") ? ratio(times.highs, times.ours) : NaN;
      if (gain > 0 && !file.startsWith("girg/")) gains.push(gain);
      rows.push([
        name,
        alpha ?? 1,
        isDone("ours") ? (last.ours?.objective ?? "-") : "-",
        cell("ours"),
        cell("highs"),
        cell("cbc"),
        figure(gain),
      ]);
    }
    const note = `Left out, since HiGHS does not finish: ${unfinished.join(", ") || "none"}.`;
    const targets = [
      {
        what: `HiGHS / solve on the ${gains.length} real cases that both finish, geometric mean`,
        value: geometricMean(gains),
        atLeast: 5,
      },
      { what: "HiGHS / solve on those, worst case", value: Math.min(...gains), atLeast: 0.5 },
    ];
    return { header: ["file", "alpha", "optimum", "solve", "HiGHS", "CBC", "HiGHS / solve"], rows, targets, note };
  },
};

export const cold: Section = {
  title: "The whole command",
  method:
    "Milliseconds from starting the process to its end, on a plain .hgr file for `multihit solve` and an LP file for `cbc`.",
  async run(setting) {
    const { name, instance } = await paperSizeGirg(setting);
    const [hgr, lp, solution] = ["cold.hgr", "cold.lp", "cold.sol"].map((file) => join(setting.scratch, file));
    await writeInstance(hgr, instance);
    const rows = [];
    const targets: Target[] = [];
    for (const alpha of [1, 3, 10]) {
      await writeInstance(lp, adjustInstance(instance, { alpha }));
      const args = [packageFile("dist/cli/main.js"), "solve", hgr, "--alpha", String(alpha)];
      const cbc = setting.hasCbc ? () => runProgram("cbc", [lp, "solve", "solution", solution]) : undefined;
      const times = await race(
        { node: () => runProgram(process.execPath, ["-e", ""]), ours: () => runProgram(process.execPath, args), cbc },
        2 * setting.rounds,
      );
      const gain = ratio(times.cbc, times.ours);
      rows.push([
        name,
        alpha,
        shown(times.node),
        shown(times.ours),
        Math.round(peakMemory(args).megabytes),
        shown(times.cbc),
        figure(gain),
      ]);
      targets.push({ what: `cbc / multihit, cold, on ${name} at alpha ${alpha}`, value: gain, atLeast: 1 });
    }
    return {
      header: ["instance", "alpha", "Node alone", "multihit", "its peak MB", "cbc", "cbc / multihit"],
      rows,
      targets,
    };
  },
};
