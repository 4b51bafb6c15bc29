import type { AdjustOptions, Instance } from "../instance/instance.js";

/** "hgr" stands for pace or hmetis, and "table", "csv", "tsv" and "xlsx" for any of long, matrix and screen. */
export const FORMAT_NAMES = [
  "json",
  "pace",
  "hmetis",
  "scp",
  "rail",
  "list",
  "long",
  "matrix",
  "screen",
  "gtfs",
  "hgr",
  "table",
  "csv",
  "tsv",
  "xlsx",
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const SCOPES = ["global", "cell-line", "compound"] as const;
export type Scope = (typeof SCOPES)[number];

export interface ThresholdOptions {
  /** In a drug screen, an effect counts if it is this many standard deviations above the mean. Default: 2. */
  readonly z?: number;
  /** What that mean and deviation run over. Default: "global". */
  readonly scope?: Scope;
}

export interface ReadOptions extends AdjustOptions, ThresholdOptions {
  /** Default: told from the content. */
  readonly format?: FormatName;
  /** Such as "windows-1250". Default: UTF-8 or UTF-16, and Windows-1252 for text that is neither. */
  readonly encoding?: string;
  /** In a 0/1 matrix the rows are the vertices and the columns the edges. */
  readonly transpose?: boolean;
  /** Reads the edge weights of an hMETIS file as demands. Otherwise they are ignored. */
  readonly edgeWeightsAsDemands?: boolean;
  /** Hears of what was skipped or assumed. */
  readonly onWarning?: (message: string) => void;
}

export interface Reading {
  readonly instance: Instance;
  readonly format: FormatName;
}

export function warn(options: ReadOptions, file: string, message: string): void {
  options.onWarning?.(`${file}: ${message}`);
}
