// AssemblyScript: the LP by the primal-dual hybrid gradient, with Halpern's reflected steps and restarts (Lu and Yang). It only
// multiplies by the rows, so no size is too large for it, and new rows do not make it start afresh.
import { copy, grown, Ints, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Rows } from "./rows.as";

/** It starts again from its latest point once a step has shrunk this much, or after so many steps. */
const RESTART_SHRINKAGE: f64 = 0.2;
const MOST_STEPS = 400;
const STEP_SIZE: f64 = 0.99;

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
  /** The latest point is `values`, from 0 to 1, and the rows' prices. */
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

  constructor(private rows: Rows) {
    const weights = task.graph.weights;
    for (let vertex = 0; vertex < weights.length; vertex++) this.balance += weights[vertex] / weights.length;
    if (this.balance === 0) this.balance = 1;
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
    for (let vertex = 0; vertex < this.values.length; vertex++)
      this.primalSteps[vertex] =
        STEP_SIZE / (this.balance * max(1, rows.columnStart[vertex + 1] - rows.columnStart[vertex]));
    for (let row = 0; row < rows.count; row++)
      this.dualSteps[row] = (STEP_SIZE * this.balance) / max(1, rows.start[row + 1] - rows.start[row]);
    this.steps = 0;
    task.work += 6 * (this.values.length + rows.count);
  }

  step(): void {
    const share = <f64>(this.steps + 1) / (this.steps + 2);
    const move = this.stepValues(share) + this.stepPrices(share);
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
    const weights = task.graph.weights;
    const primal = this.primal;
    const dual = this.dual;
    let move: f64 = 0;
    for (let vertex = 0; vertex < primal.length; vertex++) {
      const before = primal[vertex];
      const length = this.primalSteps[vertex];
      const free = before - length * (weights[vertex] - sumAt(dual, items, start[vertex], start[vertex + 1]));
      const value = f64x2.extract_lane(f64x2.pmin(f64x2.pmax(f64x2.splat(free), f64x2.splat(0)), f64x2.splat(1)), 0);
      this.values[vertex] = value;
      this.reflected[vertex] = 2 * value - before;
      primal[vertex] = share * (2 * value - before) + (1 - share) * this.primalAnchor[vertex];
      move += ((value - before) * (value - before)) / length;
    }
    return move;
  }

  private stepPrices(share: f64): f64 {
    const start = this.rows.start.items;
    const items = this.rows.members.items;
    const demands = this.rows.demands.items;
    const prices = this.rows.prices.items;
    const dual = this.dual;
    let move: f64 = 0;
    for (let row = 0, count = this.rows.count; row < count; row++) {
      const before = dual[row];
      const length = this.dualSteps[row];
      const free = before + length * (demands[row] - sumAt(this.reflected, items, start[row], start[row + 1]));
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
    let lost: f64 = 0;
    let size: f64 = 0;
    for (let row = 0; row < rows.count; row++) gained += rows.prices[row] * rows.demands[row];
    for (let vertex = 0; vertex < this.values.length; vertex++) {
      const paid = sumAt(rows.prices.items, rows.columnRows, rows.columnStart[vertex], rows.columnStart[vertex + 1]);
      this.reducedCosts[vertex] = task.graph.weights[vertex] - paid;
      if (this.reducedCosts[vertex] < 0) lost -= this.reducedCosts[vertex];
      size += paid;
    }
    task.work += rows.members.size + 6 * this.values.length;
    return gained - lost - 4e-16 * (rows.count + this.values.length + 8) * (gained + size);
  }

  /** What the latest values put into the row, less its demand. */
  surplusOf(row: i32): f64 {
    const rows = this.rows;
    return sumAt(this.values, rows.members.items, rows.start[row], rows.start[row + 1]) - rows.demands[row];
  }

  surplusOfEdge(edge: i32): f64 {
    const graph = task.graph;
    return (
      sumAt(this.values, graph.edgeVertices, graph.edgeStart[edge], graph.edgeStart[edge + 1]) - graph.demands[edge]
    );
  }
}
