import type { Counts } from "../../instance/hypergraph.js";
import { edgesOf, type Incidence } from "../../instance/hypergraph.js";
import type { Valued, WholeGoal } from "./problem.js";

/** Swaps stop after reading this many list entries. */
const SWAP_WORK = 2e6;
/** Among thousands of copies each pass gains a little, and the methods gain much more in the same time. */
const MOST_PASSES = 8;
/** After this much work, a greedy choice no longer looks for the very best vertex, but takes all above a falling bar. */
const CAREFUL_WORK = 1e7;
const BAR_STEP = 0.95;
const MEAN_STRIDES = 32;

/** How many of each vertex are taken, with greedy moves and swaps. */
export class Choice {
  readonly counts: Int32Array;
  /** By edge: its demand less what it holds. */
  readonly lacking: Int32Array;
  /** By vertex: the value of its unmet edges, each divided by what it lacks. */
  private readonly promise: Float64Array;
  weight = 0;
  covered = 0;
  private work = 0;

  constructor(
    private readonly kernel: Valued & { readonly incidence: Incidence },
    counts?: Counts,
  ) {
    const { graph, values } = kernel;
    this.counts = new Int32Array(graph.vertexCount);
    this.lacking = graph.demands.slice();
    this.promise = new Float64Array(graph.vertexCount);
    for (let edge = 0; edge < graph.edgeCount; edge++) this.spread(edge, values[edge] / graph.demands[edge]);
    for (let vertex = 0; counts && vertex < graph.vertexCount; vertex++)
      if (counts[vertex] > 0) this.change(vertex, counts[vertex]);
  }

  private spread(edge: number, amount: number): void {
    const { edgeStart, edgeVertices } = this.kernel.graph;
    for (let at = edgeStart[edge]; at < edgeStart[edge + 1]; at++) this.promise[edgeVertices[at]] += amount;
    this.work += edgeStart[edge + 1] - edgeStart[edge];
  }

  private change(vertex: number, by: number): void {
    const { graph, values } = this.kernel;
    this.counts[vertex] += by;
    this.weight += by * graph.weights[vertex];
    for (const edge of edgesOf(this.kernel.incidence, vertex)) {
      const [before, after] = [this.lacking[edge], this.lacking[edge] - by];
      this.lacking[edge] = after;
      if (Math.max(before, after) <= 0) continue;
      if (Math.min(before, after) <= 0) this.covered += Math.sign(by) * values[edge];
      this.spread(edge, (after > 0 ? values[edge] / after : 0) - (before > 0 ? values[edge] / before : 0));
    }
  }

  meets({ need }: WholeGoal): boolean {
    return need === Infinity || this.covered >= need;
  }

  fits({ budget }: WholeGoal): boolean {
    return this.weight <= budget;
  }

  /** More value first under a budget, and then less weight. */
  beats(other: Pick<Choice, "covered" | "weight">, goal: WholeGoal): boolean {
    const gain = goal.need === Infinity ? this.covered - other.covered : 0;
    return this.meets(goal) && this.fits(goal) && (gain !== 0 ? gain > 0 : this.weight < other.weight);
  }

  private wantsMore(goal: WholeGoal): boolean {
    return goal.need === Infinity || !this.meets(goal);
  }

  private ratio(vertex: number): number {
    return this.promise[vertex] / this.kernel.graph.weights[vertex];
  }

  /** It asks the edges, since rounding can leave a promise where there is none. */
  private canHelp(vertex: number, { budget }: WholeGoal): boolean {
    return (
      this.counts[vertex] < this.kernel.capacities[vertex] &&
      this.kernel.graph.weights[vertex] <= budget - this.weight &&
      edgesOf(this.kernel.incidence, vertex).some((edge) => this.lacking[edge] > 0)
    );
  }

  /** How many copies to take at once: half of what its nearest edge lacks, or a share of the mean, so that high demands take few steps. */
  private stride(vertex: number, { budget }: WholeGoal): number {
    const { capacities, graph, incidence } = this.kernel;
    let most = Math.min(
      capacities[vertex] - this.counts[vertex],
      graph.weights[vertex] > 0 ? (budget - this.weight) / graph.weights[vertex] : Infinity,
    );
    let [least, sum, count] = [Infinity, 0, 0];
    for (const edge of edgesOf(incidence, vertex)) {
      if (this.lacking[edge] <= 0) continue;
      least = Math.min(least, this.lacking[edge]);
      sum += this.lacking[edge];
      count++;
    }
    most = Math.min(most, Math.max(least / 2, sum / count / MEAN_STRIDES));
    return Math.max(1, Math.floor(most));
  }

  /** The vertex that promises the most for its weight, or -1. */
  private mostPromising(goal: WholeGoal, barred: number): number {
    let [best, bestRatio] = [-1, 0];
    for (let vertex = 0; vertex < this.counts.length; vertex++) {
      const ratio = this.ratio(vertex);
      if (ratio > bestRatio && vertex !== barred && this.canHelp(vertex, goal)) [best, bestRatio] = [vertex, ratio];
    }
    this.work += this.counts.length;
    return best;
  }

  /** Adds the most promising vertices, until the goal is met or none fits. Returns them, each with its count. */
  private fill(goal: WholeGoal, barred = -1): [number, number][] {
    const added: [number, number][] = [];
    const add = (vertex: number): void => {
      const count = this.stride(vertex, goal);
      this.change(vertex, count);
      added.push([vertex, count]);
    };
    for (let bar = Infinity, until = this.work + CAREFUL_WORK; this.wantsMore(goal); ) {
      const best = this.mostPromising(goal, barred);
      if (best < 0) break;
      if (this.work > until) bar = BAR_STEP * Math.min(bar, this.ratio(best));
      add(best);
      for (let vertex = 0; this.work > until && vertex < this.counts.length; vertex++)
        while (this.ratio(vertex) >= bar && vertex !== barred && this.wantsMore(goal) && this.canHelp(vertex, goal))
          add(vertex);
    }
    return added;
  }

  /** Drops what the goal can do without. Under a budget, that is what earns nothing. */
  trim(goal: WholeGoal): void {
    const kept = { ...goal, need: goal.need === Infinity ? this.covered : goal.need };
    for (let vertex = 0; vertex < this.counts.length; vertex++) {
      for (let count = this.counts[vertex]; count > 0; count = Math.min(count, this.counts[vertex])) {
        this.change(vertex, -count);
        if (this.meets(kept)) continue;
        this.change(vertex, count);
        count >>= 1;
      }
    }
    this.recount();
  }

  /** Sums that went beyond 2^53 on the way have lost digits, which a proof must not rest on. */
  private recount(): void {
    const { graph, values } = this.kernel;
    this.weight = graph.weights.reduce((sum, weight, vertex) => sum + weight * this.counts[vertex], 0);
    this.covered = values.reduce((sum, value, edge) => (this.lacking[edge] > 0 ? sum : sum + value), 0);
  }

  /** A greedy choice, and then for each of its vertices a try at doing better without it. */
  search(goal: WholeGoal): void {
    this.fill(goal);
    this.trim(goal);
    for (let pass = 0, isBetter = true, until = this.work + SWAP_WORK; isBetter && pass < MOST_PASSES; pass++) {
      isBetter = false;
      for (let vertex = 0; vertex < this.counts.length && this.work < until; vertex++)
        if (this.counts[vertex] > 0) isBetter = this.trySwap(vertex, goal) || isBetter;
    }
    this.trim(goal);
  }

  private trySwap(vertex: number, goal: WholeGoal): boolean {
    const before = { covered: this.covered, weight: this.weight };
    this.change(vertex, -1);
    const added = this.fill(goal, vertex);
    if (this.beats(before, goal)) return true;
    for (const [other, count] of added) this.change(other, -count);
    this.change(vertex, 1);
    return false;
  }
}
