// How much sooner more threads have a proof, among configs that differ in nothing else.
import { type DataTable, tabulate } from "../formats/write/csv.js";
import type { SolveConfig } from "../harness/configs.js";
import { describeCase } from "../harness/runs.js";
import type { Results } from "../harness/store.js";
import { geometricMean, groupBy } from "../support/arrays.js";
import { type Drawing, seriesStyle, timeAxis } from "./charts.js";
import { heatsByGroup, standingIn, timesSooner } from "./contest/standings.js";
import { describeData, distinct } from "./summary.js";
import { rounded } from "./tables.js";

type Threaded = SolveConfig & { readonly threads: number };

interface SpeedUp {
  /** The config with the fewest threads, against which it counts. */
  readonly base: Threaded;
  readonly config: Threaded;
  readonly instance: string;
  readonly alpha: number | null;
  readonly seconds: number | undefined;
  /** Unless one of the two has no proof. */
  readonly speedup: number | undefined;
}

function sweepsOf({ manifest }: Results): Threaded[][] {
  const threaded = manifest.configs.filter((config): config is Threaded => "threads" in config);
  const alike = groupBy(threaded, ({ rules, engine, solver, methods, seed }) =>
    JSON.stringify([rules, engine, solver, methods, seed]),
  );
  return [...alike.values()]
    .filter((sweep) => distinct(sweep.map(({ threads }) => threads)).length > 1)
    .map((sweep) => sweep.sort((a, b) => a.threads - b.threads));
}

function speedUpsOf(results: Results): SpeedUp[] {
  return sweepsOf(results).flatMap((sweep) =>
    [...heatsByGroup(results).values()].flat().flatMap((heat) =>
      sweep.map((config) => {
        const [own, base] = [config, sweep[0]].map(({ name }) => standingIn(heat, name));
        const seconds = [own?.proofSeconds].find(Number.isFinite);
        const { instance, alpha } = heat;
        return { base: sweep[0], config, instance, alpha, seconds, speedup: timesSooner(own, base) };
      }),
    ),
  );
}

export function threadsTable(results: Results): DataTable | undefined {
  const rows = speedUpsOf(results);
  if (rows.length === 0) return undefined;
  return tabulate(rows, {
    instance: ({ instance }) => instance,
    alpha: ({ alpha }) => alpha,
    config: ({ config }) => config.name,
    threads: ({ config }) => config.threads,
    proof_seconds: ({ seconds }) => rounded(seconds, 4),
    against: ({ base }) => base.name,
    speedup: ({ speedup }) => rounded(speedup, 4),
  });
}

/** One sweep's points for each case that all its configs prove, and their geometric means. */
function curvesOf(sweep: readonly SpeedUp[]): { cases: object[]; means: { threads: number; speedup: number }[] } {
  const series = `against ${sweep[0].base.name}`;
  const whole = [...groupBy(sweep, describeCase).values()].filter((rows) => rows.every(({ speedup }) => speedup));
  const means = Array.from(
    groupBy(whole.flat(), ({ config }) => config.threads),
    ([threads, rows]) => {
      const speedup = geometricMean(rows.map((row) => row.speedup as number));
      return { series, threads, speedup, hover: `${rows[0].config.name}: ${rounded(speedup, 3)} times sooner` };
    },
  );
  const cases = whole
    .flat()
    .map((row) => ({ series, line: describeCase(row), threads: row.config.threads, speedup: row.speedup }));
  return { cases, means };
}

export function threadsFigures(results: Results): Drawing[] {
  const rows = speedUpsOf(results);
  const sweeps = groupBy(rows, ({ base }) => `against ${base.name}`);
  const curves = Array.from(sweeps.values(), curvesOf);
  const [cases, means] = [curves.flatMap((each) => each.cases), curves.flatMap((each) => each.means)];
  if (means.length === 0) return [];
  const counts = distinct(means.map(({ threads }) => threads));
  const ratios = rows.flatMap(({ speedup }) => speedup ?? []);
  const panels = (legendColumns: number, width = 560): object[] => {
    const series = Array.from(sweeps.keys(), (label) => ({ config: label, label }));
    const { color, points } = seriesStyle(series, legendColumns);
    const x = {
      field: "threads",
      ...timeAxis("threads", Math.min(...counts), Math.max(...counts)),
      axis: { values: counts },
    };
    const y = {
      field: "speedup",
      ...timeAxis("times sooner", Math.min(0.8, ...ratios) / 1.1, Math.max(2, ...ratios) * 1.1),
    };
    const thin = { type: "line", strokeWidth: 0.7, opacity: 0.35, aria: false };
    const layer = [
      { data: { values: cases }, mark: thin, encoding: { detail: { field: "line" } } },
      { mark: { type: "line", strokeWidth: 2.2, aria: false } },
      points,
    ];
    return [{ width, height: 270, data: { values: means }, encoding: { x, y, color }, layer }];
  };
  const cores = Math.min(...results.records.map(({ environment }) => Math.floor(environment.cores / environment.jobs)));
  const notes = [
    `Data: ${describeData(results.manifest)}`,
    "A thin line is a case that every number of threads proves, and a thick one is their geometric mean.",
    ...(Math.max(...counts) > cores
      ? [`The times are by the clock, and a run had only ${cores} of the machine's cores.`]
      : []),
  ];
  return [{ name: "threads", title: `${results.manifest.title}: speed-up by threads`, notes, panels }];
}
