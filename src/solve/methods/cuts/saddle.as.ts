// AssemblyScript: the LP by the proximal method of multipliers. A step mends the price of one row after the other against a
// smoothed solution, and then moves that solution. It only reads the rows, so no size is too large for it, and new rows do not
// make it start afresh.
import { grown, Ints, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Variables } from "../../wasm/variables.as";
import { Rows } from "./rows.as";

/** How far a wish lies from its value, if the reduced cost is the whole weight. A step goes this share of the way. */
const STRIDE: f64 = 4;
const DAMPING: f64 = 0.35;
/** Each weight is blended with this share of the mean, so that none is 0. */
const BLEND: f64 = 0.1;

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

/** To the range from 0 to `upper`, without a branch. */
function clamped(value: f64, upper: f64): f64 {
  const pair = f64x2.pmin(f64x2.pmax(f64x2.splat(value), f64x2.splat(0)), f64x2.splat(upper));
  return f64x2.extract_lane(pair, 0);
}

/** Invariant: a vertex's wish is its value, less its reduced cost times its stride. */
@final
export class Saddle {
  /** The latest point is `values`, each a variable times its strength, and the rows' prices. */
  readonly values: Reals = reals(task.graph.vertexCount);
  /** After `bound`: each vertex's weight less the prices of its rows. */
  readonly reducedCosts: Reals = reals(task.graph.vertexCount);
  private readonly wishes: Reals = reals(task.graph.vertexCount);
  private readonly strides: Reals = reals(task.graph.vertexCount);
  /** By row: 1 over the most that a unit of its price moves its sum. */
  private ease: Reals = reals(0);
  /** By value: its weight, its upper bound and its load. */
  private readonly weights: Reals = reals(task.graph.vertexCount);
  private readonly uppers: Reals = reals(task.graph.vertexCount);
  private readonly loads: Reals = reals(task.graph.vertexCount);
  /** By value: what the rows in which it is the extra member pay it. */
  private readonly extraPay: Reals = reals(task.graph.vertexCount);
  /** The row of the loads, if they have a limit. */
  private readonly hasLimit: bool;
  private readonly limit: f64;
  private limitPrice: f64 = 0;
  private limitEase: f64 = 0;
  private readonly isBinary: bool;

  constructor(
    private rows: Rows,
    variables: Variables,
  ) {
    this.hasLimit = variables.hasLimit;
    this.limit = variables.hasLimit ? variables.limit : 0;
    this.isBinary = variables.isBinary;
    for (let vertex = 0; vertex < this.values.length; vertex++) {
      const strength = variables.strengths[vertex];
      this.weights[vertex] = task.graph.weights[vertex] / strength;
      this.uppers[vertex] = variables.capacities[vertex] * strength;
      this.loads[vertex] = variables.loads[vertex] / strength;
    }
    // A first guess: the limit is worth about what a solution weighs.
    if (this.limit > 0) this.limitPrice = task.cutoff / this.limit;
  }

  /** It must follow a change of the rows. */
  restart(): void {
    const rows = this.rows;
    const strides = this.strides;
    this.bound();
    this.chooseStrides();
    let loadSquares: f64 = 1e-300;
    for (let vertex = 0; vertex < strides.length; vertex++) {
      this.wishes[vertex] = this.values[vertex] - strides[vertex] * this.reducedCosts[vertex];
      loadSquares += this.loads[vertex] * this.loads[vertex] * strides[vertex];
    }
    this.limitEase = 1 / loadSquares;
    this.ease = grown(this.ease, rows.count);
    for (let row = 0; row < rows.count; row++) {
      let sum = 1e-300 + rows.shares[row] * rows.shares[row] * strides[rows.extras[row]];
      // The k entries of one vertex follow each other, and count 1 + 3 + 5 + ... = k squared.
      for (let at = rows.start[row], odd = 1; at < rows.start[row + 1]; at++) {
        odd = at > rows.start[row] && rows.members[at - 1] === rows.members[at] ? odd + 2 : 1;
        sum += odd * strides[rows.members[at]];
      }
      this.ease[row] = 1 / sum;
    }
    task.work += 3 * rows.members.size + 10 * (strides.length + rows.count);
  }

  private chooseStrides(): void {
    const strides = this.strides;
    let mean: f64 = 0;
    for (let vertex = 0; vertex < strides.length; vertex++) {
      strides[vertex] = this.weights[vertex] + this.limitPrice * this.loads[vertex];
      mean += strides[vertex] / strides.length;
    }
    for (let vertex = 0; vertex < strides.length; vertex++)
      strides[vertex] = (STRIDE * sqrt(this.uppers[vertex])) / (strides[vertex] + (mean > 0 ? BLEND * mean : 1));
  }

  step(): void {
    for (let row = 0, count = this.rows.count; row < count; row++) this.mendPrice(row);
    if (this.hasLimit) this.mendLimitPrice();
    const wishes = this.wishes;
    const values = this.values;
    for (let vertex = 0; vertex < wishes.length; vertex++) {
      const move = DAMPING * (this.granted(vertex) - values[vertex]);
      wishes[vertex] += move;
      // Tiny numbers would make the processor slow.
      values[vertex] = values[vertex] + move + 1e-9 - 1e-9;
    }
    task.work += 2 * this.rows.members.size + 4 * values.length + 10 * this.rows.count;
  }

  /** Its wish, within its bounds. */
  @inline
  private granted(vertex: i32): f64 {
    return clamped(this.wishes[vertex], this.uppers[vertex]);
  }

  @inline
  private mendPrice(row: i32): void {
    const rows = this.rows;
    const members = rows.members.items;
    const wishes = this.wishes;
    const strides = this.strides;
    const first = rows.start[row];
    const end = rows.start[row + 1];
    let lack = <f64>rows.demands[row];
    if (this.isBinary) for (let at = first; at < end; at++) lack -= clamped(wishes[members[at]], 1);
    else for (let at = first; at < end; at++) lack -= this.granted(members[at]);
    if (this.hasLimit) lack -= rows.shares[row] * this.granted(rows.extras[row]);
    const change = max(-rows.prices[row], lack * this.ease[row]);
    if (change === 0) return;
    for (let at = first; at < end; at++) wishes[members[at]] += change * strides[members[at]];
    if (this.hasLimit) wishes[rows.extras[row]] += change * rows.shares[row] * strides[rows.extras[row]];
    rows.prices[row] += change;
  }

  private mendLimitPrice(): void {
    const loads = this.loads;
    let excess = -this.limit;
    for (let vertex = 0; vertex < loads.length; vertex++) excess += loads[vertex] * this.granted(vertex);
    const change = max(-this.limitPrice, excess * this.limitEase);
    for (let vertex = 0; vertex < loads.length; vertex++)
      this.wishes[vertex] -= change * loads[vertex] * this.strides[vertex];
    this.limitPrice += change;
    task.work += 4 * loads.length;
  }

  private payExtras(): void {
    const rows = this.rows;
    this.extraPay.fill(0);
    for (let row = 0; row < rows.count; row++) this.extraPay[rows.extras[row]] += rows.shares[row] * rows.prices[row];
  }

  /** By weak duality, which holds for any prices that are not negative; less what the sums may be off by. */
  bound(): f64 {
    const rows = this.rows;
    let gained: f64 = 0;
    let lost = this.limitPrice * this.limit;
    let size = lost;
    if (this.hasLimit) this.payExtras();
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
