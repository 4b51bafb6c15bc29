// Greedy moves cannot see an edge that needs several more vertices, nor trade two vertices for two. Annealing can.
import type { Deadline } from "../../support/deadline.js";
import { Random } from "../../support/random.js";
import { Choice, type Goal } from "./choice.js";
import type { PartialKernel } from "./problem.js";

const SWEEPS = 300;
/** In mean weights of a chosen vertex. */
const FIRST_TEMPERATURE = 0.25;
const LAST_TEMPERATURE = 0.07;
/** A move that costs this many temperatures is not worth a random number. */
const HOPELESS = 12;
const PRICE_STEP = 1.03;
/** Under a time limit it cools faster, so as to leave the rest to the proof. */
const TIME_SHARE = 0.5;

/** Walks on the weight less `price` times the covered value. The price keeps the walk near the need or the budget. */
class Walk {
  readonly best: Int32Array;
  /** The vertices in which `counts` may differ from `best`. */
  private readonly moved = new Set<number>();
  private bestScore: number;
  private readonly counts: Int32Array;
  private readonly lacking: Int32Array;
  private readonly random = new Random(1);
  private weight: number;
  private covered: number;
  private price: number;

  constructor(
    private readonly kernel: PartialKernel,
    private readonly goal: Goal,
    start: Choice,
  ) {
    ({ weight: this.weight, covered: this.covered } = start);
    this.best = start.counts.slice();
    this.counts = start.counts.slice();
    this.lacking = start.lacking.slice();
    this.price = (2 * start.weight) / start.covered;
    this.bestScore = this.score;
  }

  private get score(): number {
    const { need, budget } = this.goal;
    if (need < Infinity) return this.covered >= need ? -this.weight : -Infinity;
    return this.weight <= budget ? this.covered : -Infinity;
  }

  sweep(temperature: number): void {
    const { counts, random, goal } = this;
    const { capacities, graph } = this.kernel;
    for (let vertex = 0; vertex < counts.length; vertex++) {
      const by = counts[vertex] === 0 || (counts[vertex] < capacities[vertex] && random.uniform() < 0.5) ? 1 : -1;
      const value = this.valueAtStake(vertex, by);
      const cost = (by * (graph.weights[vertex] - this.price * value)) / temperature;
      if (cost <= 0 || (cost < HOPELESS && random.uniform() < Math.exp(-cost))) this.move(vertex, by, value);
    }
    const wantsMore = goal.need < Infinity ? this.covered < goal.need : this.weight < goal.budget;
    this.price *= wantsMore ? PRICE_STEP : 1 / PRICE_STEP;
  }

  /** Of the edges that one more of the vertex would meet, or one fewer would lose. */
  private valueAtStake(vertex: number, by: 1 | -1): number {
    const { vertexStart, vertexEdges } = this.kernel.incidence;
    const { lacking } = this;
    const { values } = this.kernel;
    const brink = by > 0 ? 1 : 0;
    let value = 0;
    for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++)
      if (lacking[vertexEdges[at]] === brink) value += values[vertexEdges[at]];
    return value;
  }

  private move(vertex: number, by: 1 | -1, value: number): void {
    const { vertexStart, vertexEdges } = this.kernel.incidence;
    const { lacking } = this;
    for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) lacking[vertexEdges[at]] -= by;
    this.counts[vertex] += by;
    this.weight += by * this.kernel.graph.weights[vertex];
    this.covered += by * value;
    this.moved.add(vertex);
    if (this.score <= this.bestScore) return;
    this.bestScore = this.score;
    for (const each of this.moved) this.best[each] = this.counts[each];
    this.moved.clear();
  }
}

/** Returns `start` unless it finds better. */
export async function anneal(kernel: PartialKernel, goal: Goal, start: Choice, deadline: Deadline): Promise<Choice> {
  if (start.weight === 0 || start.covered === 0) return start;
  const walk = new Walk(kernel, goal, start);
  const [meanWeight, seconds] = [start.weight / start.size, deadline.secondsLeft];
  for (let sweep = 0; !(await deadline.shouldStop()); sweep++) {
    const timeUsed = seconds < Infinity ? (1 - deadline.secondsLeft / seconds) / TIME_SHARE : 0;
    const progress = Math.max(sweep / SWEEPS, timeUsed);
    if (progress >= 1) break;
    walk.sweep(meanWeight * FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** progress);
  }
  // The walk's sums drift, so its best is counted afresh.
  const found = new Choice(kernel, walk.best);
  if (found.meets(goal)) found.trim(goal);
  return found.beats(start, goal) ? found : start;
}
