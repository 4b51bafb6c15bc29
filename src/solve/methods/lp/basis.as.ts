// AssemblyScript: a simplex basis. Variable v < n is a vertex, and variable n + r is the surplus of row r.
import { address, copy, Ints, ints, Reals, reals, zero } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Model } from "./model.as";
import { addMultiple, dotThenAdd } from "./vectors.as";

export const NOWHERE = -1;
/** Smaller entries are rounding errors. */
export const DROP: f64 = 1e-11;

/** The inverse's rows are so many entries apart: a multiple of 4, and an odd one so that a column spreads over the cache. */
function strideFor(order: i32): i32 {
  return 4 * (((order + 3) >> 2) | 1);
}

/**
 * Only the basic vertices against the tight rows, whose surplus is not basic, are inverted. There are `order` of each,
 * often far fewer than rows, and a row that is not tight costs no space. The inverse is dense, with a line for each
 * basic vertex. Entries of a line beyond `order` are 0.
 */
@final
export class Basis {
  order: i32 = 0;
  /** By variable: a basic vertex's line, or a tight row's column. Otherwise NOWHERE. */
  readonly places: Ints;
  readonly basic: Ints;
  readonly tight: Ints;
  /** By basic variable: the squared length of its row in the full inverse, for dual steepest edge. */
  readonly norms: Reals;
  private cells: Reals = reals(0);
  private stride: i32 = 0;

  constructor(private model: Model) {
    this.places = ints(model.vertexCount + model.maxRows, NOWHERE);
    this.norms = reals(model.vertexCount + model.maxRows, 1);
    this.basic = ints(model.maxRows + 1);
    this.tight = ints(model.maxRows + 1);
  }

  @inline
  line(index: i32): usize {
    return address(this.cells, index * this.stride);
  }

  @inline
  get lineBytes(): usize {
    return (<usize>((this.order + 3) >> 2)) << 5;
  }

  clear(): void {
    this.order = 0;
    this.places.fill(NOWHERE);
    this.norms.fill(1);
  }

  assign(other: Basis): void {
    const count = this.model.vertexCount + this.model.rowCount;
    this.order = 0;
    this.reserve(other.order);
    this.order = other.order;
    copy(this.places, other.places, count);
    copy(this.norms, other.norms, count);
    copy(this.basic, other.basic, other.order);
    copy(this.tight, other.tight, other.order);
    for (let index = 0; index < other.order; index++) memory.copy(this.line(index), other.line(index), other.lineBytes);
    task.work += count / 4 + other.order * (8 + other.order / 8);
  }

  private reserve(order: i32): void {
    if (order <= this.stride) return;
    const stride = strideFor(min(this.model.maxRows + 1, order + 8 + order / 3));
    const cells = reals(stride * stride);
    for (let index = 0; index < this.order; index++)
      memory.copy(address(cells, index * stride), this.line(index), this.lineBytes);
    this.cells = cells;
    this.stride = stride;
  }

  /** Writes a basic variable's row of the full inverse, by tight column. A surplus has a further -1 at its own row. */
  rowOf(variable: i32, target: Reals): void {
    const model = this.model;
    const row = variable - model.vertexCount;
    if (row < 0) {
      memory.copy(address(target), this.line(this.places[variable]), this.lineBytes);
      return;
    }
    memory.fill(address(target), 0, this.lineBytes + 32);
    for (let at = 0, length = model.rowLength(row); at < length; at++) {
      const place = this.places[model.vertexIn(row, at)];
      if (place === NOWHERE) continue;
      addMultiple(address(target), this.line(place), this.lineBytes, model.valueIn(row, at));
      task.work += 5 + this.order / 4;
    }
  }

  /** The inverse times a vector over all rows, by line. */
  multiply(vector: Reals, result: Reals): void {
    const order = this.order;
    const step = (<usize>this.stride) << 3;
    zero(result, order);
    for (let column = 0; column < order; column++) {
      const factor = vector[this.tight[column]];
      if (factor === 0) continue;
      for (let index = 0, cell = address(this.cells, column); index < order; index++, cell += step)
        result[index] += factor * load<f64>(cell);
      // A column of a large inverse is not in the cache.
      task.work += order * (1 + order / 400);
    }
  }

  /** Makes room for a surplus that is about to leave the basis: it gets a line, and its row a column. */
  border(surplus: i32, row: Reals): void {
    const index = this.order;
    this.reserve(index + 1);
    if (index % 4 === 0) for (let other = 0; other < index; other++) memory.fill(this.line(other) + 8 * index, 0, 32);
    this.order++;
    row[index] = -1;
    memory.copy(this.line(index), address(row), this.lineBytes);
    this.basic[index] = surplus;
    this.tight[index] = surplus - this.model.vertexCount;
    this.places[surplus] = index;
  }

  /**
   * One Gauss-Jordan step: `entering`, whose column is `column`, replaces the variable of line `pivot`. `products` gets
   * each line's product with that line as they were before, which is what steepest edge needs.
   */
  eliminate(pivot: i32, column: Reals, products: Reals, nonzero: Ints): void {
    const source = this.line(pivot);
    const order = this.order;
    const size = this.lineBytes;
    const scale = 1 / column[pivot];
    let count = 0;
    for (let at = 0; at < order; at++) {
      const isZero = abs(load<f64>(source + 8 * at)) < DROP;
      if (isZero) store<f64>(source + 8 * at, 0);
      nonzero[count] = 8 * at;
      count += <i32>!isZero;
    }
    const isSparse = 4 * count < order;
    for (let index = 0; index < order; index++) {
      if (index === pivot) continue;
      const factor = abs(column[index]) < DROP ? 0 : -column[index] * scale;
      products[index] = isSparse
        ? sparseDotThenAdd(this.line(index), source, nonzero, count, factor)
        : dotThenAdd(this.line(index), source, size, factor);
    }
    for (let at = 0; at < count; at++) store<f64>(source + nonzero[at], load<f64>(source + nonzero[at]) * scale);
    task.work += order * (8 + (isSparse ? count : order / 4));
  }

  /** Records the exchange. A surplus that enters needs no line, and its row no column. */
  replace(pivot: i32, entering: i32): void {
    if (this.basic[pivot] < this.model.vertexCount) this.places[this.basic[pivot]] = NOWHERE;
    if (entering < this.model.vertexCount) {
      this.basic[pivot] = entering;
      this.places[entering] = pivot;
      return;
    }
    const column = this.places[entering];
    const last = this.order - 1;
    if (pivot !== last) {
      memory.copy(this.line(pivot), this.line(last), this.lineBytes);
      this.basic[pivot] = this.basic[last];
      this.places[this.basic[pivot]] = pivot;
    }
    for (let index = 0; index < last; index++) {
      store<f64>(this.line(index) + 8 * column, load<f64>(this.line(index) + 8 * last));
      store<f64>(this.line(index) + 8 * last, 0);
    }
    this.tight[column] = this.tight[last];
    this.places[this.model.vertexCount + this.tight[column]] = column;
    this.places[entering] = NOWHERE;
    this.order = last;
  }
}

function sparseDotThenAdd(target: usize, source: usize, offsets: Ints, count: i32, factor: f64): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < count; at++) {
    const entry = load<f64>(target + offsets[at]);
    const other = load<f64>(source + offsets[at]);
    sum += entry * other;
    store<f64>(target + offsets[at], entry + factor * other);
  }
  return sum;
}
