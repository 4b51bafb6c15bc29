// AssemblyScript: {0, 1/2} cuts (Caprara and Fischetti), of which those of odd cycles are a kind.
//
// Add some rows, and a bound of each vertex that stands in them an odd number of times. The left side is then even, so an odd
// right side can be raised by 1. The values break that cut if all the surpluses come to less than 1. Such rows are found by
// elimination modulo 2, here within a small region, which is quick and keeps the cuts short.
import { grown, Ints, ints, List, Reals, reals, sortByKey } from "../../wasm/arrays.as";
import { bitRows, hasBit, lowest, setWord, wordOf } from "../../wasm/bits.as";
import { task } from "../../wasm/task.as";
import { NO_EDGE, Rows } from "./rows.as";
import { Saddle } from "./saddle.as";

/** A sum is a word for its rows, then the words for its odd columns. */
const MOST_ROWS = 64;
const WORDS = 4;
const MOST_COLUMNS = 64 * (WORDS - 1);
/** A value this close to a bound gets no column, and a row with more surplus than this is not used. */
const NEGLIGIBLE: f64 = 0.005;
const MOST_SURPLUS: f64 = 0.35;
/** The surpluses must come to less than this. */
const MOST_COST: f64 = 0.85;
const CUTS_PER_REGION = 2;
const SEEN_SLOTS = 1 << 14;

@final
export class Halves {
  /** By row: its surplus, with the negligible values. */
  private surpluses: Reals = reals(0);
  private rowStamps: Ints = ints(0);
  private rowCount: i32 = 0;
  private stamp: i32 = 0;
  private readonly vertexStamps: Ints = ints(task.graph.vertexCount);
  private readonly columnOf: Ints = ints(task.graph.vertexCount);
  /** The region's rows and its vertices, each of those with its distance from a bound. */
  private readonly region: List<i32> = new List<i32>();
  private readonly columns: List<i32> = new List<i32>();
  private readonly distances: Reals = reals(MOST_COLUMNS);
  private readonly order: Ints = ints(MOST_COLUMNS);
  private readonly keys: Reals = reals(MOST_COLUMNS);
  private readonly sums: usize = bitRows(MOST_ROWS, WORDS);
  /** A bit for each sum whose right side is odd. */
  private odd: u64 = 0;
  private readonly sumSurpluses: Reals = reals(MOST_ROWS);
  /** The cheapest sets of rows with an odd right side that the region has shown. */
  private readonly found: StaticArray<u64> = new StaticArray<u64>(CUTS_PER_REGION);
  private readonly merits: Reals = reals(CUTS_PER_REGION);
  private readonly counts: Ints = ints(task.graph.vertexCount);
  private readonly touched: List<i32> = new List<i32>();
  private readonly seen: Ints = ints(SEEN_SLOTS);

  constructor(
    private rows: Rows,
    private saddle: Saddle,
  ) {}

  /** Adds cuts that the latest values break, until it has tried each region or spent this work. Returns how many. */
  separate(work: i64, mostEntries: i32): i32 {
    const rows = this.rows;
    this.measureRows();
    const until = task.work + work;
    const entries = rows.members.size + mostEntries;
    for (let tries = 0; tries < this.rowCount && task.work < until && rows.members.size < entries; tries++) {
      const first = task.below(this.rowCount);
      if (this.surpluses[first] > NEGLIGIBLE * 10 || !this.growRegion(first)) continue;
      this.eliminate();
      for (let at = 0; at < CUTS_PER_REGION; at++) if (this.merits[at] > 0) this.addCut(this.found[at]);
    }
    return rows.count - this.rowCount;
  }

  @inline
  private distanceOf(vertex: i32): f64 {
    return 0.5 - abs(this.saddle.values[vertex] - 0.5);
  }

  private measureRows(): void {
    const rows = this.rows;
    this.rowCount = rows.count;
    this.surpluses = grown(this.surpluses, rows.count);
    this.rowStamps = grown(this.rowStamps, rows.count);
    this.seen.fill(0);
    for (let row = 0; row < rows.count; row++) {
      let surplus = max(0, this.saddle.surplusOf(row));
      let fractional = 0;
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
        const distance = this.distanceOf(rows.members[at]);
        if (distance < NEGLIGIBLE) surplus += distance;
        else fractional++;
      }
      this.surpluses[row] = fractional === 0 ? Infinity : surplus;
    }
    task.work += 5 * rows.members.size + SEEN_SLOTS / 4;
  }

  /** Breadth first, through the fractional vertices. */
  private growRegion(first: i32): bool {
    const rows = this.rows;
    // Small regions give short cuts, and large ones reach around long cycles.
    const size = MOST_ROWS >> task.below(3);
    this.stamp++;
    this.region.size = 0;
    this.columns.size = 0;
    this.odd = 0;
    this.admit(first);
    for (let next = 0; next < this.columns.size && this.region.size < size; next++) {
      const from = rows.columnStart[this.columns[next]];
      const length = rows.columnStart[this.columns[next] + 1] - from;
      // A vertex in many rows must not fill the region by itself.
      for (let at = 0, shift = task.below(length), left = 4; at < length && left > 0 && this.region.size < size; at++) {
        const row = rows.columnRows[from + ((at + shift) % length)];
        if (this.rowStamps[row] !== this.stamp && this.surpluses[row] < MOST_SURPLUS) left -= <i32>this.admit(row);
        task.work += 4;
      }
    }
    return this.region.size > 2;
  }

  private admit(row: i32): bool {
    const rows = this.rows;
    const length = rows.start[row + 1] - rows.start[row];
    let fresh = 0;
    this.rowStamps[row] = this.stamp;
    task.work += 10 + 6 * length;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
      fresh += <i32>(
        (this.vertexStamps[rows.members[at]] !== this.stamp && this.distanceOf(rows.members[at]) >= NEGLIGIBLE)
      );
    if (this.columns.size + fresh > MOST_COLUMNS) return false;
    const index = this.region.size;
    const sum = this.sums + 8 * WORDS * index;
    let side = rows.demands[row];
    memory.fill(sum, 0, 8 * WORDS);
    setWord(sum, 0, (<u64>1) << index);
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const vertex = rows.members[at];
      side += <i32>(this.saddle.values[vertex] > 0.5);
      if (this.distanceOf(vertex) < NEGLIGIBLE) continue;
      const bit = 64 + this.columnFor(vertex);
      setWord(sum, bit >> 6, wordOf(sum, bit >> 6) ^ ((<u64>1) << bit));
    }
    this.odd |= (<u64>(side & 1)) << index;
    this.sumSurpluses[index] = this.surpluses[row];
    this.region.push(row);
    return true;
  }

  @inline
  private columnFor(vertex: i32): i32 {
    if (this.vertexStamps[vertex] === this.stamp) return this.columnOf[vertex];
    this.vertexStamps[vertex] = this.stamp;
    this.columnOf[vertex] = this.columns.size;
    this.distances[this.columns.size] = this.distanceOf(vertex);
    this.columns.push(vertex);
    return this.columns.size - 1;
  }

  /** Clears the columns that cost the most first, each by the sum with the least surplus, and looks at each new sum. */
  private eliminate(): void {
    const count = this.region.size;
    let pivots: u64 = 0;
    this.merits.fill(0);
    for (let column = 0; column < this.columns.size; column++) {
      this.order[column] = column;
      this.keys[column] = -this.distances[column] * (1 + 0.2 * task.uniform());
    }
    sortByKey(this.order, this.columns.size, this.keys);
    for (let at = 0; at < this.columns.size; at++) {
      let holders: u64 = 0;
      for (let index = 0; index < count; index++)
        holders |= (<u64>hasBit(this.sums + 8 * WORDS * index, 64 + this.order[at])) << index;
      const pivot = this.leastSurplus(holders & ~pivots);
      task.work += 40 + 2 * count;
      if (pivot < 0 || this.sumSurpluses[pivot] > this.distances[this.order[at]]) continue;
      pivots |= (<u64>1) << pivot;
      for (let bits = holders & ~((<u64>1) << pivot); bits !== 0; bits &= bits - 1) this.addSum(<i32>ctz(bits), pivot);
    }
  }

  @inline
  private leastSurplus(candidates: u64): i32 {
    let best = -1;
    let least = Infinity;
    for (let bits = candidates; bits !== 0; bits &= bits - 1) {
      const index = <i32>ctz(bits);
      const key = this.sumSurpluses[index] + NEGLIGIBLE * <f64>popcnt(wordOf(this.sums + 8 * WORDS * index, 0));
      if (key >= least) continue;
      least = key;
      best = index;
    }
    return best;
  }

  private addSum(index: i32, pivot: i32): void {
    const sum = this.sums + 8 * WORDS * index;
    for (let word = 0; word < WORDS; word++)
      setWord(sum, word, wordOf(sum, word) ^ wordOf(this.sums + 8 * WORDS * pivot, word));
    this.odd ^= ((this.odd >> pivot) & 1) << index;
    let cost: f64 = 0;
    for (let bits = wordOf(sum, 0); bits !== 0; bits &= bits - 1) cost += this.surpluses[this.region[<i32>ctz(bits)]];
    this.sumSurpluses[index] = cost;
    task.work += 40;
    if (((this.odd >> index) & 1) === 0) return;
    for (let word = 1; word < WORDS; word++)
      for (let bits = wordOf(sum, word); bits !== 0 && cost < MOST_COST; bits &= bits - 1)
        cost += this.distances[lowest(word - 1, bits)];
    if (cost < MOST_COST) this.note(wordOf(sum, 0), (1 - cost) / Math.sqrt(<f64>popcnt(wordOf(sum, 0))));
  }

  private note(rowSet: u64, merit: f64): void {
    let worst = 0;
    for (let at = 1; at < CUTS_PER_REGION; at++) if (this.merits[at] < this.merits[worst]) worst = at;
    if (merit <= this.merits[worst]) return;
    this.merits[worst] = merit;
    this.found[worst] = rowSet;
  }

  /** The cut follows from these rows alone, in whole numbers, whatever led to them. */
  private addCut(rowSet: u64): void {
    const rows = this.rows;
    const counts = this.counts;
    const touched = this.touched;
    const before = rows.members.size;
    let demand = 0;
    let hash = 0;
    touched.size = 0;
    for (let bits = rowSet; bits !== 0; bits &= bits - 1) {
      const row = this.region[<i32>ctz(bits)];
      demand += rows.demands[row];
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
        if (counts[rows.members[at]]++ === 0) touched.push(rows.members[at]);
    }
    for (let at = 0; at < touched.size; at++) {
      const vertex = touched[at];
      // "At most 1" takes one away on both sides, and "at least 0" adds one on the left.
      const isCapped = (counts[vertex] & 1) === 1 && this.saddle.values[vertex] > 0.5;
      demand -= <i32>isCapped;
      for (let times = (counts[vertex] + <i32>!isCapped) >> 1; times > 0; times--) {
        rows.members.push(vertex);
        hash += rotl<i32>((vertex + 1) * 0x2545f491, 13) * 0x1b873593;
      }
      counts[vertex] = 0;
    }
    task.work += 15 * touched.size;
    const slot = (hash >>> 8) & (SEEN_SLOTS - 1);
    if (this.seen[slot] === hash) rows.members.size = before;
    else rows.close((demand + 1) >> 1, NO_EDGE);
    this.seen[slot] = hash;
  }
}
