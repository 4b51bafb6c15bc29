// AssemblyScript: the rows of an LP. Each says that its members, each times its factor, come to at least its side.
import { address, grown, Ints, ints, List, Reals } from "../wasm/arrays.as";

/** A factor holds every whole number up to this exactly. */
export const MOST_FACTOR: f64 = 16_777_216;

@final
export class Rows {
  /** Row r is `members[start[r] .. start[r + 1])`, and likewise its factors. */
  readonly start: List<i32> = new List<i32>();
  members: Ints = ints(0);
  factors: StaticArray<f32> = new StaticArray<f32>(0);
  readonly sides: List<f64> = new List<f64>();
  /** With those of the row that is being written. */
  entries: i32 = 0;

  constructor() {
    this.start.push(0);
  }

  @inline
  get count(): i32 {
    return this.sides.size;
  }

  @inline
  lengthOf(row: i32): i32 {
    return this.start[row + 1] - this.start[row];
  }

  /** Keeps the first rows, and forgets the one that is being written. */
  truncate(count: i32): void {
    this.sides.size = count;
    this.start.size = count + 1;
    this.entries = this.start[count];
  }

  /** It must come before so many calls of `put`. */
  reserve(more: i32): void {
    this.members = grown(this.members, this.entries + more + 1);
    this.factors = grown(this.factors, this.entries + more + 1);
  }

  @inline
  put(member: i32, factor: f32): void {
    this.members[this.entries] = member;
    this.factors[this.entries++] = factor;
  }

  /** Makes a row of what was put since the last. */
  close(side: f64): void {
    this.start.push(this.entries);
    this.sides.push(side);
  }

  moveEntries(from: i32, end: i32, to: i32): void {
    memory.copy(address(this.members, to), address(this.members, from), (end - from) << 2);
    memory.copy(address(this.factors, to), address(this.factors, from), (end - from) << 2);
  }

  /** What these values put into the row, less its side. */
  surplusOf(row: i32, values: Reals): f64 {
    const members = this.members;
    const factors = this.factors;
    let sum = -this.sides[row];
    for (let at = this.start[row], end = this.start[row + 1]; at < end; at++) sum += factors[at] * values[members[at]];
    return sum;
  }
}
