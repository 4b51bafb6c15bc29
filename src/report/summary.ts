import { type Config, solverOf } from "../harness/configs.js";
import { refutedRuns } from "../harness/contradictions.js";
import type { InstanceInfo, Manifest, RunRecord } from "../harness/records.js";
import { casesOf, kernelBound, totalSeconds } from "../harness/runs.js";
import type { Results } from "../harness/store.js";
import { groupBy, median, sumOf } from "../support/arrays.js";
import { plural } from "../support/words.js";

/** Sums over the instances. */
export interface Totals {
  /** Undefined for an outside command. */
  readonly kernelVertices: number | undefined;
  readonly kernelEdges: number | undefined;
  /** Infinity if an instance is infeasible. */
  readonly objective: number;
  readonly reduceSeconds: number;
  readonly solveSeconds: number;
  readonly totalSeconds: number;
  /** With each instance's fastest, and slowest, repetition. */
  readonly minSeconds: number;
  readonly maxSeconds: number;
}

/** One config at one alpha, on some instances together. */
export interface Sample {
  readonly vertices: number;
  readonly edges: number;
  /** Undefined unless every run finished: a part of a sum would pass for a fast one. */
  readonly totals: Totals | undefined;
  readonly speedup: number | undefined;
}

export interface SummaryRow extends Sample {
  readonly alpha: number | null;
  readonly config: Config;
  /** The same for the instances of each seed alone. Empty unless the study repeats its instances with several seeds. */
  readonly bySeed: readonly Sample[];
  readonly dilworth: number | undefined;
  readonly kernelBound: number | undefined;
  /** "finished", or how many runs ended in which other state. */
  readonly status: string;
  readonly solver: string;
  readonly device: string;
}

export interface Summary extends Results {
  readonly rows: readonly SummaryRow[];
  /** The record's own, or "refuted" if another run or the reference table has a better solution than its bound allows. */
  readonly stateOf: (record: RunRecord) => string;
}

export function distinct<Value>(values: Iterable<Value>): Value[] {
  return [...new Set(values)];
}

export function devicesOf(records: readonly RunRecord[]): string[] {
  return distinct(records.flatMap(({ device }) => (device ? [`${device.name} (${device.kind})`] : [])));
}

/** What the data are, in words that no reader can take for the paper's own. */
export function describeData({ instances }: Manifest): string {
  const count = (origin: string): number => instances.filter((instance) => instance.origin === origin).length;
  const files = instances.filter(({ origin }) => origin === "file");
  return [
    count("synthetic") > 0 && "synthetic screen, not NCI60",
    count("girg") > 0 && `${plural(count("girg"), "GIRG instance")} from a reconstructed generator`,
    count("generated") > 0 && `${plural(count("generated"), "generated instance")}, not the benchmark files`,
    files.length > 0 && (files.length === 1 ? files[0].name : `${files.length} files`),
  ]
    .filter(Boolean)
    .join("; ");
}

/** For beside each comparison of times, in a study that has outside solvers. */
export function timingNotes({ configs }: Manifest): string[] {
  const outside = configs.filter((config) => "command" in config).length;
  return outside > 0 && outside < configs.length
    ? ["Only the outside solvers' times include starting and reading the file."]
    : [];
}

/** Whether every instance runs at every alpha, so that sums over the instances can be drawn along the alphas. */
export function isSweep({ cases, instances, alphas }: Manifest): boolean {
  return cases === undefined || (alphas.length > 1 && cases.length === instances.length * alphas.length);
}

/** A row for each alpha and config. Repetitions give their median, and instances are summed. */
export function summarise(results: Results): Summary {
  const { manifest, records } = results;
  const byCell = groupBy(records, ({ alpha, config }) => `${alpha},${config.name}`);
  const refuted = refutedRuns(results);
  const stateOf = (record: RunRecord): string => (refuted.has(record) ? "refuted" : record.state);
  const casesByAlpha = groupBy(casesOf(manifest), ({ alpha }) => alpha);
  const rows = manifest.alphas.flatMap((alpha) => {
    const names = new Set(casesByAlpha.get(alpha)?.map(({ instance }) => instance));
    const instances = manifest.instances.filter(({ name }) => names.has(name));
    const runsOf = (config: string, some: readonly InstanceInfo[]): RunRecord[] => {
      const wanted = new Set(some.map(({ name }) => name));
      return (byCell.get(`${alpha},${config}`) ?? []).filter(({ instance }) => wanted.has(instance.name));
    };
    const statusOf = (config: string, some: readonly InstanceInfo[]): string =>
      describeStates(runsOf(config, some).map(stateOf), some.length * manifest.repetitions);
    const sampleOf = (config: string, some: readonly InstanceInfo[]): Sample => {
      const [totals, base] = [config, "none"].map((name) =>
        statusOf(name, some) === "finished" ? addUp(runsOf(name, some)) : undefined,
      );
      return {
        vertices: sumOf(some.map(({ vertices }) => vertices)),
        edges: sumOf(some.map(({ edges }) => edges)),
        totals,
        speedup: base && totals && base.totalSeconds / totals.totalSeconds,
      };
    };
    return manifest.configs.map((config) => ({
      ...sampleOf(config.name, instances),
      alpha,
      config,
      bySeed: instancesBySeed(instances).map((some) => sampleOf(config.name, some)),
      dilworth: sumIfKnown(instances.map(({ dilworth }) => dilworth)),
      kernelBound: sumIfKnown(instances.map((instance) => kernelBound(instance, alpha))),
      status: statusOf(config.name, instances),
      solver: solverOf(config),
      device: devicesOf(runsOf(config.name, instances)).join("; "),
    }));
  });
  return { ...results, rows, stateOf };
}

function sumIfKnown(values: readonly (number | undefined)[]): number | undefined {
  return values.includes(undefined) ? undefined : sumOf(values as number[]);
}

/** Seeds can be compared only if each has the same instances, which are then named alike but for the seed. */
function instancesBySeed(instances: readonly InstanceInfo[]): InstanceInfo[][] {
  const groups = [...groupBy(instances, ({ seed }) => seed).values()];
  const kinds = groups.map((group) => group.map(({ name, seed }) => name.replace(` seed=${seed}`, "")).join("\n"));
  return groups.length > 1 && distinct(kinds).length === 1 ? groups : [];
}

function describeStates(states: readonly string[], expected: number): string {
  const failed = groupBy(
    states.filter((state) => state !== "finished"),
    (state) => state,
  );
  const counts = Array.from(failed, ([state, some]) => `${some.length} ${state}`);
  if (states.length < expected) counts.push(`${expected - states.length} missing`);
  return counts.join("; ") || "finished";
}

function addUp(runs: readonly RunRecord[]): Totals {
  const perInstance = [...groupBy(runs, ({ instance }) => instance.name).values()];
  for (const repetitions of perInstance) repetitions.sort((a, b) => totalSeconds(a) - totalSeconds(b));
  // The parts come from the run with the median total, so that they add up to it.
  const middle = (sorted: RunRecord[]): RunRecord[] => sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  const sum = (value: (record: RunRecord) => number, pick = middle): number =>
    sumOf(perInstance.map((sorted) => median(pick(sorted).map(value))));
  const hasKernel = runs.every(({ kernel }) => kernel !== undefined);
  return {
    kernelVertices: hasKernel ? sum(({ kernel }) => kernel?.vertices ?? 0) : undefined,
    kernelEdges: hasKernel ? sum(({ kernel }) => kernel?.edges ?? 0) : undefined,
    objective: runs.some(({ objective }) => objective === null) ? Infinity : sum(({ objective }) => objective ?? 0),
    reduceSeconds: sum(({ seconds }) => seconds?.reduce ?? 0),
    solveSeconds: sum(({ seconds }) => seconds?.solve ?? 0),
    totalSeconds: sum(totalSeconds),
    minSeconds: sum(totalSeconds, (sorted) => sorted.slice(0, 1)),
    maxSeconds: sum(totalSeconds, (sorted) => sorted.slice(-1)),
  };
}

/** One config's finished rows, by alpha. */
export function seriesOf({ rows }: Summary, config: string): (SummaryRow & { totals: Totals })[] {
  return rows.filter(
    (row): row is SummaryRow & { totals: Totals } => row.config.name === config && row.totals !== undefined,
  );
}

export function percentLeft({ totals, vertices, edges }: Sample, side: "vertices" | "edges"): number | undefined {
  const left = side === "edges" ? totals?.kernelEdges : totals?.kernelVertices;
  return left === undefined ? undefined : (100 * left) / Math.max(1, side === "edges" ? edges : vertices);
}

export type Interval = readonly [least: number, most: number];

/** A number of a row. It is told how many such samples make up the row, so that it can scale a sum to the whole. */
export type Quantity = (sample: Sample, parts: number) => number | undefined;

export const QUANTITIES = {
  vertices: (sample) => percentLeft(sample, "vertices"),
  edges: (sample) => percentLeft(sample, "edges"),
  seconds: ({ totals }, parts) => totals && parts * totals.totalSeconds,
  speedup: ({ speedup }) => speedup,
} as const satisfies Record<string, Quantity>;

/** From the least to the greatest value that one seed gives. The row's own value always lies within it. */
export function spreadOf({ bySeed }: SummaryRow, quantity: Quantity): Interval | undefined {
  return intervalOf(bySeed.map((sample) => quantity(sample, bySeed.length) ?? NaN));
}

export function intervalOf(values: readonly number[]): Interval | undefined {
  return values.length > 0 && values.every(Number.isFinite) ? [Math.min(...values), Math.max(...values)] : undefined;
}

export function seedCount({ rows }: Summary): number {
  return Math.max(...rows.map(({ bySeed }) => bySeed.length));
}
