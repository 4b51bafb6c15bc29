import { countUpTo, maxOf, sortedByKey } from "../../support/arrays.js";
import { KernelModule, type Kernels } from "../../support/wasm.js";
import { DELETED, type Lists } from "./lists.js";

interface Exports {
  countCommon(rows: number, rowCount: number, bitLimit: number, enough: number): number;
}

const BLOCK_BITS = 128;
/** The kernel reads this many row pointers without testing. */
const MIN_ROWS = 4;
const MAX_BYTES = 2 ** 30;

const kernelModule = new KernelModule<Exports>("reduce/sparse/bit-rows");

/**
 * A bit for each (edge, vertex), so that 128 candidates for dominator are tested at once.
 *
 * Columns are ranked by weight, and among equal weights by falling degree. The vertices that could dominate a
 * given one are then a prefix, and the likeliest dominators come first. Memory holds the pointers of one query, the
 * row of live vertices, and a row for each edge.
 */
export class BitRows {
  private readonly words: Int32Array;
  private readonly kernels: Kernels<Exports>;
  private readonly countCommon: Exports["countCommon"];
  private readonly rowWords: number;
  private readonly liveRow: number;
  private readonly rank: Int32Array;
  /** For each vertex, how many vertices are no dearer. Undefined if all weigh the same. */
  private readonly noDearer: Int32Array | undefined;

  /** For each degree, how many vertices had at least that many edges at the start. Undefined once one has gained any. */
  private withDegree: Int32Array | undefined;

  /** Rows pay when reading one is no more work than reading the list of an average edge. */
  static suit(vertices: Lists, edges: Lists): boolean {
    const blocks = edges.count * Math.ceil(vertices.count / BLOCK_BITS);
    const longEdges = edges.items.length >= 64 * edges.count;
    return longEdges && edges.items.length > blocks && blocks * 16 <= MAX_BYTES;
  }

  constructor(
    private readonly vertices: Lists,
    private readonly edges: Lists,
    weights: Float64Array | undefined,
  ) {
    const edgeCount = edges.count;
    this.rowWords = 4 * Math.ceil(vertices.count / BLOCK_BITS);
    this.liveRow = 4 * Math.ceil((edgeCount + MIN_ROWS) / 4);
    this.kernels = kernelModule.acquire(4 * this.rowOf(edgeCount));
    this.countCommon = this.kernels.exports.countCommon;
    this.words = new Int32Array(this.kernels.buffer);
    const degrees = vertices.sizes();
    const order = sortedByKey(countUpTo(vertices.count), degrees, "descending");
    if (weights) order.sort((a, b) => weights[a] - weights[b]);
    this.rank = new Int32Array(order.length);
    for (let at = 0; at < order.length; at++) this.rank[order[at]] = at;
    this.withDegree = countFromEachDegree(degrees);
    this.noDearer = weights && countNoDearer(order, weights);
    this.words.fill(-1, this.liveRow, this.liveRow + this.rowWords);
    for (let vertex = 0; vertex < order.length; vertex++) {
      if (vertices.size(vertex) === DELETED) this.deleteVertex(vertex);
    }
    for (let edge = 0; edge < edgeCount; edge++) this.fillRow(edge);
  }

  /** How many blocks `hasDominators` reads at most. */
  blocksFor(vertex: number): number {
    return this.columnsFor(vertex) / BLOCK_BITS;
  }

  addIncidence(edge: number, vertex: number): void {
    this.withDegree = undefined;
    const rank = this.rank[vertex];
    this.words[this.rowOf(edge) + (rank >> 5)] |= 1 << rank;
  }

  deleteVertex(vertex: number): void {
    const rank = this.rank[vertex];
    this.words[this.liveRow + (rank >> 5)] &= ~(1 << rank);
  }

  /** Whether `vertex`, whose list is compacted, has at least `needed` dominators. */
  hasDominators(vertex: number, smallestEdge: number, needed: number): boolean {
    const { words, vertices } = this;
    const { items } = vertices;
    const [firstRow, rowBytes] = [4 * this.rowOf(0), 4 * this.rowWords];
    let count = 0;
    words[count++] = 4 * this.rowOf(smallestEdge);
    words[count++] = 4 * this.liveRow;
    for (let at = vertices.start(vertex), end = vertices.end(vertex); at < end; at++) {
      if (items[at] !== smallestEdge) words[count++] = firstRow + Math.imul(items[at], rowBytes);
    }
    while (count < MIN_ROWS) words[count++] = 4 * this.liveRow;
    // The vertex finds itself too.
    return this.countCommon(0, count, this.columnsFor(vertex), needed + 1) > needed;
  }

  /** This object must not be used afterwards. */
  release(): void {
    kernelModule.release(this.kernels);
  }

  private columnsFor(vertex: number): number {
    return this.noDearer?.[vertex] ?? this.withDegree?.[this.vertices.size(vertex)] ?? this.rank.length;
  }

  private rowOf(edge: number): number {
    return this.liveRow + (edge + 1) * this.rowWords;
  }

  private fillRow(edge: number): void {
    const { words, rank } = this;
    const { items } = this.edges;
    const row = this.rowOf(edge);
    for (let at = this.edges.start(edge), end = this.edges.end(edge); at < end; at++) {
      const column = rank[items[at]];
      words[row + (column >> 5)] |= 1 << column;
    }
  }
}

function countFromEachDegree(degrees: Int32Array): Int32Array {
  const counts = new Int32Array(maxOf(degrees) + 1);
  for (let vertex = 0; vertex < degrees.length; vertex++) counts[Math.max(0, degrees[vertex])]++;
  for (let degree = counts.length - 2; degree >= 0; degree--) counts[degree] += counts[degree + 1];
  return counts;
}

function countNoDearer(order: Int32Array, weights: Float64Array): Int32Array {
  const counts = new Int32Array(order.length);
  for (let at = order.length - 1; at >= 0; at--) {
    const tied = at + 1 < order.length && weights[order[at]] === weights[order[at + 1]];
    counts[order[at]] = tied ? counts[order[at + 1]] : at + 1;
  }
  return counts;
}
