import { shareOf } from "../options/kinds.js";
import type { Progress } from "../options/progress.js";
import type { Options } from "../options/table.js";
import { secondsSince } from "../support/deadline.js";

const MEASURES = ["objective", "lowerBound", "covered", "coveredBound"] as const;

export type Measures = Omit<Progress, "seconds">;
/** Hears what a solve has so far, and ends it by returning true. */
export type Watch = (measures: Measures) => boolean;

/** How far the bound and the best value lie apart, as a share of the larger. */
export function gapOf({
  objective,
  lowerBound,
  covered = 0,
  coveredBound = covered,
  radius,
  radiusBound = 0,
}: Measures): number {
  if (radius !== undefined) return radius > radiusBound ? 1 - radiusBound / radius : 0;
  if (coveredBound > covered) return (coveredBound - covered) / coveredBound;
  return objective > lowerBound ? (objective - lowerBound) / objective : 0;
}

/** Tells the caller when the best value or the bound has moved, and stops at the gap. Undefined if neither is asked for. */
export function watchOf({ gap, onProgress }: Pick<Options, "gap" | "onProgress">, started: number): Watch | undefined {
  if ((gap ?? onProgress) === undefined) return undefined;
  let last: Measures = { objective: Infinity, lowerBound: 0 };
  return (seen) => {
    const now = {
      ...seen,
      // A set that covers more may well weigh more.
      objective: Math.min(seen.covered === last.covered ? last.objective : Infinity, seen.objective),
      lowerBound: Math.max(last.lowerBound, seen.lowerBound),
    };
    if (MEASURES.some((measure) => now[measure] !== last[measure]))
      onProgress?.({ ...now, seconds: secondsSince(started) });
    last = now;
    return gap !== undefined && gapOf(now) <= shareOf(gap);
  };
}
