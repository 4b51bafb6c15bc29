// AssemblyScript: branch and bound for a counted part whose answers have few vertices. docs/rules.md proves its bounds.
import { Ints, ints, List, Reals, reals } from "../../wasm/arrays.as";
import { Goal } from "../../wasm/goal.as";
import { raiseBound } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";

export * from "../../wasm/exports.as";

/** As LONG_SUM_ERROR in tolerance.ts. */
const SUM_ERROR: f64 = 1e-11;
/** About this share of a subtree lies in the branch that takes the vertex. */
const TAKING_SHARE: f64 = 0.3;

/** Invariant: `open[v]` more of v may be taken, and edge e has `supply[e]` of those. */
@final
class Search {
  private readonly goal: Goal = new Goal();
  private readonly counts: Ints = ints(task.graph.vertexCount);
  private readonly open: Ints = ints(task.graph.vertexCount);
  private readonly lacking: Ints = task.graph.demands;
  private readonly supply: Reals = reals(task.graph.edgeCount);
  private readonly promise: Reals = reals(task.graph.vertexCount);
  private readonly all: Ints = ints(task.graph.vertexCount);
  private leastWeight: f64 = Infinity;
  private tightest: i32 = 0;
  private weight: f64 = 0;
  private covered: f64 = 0;
  /** By decision: its vertex; how many of that are barred, or 0 if one is taken; and the value before it. */
  private readonly path: List<i32> = new List<i32>();
  private readonly barred: List<i32> = new List<i32>();
  private readonly coveredBefore: List<f64> = new List<f64>();

  constructor() {
    for (let vertex = 0; vertex < this.all.length; vertex++) {
      this.all[vertex] = vertex;
      this.reopen(vertex, this.goal.capacities[vertex]);
      this.leastWeight = min(this.leastWeight, task.graph.weights[vertex]);
    }
  }

  run(): void {
    while (task.hasTime) if (!this.descend()) this.backtrack();
    task.progress = 0;
    for (let depth = 0, share: f64 = 1; depth < this.path.size; depth++) {
      if (this.barred[depth] > 0) task.progress += TAKING_SHARE * share;
      share *= this.barred[depth] > 0 ? 1 - TAKING_SHARE : TAKING_SHARE;
    }
  }

  /** Takes one more vertex, unless no better solution lies below. */
  private descend(): bool {
    if (this.covered >= this.goal.need && this.weight <= this.goal.room) this.goal.offer(this.counts);
    const need = this.goal.need - this.covered;
    const room = this.goal.room - this.weight;
    if (room < 0) return false;
    const spare = this.survey(room) - need;
    if (spare < 0) return false;
    const vertex = this.pick(room, spare < need);
    if (!this.mayEarn(need, room)) return false;
    this.path.push(vertex);
    this.barred.push(0);
    this.coveredBefore.push(this.covered);
    this.covered += this.take(vertex, 1);
    return true;
  }

  private backtrack(): void {
    const path = this.path;
    while (path.size > 0 && this.barred[path.size - 1] > 0) this.reopen(path.pop(), this.barred.pop());
    if (path.size === 0) {
      raiseBound(Infinity);
      task.isDone = true;
      return;
    }
    const vertex = path[path.size - 1];
    this.take(vertex, -1);
    this.covered = this.coveredBefore.pop();
    this.barred[path.size - 1] = this.open[vertex];
    this.reopen(vertex, -this.open[vertex]);
  }

  private reopen(vertex: i32, by: i32): void {
    const graph = task.graph;
    this.open[vertex] += by;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
      this.supply[graph.vertexEdges[at]] += by;
    task.work += 10 + 3 * graph.degree(vertex);
  }

  /** Returns the value of the edges that are now met exactly. */
  private take(vertex: i32, by: i32): f64 {
    const graph = task.graph;
    this.reopen(vertex, -by);
    this.counts[vertex] += by;
    this.weight += by * graph.weights[vertex];
    let earned: f64 = 0;
    for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
      const edge = graph.vertexEdges[at];
      this.lacking[edge] -= by;
      if (this.lacking[edge] === 0) earned += this.goal.values[edge];
    }
    return earned;
  }

  /** Returns the value of the unmet edges that can still be met, and shares it out as their vertices' promise. */
  private survey(room: f64): f64 {
    const graph = task.graph;
    const promise = this.promise;
    let total: f64 = 0;
    let leastSlack = Infinity;
    promise.fill(0);
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const lacking = this.lacking[edge];
      const slack = this.supply[edge] - lacking;
      if (lacking <= 0 || slack < 0 || lacking * this.leastWeight > room) continue;
      total += this.goal.values[edge];
      if (slack < leastSlack) {
        leastSlack = slack;
        this.tightest = edge;
      }
      const share = this.goal.values[edge] / lacking;
      for (let at = graph.edgeStart[edge], end = graph.edgeStart[edge + 1]; at < end; at++)
        promise[graph.edgeVertices[at]] += share;
      task.work += 8 + graph.edgeSize(edge);
    }
    task.work += 2 * graph.edgeCount + promise.length;
    return total;
  }

  /** Of `vertices[from .. to)`, the open one that fits and promises the most for its weight, or -1. */
  private bestOf(vertices: Ints, from: i32, to: i32, room: f64): i32 {
    const weights = task.graph.weights;
    let best = -1;
    let bestRate: f64 = 0;
    for (let at = from; at < to; at++) {
      const vertex = vertices[at];
      const rate = this.promise[vertex] / weights[vertex];
      if (!(rate > bestRate) || this.open[vertex] === 0 || weights[vertex] > room) continue;
      best = vertex;
      bestRate = rate;
    }
    task.work += 2 * (to - from);
    return best;
  }

  /** Whether the best vertices that fit in `room`, the last one in part, promise `need`. It uses up their promise. */
  private mayEarn(need: f64, room: f64): bool {
    const weights = task.graph.weights;
    let earned: f64 = 0;
    let left = room;
    while (true) {
      const best = this.bestOf(this.all, 0, this.all.length, room);
      if (best < 0) return false;
      const open = <f64>this.open[best];
      const count = weights[best] > 0 ? min(open, left / weights[best]) : open;
      earned += count * this.promise[best];
      if (earned * (1 + SUM_ERROR) >= need) return true;
      if (count < open) return false;
      left -= count * weights[best];
      this.promise[best] = 0;
    }
  }

  /** Where little may be lost, barring the vertices of the tightest edge soon ends a branch. */
  private pick(room: f64, isTight: bool): i32 {
    const start = task.graph.edgeStart;
    const edge = this.tightest;
    const inTightest = isTight ? this.bestOf(task.graph.edgeVertices, start[edge], start[edge + 1], room) : -1;
    return inTightest >= 0 ? inTightest : this.bestOf(this.all, 0, this.all.length, room);
  }
}

let search = changetype<Search>(0);

export function start(): void {
  search = new Search();
}

export function run(): void {
  search.run();
}
