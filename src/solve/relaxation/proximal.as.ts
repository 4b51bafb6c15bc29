// AssemblyScript: a core's LP, by the proximal method of multipliers. A sweep mends the price of one row after the other against
// a smoothed point, and then moves that point. It only reads the rows, so no size is too large for it, and it goes on from any
// point and prices. It works on four columns at once, in single precision, which is enough since no bound rests on it.
import { address, grown, Reals, reals } from "../wasm/arrays.as";
import { task } from "../wasm/task.as";
import { Core } from "./core.as";
import { Pieces, Singles } from "./pieces.as";
import { Program } from "./program.as";

/** Each cost is blended with this share of the mean, so that none is 0. */
const BLEND: f64 = 0.02;
/** A block has four lanes for each of these. */
const WISH = 0;
const STRIDE = 16;
const VALUE = 32;
const MEAN_VALUE = 48;
const BLOCK_BYTES = 64;

function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** To the range from 0 to 1. */
function granted(wishes: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), wishes));
}

/** Invariant: a column's wish is its value less its reduced cost times its stride, all as shares of the column's room. */
@final
export class Proximal {
  private readonly pieces: Pieces = new Pieces();
  private blocks: Singles = new StaticArray<f32>(0);
  private blocksEnd: usize = 0;
  /** By column. */
  private rooms: Singles = new StaticArray<f32>(0);
  /** Prices count in the core's mean cost, so that they fit single precision. */
  private unit: f64 = 1;
  /** By turn of a row. Its ease is 1 over the most that a unit of its price moves its sum. */
  private sides: Singles = new StaticArray<f32>(0);
  private ease: Singles = new StaticArray<f32>(0);
  private prices: Reals = reals(0);
  private meanPrices: Reals = reals(0);
  private samples: i32 = 0;

  constructor(
    private program: Program,
    private core: Core,
  ) {}

  @inline
  private laneOf(column: i32): usize {
    return address(this.blocks) + (column >> 2) * BLOCK_BYTES + ((column & 3) << 2);
  }

  /** Reads the core, and the program's point and prices. A value moves by `pace` in a sweep, if nothing pays its cost. */
  load(pace: f64): void {
    const rows = this.core.rows;
    const pieces = this.pieces;
    this.loadColumns(pace);
    pieces.pack(rows, this.rooms, address(this.blocks), BLOCK_BYTES);
    this.sides = grown(this.sides, rows.count);
    this.ease = grown(this.ease, rows.count);
    this.prices = grown(this.prices, rows.count);
    this.meanPrices = grown(this.meanPrices, rows.count);
    this.samples = 0;
    for (let turn = 0, first = 0; turn < rows.count; first = pieces.ends[turn++]) {
      const end = pieces.ends[turn];
      this.sides[turn] = <f32>rows.sides[pieces.order[turn]];
      this.prices[turn] = this.program.prices[this.core.origins[pieces.order[turn]]] / this.unit;
      this.ease[turn] = first < end ? 1 / max<f32>(1e-20, this.squareOf(first, end)) : 1;
      this.pay(first, end, <f32>this.prices[turn]);
    }
    task.work += 2 * rows.entries + 30 * rows.count + 20 * this.core.vertices.size;
  }

  private loadColumns(pace: f64): void {
    const program = this.program;
    const strengths = program.variables.strengths;
    const vertices = this.core.vertices;
    const size = ((vertices.size + 3) >> 2) * BLOCK_BYTES;
    this.blocks = grown(this.blocks, size >> 2);
    this.blocksEnd = address(this.blocks) + size;
    this.rooms = grown(this.rooms, vertices.size);
    memory.fill(address(this.blocks), 0, size);
    let total: f64 = 0;
    for (let column = 0; column < vertices.size; column++)
      total += program.costOf(vertices[column]) / strengths[vertices[column]];
    this.unit = total > 0 ? total / vertices.size : 1;
    for (let column = 0; column < vertices.size; column++) {
      const vertex = vertices[column];
      const room = <f64>this.core.taken.roomOf(vertex);
      const span = room * strengths[vertex];
      const stride = pace / sqrt(span) / ((program.costOf(vertex) * room) / this.unit + BLEND * span);
      const value = max(0, program.values[vertex] - this.core.taken.counts[vertex]) / room;
      const lane = this.laneOf(column);
      this.rooms[column] = <f32>room;
      store<f32>(lane, <f32>(value - (stride * task.graph.weights[vertex] * room) / this.unit), WISH);
      store<f32>(lane, <f32>stride, STRIDE);
      store<f32>(lane, <f32>value, VALUE);
    }
  }

  private squareOf(first: i32, end: i32): f32 {
    let sums = f32x4.splat(0);
    for (let piece = first; piece < end; piece++) {
      const factors = v128.load(address(this.pieces.factors, 4 * piece));
      sums = f32x4.add(sums, f32x4.mul(f32x4.mul(factors, factors), v128.load(this.pieces.blocks[piece], STRIDE)));
    }
    return sumOfLanes(sums);
  }

  @inline
  private sumOf(first: i32, end: i32): f32 {
    const blocks = this.pieces.blocks;
    let sums = f32x4.splat(0);
    for (let piece = first, factors = address(this.pieces.factors, 4 * first); piece < end; piece++, factors += 16)
      sums = f32x4.add(sums, f32x4.mul(v128.load(factors), granted(v128.load(blocks[piece], WISH))));
    return sumOfLanes(sums);
  }

  @inline
  private pay(first: i32, end: i32, amount: f32): void {
    const blocks = this.pieces.blocks;
    const amounts = f32x4.splat(amount);
    for (let piece = first, factors = address(this.pieces.factors, 4 * first); piece < end; piece++, factors += 16) {
      const block = <usize>blocks[piece];
      const moves = f32x4.mul(f32x4.mul(v128.load(factors), v128.load(block, STRIDE)), amounts);
      v128.store(block, f32x4.add(v128.load(block, WISH), moves), WISH);
    }
  }

  sweep(): void {
    const count = this.core.rows.count;
    const ends = this.pieces.ends;
    let first = 0;
    for (let turn = 0; turn < count; first = ends[turn++]) {
      const wanted = <f64>((this.sides[turn] - this.sumOf(first, ends[turn])) * this.ease[turn]);
      const change = select(wanted, -this.prices[turn], wanted > -this.prices[turn]);
      if (change === 0) continue;
      this.prices[turn] += change;
      this.pay(first, ends[turn], <f32>change);
    }
    for (let block = address(this.blocks); block < this.blocksEnd; block += BLOCK_BYTES) {
      const wishes = v128.load(block, WISH);
      v128.store(block, f32x4.add(wishes, f32x4.sub(granted(wishes), v128.load(block, VALUE))), WISH);
      v128.store(block, granted(wishes), VALUE);
    }
    task.work += 2 * first + 12 * count + this.core.vertices.size / 2;
  }

  /** The point and the prices circle around the optimum, so the mean of some samples is nearer to it than the last. */
  sample(): void {
    const share = 1.0 / <f64>++this.samples;
    const shares = f32x4.splat(<f32>share);
    for (let block = address(this.blocks); block < this.blocksEnd; block += BLOCK_BYTES) {
      const means = v128.load(block, MEAN_VALUE);
      v128.store(block, f32x4.add(means, f32x4.mul(shares, f32x4.sub(v128.load(block, VALUE), means))), MEAN_VALUE);
    }
    for (let turn = 0; turn < this.core.rows.count; turn++)
      this.meanPrices[turn] = (1 - share) * this.meanPrices[turn] + share * this.prices[turn];
    task.work += this.core.vertices.size / 4 + this.core.rows.count;
  }

  /** Writes back the means, or without samples the last point and prices. Returns the last bound on the core, unchecked. */
  save(): f64 {
    const core = this.core;
    const prices = this.samples > 0 ? this.meanPrices : this.prices;
    let bound: f64 = 0;
    for (let turn = 0; turn < core.rows.count; turn++) {
      this.program.prices[core.origins[this.pieces.order[turn]]] = prices[turn] * this.unit;
      bound += this.prices[turn] * this.sides[turn];
    }
    for (let column = 0; column < core.vertices.size; column++) {
      const vertex = core.vertices[column];
      const lane = this.laneOf(column);
      const share = <f64>load<f32>(lane + (this.samples > 0 ? MEAN_VALUE : VALUE));
      this.program.values[vertex] = core.taken.counts[vertex] + share * core.taken.roomOf(vertex);
      bound -= max<f32>(0, load<f32>(lane, WISH) - load<f32>(lane, VALUE)) / load<f32>(lane, STRIDE);
    }
    task.work += 5 * core.rows.count + 8 * core.vertices.size;
    return core.taken.weight + bound * this.unit;
  }
}
