import { type Config, solverOf } from "../harness/configs.js";
import type { Manifest, RunRecord } from "../harness/records.js";
import { casesOf, totalSeconds } from "../harness/runs.js";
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

export interface SummaryRow {
  readonly alpha: number | null;
  readonly config: Config;
  readonly vertices: number;
  readonly edges: number;
  /** "finished", or how many runs ended in which other state. */
  readonly status: string;
  /** Undefined unless every run finished: a part of a sum would pass for a fast one. */
  readonly totals: Totals | undefined;
  readonly speedup: number | undefined;
  readonly solver: string;
  readonly device: string;
}

export interface Summary extends Results {
  readonly rows: readonly SummaryRow[];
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

/** Whether every instance runs at every alpha, so that sums over the instances can be drawn along the alphas. */
export function isSweep({ cases, instances, alphas }: Manifest): boolean {
  return cases === undefined || (alphas.length > 1 && cases.length === instances.length * alphas.length);
}

/** A row for each alpha and config. Repetitions give their median, and instances are summed. */
export function summarise(results: Results): Summary {
  const { manifest, records } = results;
  const byCell = groupBy(records, ({ alpha, config }) => `${alpha},${config.name}`);
  const casesByAlpha = groupBy(casesOf(manifest), ({ alpha }) => alpha);
  const rows = manifest.alphas.flatMap((alpha) => {
    const names = new Set(casesByAlpha.get(alpha)?.map(({ instance }) => instance));
    const instances = manifest.instances.filter(({ name }) => names.has(name));
    const expected = instances.length * manifest.repetitions;
    const vertices = sumOf(instances.map((instance) => instance.vertices));
    const edges = sumOf(instances.map((instance) => instance.edges));
    const cells = manifest.configs.map((config) => {
      const runs = byCell.get(`${alpha},${config.name}`) ?? [];
      const status = describeStates(runs, expected);
      const totals = status === "finished" ? addUp(runs) : undefined;
      return {
        alpha,
        config,
        vertices,
        edges,
        status,
        totals,
        solver: solverOf(config),
        device: devicesOf(runs).join("; "),
      };
    });
    const base = cells.find(({ config }) => config.name === "none")?.totals;
    return cells.map((cell) => ({
      ...cell,
      speedup: base && cell.totals && base.totalSeconds / cell.totals.totalSeconds,
    }));
  });
  return { ...results, rows };
}

function describeStates(runs: readonly RunRecord[], expected: number): string {
  const failed = groupBy(
    runs.filter(({ state }) => state !== "finished"),
    ({ state }) => state,
  );
  const counts = Array.from(failed, ([state, some]) => `${some.length} ${state}`);
  if (runs.length < expected) counts.push(`${expected - runs.length} missing`);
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

export function percentLeft({ totals, vertices, edges }: SummaryRow, side: "vertices" | "edges"): number | undefined {
  const left = side === "edges" ? totals?.kernelEdges : totals?.kernelVertices;
  return left === undefined ? undefined : (100 * left) / Math.max(1, side === "edges" ? edges : vertices);
}
