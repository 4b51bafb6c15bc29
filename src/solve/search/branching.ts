import type { Relaxation } from "./relaxation.js";

const INTEGER_TOLERANCE = 1e-6;

export type Direction = 0 | 1;
export const DOWN = 0;
export const UP = 1;

/** Splits a vertex's range into "at most `floor`" and "more". */
export interface Split {
  readonly vertex: number;
  readonly floor: number;
  /** How far the LP's value lay above `floor`. */
  readonly fraction: number;
}

export function applySplit(relaxation: Relaxation, { vertex, floor }: Split, direction: Direction): void {
  const { lower, upper } = relaxation.lp;
  if (direction === UP) relaxation.restrict(vertex, floor + 1, upper[vertex]);
  else relaxation.restrict(vertex, lower[vertex], floor);
}

/** Pseudo-cost branching: picks the vertex whose two branches have raised the bound most so far. */
export class Branching {
  /** At 2 * vertex + direction: the gains per unit moved, and how many there were. */
  private readonly gains: Float64Array;
  private readonly counts: Int32Array;
  private gainSum = 1e-3;
  private gainCount = 1;

  constructor(
    private readonly relaxation: Relaxation,
    vertexCount: number,
  ) {
    this.gains = new Float64Array(2 * vertexCount);
    this.counts = new Int32Array(2 * vertexCount);
  }

  fractionalSplits(): Split[] {
    const { lp } = this.relaxation;
    const splits: Split[] = [];
    for (let at = 0; at < lp.free.size; at++) {
      const vertex = lp.free.items[at];
      const value = lp.value(vertex);
      const floor = Math.floor(value + INTEGER_TOLERANCE);
      const isInside = floor >= lp.lower[vertex] && floor < lp.upper[vertex];
      if (isInside && value - floor > INTEGER_TOLERANCE) splits.push({ vertex, floor, fraction: value - floor });
    }
    return splits;
  }

  /** For a node that the LP neither closes nor shows how to split. Undefined if every vertex is fixed. */
  anySplit(): Split | undefined {
    const { lower, upper, free } = this.relaxation.lp;
    const [vertex] = free.items;
    return free.size === 0
      ? undefined
      : { vertex, floor: Math.floor((lower[vertex] + upper[vertex]) / 2), fraction: 0.5 };
  }

  learn({ vertex, fraction }: Split, direction: Direction, gain: number): void {
    const perUnit = Math.max(0, gain) / (direction === UP ? 1 - fraction : fraction);
    this.gains[2 * vertex + direction] += perUnit;
    this.counts[2 * vertex + direction]++;
    this.gainSum += perUnit;
    this.gainCount++;
  }

  choose(splits: readonly Split[]): Split {
    const scores = splits.map((split) => this.score(split));
    return splits[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))] ?? splits[0];
  }

  private score({ vertex, fraction }: Split): number {
    const mean = this.gainSum / this.gainCount;
    const perUnit = (at: number): number =>
      (this.counts[at] === 0 ? mean : this.gains[at] / this.counts[at]) + 0.01 * mean;
    return perUnit(2 * vertex + DOWN) * fraction * perUnit(2 * vertex + UP) * (1 - fraction);
  }
}
