import type { TracePoint } from "./records.js";

/** A point gives way to one that follows within this share of its time, so an hour's run keeps under 400. */
const RESOLUTION = 1.04;
const FIRST_SECONDS = 1e-3;

function slotOf(seconds: number): number {
  return Math.floor(Math.log(Math.max(1, seconds / FIRST_SECONDS)) / Math.log(RESOLUTION));
}

/** How the best value and the bound moved towards each other. */
export class Trace {
  readonly points: TracePoint[] = [];

  constructor(private readonly isMaximum = false) {}

  get bound(): number | undefined {
    return this.points.at(-1)?.[2] ?? undefined;
  }

  /** Ignores what is no progress. */
  add(seconds: number, value = NaN, bound = NaN): void {
    const [lastSeconds, lastValue, lastBound] = this.points.at(-1) ?? [0, null, null];
    const sign = this.isMaximum ? -1 : 1;
    const isBetter = sign * value < sign * (lastValue ?? sign * Infinity);
    const isTighter = sign * bound > sign * (lastBound ?? -sign * Infinity);
    if (!isBetter && !isTighter) return;
    const time = Number(Math.max(seconds, lastSeconds).toPrecision(4));
    if (slotOf(time) === slotOf(lastSeconds)) this.points.pop();
    this.points.push([time, isBetter ? value : lastValue, isTighter ? bound : lastBound]);
  }
}
