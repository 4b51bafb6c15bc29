import { type Cell, type DataTable, tabulate } from "../formats/write/csv.js";
import { totalSeconds } from "../harness/runs.js";
import { groupBy, sumOf } from "../support/arrays.js";
import { plural } from "../support/words.js";
import { describeData, devicesOf, type Summary, type SummaryRow } from "./summary.js";

export function rounded(value: number | undefined, digits = 6): number | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : Number(value.toPrecision(digits));
}

/** For a sentence: two digits, or the whole number if that has more. */
export function roughly(value: number): number {
  return value >= 100 ? Math.round(value) : Number(value.toPrecision(2));
}

export function summaryTable({ rows, manifest }: Summary): DataTable {
  return tabulate(rows, {
    alpha: (row) => row.alpha,
    config: (row) => row.config.name,
    vertices: (row) => row.vertices,
    edges: (row) => row.edges,
    kernel_vertices: (row) => row.totals?.kernelVertices,
    kernel_edges: (row) => row.totals?.kernelEdges,
    objective: (row) => (row.totals?.objective === Infinity ? "infeasible" : rounded(row.totals?.objective, 15)),
    reduce_seconds: (row) => rounded(row.totals?.reduceSeconds),
    solve_seconds: (row) => rounded(row.totals?.solveSeconds),
    total_seconds: (row) => rounded(row.totals?.totalSeconds),
    speedup: (row) => rounded(row.speedup),
    total_seconds_min: (row) => rounded(row.totals?.minSeconds),
    total_seconds_max: (row) => rounded(row.totals?.maxSeconds),
    status: (row) => row.status,
    solver: (row) => row.solver,
    device: (row) => row.device,
    data: () => describeData(manifest),
  });
}

export function runsTable({ records }: Summary): DataTable {
  return tabulate(records, {
    instance: (record) => record.instance.name,
    alpha: (record) => record.alpha,
    config: (record) => record.config.name,
    repetition: (record) => record.repetition,
    state: (record) => record.state,
    kernel_vertices: (record) => record.kernel?.vertices,
    kernel_edges: (record) => record.kernel?.edges,
    objective: (record) => (record.objective === null ? "infeasible" : record.objective),
    lower_bound: (record) => record.lowerBound,
    reduce_seconds: (record) => rounded(record.seconds?.reduce, 4),
    solve_seconds: (record) => rounded(record.seconds?.solve, 4),
    device: (record) => devicesOf([record])[0],
    message: (record) => record.message,
    covered: (record) => record.covered,
    covered_bound: (record) => record.coveredBound,
  });
}

/** Each config over the whole sweep. */
export function totalsTable(summary: Summary): DataTable {
  const byConfig = groupBy(summary.rows, ({ config }) => config.name);
  const total = (rows: SummaryRow[] = []): number =>
    rows.length === 0 ? NaN : sumOf(rows.map(({ totals }) => totals?.totalSeconds ?? NaN));
  const speedups = (rows: SummaryRow[]): number[] => rows.map(({ speedup }) => speedup ?? NaN);
  return tabulate([...byConfig.values()], {
    config: ([{ config }]) => config.name,
    solver: ([{ solver }]) => solver,
    seconds: (rows) => rounded(total(rows), 3),
    "speed-up": (rows) => rounded(total(byConfig.get("none")) / total(rows), 3),
    "at worst": (rows) => rounded(Math.min(...speedups(rows)), 3),
    "at best": (rows) => rounded(Math.max(...speedups(rows)), 3),
    status: (rows) =>
      rows.every(({ totals }) => totals)
        ? "finished"
        : `${plural(rows.filter(({ totals }) => !totals).length, "alpha")} not finished`,
    device: ([{ device }]) => device,
  });
}

/** Where the finished runs of each config spent their time, in milliseconds for an average run. */
export function timeByRule({ records, manifest }: Summary): { config: string; step: string; milliseconds: number }[] {
  return manifest.configs.flatMap(({ name }) => {
    const runs = records.filter(({ config, state }) => config.name === name && state === "finished");
    const steps = runs.flatMap((record) => {
      const rules = Object.entries(record.rules ?? {}).map(
        ([rule, { seconds }]) => [rule.toUpperCase(), seconds] as const,
      );
      const solving = record.seconds?.solve ?? 0;
      const rest = totalSeconds(record) - solving - sumOf(rules.map(([, seconds]) => seconds));
      return [...rules, ["building structures", Math.max(0, rest)] as const, ["solving", solving] as const];
    });
    return Array.from(
      groupBy(steps, ([step]) => step),
      ([step, times]) => {
        return { config: name, step, milliseconds: (1000 * sumOf(times.map(([, seconds]) => seconds))) / runs.length };
      },
    );
  });
}

export const PAPER_TABLE_NAMES = { cancer: "cancer-gpu-presolver.csv", girg: "big-girg.csv" } as const;

/** The columns that the paper's pgfplots code reads. What was not measured is "nan", which pgfplots leaves out. */
export function paperTable({ rows }: Summary): DataTable {
  const from =
    (configs: string[], value: (row: SummaryRow) => number | undefined) =>
    (atAlpha: SummaryRow[]): Cell => {
      const row = configs
        .map((name) => atAlpha.find(({ config, totals }) => config.name === name && totals))
        .find(Boolean);
      return rounded(row && value(row), 9) ?? "nan";
    };
  // All engines reach the same sizes, so a machine without OpenCL still fills those columns.
  const sizes = {
    worse: ["md+se"],
    opencl: ["kernel-gpu", "md+dp", "kernel-cpu"],
    opencl_fe: ["kernel-gpu-fe", "md+dp+fe"],
    lb_fe: ["md+lp+fe"],
  };
  const times = { cpu: "kernel-cpu", opencl: "kernel-gpu", opencl_fe: "kernel-gpu-fe" };
  return tabulate([...groupBy(rows, ({ alpha }) => alpha).values()], {
    demand: ([{ alpha }]) => alpha,
    num_vertices_identity: ([{ vertices }]) => vertices,
    num_edges_identity: ([{ edges }]) => edges,
    ...Object.fromEntries(
      Object.entries(sizes).flatMap(([name, configs]) => [
        [`num_vertices_${name}`, from(configs, ({ totals }) => totals?.kernelVertices)],
        [`num_edges_${name}`, from(configs, ({ totals }) => totals?.kernelEdges)],
      ]),
    ),
    identity_solve_time: from(["none"], ({ totals }) => totals?.totalSeconds),
    ...Object.fromEntries(
      Object.entries(times).flatMap(([name, config]) => [
        [`${name}_total_time`, from([config], ({ totals }) => totals?.totalSeconds)],
        [`speed_up_factor_${name}`, from([config], ({ speedup }) => speedup)],
      ]),
    ),
    opencl_device: (atAlpha) => atAlpha.find(({ device }) => device)?.device.replace(/[^\w()-]+/g, "-") ?? "none",
  });
}

/** What a study found. */
export interface Findings {
  readonly sentence: string;
  readonly table: DataTable;
}
