// AssemblyScript: fills the table of one vertex. For each choice of the vertices in its scope, that holds the least weight
// of the vertex and all below it that meets their edges. Bit i of an entry's number is the scope's i-th vertex.
import { List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { MAX_WIDTH } from "./order.as";

/** What an edge adds without the vertex and with it, if the scope leaves it short by 0, by 1, or by more. */
const EDGE_PAIRS = memory.data<f64>([0, 0, Infinity, 0, Infinity, Infinity], 16);

/** An edge, or the table of a child. It reads the vertex itself, and the bits of the entry in `mask`. */
@final
class Term {
  mask: u32 = 0;
  demand: i32 = 0;
  /** 0 for an edge. A child's scope begins with this vertex, so its entries come in pairs: without it, and with it. */
  table: usize = 0;
  pair: u32 = 0;
  /** Over the terms up to this one: without the vertex, and with it. */
  sums: v128 = f64x2.splat(0);

  /** Its pair for the next entry. */
  @inline
  advance(entry: u32): v128 {
    if (this.table === 0)
      return v128.load(EDGE_PAIRS + 16 * max(0, min(2, this.demand - <i32>popcnt(entry & this.mask))));
    // `pair` is the entry's bits in the mask, packed. Counting up to `entry` set one bit, and cleared all below it.
    const raised = entry & -entry;
    const below = popcnt(this.mask & (raised - 1));
    this.pair = ((this.pair >> below) | <u32>((this.mask & raised) !== 0)) << below;
    return v128.load(this.table + 16 * this.pair);
  }
}

@final
export class Table {
  private readonly terms: List<Term> = new List<Term>();
  private count: i32 = 0;
  /** By bit: the first term that reads it or a lower one. The terms that read only high bits come first, and rarely change. */
  private readonly firstTerm: StaticArray<i32> = new StaticArray<i32>(MAX_WIDTH + 2);
  private size: u32 = 0;
  private values: usize = 0;
  private choices: usize = 0;
  private filled: u32 = 0;

  get isFull(): bool {
    return this.filled === this.size;
  }

  /** The vertex costs `without` or `within`. `choices` gets a bit for each entry: whether it takes the vertex. */
  begin(without: f64, within: f64, width: i32, values: usize, choices: usize): void {
    this.size = 1 << width;
    this.values = values;
    this.choices = choices;
    this.filled = 0;
    this.count = 0;
    this.add(0, 0, 0);
    this.terms[0].sums = f64x2(without, within);
  }

  add(mask: u32, demand: i32, table: usize): void {
    const terms = this.terms;
    if (this.count === terms.size) terms.push(new Term());
    let at = this.count++;
    const term = terms[at];
    for (; at > 0 && ctz(terms[at - 1].mask) < ctz(mask); at--) terms[at] = terms[at - 1];
    terms[at] = term;
    term.mask = mask;
    term.demand = demand;
    term.table = table;
    term.pair = 0;
    task.work += 20 + 2 * (this.count - at);
  }

  /** Returns how many entries. */
  fillSome(): f64 {
    if (this.filled === 0) this.indexTerms();
    const end = min(this.size, this.filled + 1024);
    const terms = this.terms.items;
    let steps = 0;
    let choices: u32 = 0;
    for (let entry = this.filled; entry < end; entry++) {
      const first = entry === 0 ? 1 : this.firstTerm[ctz(entry)];
      let sums = terms[first - 1].sums;
      for (let at = first; at < this.count; at++) {
        sums = f64x2.add(sums, terms[at].advance(entry));
        terms[at].sums = sums;
      }
      steps += this.count - first;
      const other = v128.shuffle<f64>(sums, sums, 1, 0);
      v128.store_lane<f64>(this.values + ((<usize>entry) << 3), f64x2.pmin(sums, other), 0);
      choices = ((entry & 7) === 0 ? 0 : choices) | ((i64x2.bitmask(f64x2.lt(other, sums)) & 1) << (entry & 7));
      store<u8>(this.choices + (entry >> 3), choices);
    }
    const count = end - this.filled;
    task.work += 4 * count + 3 * steps;
    this.filled = end;
    return count;
  }

  private indexTerms(): void {
    for (let bit = 0, at = this.count; bit <= MAX_WIDTH; bit++) {
      while (<i32>ctz(this.terms[at - 1].mask) <= bit) at--;
      this.firstTerm[bit] = at;
    }
  }
}
