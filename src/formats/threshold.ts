import { InputError } from "../support/errors.js";
import { type ContentOptions, flagOf, THRESHOLDS } from "./options.js";

export const THRESHOLD_ADVICE = "say which values cover with --at-most, --at-least, --above or --below";

export interface Threshold {
  /** A missing value, NaN, never does. */
  readonly covers: (value: number) => boolean;
  /** Such as "at most 5". */
  readonly text: string;
}

/** Undefined if none is given. */
export function thresholdOf(options: ContentOptions): Threshold | undefined {
  const bars = THRESHOLDS.flatMap((name) => (options[name] === undefined ? [] : [{ name, bar: options[name] }]));
  const wrong = bars.find(({ bar }) => !Number.isFinite(bar));
  if (wrong) throw new InputError(`${flagOf(wrong.name)} must be a number; got ${wrong.bar}`);
  if (bars.length === 0) return undefined;
  const { atLeast = -Infinity, atMost = Infinity, above = NaN, below = NaN } = options;
  return {
    covers: (value) => value >= atLeast && value <= atMost && !(value <= above || value >= below),
    text: bars.map(({ name, bar }) => `${flagOf(name).slice(2).replace("-", " ")} ${bar}`).join(" and "),
  };
}
