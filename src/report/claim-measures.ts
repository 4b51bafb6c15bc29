// What a claim is, and the measures that claims are built from.
import { groupBy, median, sumOf } from "../support/arrays.js";
import { percentLeft, type Summary, seriesOf } from "./summary.js";
import { rounded } from "./tables.js";

export interface Measured {
  readonly ours: string;
  readonly agrees: boolean;
}

export interface Claim {
  readonly statement: string;
  readonly paper: string;
  /** What a verdict takes. A claim that needs nothing is meant to hold on any instance. */
  readonly needs: readonly ("data" | "cbc" | "gpu")[];
  /** Undefined if the study lacks the runs. */
  readonly measure: (summary: Summary) => Measured | undefined;
}

type Series = readonly { readonly alpha: number; readonly value: number }[];

export const show = (value: number): string => String(rounded(value, 3));
const valuesOf = (series: Series): number[] => series.map(({ value }) => value);
export const highest = (series: Series): number => Math.max(...valuesOf(series));
export const lowest = (series: Series): number => Math.min(...valuesOf(series));
export const typical = (series: Series): number => median(valuesOf(series));
export const spread = (series: Series): string =>
  `${show(typical(series))} (${show(lowest(series))} to ${show(highest(series))})`;
/** Our reading of "about": within this factor either way. */
export const near = (ours: number, paper: number, factor: number): boolean =>
  ours >= paper / factor && ours <= paper * factor;

/** Such as "1-4, 51-60". */
function alphaList(series: Series): string {
  const runs = groupBy(
    series
      .map(({ alpha }) => alpha)
      .sort((a, b) => a - b)
      .entries(),
    ([at, alpha]) => alpha - at,
  );
  return (
    Array.from(runs.values(), (run) =>
      run.length === 1 ? `${run[0][1]}` : `${run[0][1]}-${run[run.length - 1][1]}`,
    ).join(", ") || "none"
  );
}

type Quantity = "edges" | "vertices" | "speedup";

/** Measures a claim on one quantity of some configs, if each has a value at an alpha that the claim covers. */
export function on(
  quantity: Quantity,
  configs: string[],
  judge: (...series: Series[]) => Measured,
  covers = (_alpha: number): boolean => true,
): Claim["measure"] {
  return (summary) => {
    const all = configs.map((config) =>
      seriesOf(summary, config).flatMap((row) => {
        const value = quantity === "speedup" ? row.speedup : percentLeft(row, quantity);
        return value === undefined || row.alpha === null || !covers(row.alpha) ? [] : [{ alpha: row.alpha, value }];
      }),
    );
    return all.every((series) => series.length > 0 && series.length === all[0].length) ? judge(...all) : undefined;
  };
}

export function largestGap(first: Series, second: Series): number {
  return Math.max(...first.map(({ value }, at) => Math.abs(value - second[at].value)));
}

export function atAlphas(
  isExpected: (alpha: number) => boolean,
  applies: (value: number) => boolean,
): (series: Series) => Measured {
  return (series) => ({
    ours: `α = ${alphaList(series.filter(({ value }) => applies(value)))}`,
    agrees: series.every(({ alpha, value }) => applies(value) === isExpected(alpha)),
  });
}

export function meanSize({ manifest: { instances } }: Summary, field: "vertices" | "edges" | "incidences"): number {
  return sumOf(instances.map((instance) => instance[field])) / instances.length;
}
