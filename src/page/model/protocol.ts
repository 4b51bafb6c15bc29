// What the page and its worker tell each other.
import type { ReadOptions } from "../../formats/options.js";
import type { Progress } from "../../options/progress.js";
import type { CurvePoint } from "../../questions/types.js";
import type { Answer, Named } from "./answer.js";
import type { Preview } from "./preview.js";

export type Pins = Readonly<Record<"require" | "forbid", readonly Named[]>>;

/** Something that the file does not tell. Each reply is the options that it adds. */
export interface Query {
  readonly text: string;
  readonly replies: readonly { readonly text: string; readonly options: ReadOptions }[];
}

export interface Understood {
  readonly sentence: string;
  readonly rule: string;
  readonly warnings: readonly string[];
  /** The options that give this reading with no guess. */
  readonly reading: ReadOptions;
  /** The first ones, to pick from. */
  readonly candidates: readonly Named[];
  /** Those of the earlier reading whose candidates this one has too. */
  readonly pins: Pins;
}

export interface Curve {
  readonly points: readonly Omit<CurvePoint, "solution">[];
  readonly total: number;
}

/** A reading, and what has come of it so far. Each message of the worker sets some of it. */
export interface ReadState {
  readonly preview?: Preview;
  /** The format's title, and the options that apply to it. */
  readonly format?: { readonly title: string; readonly flags: readonly string[] };
  readonly bytes?: number;
  readonly understood?: Understood;
  readonly queries?: readonly Query[];
  readonly fault?: string;
}

export interface SearchState {
  readonly busy?: "solving" | "alternatives" | "curve";
  readonly trace?: readonly Progress[];
  readonly answer?: Answer;
  readonly csv?: string;
  readonly curve?: Curve;
  readonly fault?: string;
}

export type Request =
  | { readonly kind: "read"; readonly file: File; readonly options: ReadOptions; readonly pins: Pins }
  | { readonly kind: "solve"; readonly pins: Pins }
  | { readonly kind: "curve" }
  | { readonly kind: "stop" };

/** `id` is that of the request. */
export interface Reply {
  readonly id: number;
  readonly read?: ReadState;
  readonly search?: SearchState;
}
