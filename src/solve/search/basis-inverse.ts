import { KernelModule, type Kernels } from "../../support/wasm.js";

interface Exports {
  pivot(cells: number, order: number, stride: number, pivotRow: number, column: number, norms: number): number;
  addProduct(cells: number, order: number, stride: number, vector: number, result: number): number;
}

const VECTORS = 4;

const kernelModule = new KernelModule<Exports>("solve/search/basis-inverse");

/** The inverse of a simplex basis, dense and by rows, with the vectors that it works on. */
export class BasisInverse {
  /** The squared length of each row: the exact weights of dual steepest edge. */
  readonly rowNorms: Float64Array;
  /** What `addProduct` multiplies. */
  readonly operand: Float64Array;
  readonly basicValues: Float64Array;
  /** The entering variable's column, times the inverse. */
  readonly column: Float64Array;
  readonly cells: Float64Array;
  /** Entries from one row to the next: a multiple of 4, and an odd one so that a column spreads over the cache. */
  readonly stride: number;
  /** In the time of one list entry read by JavaScript. */
  work = 0;
  private readonly kernels: Kernels<Exports>;

  constructor(private readonly order: number) {
    this.stride = 4 * (Math.ceil(order / 4) | 1);
    const length = (order + VECTORS) * this.stride;
    this.kernels = kernelModule.acquire(8 * length);
    const memory = new Float64Array(this.kernels.buffer, 0, length);
    const vector = (index: number): Float64Array => memory.subarray(index * this.stride, index * this.stride + order);
    [this.rowNorms, this.operand, this.basicValues, this.column] = [vector(0), vector(1), vector(2), vector(3)];
    this.cells = memory.subarray(VECTORS * this.stride);
  }

  /** Becomes -I, the basis of surplus variables. */
  reset(): void {
    this.cells.fill(0);
    this.rowNorms.fill(1);
    for (let row = 0; row < this.order; row++) this.cells[row * this.stride + row] = -1;
  }

  /** Adds the inverse times `operand` to one of the other vectors, and clears `operand`. */
  addProduct(result: Float64Array): void {
    const { cells, order, stride, operand } = this;
    this.work +=
      order *
      this.kernels.exports.addProduct(cells.byteOffset, order, 8 * stride, operand.byteOffset, result.byteOffset);
  }

  /** Replaces the basic variable of `row` by the one that `column` belongs to. */
  pivot(row: number): void {
    const { cells, order, stride, column, rowNorms } = this;
    this.work +=
      (stride / 4) *
      this.kernels.exports.pivot(cells.byteOffset, order, 8 * stride, row, column.byteOffset, rowNorms.byteOffset);
  }

  /** This object must not be used afterwards. */
  release(): void {
    kernelModule.release(this.kernels);
  }
}
