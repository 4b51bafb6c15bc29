// AssemblyScript: the LP by the primal-dual hybrid gradient, with Halpern's reflected steps and restarts (Lu and Yang). It only
// multiplies by the rows, so no size is too large for it, and new rows do not make it start afresh.
import { copy, grown, Ints, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Rows } from "./rows.as";

/** It starts again from its latest point once a step has shrunk this much, or after so many steps. */
const RESTART_SHRINKAGE: f64 = 0.2;
const MOST_STEPS = 400;
const STEP_SIZE: f64 = 0.99;
const LIMIT_SHARE: f64 = 0.25;

/** Of `values` at `items[from .. to)`. */
function sumAt(values: Reals, items: Ints, from: i32, to: i32): f64 {
  let even: f64 = 0;
  let odd: f64 = 0;
  let at = from;
  for (; at + 1 < to; at += 2) {
    even += values[items[at]];
    odd += values[items[at + 1]];
  }
  return even + odd + (at < to ? values[items[at]] : 0);
}

@final
export class Saddle {
  /** The latest point is `values`, each a variable times its strength, and the rows' prices. */
  readonly values: Reals = reals(task.graph.vertexCount);
  /** After `bound`: each vertex's weight less the prices of its rows. */
  readonly reducedCosts: Reals = reals(task.graph.vertexCount);
  /** Where the next step starts, the point of the last restart, and each side's step length. */
  private readonly primal: Reals = reals(task.graph.vertexCount);
  private readonly primalAnchor: Reals = reals(task.graph.vertexCount);
  private readonly primalSteps: Reals = reals(task.graph.vertexCount);
  private readonly reflected: Reals = reals(task.graph.vertexCount);
  private dual: Reals = reals(0);
  private dualAnchor: Reals = reals(0);
  private dualSteps: Reals = reals(0);
  /** How much longer the prices' steps are than the values'. */
  private balance: f64 = 0;
  private steps: i32 = 0;
  private firstMove: f64 = 0;

  /** By value: its weight, its upper bound, and its load, scaled to be about as large as the rest of its column. */
  private readonly weights: Reals = reals(task.graph.vertexCount);
  private readonly uppers: Reals = reals(task.graph.vertexCount);
  private readonly loads: Reals = reals(task.graph.vertexCount);
  /** By value: what the rows in which it is the extra member pay it. */
  private readonly extraPay: Reals = reals(task.graph.vertexCount);
  private readonly hasLimit: bool;
  private limit: f64 = 0;
  private totalLoad: f64 = 0;
  /** The limit's row, like the others. */
  private load: f64 = 0;
  private limitPrice: f64 = 0;
  private limitDual: f64 = 0;
  private limitAnchor: f64 = 0;

  constructor(
    private rows: Rows,
    variables: Variables,
  ) {
    this.hasLimit = variables.hasLimit;
    const count = task.graph.vertexCount;
    for (let vertex = 0; vertex < count; vertex++) {
      const strength = variables.strengths[vertex];
      this.weights[vertex] = task.graph.weights[vertex] / strength;
      this.uppers[vertex] = variables.capacities[vertex] * strength;
      this.loads[vertex] = variables.loads[vertex] / strength;
      this.balance += this.weights[vertex] / count;
    }
    if (this.balance === 0) this.balance = 1;
    if (variables.hasLimit) this.scaleLoads(variables.limit);
  }

  private scaleLoads(limit: f64): void {
    let sum: f64 = 0;
    for (let vertex = 0; vertex < this.loads.length; vertex++) {
      sum += this.loads[vertex];
      if (this.loads[vertex] > 0) this.totalLoad += LIMIT_SHARE * task.graph.degree(vertex);
    }
    if (sum === 0) return;
    for (let vertex = 0; vertex < this.loads.length; vertex++) this.loads[vertex] *= this.totalLoad / sum;
    this.limit = (limit * this.totalLoad) / sum;
  }

  /** From the latest point. It must follow a change of the rows. */
  restart(): void {
    const rows = this.rows;
    this.dual = grown(this.dual, rows.count);
    this.dualAnchor = grown(this.dualAnchor, rows.count);
    this.dualSteps = grown(this.dualSteps, rows.count);
    copy(this.primal, this.values, this.values.length);
    copy(this.primalAnchor, this.values, this.values.length);
    copy(this.dual, rows.prices.items, rows.count);
    copy(this.dualAnchor, rows.prices.items, rows.count);
    this.limitDual = this.limitAnchor = this.limitPrice;
    this.dualSteps.fill(1);
    this.payExtras(this.dualSteps);
    for (let vertex = 0; vertex < this.values.length; vertex++) {
      const size =
        this.loads[vertex] + this.extraPay[vertex] + max(1, rows.columnStart[vertex + 1] - rows.columnStart[vertex]);
      this.primalSteps[vertex] = STEP_SIZE / (this.balance * size);
    }
    for (let row = 0; row < rows.count; row++)
      this.dualSteps[row] =
        (STEP_SIZE * this.balance) / (rows.shares[row] + max(1, rows.start[row + 1] - rows.start[row]));
    this.steps = 0;
    task.work += 6 * (this.values.length + rows.count);
  }

  private payExtras(prices: Reals): void {
    if (!this.hasLimit) return;
    const rows = this.rows;
    this.extraPay.fill(0);
    for (let row = 0; row < rows.count; row++) this.extraPay[rows.extras[row]] += rows.shares[row] * prices[row];
  }

  step(): void {
    this.payExtras(this.dual);
    const share = <f64>(this.steps + 1) / (this.steps + 2);
    const move = this.stepValues(share) + this.stepPrices(share) + this.stepLimit(share);
    task.work += (3 * this.rows.members.size) / 2 + 9 * (this.values.length + this.rows.count);
    if (this.steps++ === 0) this.firstMove = move;
    if (move > RESTART_SHRINKAGE ** 2 * this.firstMove && this.steps < MOST_STEPS) return;
    this.rebalance();
    this.restart();
  }

  /** Returns the square of the distance moved. */
  private stepValues(share: f64): f64 {
    const start = this.rows.columnStart;
    const items = this.rows.columnRows;
    const weights = this.weights;
    const limitDual = this.limitDual;
    let load: f64 = 0;
    const primal = this.primal;
    const dual = this.dual;
    let move: f64 = 0;
    for (let vertex = 0; vertex < primal.length; vertex++) {
      const before = primal[vertex];
      const length = this.primalSteps[vertex];
      const cost = weights[vertex] + limitDual * this.loads[vertex] - this.extraPay[vertex];
      const free = f64x2.splat(before - length * (cost - sumAt(dual, items, start[vertex], start[vertex + 1])));
      const value = f64x2.extract_lane(
        f64x2.pmin(f64x2.pmax(free, f64x2.splat(0)), f64x2.splat(this.uppers[vertex])),
        0,
      );
      load += this.loads[vertex] * (2 * value - before);
      this.values[vertex] = value;
      this.reflected[vertex] = 2 * value - before;
      primal[vertex] = share * (2 * value - before) + (1 - share) * this.primalAnchor[vertex];
      move += ((value - before) * (value - before)) / length;
    }
    this.load = load;
    return move;
  }

  private stepLimit(share: f64): f64 {
    const before = this.limitDual;
    const length = (STEP_SIZE * this.balance) / max(1, this.totalLoad);
    this.limitPrice = max(0, before + length * (this.load - this.limit));
    this.limitDual = share * (2 * this.limitPrice - before) + (1 - share) * this.limitAnchor;
    return (this.limitPrice - before) ** 2 / length;
  }

  private stepPrices(share: f64): f64 {
    const start = this.rows.start.items;
    const items = this.rows.members.items;
    const demands = this.rows.demands.items;
    const prices = this.rows.prices.items;
    const extras = this.rows.extras.items;
    const shares = this.rows.shares.items;
    const dual = this.dual;
    let move: f64 = 0;
    for (let row = 0, count = this.rows.count; row < count; row++) {
      const before = dual[row];
      const length = this.dualSteps[row];
      const held = sumAt(this.reflected, items, start[row], start[row + 1]) + shares[row] * this.reflected[extras[row]];
      const free = before + length * (demands[row] - held);
      const price = 0.5 * (free + abs(free));
      prices[row] = price;
      dual[row] = share * (2 * price - before) + (1 - share) * this.dualAnchor[row];
      move += ((price - before) * (price - before)) / length;
    }
    return move;
  }

  /** The side that has had further to go gets the longer steps. */
  private rebalance(): void {
    let primalWay: f64 = 0;
    let dualWay: f64 = 0;
    for (let vertex = 0; vertex < this.values.length; vertex++)
      primalWay += (this.values[vertex] - this.primalAnchor[vertex]) ** 2 / this.primalSteps[vertex];
    for (let row = 0; row < this.rows.count; row++)
      dualWay += (this.rows.prices[row] - this.dualAnchor[row]) ** 2 / this.dualSteps[row];
    if (primalWay > 0 && dualWay > 0) this.balance *= max(0.5, min(2, (dualWay / primalWay) ** 0.25));
  }

  /** By weak duality, which holds for any prices that are not negative; less what the sums may be off by. */
  bound(): f64 {
    const rows = this.rows;
    let gained: f64 = 0;
    let lost = this.limitPrice * this.limit;
    let size = lost;
    this.payExtras(rows.prices.items);
    for (let row = 0; row < rows.count; row++) gained += rows.prices[row] * rows.demands[row];
    for (let vertex = 0; vertex < this.values.length; vertex++) {
      const paid =
        this.extraPay[vertex] +
        sumAt(rows.prices.items, rows.columnRows, rows.columnStart[vertex], rows.columnStart[vertex + 1]);
      this.reducedCosts[vertex] = this.weights[vertex] + this.limitPrice * this.loads[vertex] - paid;
      if (this.reducedCosts[vertex] < 0) lost -= this.reducedCosts[vertex] * this.uppers[vertex];
      size += paid * this.uppers[vertex];
    }
    task.work += rows.members.size + 6 * this.values.length;
    return gained - lost - 4e-16 * (rows.count + this.values.length + 8) * (gained + size);
  }

  /** What the latest values put into the row, less its demand. */
  surplusOf(row: i32): f64 {
    const rows = this.rows;
    const extra = rows.shares[row] * this.values[rows.extras[row]];
    return extra + sumAt(this.values, rows.members.items, rows.start[row], rows.start[row + 1]) - rows.demands[row];
  }

  surplusOfEdge(edge: i32): f64 {
    const graph = task.graph;
    return (
      sumAt(this.values, graph.edgeVertices, graph.edgeStart[edge], graph.edgeStart[edge + 1]) - graph.demands[edge]
    );
  }
}
