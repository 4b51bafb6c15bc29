// AssemblyScript: the LP of a search node. Only prices are taken from the simplex, and the lower bound is computed from
// them here, so a rounding error there can weaken the bound but never falsify it.
import { List, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { NOWHERE } from "./basis.as";
import { Cut, Model } from "./model.as";
import { Sifter } from "./sifting.as";
import { DualSimplex } from "./simplex.as";
import { State } from "./state.as";

@final
export class Relaxation {
  readonly lp: DualSimplex;
  /** Whether the last `solve` reached the LP's optimum. */
  isOptimal: bool = false;
  /** The search looks no further than this weight, even if the best solution is dearer. */
  horizon: f64 = Infinity;
  /** As of the last `checkedBound`: each free vertex's weight less the prices of its rows. */
  readonly reducedCosts: Reals;
  private readonly prices: Reals;
  private readonly sifter: Sifter;
  /** What `restrict` replaced, three numbers each time: vertex, lower, upper. */
  readonly trail: List<i32> = new List<i32>();
  /** The simplex works on weights divided by this, so that its tolerances fit. */
  private readonly scale: f64;

  constructor(public model: Model) {
    const weights = task.graph.weights;
    let total: f64 = 0;
    for (let vertex = 0; vertex < model.vertexCount; vertex++) total += weights[vertex];
    const scale = total > 0 ? total / model.vertexCount : 1;
    // Equal weights make the simplex stall, so each is lowered by a different share, too little to hide a step.
    const share = max(1e-10, min(1e-4, (0.005 * task.step) / max(1, task.cutoff)));
    // Likewise what weighs nothing but has a load.
    const loads = model.variables.loads;
    const blur = (share * task.cutoff) / max(1, model.variables.limit);
    const costs = reals(model.vertexCount);
    for (let vertex = 0; vertex < model.vertexCount; vertex++)
      costs[vertex] = (weights[vertex] + (blur * loads[vertex] - share * weights[vertex]) * task.uniform()) / scale;
    this.scale = scale;
    const lp = new DualSimplex(model, costs);
    this.lp = lp;
    this.sifter = new Sifter(lp);
    this.reducedCosts = reals(model.vertexCount);
    this.prices = reals(model.maxRows);
  }

  @inline
  get state(): State {
    return this.lp.state;
  }

  @inline
  get cutoff(): f64 {
    return min(task.cutoff, this.horizon);
  }

  restrict(vertex: i32, lower: i32, upper: i32): void {
    this.trail.push(vertex);
    this.trail.push(this.state.lower[vertex]);
    this.trail.push(this.state.upper[vertex]);
    this.lp.setBounds(vertex, lower, upper);
  }

  /** Goes back to where the trail had this size: by `saved`, the state of that time, if there is one. */
  undoTo(mark: i32, saved: State | null): void {
    const trail = this.trail;
    if (saved === null)
      for (let at = trail.size - 3; at >= mark; at -= 3) this.lp.setBounds(trail[at], trail[at + 1], trail[at + 2]);
    else {
      this.lp.settle();
      this.state.assign(saved);
    }
    trail.size = mark;
  }

  saveTo(target: State): void {
    this.lp.settle();
    target.assign(this.state);
  }

  /** About the node's bound, unchecked; but Infinity is certain. It stops early once that is above `cutoff`. */
  solve(cutoff: f64, maxPivots: i32): f64 {
    const room = this.state.room;
    this.isOptimal = false;
    for (let edge = 0; edge < room.length; edge++) if (room[edge] < 0) return Infinity;
    this.isOptimal = this.lp.solve(cutoff / this.scale, maxPivots);
    if (this.lp.raySign !== 0) {
      if (this.isRefutedBy(this.lp.pivoter.multipliers, this.lp.raySign)) return Infinity;
      this.lp.recover();
    }
    return this.lp.objective * this.scale;
  }

  /** Farkas's lemma: some sum of the rows asks for more than the vertices can give within their bounds. */
  private isRefutedBy(multipliers: Reals, sign: f64): bool {
    return this.boundBy(multipliers, 0, sign, 0) > 0;
  }

  /** Weak duality, with the true weights: valid for any prices that are not negative. */
  checkedBound(): f64 {
    return this.boundBy(this.state.reduced, this.model.vertexCount, this.scale, 1);
  }

  /** Likewise, for prices from elsewhere. */
  boundAt(prices: Reals): f64 {
    return this.boundBy(prices, 0, 1, 1);
  }

  /** The prices are `given`, from `first` on, times `factor`, and the weights count `weightFactor` times. */
  private boundBy(given: Reals, first: i32, factor: f64, weightFactor: f64): f64 {
    const model = this.model;
    const state = this.state;
    const prices = this.prices;
    const weights = task.graph.weights;
    let bound: f64 = 0;
    let size: f64 = 0;
    let cutPrices: f64 = 0;
    for (let row = 0; row < model.rowCount; row++) {
      const price = given[first + row] * factor;
      prices[row] = price > 0 && price < Infinity ? price : 0;
      bound += prices[row] * model.rightSides[row];
      size += abs(prices[row] * model.rightSides[row]);
      if (row >= model.edgeCount) cutPrices += prices[row];
    }
    let count = 0;
    for (let vertex = 0; vertex < model.vertexCount; vertex++) {
      if (state.upper[vertex] === 0) continue;
      const paid = model.dot(vertex, prices);
      const cost = weightFactor * weights[vertex] - paid;
      this.sifter.paid[vertex] = paid / this.scale;
      const term = cost * (cost < 0 ? state.upper[vertex] : state.lower[vertex]);
      this.reducedCosts[vertex] = cost;
      bound += term;
      // A cut's coefficients are at most 1 in size, but may cancel.
      size += abs(term) + cutPrices * state.upper[vertex];
      count++;
    }
    task.work += 3 * model.rowCount + model.vertexCount + count * model.columnWork;
    return bound - 1e-13 * size;
  }

  /** After `checkedBound`. It may show that the optimum was not reached after all. */
  sift(): void {
    if (this.sifter.sift()) this.isOptimal = false;
  }

  /** Narrows each vertex to the values at which `bound`, from the last `checkedBound`, would stay within the cutoff. */
  fixByReducedCost(bound: f64): void {
    const state = this.state;
    const gap = this.cutoff - bound;
    for (let at = 0; at < this.lp.freeCount; at++) {
      const vertex = this.lp.free[at];
      const cost = this.reducedCosts[vertex];
      const lower = state.lower[vertex];
      const upper = state.upper[vertex];
      if (abs(cost) * (upper - lower) <= gap) continue;
      const reach = <i32>(gap / abs(cost));
      if (cost > 0) this.restrict(vertex, lower, lower + reach);
      else this.restrict(vertex, upper - reach, upper);
    }
    task.work += 3 * this.lp.freeCount;
  }

  /** Drops the cuts that are not tight, and adds these. */
  replaceCuts(added: List<Cut>): void {
    const model = this.model;
    const basis = this.state.basis;
    const first = model.vertexCount + model.edgeCount;
    let kept = model.lastingCuts;
    for (let index = kept; index < model.cuts.size; index++) {
      const place = basis.places[first + index];
      if (place === NOWHERE) continue;
      basis.places[first + index] = NOWHERE;
      basis.places[first + kept] = place;
      basis.tight[place] = model.edgeCount + kept;
      model.cuts[kept++] = model.cuts[index];
    }
    model.cuts.size = kept;
    for (let at = 0; at < added.size; at++) model.cuts.push(added[at]);
    model.indexCuts();
    for (let index = kept; index < model.cuts.size; index++)
      basis.norms[first + index] = this.lp.pivoter.normOf(first + index);
    this.lp.recompute();
  }

  dropAllCuts(): void {
    this.state.basis.clear();
    this.replaceCuts(new List<Cut>());
  }
}
