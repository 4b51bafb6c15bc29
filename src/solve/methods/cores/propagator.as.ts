// AssemblyScript: the assignment of the SAT solver, and all that follows from it by clauses and by counting.
import { Bytes, bytes, Ints, ints, List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Clause, clauseAt, HEADER_BYTES } from "./clause.as";
import { Trace } from "./trace.as";

export const TRUE: u8 = 1;
export const FALSE: u8 = 2;
export const NO_REASON: usize = 0;

/** Says that `output` holds if `threshold` of the `inputs` do. Demands and the sums of cores both have this form. */
@final
export class Counter {
  /** The threshold less the true inputs that have been propagated. */
  missing: i32;

  constructor(
    public inputs: Ints,
    public threshold: i32,
    public output: i32,
    /** Its record in the trace. */
    public record: i32,
  ) {
    this.missing = threshold;
  }
}

@final
export class Propagator {
  variableCount: i32 = 0;
  trace: Trace | null = null;
  /** By literal: TRUE, FALSE or 0. */
  readonly values: Bytes;
  readonly levels: Ints;
  /** By variable: the address of the clause that forced it. */
  readonly reasons: StaticArray<usize>;
  readonly trail: Ints;
  trailSize: i32 = 0;
  level: i32 = 0;
  readonly levelStart: Ints;
  private head: i32 = 0;
  /** By literal: the clauses to visit when it turns false, as pairs of another of their literals and their address. */
  private readonly watches: StaticArray<List<i32>>;
  private readonly countersOfInput: StaticArray<List<Counter>>;
  /** By literal: the counters whose output it denies. */
  private readonly countersDenied: StaticArray<List<Counter>>;
  /** A stack of the clauses by which counters explain themselves. Each lasts as long as its level. */
  private explanations: usize = 0;
  private explanationsCapacity: usize = 0;
  private explanationsNeeded: usize = 0;
  private explanationsTop: usize = 0;
  private readonly levelExplanations: StaticArray<usize>;

  constructor(capacity: i32) {
    this.values = bytes(2 * capacity);
    this.levels = ints(capacity);
    this.reasons = new StaticArray<usize>(capacity);
    this.trail = ints(capacity);
    this.levelStart = ints(capacity + 2);
    this.levelExplanations = new StaticArray<usize>(capacity + 2);
    this.watches = new StaticArray<List<i32>>(2 * capacity);
    this.countersOfInput = new StaticArray<List<Counter>>(2 * capacity);
    this.countersDenied = new StaticArray<List<Counter>>(2 * capacity);
  }

  addVariable(): i32 {
    for (let literal = 2 * this.variableCount; literal < 2 * this.variableCount + 2; literal++) {
      this.watches[literal] = new List<i32>(8);
      this.countersOfInput[literal] = new List<Counter>(1);
      this.countersDenied[literal] = new List<Counter>(1);
    }
    return this.variableCount++;
  }

  /** Only at level 0, with all propagated. Returns a conflict, if there is one. */
  addCounter(counter: Counter): usize {
    for (let at = 0; at < counter.inputs.length; at++) {
      this.countersOfInput[counter.inputs[at]].push(counter);
      if (this.values[counter.inputs[at]] === TRUE) counter.missing--;
    }
    this.countersDenied[counter.output ^ 1].push(counter);
    // A counter explains itself at most once on the way down, and once more in a conflict.
    this.explanationsNeeded += 2 * (HEADER_BYTES + 4 * <usize>(counter.threshold + 1));
    if (this.explanationsNeeded > this.explanationsCapacity) {
      this.explanationsCapacity = 2 * this.explanationsNeeded;
      this.explanations = heap.alloc(this.explanationsCapacity);
    }
    this.explanationsTop = this.explanations;
    return this.fire(counter);
  }

  /** The address of a clause of two is marked by its lowest bit, since the watch alone holds all of it. */
  watch(clause: Clause): void {
    for (let side = 0; side < 2; side++) {
      const list = this.watches[clause[side]];
      list.push(clause[side ^ 1]);
      list.push(<i32>changetype<usize>(clause) | <i32>(clause.size === 2));
    }
  }

  clearWatches(): void {
    for (let literal = 0; literal < 2 * this.variableCount; literal++) this.watches[literal].size = 0;
  }

  @inline
  assign(literal: i32, reason: usize): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  openLevel(): void {
    this.levelStart[++this.level] = this.trailSize;
    this.levelExplanations[this.level] = this.explanationsTop;
  }

  /** The literals that are undone stay in `trail`, beyond `trailSize`. */
  undoTo(level: i32): void {
    const values = this.values;
    const start = this.levelStart[level + 1];
    for (let at = start; at < this.trailSize; at++) {
      const literal = this.trail[at];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      if (at >= this.head) continue;
      const counters = this.countersOfInput[literal];
      for (let index = 0; index < counters.size; index++) counters[index].missing++;
    }
    this.trailSize = start;
    this.head = start;
    this.explanationsTop = this.levelExplanations[level + 1];
    this.level = level;
  }

  /** At level 0, with all propagated. */
  @inline
  traceUnits(): void {
    const trace = this.trace;
    if (trace !== null) trace.settle(this.trail, this.trailSize);
  }

  /** Returns the address of a clause that is false, or NO_REASON. */
  propagate(): usize {
    let conflict = NO_REASON;
    while (conflict === NO_REASON && this.head < this.trailSize) {
      const literal = this.trail[this.head++];
      conflict = this.count(literal);
      if (conflict === NO_REASON) conflict = this.visitWatches(literal ^ 1);
    }
    return conflict;
  }

  @inline
  private count(literal: i32): usize {
    let conflict = NO_REASON;
    const counters = this.countersOfInput[literal];
    for (let index = 0; index < counters.size; index++) {
      if (--counters[index].missing <= 1 && conflict === NO_REASON) conflict = this.fire(counters[index]);
    }
    const denied = this.countersDenied[literal];
    for (let index = 0; index < denied.size && conflict === NO_REASON; index++) {
      if (denied[index].missing <= 1) conflict = this.fire(denied[index]);
    }
    return conflict;
  }

  private fire(counter: Counter): usize {
    const values = this.values;
    const output = values[counter.output];
    if (output === TRUE || counter.missing > 1 || (counter.missing === 1 && output !== FALSE)) return NO_REASON;
    const inputs = counter.inputs;
    const reason = clauseAt(this.explanationsTop);
    let size = 1;
    reason[0] = counter.output;
    for (let at = 0; at < inputs.length && size <= counter.threshold; at++) {
      if (values[inputs[at]] === TRUE) reason[size++] = inputs[at] ^ 1;
    }
    reason.size = size;
    reason.glue = 0;
    const trace = this.trace;
    if (trace !== null) trace.explained.set(this.explanationsTop, counter.record);
    task.work += 10 + 3 * inputs.length;
    const trailSize = this.trailSize;
    if (size <= counter.threshold) {
      for (let at = 0; at < inputs.length; at++)
        if (values[inputs[at]] === 0) this.assign(inputs[at] ^ 1, this.explanationsTop);
    } else if (output === FALSE) return this.explanationsTop;
    else this.assign(counter.output, this.explanationsTop);
    if (this.trailSize > trailSize) this.explanationsTop += reason.bytes;
    return NO_REASON;
  }

  @inline
  private visitWatches(falsified: i32): usize {
    const values = this.values;
    const list = this.watches[falsified];
    const items = list.items;
    const end = list.size;
    let conflict = NO_REASON;
    let kept = 0;
    let at = 0;
    let work = 25 + 2 * end;
    while (at < end) {
      let other = items[at];
      const address = <usize>items[at + 1];
      items[kept] = other;
      items[kept + 1] = <i32>address;
      at += 2;
      kept += 2;
      if (values[other] === TRUE) continue;
      if ((address & 1) === 0) {
        const clause = clauseAt(address);
        other = clause[0] ^ clause[1] ^ falsified;
        items[kept - 2] = other;
        work += 12;
        if (values[other] === TRUE || this.moveWatch(clause, falsified, other)) {
          kept -= 2 * <i32>(values[other] !== TRUE);
          continue;
        }
      }
      if (values[other] === FALSE) {
        conflict = address & ~1;
        break;
      }
      this.assign(other, address & ~1);
    }
    while (at < end) items[kept++] = items[at++];
    list.size = kept;
    task.work += work;
    return conflict;
  }

  @inline
  private moveWatch(clause: Clause, falsified: i32, other: i32): bool {
    const values = this.values;
    const size = clause.size;
    let at = 2;
    while (at < size && values[clause[at]] === FALSE) at++;
    if (at === size) return false;
    const literal = clause[at];
    clause[0] = other;
    clause[1] = literal;
    clause[at] = falsified;
    const list = this.watches[literal];
    list.push(other);
    list.push(<i32>changetype<usize>(clause));
    return true;
  }
}
