// AssemblyScript: annealing for a counted part. It walks on the covered value less a charge for the weight, whose price keeps
// the walk near the weight that a better solution may have. It cools again and again, each time more slowly.
import { address, copy, Ints, ints } from "../../wasm/arrays.as";
import { Goal } from "../../wasm/goal.as";
import { loadBest } from "../../wasm/host.as";
import { task } from "../../wasm/task.as";
import { Walk } from "./walk.as";

export * from "../../wasm/exports.as";

/** As shares of what a vertex is worth at the price. The last is at most a share of an edge's mean value, too. */
const FIRST_TEMPERATURE: f64 = 0.15;
const LAST_TEMPERATURE: f64 = 0.04;
const LAST_PER_EDGE: f64 = 0.3;
/** The first cooling has so many steps for each chosen vertex. */
const FIRST_SWEEPS: f64 = 60;
const SLOWING: f64 = 1.3;
/** The price rises by this share for each vertex's weight beyond the room, and drifts by this much in a sweep. */
const STIFFNESS: f64 = 0.4;
const DRIFT: f64 = 0.02;
/** How many vertices that share an edge with it are tried in a vertex's place. */
const NEIGHBOURS = 8;
const NONE = -1;

@final
class Annealing {
  private readonly goal: Goal;
  private readonly walk: Walk;
  private readonly best: Ints = ints(task.graph.vertexCount);
  private hasBest: bool = false;
  /** What a solution must have to beat that one. */
  private room: f64 = 0;
  private need: f64 = 0;
  private meanWeight: f64 = 1;
  private price: f64 = 1;
  private temperature: f64 = 1;
  private sweeps: f64 = FIRST_SWEEPS;
  private sweep: f64 = 0;
  private stepsLeft: i32 = 0;

  constructor() {
    const goal = new Goal();
    const walk = new Walk(goal);
    this.goal = goal;
    this.walk = walk;
    loadBest(address(this.best));
    for (let vertex = 0; vertex < this.best.length; vertex++)
      while (walk.counts[vertex] < this.best[vertex]) walk.add(vertex);
    if (walk.weight > 0) this.price = (0.5 * max(1, walk.covered)) / walk.weight;
  }

  run(): void {
    this.room = this.goal.room;
    this.need = this.goal.need;
    while (task.hasTime) {
      if (this.stepsLeft-- <= 0) this.beginSweep();
      if (this.walk.size > 0) this.replace(this.walk.chosen.items[task.below(this.walk.chosen.size)]);
      this.noteIfBetter();
      this.tryAdding(this.vertexOfUnmetEdge());
      this.noteIfBetter();
    }
    if (this.hasBest) this.goal.offer(this.best);
    this.hasBest = false;
  }

  private beginSweep(): void {
    const walk = this.walk;
    if (++this.sweep > this.sweeps) {
      this.sweep = 0;
      this.sweeps *= SLOWING;
    }
    if (walk.weight > 0) this.meanWeight = walk.weight / walk.size;
    this.price *= 1 + DRIFT * max(-2.0, min(2.0, (walk.weight - this.room) / this.meanWeight));
    const worth = this.price * this.meanWeight;
    const first = FIRST_TEMPERATURE * worth;
    const last = min(LAST_TEMPERATURE * worth, (LAST_PER_EDGE * this.goal.total) / task.graph.edgeCount);
    this.temperature = first * (last / first) ** (this.sweep / this.sweeps);
    this.stepsLeft = walk.chosen.size;
    task.work += 100;
  }

  /** What it costs to add this weight to the walk's. */
  @inline
  private chargeFor(weight: f64): f64 {
    const excess = this.walk.weight + weight / 2 - this.room;
    return this.price * weight * (1 + (STIFFNESS * excess) / this.meanWeight);
  }

  @inline
  private accepts(gain: f64): bool {
    return gain >= 0 || (gain > -12 * this.temperature && task.uniform() < Math.exp(gain / this.temperature));
  }

  /** Puts a neighbour, a vertex from elsewhere or nothing in its place, or else puts it back. */
  private replace(vertex: i32): void {
    const graph = task.graph;
    const walk = this.walk;
    let pick = vertex;
    let value = walk.drop(vertex);
    let merit = value - this.chargeFor(graph.weights[vertex]);
    if (this.accepts(-merit)) {
      pick = NONE;
      merit = 0;
    }
    for (let tries = graph.degree(vertex) > 0 ? NEIGHBOURS : 0; tries >= 0; tries--) {
      const other =
        tries === 0
          ? this.vertexOfUnmetEdge()
          : this.vertexOf(graph.vertexEdges[graph.vertexStart[vertex] + task.below(graph.degree(vertex))]);
      if (walk.counts[other] === this.goal.capacities[other]) continue;
      const gain = walk.gainOf(other);
      const otherMerit = gain - this.chargeFor(graph.weights[other]);
      if (!this.accepts(otherMerit - merit)) continue;
      pick = other;
      value = gain;
      merit = otherMerit;
    }
    if (pick !== NONE) walk.change(pick, 1, value);
  }

  private tryAdding(vertex: i32): void {
    if (this.walk.counts[vertex] === this.goal.capacities[vertex]) return;
    const gain = this.walk.gainOf(vertex);
    if (this.accepts(gain - this.chargeFor(task.graph.weights[vertex]))) this.walk.change(vertex, 1, gain);
  }

  @inline
  private vertexOf(edge: i32): i32 {
    return task.graph.edgeVertices[task.graph.edgeStart[edge] + task.below(task.graph.edgeSize(edge))];
  }

  /** Of any edge, if a few draws find none that is unmet. */
  private vertexOfUnmetEdge(): i32 {
    let edge = task.below(task.graph.edgeCount);
    for (let draws = 0; draws < 20 && this.walk.lacking[edge] <= 0; draws++) edge = task.below(task.graph.edgeCount);
    task.work += 30;
    return this.vertexOf(edge);
  }

  private noteIfBetter(): void {
    const walk = this.walk;
    if (walk.weight > this.room || walk.covered < this.need) return;
    copy(this.best, walk.counts, this.best.length);
    task.work += this.best.length / 4;
    this.hasBest = true;
    if (this.goal.isCover) this.room = walk.weight - 1;
    else this.need = walk.covered + 1;
  }
}

let search = changetype<Annealing>(0);

export function start(): void {
  search = new Annealing();
}

export function run(): void {
  search.run();
}
