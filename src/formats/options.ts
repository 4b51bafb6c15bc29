import type { AdjustOptions } from "../instance/adjust.js";
import type { Instance } from "../instance/instance.js";

/** "hgr" stands for pace or hmetis, and "table", "csv", "tsv" and "xlsx" for any of long, matrix and screen. */
export const FORMAT_NAMES = [
  "json",
  "pace",
  "hmetis",
  "scp",
  "rail",
  "sets",
  "list",
  "long",
  "matrix",
  "screen",
  "traits",
  "gtfs",
  "graph",
  "mtx",
  "wcnf",
  "lp",
  "mps",
  "lcov",
  "folder",
  "contexts",
  "mutants",
  "hgr",
  "table",
  "csv",
  "tsv",
  "xlsx",
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const SCOPES = ["global", "cell-line", "compound"] as const;
export type Scope = (typeof SCOPES)[number];
export const DIRECTIONS = ["lower", "higher"] as const;
export const PROBLEMS = ["dominating-set", "vertex-cover", "distinguish"] as const;

export interface ThresholdOptions {
  /** In a drug screen, an effect counts if it is this many standard deviations above the mean. Default: 2. */
  readonly z?: number;
  /** What that mean and deviation run over. Default: "global". */
  readonly scope?: Scope;
}

/** A column by its title, or else by its position from 1. A row by its line, or by its name. */
export type Place = string | number;

/** The options that say what the content means. Each suits only some formats. */
export interface ContentOptions extends ThresholdOptions {
  /** A line, a row or an entry is a thing to choose. In a screen, whose rows are that already, they are cell lines. */
  readonly transpose?: boolean;
  /** Of a table: "tab", "space" or a character; and of a workbook, a sheet's name or position. */
  readonly delimiter?: string;
  readonly sheet?: string;
  /** The line of a table that holds its titles, or "none". */
  readonly header?: number | string;
  /** The columns of a long table. Once one is named, no weight or demand column is guessed. */
  readonly vertexColumn?: Place;
  readonly edgeColumn?: Place;
  readonly valueColumn?: Place;
  /** In a matrix, each of these three names a column if the rows are what it is about, and otherwise a row. */
  readonly weightColumn?: Place;
  readonly demandColumn?: Place;
  /** What each edge is worth to `cover` and `budget`. */
  readonly edgeValueColumn?: Place;
  /** A matrix's column of row names, or "none". */
  readonly nameColumn?: Place;
  /** What is no part of a table, and what is part of a matrix however it looks. */
  readonly skipColumn?: Place | readonly Place[];
  readonly keepColumn?: Place | readonly Place[];
  readonly skipRow?: Place | readonly Place[];
  readonly keepRow?: Place | readonly Place[];
  /** Which values of a table mean "covers". A value must pass all that are given. */
  readonly atMost?: number;
  readonly atLeast?: number;
  readonly above?: number;
  readonly below?: number;
  /** What stands between several names in one cell of a long table. */
  readonly split?: string;
  /** Which values of a screen are the stronger effect. Default: as its layout says. */
  readonly stronger?: (typeof DIRECTIONS)[number];
  /** In NCI's screens, a value at the highest dose tested never counts as an effect. */
  readonly skipCensored?: boolean;
  /** GTFS: counts the stops where nobody may board or alight. */
  readonly allStops?: boolean;
  /** What to solve on a graph, or on a table that pairs things of one kind. "distinguish" tells a table's rows apart. */
  readonly problem?: (typeof PROBLEMS)[number];
  /** lcov: each branch is a thing to cover too. */
  readonly branches?: boolean;
  /** Reads the edge weights of an hMETIS file as demands. Otherwise they are ignored. */
  readonly edgeWeightsAsDemands?: boolean;
}

export interface ReadOptions extends AdjustOptions, ContentOptions {
  /** Default: told from the content. */
  readonly format?: FormatName;
  /** Such as "windows-1250". Default: UTF-8 or UTF-16, and Windows-1252 for text that is neither. */
  readonly encoding?: string;
  /** Files with a number for each label. Weights may also be the times in JUnit's XML. */
  readonly weights?: string;
  readonly demands?: string;
  /** For what those files do not name. Without them, such a vertex is refused, and such an edge keeps its demand. */
  readonly defaultWeight?: number;
  readonly defaultDemand?: number;
  /** Hears of what was skipped or assumed. */
  readonly onWarning?: (message: string) => void;
}

/** How a file was understood, in its own words as far as it has any. */
export interface Meaning {
  /** Plurals, such as "columns" or "values of site". */
  readonly chosen: string;
  readonly covered: string;
  /** What makes one cover the other. */
  readonly rule?: string;
}

export interface Content {
  readonly instance: Instance;
  readonly meaning: Meaning;
  /** What was guessed, as the options that say the same. */
  readonly settled?: ReadOptions;
}

export interface ReadResult extends Content {
  readonly format: FormatName;
}

export const THRESHOLDS = ["atLeast", "above", "atMost", "below"] as const;
/** Those that only a table takes. */
export const TABLE_OPTIONS = [
  "delimiter",
  "sheet",
  "header",
  "nameColumn",
  "vertexColumn",
  "edgeColumn",
  "valueColumn",
  "weightColumn",
  "demandColumn",
  "edgeValueColumn",
  "skipColumn",
  "keepColumn",
  "skipRow",
  "keepRow",
] as const;
export const READING_OPTIONS = [
  "format",
  "encoding",
  ...TABLE_OPTIONS,
  ...THRESHOLDS,
  "split",
  "transpose",
  "problem",
  "stronger",
  "z",
  "scope",
  "skipCensored",
  "allStops",
  "branches",
  "weights",
  "defaultWeight",
  "demands",
  "defaultDemand",
  "edgeWeightsAsDemands",
  "copies",
  "alpha",
  "unitWeights",
  "skipUncoverable",
] as const satisfies readonly (keyof ReadOptions)[];

/** For the formats that speak of vertices and edges themselves. */
export function asHypergraph(instance: Instance): Content {
  return { instance, meaning: { chosen: "vertices", covered: "edges" } };
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function warn(options: ReadOptions, file: string, message: string): void {
  options.onWarning?.(`${file}: ${message}`);
}
