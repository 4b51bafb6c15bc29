// AssemblyScript: a bounded dual simplex, built to be solved again after a change of bounds or rows.
import { copy, Ints, ints, Reals, reals, zero } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { NOWHERE } from "./basis.as";
import { Model } from "./model.as";
import { Pivoter } from "./pivoter.as";
import { FEASIBILITY_TOLERANCE, PIVOT_TOLERANCE, RatioTest } from "./ratio-test.as";
import { State } from "./state.as";

const PIVOTS_PER_REBUILD = 2000;
/** In place of the reduced cost of a vertex that rests at its lower bound and is not priced. */
export const ASLEEP: f64 = Infinity;

@final
export class DualSimplex {
  readonly state: State;
  readonly pivoter: Pivoter;
  /** Of the basic solution, as `solve` left it. */
  objective: f64 = 0;
  /** After `listFree`: the vertices whose bounds differ. */
  readonly free: Ints;
  freeCount: i32 = 0;
  private readonly awake: Ints;
  awakeCount: i32 = 0;
  /** Whether a pivot has failed, perhaps for lack of one that slept. */
  hasLackedSleeper: bool = false;
  /** Whether `solve` has ended at a row that nothing can mend. The multipliers, times this sign, may then prove that. */
  raySign: f64 = 0;
  private readonly ratioTest: RatioTest;
  /** By row: how moves of resting vertices have changed its sum since the basic values were last computed. */
  private readonly pending: Reals;
  private hasPending: bool = false;
  private readonly formerBasic: Ints;
  private readonly formerTight: Ints;

  constructor(
    private model: Model,
    public costs: Reals,
  ) {
    const state = new State(model);
    this.state = state;
    this.pivoter = new Pivoter(model, state);
    this.free = ints(model.vertexCount + 1);
    this.awake = ints(model.vertexCount + 1);
    this.ratioTest = new RatioTest(model.vertexCount + model.maxRows);
    this.pending = reals(model.maxRows);
    this.formerBasic = ints(model.maxRows);
    this.formerTight = ints(model.maxRows);
    for (let edge = 0; edge < model.edgeCount; edge++) state.room[edge] = -task.graph.demands[edge];
    for (let vertex = 0; vertex < model.vertexCount; vertex++) this.setBounds(vertex, 0, model.capacities[vertex]);
    this.recompute();
  }

  setBounds(vertex: i32, lower: i32, upper: i32): void {
    const state = this.state;
    const graph = task.graph;
    const wasFixed = state.lower[vertex] === state.upper[vertex];
    const widening = this.model.strengths[vertex] * (upper - state.upper[vertex]);
    if (widening !== 0)
      for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++)
        state.room[graph.vertexEdges[at]] += widening;
    state.lower[vertex] = lower;
    state.upper[vertex] = upper;
    task.work += this.model.columnWork;
    if (state.basis.places[vertex] !== NOWHERE) return;
    if (wasFixed) state.reduced[vertex] = this.reducedCostOf(vertex);
    this.move(vertex, state.reduced[vertex] < 0 ? upper : lower);
  }

  /** True if it had to move. */
  wake(vertex: i32): bool {
    const reduced = this.reducedCostOf(vertex);
    this.state.reduced[vertex] = reduced;
    task.work += this.model.columnWork;
    if (reduced < -1e-9) this.move(vertex, this.state.upper[vertex]);
    return reduced < -1e-9;
  }

  /** The rows' prices are the reduced costs of their surpluses, which follow those of the vertices. */
  @inline
  private reducedCostOf(vertex: i32): f64 {
    return this.costs[vertex] - this.model.dot(vertex, this.state.reduced, this.model.vertexCount);
  }

  private move(vertex: i32, value: f64): void {
    const values = this.state.values;
    if (values[vertex] === value) return;
    this.model.addColumn(vertex, value - values[vertex], this.pending);
    values[vertex] = value;
    this.hasPending = true;
  }

  /** To be called before the state is copied from or to. */
  settle(): void {
    if (this.hasPending) this.pivoter.absorb(this.pending);
    this.hasPending = false;
  }

  /** Also computes the objective. */
  private listFree(): void {
    const state = this.state;
    let count = 0;
    let awakeCount = 0;
    let objective: f64 = 0;
    for (let vertex = 0; vertex < this.model.vertexCount; vertex++) {
      const isFree = <i32>(state.lower[vertex] !== state.upper[vertex]);
      this.free[count] = vertex;
      this.awake[awakeCount] = vertex;
      count += isFree;
      awakeCount += isFree & <i32>(state.reduced[vertex] !== ASLEEP);
      objective += this.costs[vertex] * state.values[vertex];
    }
    this.freeCount = count;
    this.awakeCount = awakeCount;
    this.objective = objective;
    task.work += 2 * this.model.vertexCount;
  }

  /** Pivots until the values are feasible, `maxPivots` are done, or the objective passes `cutoff`. True in the first case. */
  solve(cutoff: f64, maxPivots: i32): bool {
    if (this.state.pivots > PIVOTS_PER_REBUILD + 10 * this.state.basis.order) this.rebuild();
    this.settle();
    this.listFree();
    this.raySign = 0;
    for (let count = 0; count <= maxPivots; count++) {
      const leaving = this.chooseLeaving();
      if (leaving < 0) return true;
      if (count === maxPivots || this.objective > cutoff) break;
      if (this.iterate(leaving)) continue;
      if (this.raySign === 0) this.recover();
      break;
    }
    return false;
  }

  /** After a pivot that failed. */
  recover(): void {
    this.hasLackedSleeper = this.awakeCount < this.freeCount;
    if (this.hasLackedSleeper) this.recompute();
    else {
      // Rounding errors have spoilt the inverse, or, if that is fresh, the basis itself.
      if (this.state.pivots === 0) this.state.basis.clear();
      this.rebuild();
    }
  }

  private chooseLeaving(): i32 {
    const state = this.state;
    const basis = state.basis;
    const values = state.values;
    const norms = basis.norms;
    let best = -1;
    let bestMerit: f64 = 0;
    for (let index = 0; index < basis.order; index++) {
      const vertex = basis.basic[index];
      const below = state.lower[vertex] - values[vertex];
      const violation = below > 0 ? below : values[vertex] - state.upper[vertex];
      if (violation <= FEASIBILITY_TOLERANCE || violation * violation <= bestMerit * norms[vertex]) continue;
      best = vertex;
      bestMerit = (violation * violation) / norms[vertex];
    }
    // The surplus of a tight row is 0.
    for (let surplus = this.model.vertexCount, end = surplus + this.model.rowCount; surplus < end; surplus++) {
      const value = values[surplus];
      if (value >= -FEASIBILITY_TOLERANCE || value * value <= bestMerit * norms[surplus]) continue;
      best = surplus;
      bestMerit = (value * value) / norms[surplus];
    }
    task.work += 3 * basis.order + this.model.rowCount;
    return best;
  }

  /** One pivot. False if its row and its column do not agree. */
  private iterate(leaving: i32): bool {
    const state = this.state;
    const ratioTest = this.ratioTest;
    const lower = leaving < this.model.vertexCount ? state.lower[leaving] : 0;
    const direction: f64 = state.values[leaving] < lower ? 1 : -1;
    const target: f64 = direction === 1 ? lower : state.upper[leaving];
    this.priceRow(leaving, direction);
    const position = ratioTest.choose(abs(target - state.values[leaving]), state);
    if (position < 0) {
      this.raySign = -direction;
      return false;
    }
    for (let at = 0; at < ratioTest.flipCount; at++) {
      const vertex = ratioTest.flipped[at];
      this.move(vertex, <f64>state.lower[vertex] + state.upper[vertex] - state.values[vertex]);
    }
    this.settle();
    const entering = ratioTest.variables[position];
    this.pivoter.findColumn(entering);
    const entry = this.pivoter.entryFor(leaving);
    if (!(abs(entry + direction * ratioTest.entries[position]) <= 1e-6 * abs(entry))) return false;
    ratioTest.updateReducedCosts(state.reduced);
    state.reduced[entering] = 0;
    state.reduced[leaving] = direction * ratioTest.step;
    this.pivoter.exchange(leaving, entering, entry, (state.values[leaving] - target) / entry);
    state.values[leaving] = target;
    this.objective += ratioTest.gain;
    return true;
  }

  /** Hands the pivot row to the ratio test, signed so that reduced costs fall by it. */
  private priceRow(leaving: i32, direction: f64): void {
    const state = this.state;
    const model = this.model;
    const basis = state.basis;
    const ratioTest = this.ratioTest;
    const multipliers = this.pivoter.multipliers;
    this.pivoter.findRow(leaving);
    ratioTest.clear();
    for (let at = 0; at < this.awakeCount; at++) {
      const vertex = this.awake[at];
      if (basis.places[vertex] !== NOWHERE) continue;
      const side = <f64>(2 * <i32>(state.values[vertex] === state.lower[vertex]) - 1);
      ratioTest.add(vertex, -direction * model.dot(vertex, multipliers), state.reduced[vertex], side);
    }
    for (let at = 0; at < basis.order; at++) {
      const surplus = model.vertexCount + basis.tight[at];
      ratioTest.add(surplus, direction * multipliers[basis.tight[at]], state.reduced[surplus], 1);
    }
    task.work += 200 + this.awakeCount * (4 + model.columnWork) + 8 * basis.order;
  }

  /** Inverts the basis afresh, which sheds the rounding errors of earlier pivots. */
  private rebuild(): void {
    const basis = this.state.basis;
    const order = basis.order;
    const rows = this.formerTight;
    copy(this.formerBasic, basis.basic, order);
    copy(rows, basis.tight, order);
    basis.clear();
    for (let done = 0; done < order; done++) {
      this.pivoter.findColumn(this.formerBasic[done]);
      let entry: f64 = 0;
      for (let at = done; at < order; at++) {
        const row = rows[at];
        const candidate = this.pivoter.entryFor(this.model.vertexCount + row);
        task.work += this.model.rowLength(row);
        if (abs(candidate) <= abs(entry)) continue;
        entry = candidate;
        rows[at] = rows[done];
        rows[done] = row;
      }
      if (!(abs(entry) > PIVOT_TOLERANCE)) {
        basis.clear();
        break;
      }
      this.pivoter.findRow(this.model.vertexCount + rows[done]);
      this.pivoter.exchange(this.model.vertexCount + rows[done], this.formerBasic[done], entry, 0);
    }
    this.state.pivots = 0;
    this.recompute();
  }

  /** All values and reduced costs, from the inverse alone. It must follow a change of the model's rows, and wakes all. */
  recompute(): void {
    const model = this.model;
    const state = this.state;
    const basis = state.basis;
    const costs = state.reduced;
    const first = model.vertexCount;
    zero(costs, first + model.rowCount);
    for (let index = 0; index < basis.order; index++) {
      const cost = this.costs[basis.basic[index]];
      for (let at = 0; at < basis.order; at++)
        costs[first + basis.tight[at]] += cost * load<f64>(basis.line(index) + 8 * at);
    }
    for (let row = 0; row < model.rowCount; row++) {
      state.values[model.vertexCount + row] = 0;
      this.pending[row] = -model.rightSides[row];
    }
    for (let vertex = 0; vertex < model.vertexCount; vertex++) {
      const isAtUpper = state.values[vertex] === state.upper[vertex];
      state.values[vertex] = 0;
      if (basis.places[vertex] !== NOWHERE) continue;
      const reduced = this.reducedCostOf(vertex);
      state.reduced[vertex] = reduced;
      const tolerance = isAtUpper ? 1e-11 : -1e-11;
      this.move(vertex, reduced >= tolerance ? state.lower[vertex] : state.upper[vertex]);
    }
    this.hasPending = true;
    this.settle();
    task.work += basis.order * basis.order + 2 * model.vertexCount * model.columnWork;
  }
}
