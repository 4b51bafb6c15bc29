// AssemblyScript: conflict-driven clause learning under assumptions. All assumptions share level 1, so a restart keeps them.
import { Bytes, bytes, Ints, ints, List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { HEADER_BYTES } from "./clause.as";
import { ClauseStore } from "./clause-store.as";
import { Learner } from "./learner.as";
import { VariableOrder } from "./order.as";
import { Counter, FALSE, NO_REASON, Propagator, TRUE } from "./propagator.as";
import { Team } from "./team.as";

export enum Verdict {
  Paused,
  /** Each variable in scope has a value, and nothing is violated. */
  Model,
  /** `core` holds assumptions that cannot all be true. It is empty if there is no solution at all. */
  Core,
  GaveUp,
}

const ASSUMPTION_LEVEL = 1;
const FIRST_MAX_LEARNT = 4000;
const RESTART_CONFLICTS = 100;

export class SatSolver {
  readonly state: Propagator;
  /** The caller fills these two before `begin`: the literals to assume, and the variables to decide. */
  readonly assumptions: List<i32> = new List<i32>();
  readonly scope: List<i32> = new List<i32>();
  readonly core: List<i32> = new List<i32>();
  /** By variable: whether it was true when it last had a value. */
  readonly phases: Bytes;
  readonly order: VariableOrder;
  conflicts: i32 = 0;
  team: Team | null = null;
  private readonly clauses: ClauseStore;
  private readonly learner: Learner;
  private readonly scopeStamps: Ints;
  private call: i32 = 0;
  private isOrderBuilt: bool = false;
  private isRefuted: bool = false;
  private lastConflict: i32 = 0;
  private nextRestart: i32 = 0;
  private restarts: i32 = 0;
  private maxLearnt: i32 = FIRST_MAX_LEARNT;

  constructor(capacity: i32, clauseBytes: usize) {
    const state = new Propagator(capacity);
    const order = new VariableOrder(capacity);
    this.state = state;
    this.order = order;
    this.clauses = new ClauseStore(state, 2 * clauseBytes + (1 << 16), HEADER_BYTES + 4 * <usize>capacity);
    this.learner = new Learner(state, order, capacity);
    this.phases = bytes(capacity);
    this.scopeStamps = ints(capacity);
  }

  /** Changes `literals`. With a glue, it may be dropped like a learnt one. */
  addClause(literals: List<i32>, glue: i32 = 0): void {
    this.undoTo(0);
    const trace = this.state.trace;
    if (trace !== null) trace.shorten(changetype<usize>(literals.items), literals.size, this.state.values);
    let kept = 0;
    for (let at = 0; at < literals.size; at++) {
      if (this.state.values[literals[at]] === TRUE) return;
      if (this.state.values[literals[at]] !== FALSE) literals[kept++] = literals[at];
    }
    literals.size = kept;
    if (kept === 0) this.isRefuted = true;
    if (this.isRefuted) return;
    if (this.clauses.isFull) this.reduce();
    if (kept === 1) this.addUnit(literals[0]);
    else this.clauses.add(literals, glue, glue > 0 ? this.conflicts : 0);
  }

  addUnit(literal: i32): void {
    this.undoTo(0);
    if (this.state.values[literal] === FALSE) this.isRefuted = true;
    if (this.state.values[literal] === 0) this.state.assign(literal, NO_REASON);
    this.settle();
  }

  addCounter(inputs: Ints, threshold: i32, output: i32, record: i32): void {
    this.undoTo(0);
    if (this.state.addCounter(new Counter(inputs, threshold, output, record)) !== NO_REASON) this.isRefuted = true;
    this.settle();
  }

  private settle(): void {
    if (!this.isRefuted && this.state.propagate() !== NO_REASON) this.isRefuted = true;
    this.state.traceUnits();
  }

  begin(maxConflicts: i32): void {
    this.call++;
    this.undoTo(0);
    this.isOrderBuilt = false;
    this.lastConflict = this.conflicts + min(maxConflicts, i32.MAX_VALUE - this.conflicts);
    this.restarts = 0;
    this.nextRestart = this.conflicts + RESTART_CONFLICTS;
  }

  /** After a model: lets `search` go on until every variable has a value. */
  widenScope(): void {
    this.scope.size = 0;
    for (let variable = 0; variable < this.state.variableCount; variable++) this.scope.push(variable);
    this.isOrderBuilt = false;
  }

  /** Goes on with the call that `begin` started. */
  search(): Verdict {
    const state = this.state;
    while (!this.isRefuted) {
      const conflict = state.propagate();
      const trace = state.trace;
      if (state.level === 0) state.traceUnits();
      if (conflict !== NO_REASON) {
        if (state.level === 0) this.isRefuted = true;
        else if (state.level === ASSUMPTION_LEVEL) {
          this.learner.traceToAssumptions(conflict, this.core);
          if (trace !== null) trace.learn(this.core, 1, conflict);
          return Verdict.Core;
        } else this.learn(conflict);
      } else if (this.clauses.isFull || this.clauses.learntCount > this.maxLearnt) this.reduce();
      else if (state.level === 0) {
        if (!this.assume()) return Verdict.Core;
      } else if (this.conflicts >= this.lastConflict) return Verdict.GaveUp;
      else if (this.conflicts >= this.nextRestart) this.restart();
      else if (!task.hasTime) return Verdict.Paused;
      else if (!this.decide()) return Verdict.Model;
    }
    this.core.size = 0;
    return Verdict.Core;
  }

  /** Sets them all before it propagates any, so that the nearest contradiction is met first. */
  private assume(): bool {
    const state = this.state;
    state.openLevel();
    for (let at = 0; at < this.assumptions.size; at++) {
      const literal = this.assumptions[at];
      if (state.values[literal] === 0) state.assign(literal, NO_REASON);
      if (state.values[literal] !== FALSE) continue;
      this.core.size = 0;
      this.core.push(literal);
      return false;
    }
    task.work += 8 * this.assumptions.size;
    return true;
  }

  private decide(): bool {
    const state = this.state;
    if (!this.isOrderBuilt) this.buildOrder();
    while (this.order.size > 0) {
      const variable = this.order.pop();
      task.work += 40;
      if (state.values[2 * variable] !== 0) continue;
      state.openLevel();
      state.assign(2 * variable + 1 - this.phases[variable], NO_REASON);
      return true;
    }
    return false;
  }

  /** Most calls end by propagation alone, so this waits for the first decision. */
  private buildOrder(): void {
    this.isOrderBuilt = true;
    this.order.clear();
    for (let at = 0; at < this.scope.size; at++) {
      this.scopeStamps[this.scope[at]] = this.call;
      if (this.state.values[2 * this.scope[at]] === 0) this.order.insert(this.scope[at]);
    }
    task.work += 10 * this.scope.size;
  }

  private learn(conflict: usize): void {
    const learner = this.learner;
    learner.analyse(conflict, ++this.conflicts);
    this.order.decay(this.state.variableCount);
    const literals = learner.literals;
    const trace = this.state.trace;
    if (trace !== null) trace.learn(literals, 0, conflict);
    const team = this.team;
    if (team !== null) team.tellClause(literals, learner.glue);
    this.undoTo(literals.size === 1 ? 0 : this.state.levels[literals[1] >> 1]);
    // A clause that does not fit is dropped, along with the search that led to it.
    if (this.clauses.isFull && literals.size > 1) this.reduce();
    else
      this.state.assign(
        literals[0],
        literals.size === 1 ? NO_REASON : this.clauses.add(literals, learner.glue, this.conflicts),
      );
  }

  private restart(): void {
    this.undoTo(ASSUMPTION_LEVEL);
    this.nextRestart = this.conflicts + RESTART_CONFLICTS * luby(++this.restarts);
  }

  private reduce(): void {
    this.undoTo(0);
    this.clauses.reduce(this.maxLearnt / 2, this.conflicts);
    this.maxLearnt = max(this.maxLearnt, this.clauses.learntCount + 1000) + 100;
  }

  undoTo(level: i32): void {
    const state = this.state;
    if (state.level <= level) return;
    const end = state.trailSize;
    state.undoTo(level);
    for (let at = state.trailSize; at < end; at++) {
      const variable = state.trail[at] >> 1;
      this.phases[variable] = <u8>(~state.trail[at] & 1);
      if (this.scopeStamps[variable] === this.call) this.order.insert(variable);
    }
    task.work += 12 * (end - state.trailSize);
  }
}

/** 1, 1, 2, 1, 1, 2, 4, ... */
function luby(index: i32): i32 {
  const power = 1 << (31 - clz(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}
