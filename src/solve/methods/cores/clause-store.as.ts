// AssemblyScript: the clauses of the SAT solver, side by side in one block of memory.
import { List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Clause, clauseAt, HEADER_BYTES } from "./clause.as";
import { FALSE, Propagator, TRUE } from "./propagator.as";

const SCORE_BUCKETS = 1024;

export class ClauseStore {
  learntCount: i32 = 0;
  private start: usize;
  private top: usize;
  private end: usize;
  private readonly histogram: StaticArray<i32> = new StaticArray<i32>(SCORE_BUCKETS);

  /** `margin` is room for the longest clause that there can be. */
  constructor(
    private state: Propagator,
    size: usize,
    private margin: usize,
  ) {
    const start = heap.alloc(size + 4 * margin);
    this.start = start;
    this.top = start;
    this.end = start + size + 4 * margin;
  }

  get isFull(): bool {
    return this.top + this.margin > this.end;
  }

  add(literals: List<i32>, glue: i32, now: i32): usize {
    const address = this.top;
    const clause = clauseAt(address);
    clause.size = literals.size;
    clause.glue = glue;
    clause.usedAt = now;
    memory.copy(address + HEADER_BYTES, changetype<usize>(literals.items), 4 * <usize>literals.size);
    this.top += clause.bytes;
    this.state.watch(clause);
    if (glue > 0) this.learntCount++;
    return address;
  }

  /** Keeps about `count` learnt clauses, and moves all together. Only at level 0, with all propagated. */
  reduce(count: i32, now: i32): void {
    const worst = this.worstScoreKept(count, now);
    const from = this.start;
    const until = this.top;
    if (until - from + this.margin > (this.end - from) / 2) {
      this.start = heap.alloc((this.end - from) * 2);
      this.end = this.start + 2 * (this.end - from);
    }
    this.top = this.start;
    this.learntCount = 0;
    this.state.clearWatches();
    for (let address = from; address < until; ) {
      const clause = clauseAt(address);
      address += clause.bytes;
      if (scoreOf(clause, now) <= worst) this.keep(clause);
    }
    task.work += <i64>(until - from);
  }

  private worstScoreKept(count: i32, now: i32): i32 {
    this.histogram.fill(0);
    for (let address = this.start; address < this.top; address += clauseAt(address).bytes)
      this.histogram[scoreOf(clauseAt(address), now)]++;
    let score = 0;
    for (let kept = 0; score + 1 < SCORE_BUCKETS && kept + this.histogram[score + 1] <= count; )
      kept += this.histogram[++score];
    return score;
  }

  /** Copies the clause down, without what level 0 has settled. */
  private keep(clause: Clause): void {
    const values = this.state.values;
    const target = clauseAt(this.top);
    const size = clause.size;
    const trace = this.state.trace;
    if (trace !== null) trace.shorten(clause.literals, size, values);
    let kept = 0;
    target.glue = clause.glue;
    target.usedAt = clause.usedAt;
    for (let at = 0; at < size; at++) {
      if (values[clause[at]] === TRUE) return;
      if (values[clause[at]] !== FALSE) target[kept++] = clause[at];
    }
    target.size = kept;
    this.top += target.bytes;
    this.state.watch(target);
    if (target.glue > 0) this.learntCount++;
  }
}

/** Lower is better: few levels, few literals, and recent use. 0 keeps it for good. */
function scoreOf(clause: Clause, now: i32): i32 {
  if (clause.glue === 0 || clause.size === 2) return 0;
  const idle = <f64>(now - clause.usedAt) + 100;
  return min(SCORE_BUCKETS - 1, <i32>(8 * (Math.log2(idle) + Math.log2(clause.glue) + 1.5 * Math.log2(clause.size))));
}
