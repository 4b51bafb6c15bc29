// Branch and bound for answers of a few vertices, which it proves in less time than HiGHS takes to start.
// docs/rules.md proves its bounds.

import { LONG_SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { edgesOf, verticesOf } from "../../instance/hypergraph.js";
import { countUpTo, sumOf } from "../../support/arrays.js";
import { Choice, type Goal } from "./choice.js";
import type { PartialKernel } from "./problem.js";

/** It is tried if no more sets than this have the size of the answer in hand. */
const MAX_SETS = 1e11;
const MAX_DEPTH = 100;
/** List entries that it may read, in about 25 ms. */
const WORK = 6e6;

/** Invariant: `open[v]` more of v may be taken, and edge e has `supply[e]` of those. */
class Tree {
  work = 0;
  readonly counts: Int32Array;
  private readonly open: Int32Array;
  private readonly lacking: Int32Array;
  private readonly supply: Int32Array;
  private readonly promise: Float64Array;
  private readonly all: Int32Array;
  private readonly weights: Float64Array;
  private readonly values: Float64Array;
  private readonly leastWeight: number;
  private tightest = 0;

  constructor(private readonly kernel: PartialKernel) {
    const { graph, capacities } = kernel;
    [this.weights, this.values] = [graph.weights, kernel.values];
    this.counts = new Int32Array(graph.vertexCount);
    this.open = capacities.slice();
    this.lacking = graph.demands.slice();
    this.supply = graph.demands.map((_, edge) => verticesOf(graph, edge).reduce((sum, at) => sum + capacities[at], 0));
    this.promise = new Float64Array(graph.vertexCount);
    this.all = countUpTo(graph.vertexCount);
    this.leastWeight = graph.weights.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** Looks for a set of at most `room` that earns `need`, and leaves it in `counts`. Beyond `WORK`, false proves nothing. */
  find(need: number, room: number, depth = 0): boolean {
    if (need <= 0) return room >= 0;
    if (depth > MAX_DEPTH) this.work = WORK;
    const barred: [vertex: number, count: number][] = [];
    while (this.work < WORK) {
      const spare = this.survey(room) - need;
      if (spare < 0) break;
      const vertex = this.pick(room, spare < need);
      if (!this.mayEarn(need, room)) break;
      if (this.find(need - this.take(vertex, 1), room - this.weights[vertex], depth + 1)) return true;
      this.take(vertex, -1);
      barred.push([vertex, this.open[vertex]]);
      this.reopen(vertex, -this.open[vertex]);
    }
    for (const [vertex, count] of barred) this.reopen(vertex, count);
    return false;
  }

  private reopen(vertex: number, by: number): void {
    this.open[vertex] += by;
    for (const edge of edgesOf(this.kernel.incidence, vertex)) this.supply[edge] += by;
  }

  /** Returns the value of the edges that are now met exactly. */
  private take(vertex: number, by: 1 | -1): number {
    this.reopen(vertex, -by);
    this.counts[vertex] += by;
    let earned = 0;
    for (const edge of edgesOf(this.kernel.incidence, vertex)) {
      this.lacking[edge] -= by;
      if (this.lacking[edge] === 0) earned += this.values[edge];
    }
    return earned;
  }

  /** Returns the value of the unmet edges that can still be met, and shares it out as their vertices' promise. */
  private survey(room: number): number {
    const { edgeCount, edgeStart, edgeVertices } = this.kernel.graph;
    const { lacking, supply, promise } = this;
    let [total, leastSlack] = [0, Infinity];
    promise.fill(0);
    for (let edge = 0; edge < edgeCount; edge++) {
      const slack = supply[edge] - lacking[edge];
      if (lacking[edge] <= 0 || slack < 0 || lacking[edge] * this.leastWeight > room) continue;
      total += this.values[edge];
      if (slack < leastSlack) [leastSlack, this.tightest] = [slack, edge];
      const share = this.values[edge] / lacking[edge];
      for (let at = edgeStart[edge]; at < edgeStart[edge + 1]; at++) promise[edgeVertices[at]] += share;
      this.work += edgeStart[edge + 1] - edgeStart[edge];
    }
    this.work += edgeCount + promise.length;
    return total;
  }

  /** The open vertex that fits and promises the most for its weight, or -1. */
  private bestOf(vertices: Int32Array, room: number): number {
    const { open, promise, weights } = this;
    let [best, bestRate] = [-1, 0];
    for (let at = 0; at < vertices.length; at++) {
      const vertex = vertices[at];
      if (open[vertex] === 0 || weights[vertex] > room || !(promise[vertex] / weights[vertex] > bestRate)) continue;
      best = vertex;
      bestRate = promise[vertex] / weights[vertex];
    }
    this.work += vertices.length;
    return best;
  }

  /** Whether the best vertices that fit in `room`, the last one in part, promise `need`. It uses up their promise. */
  private mayEarn(need: number, room: number): boolean {
    const { open, promise, weights } = this;
    for (let earned = 0, left = room; this.work < WORK; ) {
      const best = this.bestOf(this.all, room);
      if (best < 0) break;
      const count = weights[best] > 0 ? Math.min(open[best], left / weights[best]) : open[best];
      earned += count * promise[best];
      if (earned * (1 + LONG_SUM_ERROR) >= need) return true;
      if (count < open[best]) break;
      left -= count * weights[best];
      promise[best] = 0;
    }
    return false;
  }

  /** Where little may be lost, barring the vertices of the tightest edge soon ends a branch. */
  private pick(room: number, isTight: boolean): number {
    const inTightest = isTight ? this.bestOf(verticesOf(this.kernel.graph, this.tightest), room) : -1;
    return inTightest >= 0 ? inTightest : this.bestOf(this.all, room);
  }
}

function hasFewSets(vertices: number, size: number): boolean {
  let sets = 1;
  for (let at = 0; at < Math.min(size, vertices - size) && sets <= MAX_SETS; at++) sets *= (vertices - at) / (at + 1);
  return sets <= MAX_SETS;
}

/** Betters `start`, which must meet and fit the goal, until it is proved best or the work runs out. */
export function branch(kernel: PartialKernel, goal: Goal, start: Choice): { choice: Choice; isProved: boolean } {
  let choice = start;
  if (!hasFewSets(sumOf(kernel.capacities), start.size)) return { choice, isProved: false };
  for (let work = 0; ; ) {
    const tree = new Tree(kernel);
    tree.work = work;
    const isFound =
      goal.need < Infinity ? tree.find(goal.need, choice.weight - 1) : tree.find(choice.covered + 1, goal.budget);
    work = tree.work;
    if (!isFound) return { choice, isProved: work < WORK };
    choice = new Choice(kernel, tree.counts);
    choice.trim(goal);
  }
}
