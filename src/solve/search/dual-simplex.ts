import { type Incidence, transpose } from "../../instance/hypergraph.js";
import type { IntegerModel } from "../twins.js";
import { BasisInverse } from "./basis-inverse.js";
import { IndexSet } from "./index-set.js";
import { FEASIBILITY_TOLERANCE, PIVOT_TOLERANCE, RatioTest } from "./ratio-test.js";

const NOT_BASIC = -1;
const PIVOTS_PER_REBUILD = 5000;

/**
 * The LP relaxation, by a bounded dual simplex that is built to be solved again after a change of bounds.
 * Variable v < n is a vertex; variable n + e is the surplus of edge e, whose reduced cost is that edge's price.
 *
 * Invariant: a free non-basic variable rests at its lower bound if its reduced cost is positive, and at its upper if
 * negative. Fixed vertices are not priced at all, so a pivot gets cheaper as the search goes deeper.
 */
export class DualSimplex {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The vertices whose bounds differ. */
  readonly free: IndexSet;
  readonly incidence: Incidence;
  readonly inverse: BasisInverse;
  private readonly vertexCount: number;
  private readonly demands: Int32Array;
  private readonly reduced: Float64Array;
  /** The value of each non-basic variable. Its moves wait in `inverse.operand` until the basic values are needed. */
  private readonly resting: Float64Array;
  private readonly rowOf: Int32Array;
  private readonly basic: Int32Array;
  private readonly ratioTest: RatioTest;
  private pivots = 0;
  private ownWork = 0;

  constructor(
    { graph, capacities }: IntegerModel,
    private readonly costs: Float64Array,
  ) {
    const total = graph.vertexCount + graph.edgeCount;
    this.vertexCount = graph.vertexCount;
    this.demands = graph.demands;
    this.incidence = transpose(graph);
    this.inverse = new BasisInverse(graph.edgeCount);
    this.lower = new Float64Array(total);
    this.upper = new Float64Array(total).fill(Infinity);
    this.upper.set(capacities);
    this.free = new IndexSet(graph.vertexCount);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) this.free.add(vertex);
    this.reduced = new Float64Array(total);
    this.resting = new Float64Array(total);
    this.rowOf = new Int32Array(total);
    this.basic = new Int32Array(graph.edgeCount);
    this.ratioTest = new RatioTest(total);
    this.rebuild([]);
  }

  get work(): number {
    return this.ownWork + this.inverse.work;
  }

  value(variable: number): number {
    return this.rowOf[variable] === NOT_BASIC ? this.resting[variable] : this.inverse.basicValues[this.rowOf[variable]];
  }

  price(edge: number): number {
    return this.reduced[this.vertexCount + edge];
  }

  /** The sum of `vector[base + e]` over the edges e of a vertex. */
  columnSum(vertex: number, vector: Float64Array, base: number): number {
    const { vertexStart, vertexEdges } = this.incidence;
    let sum = 0;
    for (let at = vertexStart[vertex], end = vertexStart[vertex + 1]; at < end; at++)
      sum += vector[base + vertexEdges[at]];
    return sum;
  }

  /** The work of one `columnSum` for each free vertex. */
  get pricingWork(): number {
    return this.free.size * (4 + this.incidence.vertexEdges.length / this.vertexCount) + 8 * this.basic.length;
  }

  setBounds(vertex: number, lower: number, upper: number): void {
    const wasFree = this.lower[vertex] < this.upper[vertex];
    if (wasFree && lower === upper) this.free.delete(vertex);
    if (!wasFree && lower < upper) this.free.add(vertex);
    this.lower[vertex] = lower;
    this.upper[vertex] = upper;
    if (this.rowOf[vertex] !== NOT_BASIC) return;
    if (!wasFree) this.reprice(vertex);
    this.move(vertex, this.reduced[vertex] < 0 ? upper : lower);
  }

  /**
   * Pivots until the values are feasible, `maxPivots` are done, or the cost above the lower bounds passes `cutoff`.
   * True in the first case.
   */
  solve(cutoff: number, maxPivots: number): boolean {
    if (this.pivots > PIVOTS_PER_REBUILD) this.rebuild(this.basic.filter((variable) => variable < this.vertexCount));
    this.inverse.addProduct(this.inverse.basicValues);
    let objective = this.costAboveLower();
    for (let count = 0; ; count++) {
      const leavingRow = this.chooseLeaving();
      if (leavingRow < 0) return true;
      if (count === maxPivots || objective > cutoff) return false;
      if (!this.iterate(leavingRow)) {
        this.rebuild([]);
        return false;
      }
      objective += this.ratioTest.gain;
    }
  }

  private costAboveLower(): number {
    const { costs, lower, basic, free, rowOf, resting } = this;
    const { basicValues } = this.inverse;
    let sum = 0;
    for (let row = 0; row < basic.length; row++) {
      if (basic[row] < costs.length) sum += costs[basic[row]] * (basicValues[row] - lower[basic[row]]);
    }
    for (let at = 0; at < free.size; at++) {
      const vertex = free.items[at];
      if (rowOf[vertex] === NOT_BASIC) sum += costs[vertex] * (resting[vertex] - lower[vertex]);
    }
    return sum;
  }

  private reprice(vertex: number): void {
    this.reduced[vertex] = this.costs[vertex] - this.columnSum(vertex, this.reduced, this.vertexCount);
  }

  private move(vertex: number, value: number): void {
    if (this.resting[vertex] !== value) this.addColumn(vertex, this.resting[vertex] - value);
    this.resting[vertex] = value;
  }

  private addColumn(variable: number, factor: number): void {
    const { vertexStart, vertexEdges } = this.incidence;
    const { operand } = this.inverse;
    if (variable >= this.vertexCount) operand[variable - this.vertexCount] -= factor;
    else for (let at = vertexStart[variable]; at < vertexStart[variable + 1]; at++) operand[vertexEdges[at]] += factor;
  }

  private chooseLeaving(): number {
    const { basic, lower, upper } = this;
    const { rowNorms, basicValues } = this.inverse;
    let best = -1;
    let bestMerit = 0;
    for (let row = 0; row < basic.length; row++) {
      const below = lower[basic[row]] - basicValues[row];
      const violation = below > 0 ? below : basicValues[row] - upper[basic[row]];
      if (violation <= FEASIBILITY_TOLERANCE || violation * violation <= bestMerit * rowNorms[row]) continue;
      best = row;
      bestMerit = (violation * violation) / rowNorms[row];
    }
    return best;
  }

  /** One pivot. False if rounding errors have spoilt the basis. */
  private iterate(leavingRow: number): boolean {
    const { reduced, ratioTest, lower, upper, resting } = this;
    const { basicValues, column } = this.inverse;
    const leaving = this.basic[leavingRow];
    const direction = basicValues[leavingRow] < lower[leaving] ? 1 : -1;
    const target = direction === 1 ? lower[leaving] : upper[leaving];
    this.priceRow(leavingRow, direction);
    const entering = ratioTest.choose(Math.abs(target - basicValues[leavingRow]), lower, upper);
    if (entering < 0) return false;
    for (let at = 0; at < ratioTest.flipCount; at++) {
      const vertex = ratioTest.flipped[at];
      this.move(vertex, lower[vertex] + upper[vertex] - resting[vertex]);
    }
    if (ratioTest.flipCount > 0) this.inverse.addProduct(basicValues);
    this.computeColumn(entering);
    const entry = ratioTest.entries[entering];
    if (!(Math.abs(column[leavingRow] + direction * entry) <= 1e-6 * Math.abs(entry))) return false;
    ratioTest.updateReducedCosts(reduced);
    reduced[entering] = 0;
    reduced[leaving] = direction * ratioTest.step;
    const shift = (basicValues[leavingRow] - target) / column[leavingRow];
    for (let at = 0; at < column.length; at++) basicValues[at] -= shift * column[at];
    basicValues[leavingRow] = resting[entering] + shift;
    resting[leaving] = target;
    this.exchange(leavingRow, entering);
    return true;
  }

  /** Hands the pivot row to the ratio test, signed so that reduced costs fall by it. */
  private priceRow(leavingRow: number, direction: number): void {
    const { ratioTest, rowOf, reduced, resting, lower, vertexCount } = this;
    const { cells, stride } = this.inverse;
    const { items, size } = this.free;
    const base = leavingRow * stride;
    ratioTest.clear();
    for (let at = 0; at < size; at++) {
      const vertex = items[at];
      if (rowOf[vertex] !== NOT_BASIC) continue;
      ratioTest.add(
        vertex,
        -direction * this.columnSum(vertex, cells, base),
        reduced[vertex],
        resting[vertex] === lower[vertex],
      );
    }
    for (let variable = vertexCount; variable < rowOf.length; variable++) {
      if (rowOf[variable] === NOT_BASIC)
        ratioTest.add(variable, direction * cells[base + variable - vertexCount], reduced[variable], true);
    }
    this.ownWork += this.pricingWork;
  }

  private computeColumn(variable: number): void {
    this.inverse.column.fill(0);
    this.addColumn(variable, 1);
    this.inverse.addProduct(this.inverse.column);
  }

  private exchange(row: number, entering: number): void {
    this.inverse.pivot(row);
    this.rowOf[this.basic[row]] = NOT_BASIC;
    this.rowOf[entering] = row;
    this.basic[row] = entering;
    this.pivots++;
  }

  /** Starts afresh with these vertices in the basis, which sheds the rounding errors of earlier pivots. */
  private rebuild(vertices: Iterable<number>): void {
    const { basic, rowOf, vertexCount } = this;
    const { column } = this.inverse;
    const tightRows = [...basic.keys()].filter((edge) => rowOf[vertexCount + edge] === NOT_BASIC);
    this.inverse.reset();
    this.inverse.operand.fill(0);
    rowOf.fill(NOT_BASIC);
    for (let edge = 0; edge < basic.length; edge++) {
      basic[edge] = vertexCount + edge;
      rowOf[vertexCount + edge] = edge;
    }
    for (const vertex of vertices) {
      this.computeColumn(vertex);
      const row = tightRows.reduce((a, b) => (Math.abs(column[b]) > Math.abs(column[a]) ? b : a));
      if (!(Math.abs(column[row]) > PIVOT_TOLERANCE)) {
        this.rebuild([]);
        return;
      }
      tightRows.splice(tightRows.indexOf(row), 1);
      this.exchange(row, vertex);
    }
    this.pivots = 0;
    this.recomputeValues();
  }

  private recomputeValues(): void {
    const { reduced, basic, costs, vertexCount } = this;
    const { cells, stride, basicValues, operand } = this.inverse;
    reduced.fill(0);
    for (let row = 0; row < basic.length; row++) {
      if (basic[row] >= vertexCount) continue;
      for (let edge = 0; edge < basic.length; edge++)
        reduced[vertexCount + edge] += costs[basic[row]] * cells[row * stride + edge];
    }
    this.resting.fill(0);
    basicValues.fill(0);
    operand.set(this.demands);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.reprice(vertex);
      this.setBounds(vertex, this.lower[vertex], this.upper[vertex]);
    }
  }
}
