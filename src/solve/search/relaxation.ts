import { scramble, sumOf } from "../../support/arrays.js";
import type { IntegerModel } from "../twins.js";
import { DualSimplex } from "./dual-simplex.js";

/**
 * The LP of a search node, with bounds that can be undone. Only prices are taken from the simplex, and the lower bound
 * is computed from them here, so a rounding error there can weaken the bound but never falsify it.
 */
export class Relaxation {
  readonly lp: DualSimplex;
  /** Whether the last `solve` reached the LP's optimum. */
  isOptimal = false;
  private readonly weights: Float64Array;
  private readonly prices: Float64Array;
  /** Each free vertex's weight less the prices of its edges, as of the last `solve`. */
  private readonly reducedCosts: Float64Array;
  /** For each edge, its demand less the lower bounds of its vertices. */
  private readonly unmet: Int32Array;
  /** For each edge, by how much the upper bounds exceed its demand. The node has a solution unless one is negative. */
  private readonly room: Int32Array;
  /** The weight of the lower bounds. */
  private committed = 0;
  /** What `restrict` replaced, four numbers each time: vertex, lower, upper, committed. */
  private readonly trail: number[] = [];
  /** The simplex works on weights divided by this, so that its tolerances fit. */
  private readonly scale: number;

  private ownWork = 0;

  constructor(model: IntegerModel, step: number, objective: number) {
    const { graph, capacities } = model;
    this.weights = graph.weights;
    this.scale = sumOf(graph.weights) / graph.vertexCount || 1;
    // Equal weights make the simplex stall, so each is lowered by a different share, too little to hide a step.
    const share = Math.max(1e-10, Math.min(1e-4, (0.005 * step) / objective));

    const costs = graph.weights.map(
      (weight, vertex) => (weight / this.scale) * (1 - (share * (scramble(vertex) >>> 0)) / 2 ** 32),
    );
    this.lp = new DualSimplex(model, costs);
    this.prices = new Float64Array(graph.edgeCount);
    this.reducedCosts = new Float64Array(graph.vertexCount);
    this.unmet = graph.demands.slice();
    this.room = graph.demands.map((demand) => -demand);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) this.addToEdges(this.room, vertex, capacities[vertex]);
  }

  get work(): number {
    return this.ownWork + this.lp.work;
  }

  get mark(): number {
    return this.trail.length;
  }

  restrict(vertex: number, lower: number, upper: number): void {
    this.trail.push(vertex, this.lp.lower[vertex], this.lp.upper[vertex], this.committed);
    this.committed += this.weights[vertex] * (lower - this.lp.lower[vertex]);
    this.setBounds(vertex, lower, upper);
  }

  undoTo(mark: number): void {
    const { trail } = this;
    for (let at = trail.length - 4; at >= mark; at -= 4) {
      this.setBounds(trail[at], trail[at + 1], trail[at + 2]);
      this.committed = trail[at + 3];
    }
    trail.length = mark;
  }

  /** A lower bound for the node. It stops early once that is above `cutoff`. */
  solve(cutoff: number, maxPivots: number): number {
    this.isOptimal = false;
    for (let edge = 0; edge < this.room.length; edge++) if (this.room[edge] < 0) return Infinity;
    this.isOptimal = this.lp.solve((cutoff - this.committed) / this.scale, maxPivots);
    return this.checkedBound();
  }

  /** Narrows each vertex to the values at which `bound`, from the last `solve`, would stay within `cutoff`. */
  fixByReducedCost(bound: number, cutoff: number): void {
    const { lower, upper, free } = this.lp;
    const gap = cutoff - bound;
    // Backwards, since fixing a vertex moves the last one into its place.
    for (let at = free.size - 1; at >= 0; at--) {
      const vertex = free.items[at];
      const cost = this.reducedCosts[vertex];
      if (Math.abs(cost) * (upper[vertex] - lower[vertex]) <= gap) continue;
      const reach = Math.floor(gap / Math.abs(cost));
      if (cost > 0) this.restrict(vertex, lower[vertex], lower[vertex] + reach);
      else this.restrict(vertex, upper[vertex] - reach, upper[vertex]);
    }
  }

  /** Weak duality, with the true weights: valid for any prices that are not negative. */
  private checkedBound(): number {
    const { reducedCosts, prices, unmet, weights, lp } = this;
    const { lower, upper, free } = lp;
    let earned = this.committed;
    for (let edge = 0; edge < prices.length; edge++) {
      const price = lp.price(edge) * this.scale;
      prices[edge] = price > 0 && price < Infinity && unmet[edge] > 0 ? price : 0;
      earned += prices[edge] * unmet[edge];
    }
    let overpaid = 0;
    for (let at = 0; at < free.size; at++) {
      const vertex = free.items[at];
      reducedCosts[vertex] = weights[vertex] - lp.columnSum(vertex, prices, 0);
      if (reducedCosts[vertex] < 0) overpaid -= reducedCosts[vertex] * (upper[vertex] - lower[vertex]);
    }
    this.ownWork += 2 * lp.pricingWork;
    // Large prices cancel, and leave their rounding errors behind.
    return earned * (1 - 1e-13) - overpaid * (1 + free.size * Number.EPSILON);
  }

  private setBounds(vertex: number, lower: number, upper: number): void {
    const { lp } = this;
    if (upper !== lp.upper[vertex]) this.addToEdges(this.room, vertex, upper - lp.upper[vertex]);
    if (lower !== lp.lower[vertex]) this.addToEdges(this.unmet, vertex, lp.lower[vertex] - lower);
    lp.setBounds(vertex, lower, upper);
  }

  private addToEdges(counts: Int32Array, vertex: number, change: number): void {
    const { vertexStart, vertexEdges } = this.lp.incidence;
    const whole = change | 0;
    for (let at = vertexStart[vertex], end = vertexStart[vertex + 1]; at < end; at++) counts[vertexEdges[at]] += whole;
    this.ownWork += 10 + 2 * (vertexStart[vertex + 1] - vertexStart[vertex]);
  }
}
