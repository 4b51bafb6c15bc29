// What the figures show. charts.ts draws them.
import { solverOf } from "../harness/configs.js";
import type { Manifest } from "../harness/records.js";
import type { Results } from "../harness/store.js";
import { groupBy } from "../support/arrays.js";
import {
  describeData,
  devicesOf,
  distinct,
  type Interval,
  QUANTITIES,
  type Quantity,
  type Summary,
  seedCount,
  spreadOf,
  timingNotes,
} from "./summary.js";

export interface Point {
  readonly alpha: number | null;
  readonly series: string;
  readonly value: number;
  readonly spread: Interval | undefined;
}

export interface Axis {
  readonly isLog: boolean;
  /** The range to show at least. It grows to hold the data. */
  readonly range?: readonly [number, number];
}

export interface Panel extends Axis {
  readonly title: string;
  readonly alphaTitle: string;
  readonly points: readonly Point[];
}

export interface Figure {
  readonly name: string;
  readonly title: string;
  readonly notes: readonly string[];
  readonly series: readonly { readonly config: string; readonly label: string }[];
  readonly panels: readonly Panel[];
}

type Axes = Readonly<Record<"edges" | "vertices" | "time" | "speedup", Axis>>;

const LOG_PERCENT: Axis = { isLog: true, range: [0.01, 200] };
/** As in the paper, but for the range of the times, which belong to its machine. */
const AXES: Readonly<Record<"cancer" | "girg" | "other", Axes>> = {
  cancer: {
    edges: { isLog: false, range: [0, 80] },
    vertices: { isLog: false, range: [0, 15] },
    time: { isLog: true },
    speedup: { isLog: true, range: [0.8, 100] },
  },
  girg: {
    edges: LOG_PERCENT,
    vertices: LOG_PERCENT,
    time: { isLog: false },
    speedup: { isLog: true, range: [0.1, 10] },
  },
  other: {
    edges: { isLog: false, range: [0, 100] },
    vertices: { isLog: false, range: [0, 100] },
    time: { isLog: true },
    speedup: { isLog: true, range: [0.8, 2] },
  },
};

/** What a vertex and an edge stand for. */
const WORDS = {
  cancer: { vertices: "drugs", edges: "cell lines", alpha: "α: drugs needed for each cell line" },
  girg: { vertices: "stations", edges: "connections", alpha: "α: stations needed on each connection" },
  other: { vertices: "vertices", edges: "edges", alpha: "α: vertices needed in each edge" },
} as const;

export const SOLVER_TITLES: Readonly<Record<string, string | undefined>> = { highs: "HiGHS", cbc: "CBC" };

const LABELS = new Map([
  ["none", "no reduction"],
  ["md+se", "MD+SE"],
  ["md+dp", "MD+DP"],
  ["md+dp+fe", "MD+DP+FE"],
  ["md+lp+fe", "MD+LP+FE"],
  ["kernel-cpu", "KernelCPU"],
  ["kernel-gpu", "KernelGPU"],
  ["kernel-gpu-fe", "KernelGPU-FE"],
  ["sparse-gpu-fe", "SparseGPU-FE"],
]);
/** Configs whose kernels are those of another, and would only hide its line. */
const SAME_KERNEL = new Map([
  ["kernel-cpu", "md+dp"],
  ["kernel-gpu", "md+dp"],
  ["kernel-gpu-fe", "md+dp+fe"],
  ["sparse-gpu-fe", "md+dp+fe"],
]);
const MAX_TIME_SERIES = 7;

export function configLabel(name: string): string {
  return LABELS.get(name) ?? name;
}

/** The configs whose times are drawn. Where there are too many lines, two of the paper's that it does not time give way. */
export function timedConfigs({ configs }: Manifest): string[] {
  const names = configs.map(({ name }) => name);
  return names.length > MAX_TIME_SERIES ? names.filter((name) => name !== "md+se" && name !== "md+dp") : names;
}

/** A config's label, which says so if its OpenCL device was no GPU. */
export function seriesLabel({ records }: Results, name: string): string {
  const kind = records.find(({ config, device }) => config.name === name && device)?.device?.kind;
  return `${configLabel(name)}${kind && kind !== "gpu" ? ` (on ${kind === "cpu" ? "a CPU" : "no GPU"})` : ""}`;
}

/** Of lines that no eye can tell apart, only the last one drawn shows. */
function coincidences(what: string, { points }: Panel): string[] {
  const lines = [...groupBy(points, ({ series }) => series)];
  const coincide = (a: Point[], b: Point[]): boolean =>
    a.length === b.length &&
    a.every(({ alpha, value }, at) => alpha === b[at].alpha && Math.abs(value - b[at].value) <= 0.01 * value);
  const groups = groupBy(lines, ([, own]) => lines.findIndex(([, other]) => coincide(other, own)));
  const alike = [...groups.values()]
    .filter(({ length }) => length > 1)
    .map((group) => group.map(([name]) => name).join(" and "));
  return alike.length > 0 ? [`For the ${what}, these curves coincide: ${alike.join("; ")}.`] : [];
}

export function figuresOf(summary: Summary): Figure[] {
  const { manifest, records, rows } = summary;
  const axes = AXES[manifest.paper ?? "other"];
  const words = WORDS[manifest.paper ?? "other"];
  const names = manifest.configs.map(({ name }) => name);
  const label = (name: string): string => seriesLabel(summary, name);
  const panel = (title: string, axis: Axis, configs: string[], quantity: Quantity): Panel => ({
    title,
    alphaTitle: words.alpha,
    ...axis,
    points: rows
      .filter(({ config }) => configs.includes(config.name))
      .flatMap((row) => {
        const [value, series] = [quantity(row, 1), label(row.config.name)];
        return value === undefined ? [] : [{ alpha: row.alpha, series, value, spread: spreadOf(row, quantity) }];
      }),
  });
  const series = (configs: string[]): Figure["series"] => configs.map((config) => ({ config, label: label(config) }));
  const reducers = names.filter(
    (name) => (name !== "none" || names.length === 1) && !names.includes(SAME_KERNEL.get(name) ?? ""),
  );
  const timed = timedConfigs(manifest);
  const seeds = seedCount(summary);
  const bands = seeds > 0 ? [`A band runs from the least to the greatest of the ${seeds} seeds.`] : [];
  const scaled = bands.map((note) => `${note} A seed's time is multiplied by ${seeds}, to match the sum.`);
  const data = `Data: ${describeData(manifest)}`;
  const gaps = rows.some(({ totals }) => !totals)
    ? ["Points with runs that did not finish, or that are refuted, are left out."]
    : [];
  const solvers = distinct(manifest.configs.map(solverOf)).flatMap((solver) => SOLVER_TITLES[solver] ?? []);
  const left = (side: "edges" | "vertices"): Panel =>
    panel(`% of the ${rows[0][side]} ${words[side]} left`, axes[side], reducers, QUANTITIES[side]);
  return [
    {
      name: "reduction",
      title: `${manifest.title}: what the rules leave`,
      notes: [
        data,
        ...bands,
        ...(axes.edges.isLog ? ["An empty kernel is drawn on the lower edge."] : []),
        ...(["edges", "vertices"] as const).flatMap((side) => coincidences(words[side], left(side))),
        ...gaps,
      ],
      series: series(reducers),
      panels: [left("edges"), left("vertices")],
    },
    {
      name: "speedup",
      title: `${manifest.title}: time to the optimum${solvers.length > 0 ? `, with ${solvers.join(" and ")}` : ""}`,
      notes: [
        data,
        ...scaled,
        ...timingNotes(manifest),
        ...devicesOf(records).map((device) => `OpenCL device: ${device}`),
        ...(manifest.omitted.length > 0
          ? [`Left out for lack of OpenCL: ${manifest.omitted.map(({ config }) => config).join(", ")}`]
          : []),
        ...gaps,
      ],
      series: series(timed),
      panels: [
        panel("seconds to reduce and solve", axes.time, timed, QUANTITIES.seconds),
        ...(names.includes("none")
          ? [panel("times sooner than with no reduction", axes.speedup, timed, QUANTITIES.speedup)]
          : []),
      ],
    },
  ];
}
