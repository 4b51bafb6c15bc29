// AssemblyScript: the LP of a part, with a point and prices that need not be optimal. Only this file turns prices into a bound,
// and it does so from the prices alone, so nothing that went wrong in finding them can falsify it.
import { List, Reals, reals } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Variables } from "../wasm/variables.as";
import { Rows } from "./rows.as";

const BUCKETS = 512;

/** Its rows are numbered: first the edges, then the limit of the loads, which may be empty, and then the cuts. */
@final
export class Program {
  readonly limitRow: i32 = task.graph.edgeCount;
  readonly firstCut: i32 = task.graph.edgeCount + 1;
  /** Their members are vertices, and their numbers are whole. */
  readonly cuts: Rows = new Rows();
  /** By row. None is negative. */
  readonly prices: List<f64> = new List<f64>(task.graph.edgeCount + 1);
  /** By vertex: its value at the point. */
  readonly values: Reals = reals(task.graph.vertexCount);
  /** By vertex, after `price`: what its edges and cuts pay it. */
  readonly paid: Reals = reals(task.graph.vertexCount);
  /** By vertex, after `bound`. */
  readonly reducedCosts: Reals = reals(task.graph.vertexCount);
  private readonly paidByRatio: Reals = reals(BUCKETS);

  constructor(public variables: Variables) {
    this.prices.size = this.firstCut;
    this.guessPrices();
  }

  /** Prices that overpay no vertex. A limit is taken to be worth about what a solution weighs. */
  private guessPrices(): void {
    const graph = task.graph;
    const variables = this.variables;
    const prices = this.prices;
    if (variables.hasLimit && variables.limit > 0) prices[this.limitRow] = max(0, task.cutoff) / variables.limit;
    for (let edge = 0; edge < graph.edgeCount; edge++) prices[edge] = graph.edgeSize(edge) > 0 ? Infinity : 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      const share = this.costOf(vertex) / graph.degree(vertex) / variables.strengths[vertex];
      for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
        if (share < prices[graph.vertexEdges[at]]) prices[graph.vertexEdges[at]] = share;
    }
    task.work += 2 * graph.incidences;
  }

  /** Its weight, and what the limit charges for its load. */
  @inline
  costOf(vertex: i32): f64 {
    return task.graph.weights[vertex] + this.prices[this.limitRow] * this.variables.loads[vertex];
  }

  /** Makes a cut of what was put into `cuts`. */
  closeCut(side: f64): void {
    this.cuts.close(side);
    this.prices.push(0);
  }

  /** Makes room for so many cuts and entries in place of its own. The caller must fill them. */
  resize(count: i32, entries: i32): void {
    const cuts = this.cuts;
    cuts.truncate(0);
    cuts.reserve(entries);
    this.prices.size = this.firstCut;
    for (let cut = 0; cut < count; cut++) this.closeCut(0);
    cuts.entries = entries;
  }

  /** Drops the cuts that have no price, but for those from `firstNew` on. */
  dropIdleCuts(firstNew: i32): void {
    const cuts = this.cuts;
    let kept = 0;
    for (let cut = 0, from = 0, count = cuts.count; cut < count; cut++) {
      const end = cuts.start[cut + 1];
      if (this.prices[this.firstCut + cut] > 0 || cut >= firstNew) {
        cuts.moveEntries(from, end, cuts.start[kept]);
        cuts.start[kept + 1] = cuts.start[kept] + end - from;
        cuts.sides[kept] = cuts.sides[cut];
        this.prices[this.firstCut + kept++] = this.prices[this.firstCut + cut];
      }
      from = end;
    }
    cuts.truncate(kept);
    this.prices.size = this.firstCut + kept;
    task.work += cuts.entries / 2 + 20 * kept;
  }

  price(): void {
    const prices = this.prices;
    for (let row = 0; row < prices.size; row++) if (!(prices[row] > 0 && prices[row] < Infinity)) prices[row] = 0;
    this.payByEdges();
    const cuts = this.cuts;
    const members = cuts.members;
    const factors = cuts.factors;
    const paid = this.paid;
    for (let cut = 0; cut < cuts.count; cut++) {
      const price = prices[this.firstCut + cut];
      if (price === 0) continue;
      for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++)
        paid[members[at]] += price * factors[at];
      task.work += 10 + cuts.lengthOf(cut);
    }
    task.work += 2 * prices.size;
  }

  private payByEdges(): void {
    const graph = task.graph;
    const edges = graph.vertexEdges;
    const prices = this.prices.items;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      let sum: f64 = 0;
      for (let at = graph.vertexStart[vertex], end = graph.vertexStart[vertex + 1]; at < end; at++)
        sum += prices[edges[at]];
      this.paid[vertex] = sum * this.variables.strengths[vertex];
    }
    task.work += graph.incidences + 8 * graph.vertexCount;
  }

  /** After `price`. By weak duality, less what the sums may be off by. */
  bound(): f64 {
    const prices = this.prices;
    let earned: f64 = 0;
    for (let edge = 0; edge < this.limitRow; edge++) earned += prices[edge] * task.graph.demands[edge];
    for (let cut = 0; cut < this.cuts.count; cut++) earned += prices[this.firstCut + cut] * this.cuts.sides[cut];
    const scale = this.bestScale(earned);
    let lost = this.variables.hasLimit ? prices[this.limitRow] * this.variables.limit : 0;
    let size = earned + lost;
    for (let vertex = 0; vertex < this.paid.length; vertex++) {
      const cost = this.costOf(vertex) - scale * this.paid[vertex];
      this.reducedCosts[vertex] = cost;
      if (cost < 0) lost -= cost * this.variables.capacities[vertex];
      // Only a cost that is not clearly positive can be negative in truth.
      if (cost < 1e-6 * this.paid[vertex]) size += this.paid[vertex] * this.variables.capacities[vertex];
    }
    task.work += 10 * this.paid.length + 2 * prices.size;
    return scale * earned - lost - 4e-16 * (prices.size + this.paid.length + 8) * size;
  }

  /** Prices that were fitted to a few vertices overpay many others. They earn most where what is overpaid reaches `earned`. */
  private bestScale(earned: f64): f64 {
    const paid = this.paid;
    this.paidByRatio.fill(0);
    for (let vertex = 0; vertex < paid.length; vertex++) {
      const cost = this.costOf(vertex);
      if (paid[vertex] > cost)
        this.paidByRatio[min(BUCKETS - 1, <i32>((BUCKETS * cost) / paid[vertex]))] +=
          paid[vertex] * this.variables.capacities[vertex];
    }
    let slope = earned;
    for (let bucket = 0; bucket < BUCKETS - 1; bucket++) {
      slope -= this.paidByRatio[bucket];
      if (slope < 0) return <f64>bucket / BUCKETS;
    }
    return 1;
  }
}
