// What a claim is, and the measures that claims are built from.
import { groupBy, median, sumOf } from "../support/arrays.js";
import { percentLeft, type Summary, seriesOf } from "./summary.js";
import { rounded } from "./tables.js";

export interface Measured {
  readonly ours: string;
  /** Undefined if what ran agrees, but the claim is also about alphas that did not run. */
  readonly agrees: boolean | undefined;
  /** Which of the experiment's two figures shows it. */
  readonly figure?: "reduction" | "speedup";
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
export function alphaList(alphas: readonly number[]): string {
  const runs = groupBy(alphas.toSorted((a, b) => a - b).entries(), ([at, alpha]) => alpha - at);
  return (
    Array.from(runs.values(), (run) =>
      run.length === 1 ? `${run[0][1]}` : `${run[0][1]}-${run[run.length - 1][1]}`,
    ).join(", ") || "none"
  );
}

type Quantity = "edges" | "vertices" | "speedup";

/** Measures a claim on one quantity of some configs, at the alphas that it covers and at which each has a value. */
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
    const paired = all.map((series) =>
      series.filter(({ alpha }) => all.every((other) => other.some((each) => each.alpha === alpha))),
    );
    return paired[0].length > 0
      ? { ...judge(...paired), figure: quantity === "speedup" ? "speedup" : "reduction" }
      : undefined;
  };
}

export function largestGap(first: Series, second: Series): number {
  return Math.max(...first.map(({ value }, at) => Math.abs(value - second[at].value)));
}

/** The paper's experiments run the alphas from 1 to these. */
export const LAST_ALPHAS = { cancer: 60, girg: 30 } as const;

/** For a claim that something applies at some alphas, and at no other up to `last`. */
export function atAlphas(
  last: number,
  isExpected: (alpha: number) => boolean,
  applies: (value: number) => boolean,
): (series: Series) => Measured {
  return (series) => {
    const alphasOf = (some: Series): string => alphaList(some.map(({ alpha }) => alpha));
    const inRange = series.filter(({ alpha }) => alpha <= last);
    const [isWhole, fits] = [
      inRange.length === last,
      inRange.every(({ alpha, value }) => applies(value) === isExpected(alpha)),
    ];
    return {
      ours: `α = ${alphasOf(series.filter(({ value }) => applies(value)))}${isWhole ? "" : `; only α = ${alphasOf(series)} ran`}`,
      agrees: fits && !isWhole ? undefined : fits,
      figure: "reduction",
    };
  };
}

export function meanSize({ manifest: { instances } }: Summary, field: "vertices" | "edges" | "incidences"): number {
  return sumOf(instances.map((instance) => instance[field])) / instances.length;
}
