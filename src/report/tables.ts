import { type Cell, type DataTable, tabulate } from "../formats/write/csv.js";
import type { InstanceInfo } from "../harness/records.js";
import { kernelBound, totalSeconds } from "../harness/runs.js";
import { RULE_NAMES } from "../options/choices.js";
import { groupBy, median, sumOf } from "../support/arrays.js";
import {
  describeData,
  devicesOf,
  QUANTITIES,
  type Quantity,
  type Summary,
  type SummaryRow,
  spreadOf,
} from "./summary.js";

export function rounded(value: number | undefined, digits = 6): number | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : Number(value.toPrecision(digits));
}

/** For a sentence: two digits, or the whole number if that has more. */
export function roughly(value: number): number {
  return value >= 100 ? Math.round(value) : Number(value.toPrecision(2));
}

function spreadColumns(name: string, quantity: Quantity): Record<string, (row: SummaryRow) => Cell> {
  return {
    [`${name}_low`]: (row) => rounded(spreadOf(row, quantity)?.[0], 4),
    [`${name}_high`]: (row) => rounded(spreadOf(row, quantity)?.[1], 4),
  };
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
    dilworth: (row) => row.dilworth,
    kernel_bound: (row) => row.kernelBound,
    seeds: (row) => row.bySeed.length || undefined,
    ...spreadColumns("vertices_left_percent", QUANTITIES.vertices),
    ...spreadColumns("edges_left_percent", QUANTITIES.edges),
    ...spreadColumns("total_seconds", QUANTITIES.seconds),
    ...spreadColumns("speedup", QUANTITIES.speedup),
  });
}

export function runsTable({ records, manifest, stateOf }: Summary): DataTable {
  const instances = new Map(manifest.instances.map((instance) => [instance.name, instance]));
  return tabulate(records, {
    instance: (record) => record.instance.name,
    alpha: (record) => record.alpha,
    config: (record) => record.config.name,
    repetition: (record) => record.repetition,
    state: stateOf,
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
    dilworth: (record) => instances.get(record.instance.name)?.dilworth,
    kernel_bound: (record) => kernelBound(instances.get(record.instance.name) as InstanceInfo, record.alpha),
  });
}

export interface RuleRow {
  readonly alpha: number | null;
  readonly config: string;
  readonly rule: string;
  readonly count: number;
  readonly seconds: number;
  /** How many of the config's runs at this alpha. */
  readonly refuted: number;
}

/** What each rule did, as in the summary: repetitions give their median, and instances are summed. */
export function ruleRows({ records, rows, stateOf }: Summary): RuleRow[] {
  const byCell = groupBy(records, ({ alpha, config }) => `${alpha},${config.name}`);
  return rows.flatMap(({ alpha, config: { name: config } }) => {
    const runs = byCell.get(`${alpha},${config}`) ?? [];
    const refuted = runs.filter((run) => stateOf(run) === "refuted").length;
    const tallies = runs.flatMap(({ instance, rules = {} }) =>
      Object.entries(rules).map(([rule, tally]) => ({ instance: instance.name, rule, ...tally })),
    );
    return Array.from(
      groupBy(tallies, ({ rule }) => rule),
      ([rule, some]) => {
        const perInstance = [...groupBy(some, ({ instance }) => instance).values()];
        const sum = (field: "count" | "seconds"): number =>
          sumOf(perInstance.map((repetitions) => median(repetitions.map((tally) => tally[field]))));
        return { alpha, config, rule, count: sum("count"), seconds: sum("seconds"), refuted };
      },
    );
  });
}

export function rulesTable(summary: Summary): DataTable {
  return tabulate(ruleRows(summary), {
    alpha: ({ alpha }) => alpha,
    config: ({ config }) => config,
    rule: ({ rule }) => rule,
    count: ({ count }) => count,
    seconds: ({ seconds }) => rounded(seconds, 4),
    refuted: ({ refuted }) => refuted || undefined,
  });
}

/** The built-in rules go by capitals, as in the paper. A user's own keeps its name. */
export function ruleLabel(rule: string): string {
  return (RULE_NAMES as readonly string[]).includes(rule) ? rule.toUpperCase() : rule;
}

/** Where the finished runs of each config spent their time, in milliseconds for an average run. */
export function timeByRule({ records, manifest }: Summary): { config: string; step: string; milliseconds: number }[] {
  return manifest.configs.flatMap(({ name }) => {
    const runs = records.filter(({ config, state }) => config.name === name && state === "finished");
    const steps = runs.flatMap((record) => {
      const rules = Object.entries(record.rules ?? {}).map(
        ([rule, { seconds }]) => [ruleLabel(rule), seconds] as const,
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
