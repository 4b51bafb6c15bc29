// AssemblyScript: core-guided search (OLL). It assumes that nothing more is paid, and each refutation raises the bound.
import { Bytes, bytes, List } from "../../wasm/arrays.as";
import { hasJournals, isTraced, raiseBound } from "../../wasm/host.as";
import { Packing } from "../../wasm/packing.as";
import { task } from "../../wasm/task.as";
import { encodeEdges } from "./encoding.as";
import { Objective } from "./objective.as";
import { FALSE } from "./propagator.as";
import { SatSolver, Verdict } from "./sat.as";
import { Shrinker } from "./shrinker.as";
import { Team } from "./team.as";
import { Trace } from "./trace.as";

export * from "../../wasm/exports.as";

/** Cores among shallow sums, and among dear variables, come first. Both bars move by these factors. */
const SPAN_GROWTH: f64 = 1.5;
const COST_DECLINE: f64 = 0.5;

@final
class CoreSearch {
  private readonly capacity: i32;
  readonly sat: SatSolver;
  private readonly objective: Objective;
  private readonly shrinker: Shrinker;
  private isShrinking: bool = false;
  /** Only the variables within these bars are assumed false. */
  private mostSpan: f64 = 1;
  private leastCost: f64 = 0;
  /** The least span, and the highest cost, that they keep out. */
  private nextSpan: f64 = Infinity;
  private nextCost: f64 = 0;
  private readonly literals: List<i32> = new List<i32>();
  private readonly selection: Bytes = bytes(task.graph.vertexCount);

  constructor() {
    const graph = task.graph;
    // With equal weights a core uses up as many variables as it adds. Other weights split them, without such a limit.
    const capacity = 4 * graph.vertexCount + (graph.hasUnitWeights() ? 100 : min(100_000, 100 * graph.vertexCount));
    const sat = new SatSolver(capacity, <usize>(12 * graph.edgeCount + 4 * graph.incidences));
    const objective = new Objective(sat, capacity);
    this.capacity = capacity;
    this.sat = sat;
    this.objective = objective;
    this.shrinker = new Shrinker(sat, objective, capacity);
    if (hasJournals()) sat.team = new Team(capacity, <i32>(task.bits() >> 1));
    if (isTraced()) sat.state.trace = new Trace(capacity, sat.state.levels, sat.state.reasons);
    encodeEdges(sat);
    this.relaxPacking();
    for (let vertex = 0; vertex < graph.vertexCount; vertex++)
      this.leastCost = max(this.leastCost, COST_DECLINE * objective.costs[vertex]);
    this.beginFinding();
  }

  /** All threads of a team must begin with the same one. */
  private relaxPacking(): void {
    const own = task.state;
    if (this.sat.team !== null) task.state = 1;
    const packing = new Packing();
    if (this.sat.team !== null) task.state = own;
    for (let group = 0; group < packing.demands.size; group++) {
      this.literals.size = 0;
      for (let at = packing.start[group]; at < packing.start[group + 1]; at++) this.literals.push(packing.members[at]);
      this.objective.relax(this.literals, packing.demands[group], false);
    }
  }

  /** Less what the sums of the weights may be off by. */
  private get bound(): f64 {
    return this.objective.bound * (1 - 2e-16 * this.sat.state.variableCount);
  }

  run(): void {
    const team = this.sat.team;
    if (team !== null && this.catchUp(team)) this.resume();
    while (task.hasTime && this.bound <= task.cutoff) {
      const verdict = this.sat.search();
      if (verdict === Verdict.Paused) break;
      if (this.isShrinking) this.shrinker.takeIn(verdict);
      else if (verdict === Verdict.Core) this.shrinker.take(this.sat.core);
      else {
        this.afterModel();
        continue;
      }
      this.isShrinking = this.shrinker.beginNextTry();
      if (!this.isShrinking) this.afterCore(this.shrinker.core);
    }
    raiseBound(this.bound);
  }

  private beginFinding(): void {
    const sat = this.sat;
    const objective = this.objective;
    // A variable that costs more than this is false in every better solution. A trace has only what holds for all.
    const gap = sat.state.trace !== null ? Infinity : task.cutoff * (1 + 1e-12) - this.bound;
    sat.assumptions.size = 0;
    this.nextSpan = Infinity;
    this.nextCost = 0;
    for (let variable = 0; variable < sat.state.variableCount; variable++) {
      const cost = objective.costs[variable];
      if (cost === 0) continue;
      if (cost > gap) sat.addUnit(2 * variable + 1);
      else if (cost < this.leastCost) this.nextCost = max(this.nextCost, cost);
      else if (objective.spans[variable] > this.mostSpan) this.nextSpan = min(this.nextSpan, objective.spans[variable]);
      else sat.assumptions.push(2 * variable + 1);
    }
    task.work += 3 * sat.state.variableCount;
    objective.listBeneath(sat.assumptions, sat.scope);
    sat.begin(i32.MAX_VALUE);
  }

  /** The vertices beneath no assumption have no value. Taking them all meets every edge that is left. */
  private afterModel(): void {
    const sat = this.sat;
    if (sat.scope.size < sat.state.variableCount && this.nextSpan === Infinity && this.nextCost === 0) {
      sat.widenScope();
      return;
    }
    for (let vertex = 0; vertex < task.graph.vertexCount; vertex++)
      this.selection[vertex] = <u8>(sat.state.values[2 * vertex] !== FALSE);
    task.offer(this.selection);
    if (this.nextSpan < Infinity) this.mostSpan = max(this.nextSpan, SPAN_GROWTH * this.mostSpan + 1);
    else if (this.nextCost > 0) this.leastCost = COST_DECLINE * this.nextCost;
    else {
      // Nothing that costs is true, so this solution weighs the bound.
      raiseBound(Infinity);
      task.isDone = true;
    }
    this.beginFinding();
  }

  private afterCore(core: List<i32>): void {
    const team = this.sat.team;
    if (team !== null) {
      team.tellCore(core);
      this.catchUp(team);
    }
    if (team === null || !team.isTogether) this.relaxCore(core);
    if (!task.isDone) this.beginFinding();
  }

  /** Takes in the team's new cores and clauses. Returns whether there was a core. */
  private catchUp(team: Team): bool {
    let hasCore = false;
    for (; !task.isDone && team.isTogether && team.cores.read(); hasCore = true) this.relaxCore(team.cores.entry);
    for (let glue = 1; glue > 0; ) {
      glue = team.hearClause(this.sat.state.variableCount);
      if (glue > 0) this.sat.addClause(team.clauses.entry, glue);
    }
    return hasCore;
  }

  /** After other threads' cores. The one in hand is of no use if they have taken all the cost of one of its variables. */
  private resume(): void {
    const core = this.shrinker.core;
    for (let at = 0; at < core.size; at++) if (this.objective.costs[core[at]] === 0) this.isShrinking = false;
    if (this.isShrinking) this.shrinker.beginNextTry();
    else if (!task.isDone) this.beginFinding();
  }

  private relaxCore(core: List<i32>): void {
    if (core.size === 0) raiseBound(Infinity);
    task.isDone = core.size === 0 || this.sat.state.variableCount + core.size >= this.capacity;
    if (task.isDone) return;
    this.literals.size = 0;
    for (let at = 0; at < core.size; at++) this.literals.push(2 * core[at]);
    this.sat.addClause(this.literals);
    this.objective.relax(core, 1, true);
  }
}

let search = changetype<CoreSearch>(0);

export function start(): void {
  search = new CoreSearch();
}

export function run(): void {
  search.run();
}

export function traceAddress(): usize {
  return changetype<usize>((search.sat.state.trace as Trace).words.items);
}

export function traceLength(): i32 {
  return (search.sat.state.trace as Trace).length;
}
