// What the readers take, and what they give.
import type { Instance, Label } from "../instance/instance.js";
import type { FormatName } from "../options/choices.js";
import type { FileOption } from "../options/second-files.js";
import { type OptionsFor, optionNames } from "../options/table.js";
import type { Details } from "../support/notices.js";
import type { WarningCode, Warnings } from "../support/warnings.js";
import type { Layout } from "./records/layout.js";
import type { Table } from "./records/table.js";

export interface ReadOptions extends OptionsFor<"read"> {
  readonly warnings?: Warnings;
  /** A table's distances take memory and time to keep, and most commands never ask for them. */
  readonly dropsDistances?: boolean;
  /** @internal Hears how a second file's table is read. */
  readonly onLayout?: (table: Table, layout: Layout, which?: FileOption) => void;
}

export type ThresholdOptions = Pick<ReadOptions, "z" | "scope">;

/** How a file was understood, in its own words as far as it has any. */
export interface Meaning {
  /** Plurals, such as "columns" or "values of site". */
  readonly chosen: string;
  readonly covered: string;
  /** Of a long table: the columns that hold the two. */
  readonly titles?: readonly [chosen: string, covered: string];
  /** What makes one cover the other. */
  readonly rule?: string;
  /** What is left out or taken for granted, as clauses. */
  readonly notes?: readonly string[];
  /** What `transpose` would make the things to choose, where it is easily forgotten. */
  readonly otherSide?: string;
}

export interface Content {
  readonly instance: Instance;
  readonly meaning: Meaning;
  /** Of places: what else the file says of each. */
  readonly properties?: (() => Promise<Record<string, unknown>[]>) | undefined;
  /** The edges that were left out, or whose demand was made 0, since they cannot be met. */
  readonly leftOut?: readonly Label[];
  /** How many of the file's things to choose are no vertex, since they pass its threshold nowhere. */
  readonly idle?: number | undefined;
  /** By label: what its runner calls a test, where the label has more to keep it apart from a namesake. */
  readonly runnerNames?: ReadonlyMap<Label, string> | undefined;
  /** Of a workbook. */
  readonly sheet?: string | undefined;
  /** What was guessed, as the options that say the same. */
  readonly settled?: ReadOptions;
}

export interface ReadResult extends Content {
  readonly format: FormatName;
  /** Whether the file of weights says that they are seconds. */
  readonly areSeconds?: boolean;
  /** Also of an edge that was left out. Undefined where the edges have no values. */
  readonly edgeValueOf?: (name: Label) => number | undefined;
}

export const THRESHOLDS = ["atLeast", "above", "atMost", "below"] as const;
/** Those that only a table takes. */
export const TABLE_OPTIONS = optionNames(({ isLayout }) => isLayout === true) as (keyof OptionsFor<"read">)[];

/** For the formats that speak of vertices and edges themselves. */
export function asHypergraph(instance: Instance): Content {
  return { instance, meaning: { chosen: "vertices", covered: "edges" } };
}

export function warn(options: ReadOptions, file: string, code: WarningCode, reason: string, more?: Details): void {
  options.warnings?.add(code, reason, { file, ...more });
}
