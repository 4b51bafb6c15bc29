// What the page and its worker tell each other.
import type { ReadOptions } from "../../formats/options.js";
import type { Progress } from "../../options/progress.js";
import type { FileOption } from "../../options/second-files.js";
import type { CurvePoint } from "../../questions/types.js";
import type { AimOptions } from "./aim.js";
import type { Answer, Named } from "./answer.js";
import type { PlaceMap, Point } from "./map.js";
import type { Preview, TablePreview } from "./preview.js";
import type { Query, Trouble } from "./queries.js";
import type { Sides } from "./wording.js";

export type Pins = Readonly<Record<"require" | "forbid", readonly Named[]>>;

export interface Understood {
  readonly sides: Sides;
  readonly rule: string;
  readonly warnings: readonly string[];
  /** The warnings that could change the answer. */
  readonly doubts: readonly Query[];
  /** The options that give this reading with no guess. A second file stands there by its name. */
  readonly reading: ReadOptions;
  /** The first ones, to pick from. */
  readonly candidates: readonly Named[];
  /** Those of the earlier reading whose candidates this one has too. */
  readonly pins: Pins;
}

export interface Curve {
  readonly points: readonly (Omit<CurvePoint, "solution"> & { readonly names?: readonly string[] })[];
  readonly total: number;
  /** What follows a radius. */
  readonly unit: string;
  /** Only of scenarios that the user has asked for. */
  readonly csv?: string;
  /** What its shares do not count, as a sentence. */
  readonly leftOut: string;
}

/** A reading, and what has come of it so far. Each message of the worker sets some of it. */
export interface ReadState extends Trouble {
  readonly preview?: Preview;
  readonly secondTables?: Partial<Record<FileOption, TablePreview>>;
  /** The format's title, and the options that apply to it. */
  readonly format?: { readonly title: string; readonly flags: readonly string[] };
  readonly bytes?: number;
  readonly understood?: Understood;
}

export interface SearchState {
  readonly busy?: "solving" | "alternatives" | "curve";
  /** Stop was pressed, and the worker is yet to answer. */
  readonly isStopping?: boolean;
  readonly trace?: readonly Progress[];
  readonly answer?: Answer;
  /** Of the answer, or before there is one of the places alone. */
  readonly map?: PlaceMap;
  readonly csv?: string;
  /** How long the search has had, if it was stopped. */
  readonly stoppedAfter?: number;
  readonly curve?: Curve;
  readonly fault?: string;
}

/** A candidate is looked up by its name, or by a point of the map. */
export type Lookup = { readonly name: string } | { readonly point: Point; readonly scale: number };
export interface Found {
  readonly matches: readonly Named[];
  /** Without a match: the one whose name is most like it. */
  readonly nearest?: Named;
}

/** The page keeps the files, and hands over their bytes as the worker asks. In WebKit a worker of a page from disk cannot read one. */
export interface FileHandle {
  readonly name: string;
  readonly size: number;
}
/** The key of the main file. Each other file has the name of its option. */
export const MAIN_FILE = "file";

/** Each of these replaces what the worker was doing. */
export type Task =
  | {
      readonly kind: "read";
      readonly files: Readonly<Record<string, FileHandle>>;
      readonly options: ReadOptions;
      readonly pins: Pins;
    }
  | { readonly kind: "solve"; readonly pins: Pins; readonly aim: AimOptions }
  | { readonly kind: "resume" | "curve" | "stop" };

/** What each side can ask of the other while a task goes on. */
export type WorkerCalls = {
  find: (lookup: Lookup) => Promise<Found>;
  assignment: (format: "csv" | "geojson") => Promise<string>;
};
export type PageCalls = { bytes: (range: { key: string; from: number; to: number }) => Promise<ArrayBuffer> };

/** `id` is that of the task. */
export interface Reply {
  readonly id: number;
  readonly read?: ReadState;
  readonly search?: SearchState;
}
