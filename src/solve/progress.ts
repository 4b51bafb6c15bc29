import { secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import type { Part } from "./part.js";
import type { Progress, SolveOptions } from "./types.js";

/** Summing over the parts takes time, so with more than this many it is not done at every call. */
const PARTS_PER_CALL = 100;
const MEASURES = ["objective", "lowerBound", "covered", "coveredBound"] as const;

/** A share, such as 0.01, or the text of `--gap`, such as "1%". */
export function parseGap(gap: number | string): number {
  const [, digits, percent] = /^\s*([\d.]+(?:e-?\d+)?)\s*(%?)\s*$/i.exec(String(gap)) ?? [];
  const share = Number(digits) / (percent ? 100 : 1);
  if (share >= 0 && share < 1) return share;
  throw new InputError(`the gap must be a percentage below 100, such as 1%, or a share, such as 0.01; got ${gap}`);
}

/** How far the bound and the best value lie apart, as a share of the larger. */
export function gapOf({
  objective,
  lowerBound,
  covered = 0,
  coveredBound = covered,
}: Omit<Progress, "seconds">): number {
  if (coveredBound > covered) return (coveredBound - covered) / coveredBound;
  return objective > lowerBound ? (objective - lowerBound) / objective : 0;
}

export function totalsOf(offset: number, parts: readonly Part[]): Omit<Progress, "seconds"> {
  return {
    objective: parts.reduce((sum, part) => sum + part.scale.amountOf(part.objective), offset),
    lowerBound: parts.reduce((sum, part) => sum + part.scale.amountOf(part.lowerBound), offset),
  };
}

/** Tells the caller when the best value or the bound has moved, and stops the solve at the gap that was asked for. */
export class ProgressWatch {
  readonly gapReached = new AbortController();
  private readonly gap: number | undefined;
  private readonly started = performance.now();
  private last: Omit<Progress, "seconds"> = { objective: Infinity, lowerBound: 0 };
  private calls = 0;

  constructor(private readonly options: Pick<SolveOptions, "gap" | "onProgress">) {
    this.gap = options.gap === undefined ? undefined : parseGap(options.gap);
  }

  get isWatching(): boolean {
    return this.gap !== undefined || this.options.onProgress !== undefined;
  }

  seeParts(offset: number, parts: readonly Part[]): void {
    if (this.isWatching && this.calls++ % Math.ceil(parts.length / PARTS_PER_CALL) === 0)
      this.see(totalsOf(offset, parts));
  }

  see(seen: Omit<Progress, "seconds">): void {
    const { last } = this;
    const now = {
      ...seen,
      // A set that covers more may well weigh more.
      objective: Math.min(seen.covered === last.covered ? last.objective : Infinity, seen.objective),
      lowerBound: Math.max(last.lowerBound, seen.lowerBound),
    };
    if (MEASURES.every((measure) => now[measure] === last[measure])) return;
    this.last = now;
    if (this.gap !== undefined && gapOf(now) <= this.gap) this.gapReached.abort();
    this.options.onProgress?.({ ...now, seconds: secondsSince(this.started) });
  }
}
