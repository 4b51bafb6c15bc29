// AssemblyScript: reliability branching. A vertex is tried out in the LP until its past gains can stand in for that.
import { Ints, ints, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Relaxation } from "./relaxation.as";
import { State } from "./state.as";

const INTEGER_TOLERANCE: f64 = 1e-6;
const RELIABLE_COUNT = 2;
/** It stops looking after so many vertices in a row that are no better. */
const LOOK_AHEAD = 5;
/** A variable that counts this often in an edge is split before all others. */
const STRONG: f64 = 8;
const PROBE_PIVOTS = 25;
const MAX_PROBING_WORK: i64 = 50_000_000;
export const DOWN = 0;
export const UP = 1;

@final
export class Branching {
  /** After `listFractional`: the vertices whose value in the LP is not whole. */
  private readonly fractional: Ints;
  private count: i32 = 0;
  /** After `choose`: a direction in which the chosen vertex is shown to have no better solution, or -1. */
  closedDirection: i32 = -1;
  /** At 2 * vertex + direction: the gains per unit moved, and how many there were. */
  private readonly gains: Reals;
  private readonly counts: Ints;
  private readonly gainSums: Reals = reals(2, 1e-9);
  private readonly gainCounts: Reals = reals(2, 1);
  private readonly keys: Reals;

  constructor(private relaxation: Relaxation) {
    const vertexCount = relaxation.model.vertexCount;
    this.fractional = ints(vertexCount);
    this.gains = reals(2 * vertexCount);
    this.counts = ints(2 * vertexCount);
    this.keys = reals(vertexCount);
  }

  listFractional(): i32 {
    const state = this.relaxation.state;
    const strengths = this.relaxation.model.strengths;
    let hasStrong = false;
    this.count = 0;
    for (let line = 0; line < state.basis.order; line++) {
      const vertex = state.basis.basic[line];
      const value = state.values[vertex];
      const isInside = value > state.lower[vertex] && value < state.upper[vertex];
      if (!isInside || abs(value - Math.round(value)) <= INTEGER_TOLERANCE) continue;
      const isStrong = strengths[vertex] >= STRONG;
      if (isStrong && !hasStrong) this.count = 0;
      hasStrong = hasStrong || isStrong;
      if (isStrong === hasStrong) this.fractional[this.count++] = vertex;
    }
    return this.count;
  }

  /** Narrows the vertex to "at most `floor`" or to "more". False if that leaves it no value. */
  split(vertex: i32, floor: i32, direction: i32): bool {
    const state = this.relaxation.state;
    const lower = direction === UP ? max(floor + 1, state.lower[vertex]) : state.lower[vertex];
    const upper = direction === UP ? state.upper[vertex] : min(floor, state.upper[vertex]);
    if (lower <= upper) this.relaxation.restrict(vertex, lower, upper);
    return lower <= upper;
  }

  learn(vertex: i32, value: f64, direction: i32, gain: f64): void {
    const moved = distance(value, direction);
    if (moved < 1e-3 || moved > 1 - 1e-3) return;
    const perUnit = max(0, gain) / moved;
    this.gains[2 * vertex + direction] += perUnit;
    this.counts[2 * vertex + direction]++;
    this.gainSums[direction] += perUnit;
    this.gainCounts[direction]++;
  }

  /** For another thread, which is spared the probing. Writes as many as fit from `first` on, and returns where they end. */
  writeGains(words: Ints, first: i32): i32 {
    let end = first;
    for (let at = 0; at < this.counts.length && end + 3 <= words.length; at++) {
      if (this.counts[at] === 0) continue;
      words[end++] = at;
      words[end++] = this.counts[at];
      words[end++] = reinterpret<i32>(<f32>this.gains[at]);
    }
    return end;
  }

  /** Takes those that rest on more than its own. */
  readGains(words: Ints, first: i32, end: i32): void {
    for (let word = first; word < end; word += 3) {
      const at = words[word];
      if (words[word + 1] <= this.counts[at]) continue;
      const gain = <f64>reinterpret<f32>(words[word + 2]);
      this.gainSums[at & 1] += max(0, gain - this.gains[at]);
      this.gainCounts[at & 1] += words[word + 1] - this.counts[at];
      this.counts[at] = words[word + 1];
      this.gains[at] = gain;
    }
  }

  private expectedGain(vertex: i32, value: f64, direction: i32): f64 {
    const at = 2 * vertex + direction;
    const perUnit =
      this.counts[at] === 0 ? this.gainSums[direction] / this.gainCounts[direction] : this.gains[at] / this.counts[at];
    return perUnit * distance(value, direction);
  }

  /** One of the fractional vertices. With `saved`, a copy of the present state, it tries some out. */
  choose(bound: f64, saved: State | null): i32 {
    const values = this.relaxation.state.values;
    for (let at = 0; at < this.count; at++) {
      const vertex = this.fractional[at];
      this.keys[vertex] = -this.score(
        this.expectedGain(vertex, values[vertex], DOWN),
        this.expectedGain(vertex, values[vertex], UP),
      );
    }
    sortByKey(this.fractional, this.count, this.keys);
    task.work += 60 * this.count;
    this.closedDirection = -1;
    let best = this.fractional[0];
    let bestScore = -Infinity;
    const until = task.work + MAX_PROBING_WORK;
    for (
      let at = 0, fruitless = 0;
      saved !== null && at < this.count && fruitless < LOOK_AHEAD && task.work < until;
      at++
    ) {
      const vertex = this.fractional[at];
      const isKnown = min(this.counts[2 * vertex], this.counts[2 * vertex + 1]) >= RELIABLE_COUNT;
      const score = isKnown
        ? -this.keys[vertex]
        : this.score(this.probe(vertex, DOWN, bound, saved), this.probe(vertex, UP, bound, saved));
      if (this.closedDirection >= 0) return vertex;
      fruitless = score > bestScore ? 0 : fruitless + 1;
      if (score > bestScore) best = vertex;
      bestScore = max(score, bestScore);
    }
    return best;
  }

  private score(down: f64, up: f64): f64 {
    const least = (0.01 * (this.gainSums[DOWN] + this.gainSums[UP])) / (this.gainCounts[DOWN] + this.gainCounts[UP]);
    return (down + least) * (up + least);
  }

  /** What the bound gains by a few pivots in that branch. */
  private probe(vertex: i32, direction: i32, bound: f64, saved: State): f64 {
    if (this.closedDirection >= 0) return 0;
    const relaxation = this.relaxation;
    const mark = relaxation.trail.size;
    const value = saved.values[vertex];
    this.split(vertex, <i32>value, direction);
    const estimate = relaxation.solve(this.relaxation.cutoff, PROBE_PIVOTS);
    if (
      estimate === Infinity ||
      (estimate > this.relaxation.cutoff && relaxation.checkedBound() > this.relaxation.cutoff)
    )
      this.closedDirection = direction;
    relaxation.undoTo(mark, saved);
    const gain = max(0, min(estimate, this.relaxation.cutoff) - bound);
    this.learn(vertex, value, direction, gain);
    return gain;
  }
}

function distance(value: f64, direction: i32): f64 {
  return direction === UP ? Math.ceil(value) - value : value - Math.floor(value);
}
