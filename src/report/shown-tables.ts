// The tables for readers, which the report shows and `latex/` holds. The CSV files, which are for programs, have more columns.
import { type Cell, type DataTable, tabulate } from "../formats/write/csv.js";
import { isFailure } from "../harness/contradictions.js";
import { describeMachine } from "../harness/environment.js";
import { groupBy, median, sumOf } from "../support/arrays.js";
import { plural } from "../support/words.js";
import { isContest } from "./contest/standings.js";
import { contestTables } from "./contest/tables.js";
import { configLabel, SOLVER_TITLES, seriesLabel } from "./figures.js";
import {
  devicesOf,
  distinct,
  type Interval,
  intervalOf,
  isSweep,
  QUANTITIES,
  type Quantity,
  type Summary,
  type SummaryRow,
  seedCount,
  spreadOf,
  timingNotes,
} from "./summary.js";
import { rounded, ruleLabel, ruleRows, runsTable } from "./tables.js";

export interface ShownTable extends DataTable {
  /** Of its LaTeX file. */
  readonly name: string;
  readonly title: string;
  readonly note?: string;
  /** Whether the report shows it only on a click. */
  readonly isFolded?: boolean;
  /** By row: the number of the paper's figure that it is about. */
  readonly figures?: readonly (readonly number[])[];
}

/** Such as "4.2 [3.9, 5.1]". */
function withInterval(value: number | undefined, interval: Interval | undefined): Cell {
  const shown = rounded(value, 3);
  return shown === undefined || !interval ? shown : `${shown} [${interval.map((end) => rounded(end, 3)).join(", ")}]`;
}

function seedNote(summary: Summary): string {
  const seeds = seedCount(summary);
  return seeds === 0
    ? ""
    : ` In brackets are the least and the greatest of the ${seeds} seeds; a seed's time is multiplied by ${seeds}, to match the sum.`;
}

function totalsTable(summary: Summary): ShownTable {
  const byConfig = groupBy(summary.rows, ({ config }) => config.name);
  const seeds = Array.from({ length: seedCount(summary) }, (_, seed) => seed);
  /** Over all alphas, of one seed or of all. */
  const seconds = (rows: readonly SummaryRow[] | undefined, seed?: number): number =>
    sumOf(rows?.map((row) => (seed === undefined ? row : row.bySeed[seed])?.totals?.totalSeconds ?? NaN) ?? [NaN]);
  const speedup = (rows: SummaryRow[], seed?: number): number =>
    seconds(byConfig.get("none"), seed) / seconds(rows, seed);
  const speedups = (rows: SummaryRow[]): number[] => rows.map(({ speedup }) => speedup ?? NaN);
  const unfinished = (rows: SummaryRow[]): number => rows.filter(({ totals }) => !totals).length;
  const refuted = (rows: SummaryRow[]): number => rows.filter(({ status }) => status.includes("refuted")).length;
  const table = tabulate([...byConfig.values()], {
    config: ([{ config }]) => seriesLabel(summary, config.name),
    "then solved by": ([{ solver }]) => SOLVER_TITLES[solver] ?? (solver === "auto" ? "multihit" : solver),
    seconds: (rows) => withInterval(seconds(rows), intervalOf(seeds.map((seed) => seeds.length * seconds(rows, seed)))),
    "speed-up": (rows) => withInterval(speedup(rows), intervalOf(seeds.map((seed) => speedup(rows, seed)))),
    "at the worst alpha": (rows) => rounded(Math.min(...speedups(rows)), 3),
    "at the best alpha": (rows) => rounded(Math.max(...speedups(rows)), 3),
    "alphas not finished": (rows) => unfinished(rows) - refuted(rows) || undefined,
    "alphas refuted": (rows) => refuted(rows) || undefined,
  });
  const note = [
    `Times are summed over the instances and the alphas.${seedNote(summary)}`,
    ...timingNotes(summary.manifest),
  ].join(" ");
  return { name: "totals", title: "The whole sweep", note, ...table };
}

function kernelsTable(summary: Summary): ShownTable {
  const spread =
    (quantity: Quantity) =>
    (row: SummaryRow): Cell =>
      withInterval(quantity(row, 1), spreadOf(row, quantity));
  const table = tabulate(summary.rows, {
    α: ({ alpha }) => alpha,
    config: ({ config }) => configLabel(config.name),
    "vertices left, in %": spread(QUANTITIES.vertices),
    "edges left, in %": spread(QUANTITIES.edges),
    "kernel size": ({ totals }) => rounded((totals?.kernelVertices ?? NaN) + (totals?.kernelEdges ?? NaN), 15),
    "∇": ({ dilworth }) => dilworth,
    "2·α·∇": ({ kernelBound }) => kernelBound,
    seconds: spread(QUANTITIES.seconds),
    "speed-up": spread(QUANTITIES.speedup),
    "not finished": ({ status, totals }) => (totals ? undefined : status),
  });
  const note = `A kernel's size is its vertices plus its edges. Instances are summed.${seedNote(summary)}`;
  return { name: "summary", title: "Each alpha and config", note, isFolded: true, ...table };
}

function ruleTotalsTable(summary: Summary): ShownTable {
  const table = tabulate([...groupBy(ruleRows(summary), ({ config, rule }) => `${config},${rule}`).values()], {
    config: ([{ config }]) => configLabel(config),
    rule: ([{ rule }]) => ruleLabel(rule),
    "times applied": (rows) => sumOf(rows.map(({ count }) => count)),
    seconds: (rows) => rounded(sumOf(rows.map(({ seconds }) => seconds)), 3),
    "runs refuted": (rows) => sumOf(rows.map(({ refuted }) => refuted)) || undefined,
  });
  const note = "Counts and times are summed over the instances and the alphas.";
  return { name: "rules", title: "What each rule did", note, isFolded: true, ...table };
}

/** Some columns of a CSV table, under other titles. Three names make a value with its interval. */
function picked({ header, rows }: DataTable, columns: Readonly<Record<string, string>>): DataTable {
  const cellOf = (row: readonly Cell[], names: string): Cell => {
    const [value, ...ends] = names.split(" ").map((name) => row[header.indexOf(name)]);
    return ends.length > 0 ? withInterval(value as number | undefined, intervalOf(ends as number[])) : value;
  };
  return {
    header: Object.keys(columns),
    rows: rows.map((row) => Object.values(columns).map((names) => cellOf(row, names))),
  };
}

function contestTablesShown(summary: Summary): ShownTable[] {
  const { groups, ratios, cases } = contestTables(summary);
  const same = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name.replaceAll("_", " "), name]));
  const means = [
    "is a geometric mean over the cases with a proof, and in brackets are the least and the greatest.",
    ...timingNotes(summary.manifest),
  ].join(" ");
  return [
    {
      name: "groups",
      title: "By group",
      note: `The time ${means} A gap is how far a value lies from the best known one.`,
      ...picked(groups, {
        ...same("group", "config", "cases", "proved"),
        "seconds to the proof": "proof_seconds proof_seconds_low proof_seconds_high",
        "with a solution": "with_solution",
        "at the best known": "at_best_known",
        "mean gap, in %": "mean_gap_percent",
        "worst gap, in %": "worst_gap_percent",
        ...same("refuted"),
      }),
    },
    {
      name: "ratios",
      title: "Each config against each other",
      note: `The ratio ${means}`,
      isFolded: true,
      ...picked(ratios, {
        ...same("group", "config", "against", "both_proved"),
        "times sooner": "times_sooner at_worst at_best",
        ...same(
          "only_config_proved",
          "only_other_proved",
          "better_value",
          "worse_value",
          "better_bound",
          "worse_bound",
          "refuted",
        ),
      }),
    },
    {
      name: "cases",
      title: "Each case",
      isFolded: true,
      ...picked(cases, {
        ...same("group", "instance", "alpha", "config", "state", "value"),
        bound: "lower_bound",
        ...same("best_known"),
        "found after, in s": "found_seconds",
        "proved after, in s": "proof_seconds",
      }),
    },
  ];
}

function provenanceTable({ records, manifest }: Summary): ShownTable {
  const environments = records.map(({ environment }) => environment);
  const setup = (key: "highs" | "opencl"): string[] => {
    const seconds = distinct(records.flatMap(({ setupSeconds }) => setupSeconds?.[key] ?? []));
    return seconds.length === 0 ? [] : [`${median(seconds).toFixed(2)} s, once for each process and in no other time`];
  };
  const facts: [string, string[]][] = [
    ["Machine", environments.map(describeMachine)],
    ["OpenCL device", devicesOf(records)],
    [
      "Versions",
      environments.flatMap(({ versions }) => Object.entries(versions).map(([name, version]) => `${name} ${version}`)),
    ],
    ["Commit", environments.map(({ commit }) => commit)],
    ["Execution", environments.map(({ executor, jobs }) => `${executor}, ${plural(jobs, "run")} at a time`)],
    ["Repetitions", [`${manifest.repetitions}; a time is their median, after a warm-up`]],
    ["Measured on", records.map(({ finishedAt }) => finishedAt.slice(0, 10))],
    ["Loading HiGHS", setup("highs")],
    ["Building the OpenCL program", setup("opencl")],
    ["Left out", manifest.omitted.map(({ config, reason }) => `${config}: ${reason}`)],
  ];
  const rows = facts
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => [name, distinct(values).join("; ")]);
  return { name: "machine", title: "Machine and versions", isFolded: true, header: ["what", "value"], rows };
}

function instancesTable({ manifest }: Summary): ShownTable {
  const table = tabulate(manifest.instances, {
    name: ({ name }) => name,
    vertices: ({ vertices }) => vertices,
    edges: ({ edges }) => edges,
    incidences: ({ incidences }) => incidences,
    "∇": ({ dilworth }) => dilworth,
    fingerprint: ({ fingerprint }) => fingerprint.slice(0, 12),
  });
  return { name: "instances", title: "Instances", isFolded: true, ...table };
}

function unfinishedTable(summary: Summary): ShownTable {
  const records = summary.records.filter(
    (record) => isFailure(record, summary.manifest) || ["unsupported", "refuted"].includes(summary.stateOf(record)),
  );
  const columns = ["instance", "alpha", "config", "repetition", "state", "message"].map((name) => [name, name]);
  const table = picked(runsTable({ ...summary, records }), Object.fromEntries(columns));
  return {
    name: "unfinished",
    title: `${plural(records.length, "run")} that did not finish${records.some((record) => summary.stateOf(record) === "refuted") ? ", or that another refutes" : ""}`,
    isFolded: true,
    ...table,
  };
}

export function withoutEmptyColumns<Table extends DataTable>(table: Table): Table {
  const isUsed = (_: unknown, at: number): boolean => table.rows.some((row) => (row[at] ?? "") !== "");
  const used = table.header.map(isUsed);
  const kept = <Item>(items: readonly Item[]): Item[] => items.filter((_, at) => used[at]);
  return { ...table, header: kept(table.header), rows: table.rows.map(kept) };
}

/** Every table that suits the study, in the report's order. */
export function shownTables(summary: Summary): ShownTable[] {
  return [
    ...(isContest(summary) ? contestTablesShown(summary) : []),
    ...(isSweep(summary.manifest) ? [totalsTable(summary), kernelsTable(summary)] : []),
    ruleTotalsTable(summary),
    instancesTable(summary),
    provenanceTable(summary),
    unfinishedTable(summary),
  ]
    .filter(({ rows }) => rows.length > 0)
    .map(withoutEmptyColumns);
}
