import { flagOf } from "../support/flag-words.js";
import { type Purpose, type Remedy, remedy } from "../support/notices.js";
import { type ReadOptions, THRESHOLDS } from "./options.js";

export const THRESHOLD_ADVICE = "say which values cover with --at-most, --at-least, --above or --below";

/** Only the user knows the number. */
export function thresholdRemedy(
  purpose: Purpose = "to say which values cover",
  options: Remedy["options"] = {},
): Remedy {
  return remedy(options, purpose, ["atMost", "atLeast", "above", "below"]);
}

export interface Threshold {
  /** A missing value, NaN, never does. */
  readonly covers: (value: number) => boolean;
  readonly bars: readonly number[];
  /** Such as "at most 5". */
  readonly text: string;
}

/** Undefined if none is given. */
export function thresholdOf(options: ReadOptions): Threshold | undefined {
  const bars = THRESHOLDS.flatMap((name) => (options[name] === undefined ? [] : [{ name, bar: options[name] }]));
  if (bars.length === 0 && options.smallestRadius)
    return { covers: Number.isFinite, bars: [], text: "at most the radius" };
  if (bars.length === 0 || options.filled) return undefined;
  const { atLeast = -Infinity, atMost = Infinity, above = NaN, below = NaN } = options;
  return {
    // It runs for each cell, where a branch would be guessed wrong half the time.
    covers: (value) => (+(value >= atLeast) & +(value <= atMost) & +!(value <= above) & +!(value >= below)) === 1,
    bars: bars.map(({ bar }) => bar),
    text: bars.map(({ name, bar }) => `${flagOf(name).slice(2).replace("-", " ")} ${bar}`).join(" and "),
  };
}
