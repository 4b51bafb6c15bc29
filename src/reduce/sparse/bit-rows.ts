import { readFileSync } from "node:fs";
import { countUpTo, sortedByKey } from "../../support/arrays.js";
import { packageFile } from "../../support/paths.js";
import { DELETED, type Lists } from "./lists.js";

type CountCommon = (rows: number, rowCount: number, bitLimit: number, enough: number) => number;

const BLOCK_BITS = 128;
const PAGE_BYTES = 65_536;
/** The kernel reads this many row pointers without testing. */
const MIN_ROWS = 4;
const MAX_BYTES = 2 ** 30;

let compiled: WebAssembly.Module | undefined;

/**
 * A bit for each (edge, vertex), so that 128 candidates for dominator are tested at once.
 *
 * Columns are ranked by weight, and among equal weights by falling degree. The vertices that are no dearer than a
 * given one are then a prefix, and the likeliest dominators come first. Memory holds the pointers of one query, the
 * row of live vertices, and a row for each edge.
 */
export class BitRows {
  private readonly words: Int32Array;
  private readonly countCommon: CountCommon;
  private readonly rowWords: number;
  private readonly liveRow: number;
  private readonly rank: Int32Array;
  /** For each vertex, how many vertices are no dearer. Undefined if all weigh the same. */
  private readonly noDearer: Int32Array | undefined;

  /** Rows pay when reading one is no more work than reading the list of an average edge. */
  static suit(vertices: Lists, edges: Lists): boolean {
    const blocks = edges.size.length * Math.ceil(vertices.size.length / BLOCK_BITS);
    const longEdges = edges.items.length >= 64 * edges.size.length;
    return longEdges && edges.items.length > blocks && blocks * 16 <= MAX_BYTES;
  }

  constructor(
    private readonly vertices: Lists,
    private readonly edges: Lists,
    weights: Float64Array | undefined,
  ) {
    const edgeCount = edges.size.length;
    this.rowWords = 4 * Math.ceil(vertices.size.length / BLOCK_BITS);
    this.liveRow = 4 * Math.ceil((edgeCount + MIN_ROWS) / 4);
    const memory = new WebAssembly.Memory({ initial: Math.ceil((4 * this.rowOf(edgeCount)) / PAGE_BYTES) });
    compiled ??= new WebAssembly.Module(readFileSync(packageFile("dist/reduce/sparse/bit-rows.wasm")));
    this.countCommon = new WebAssembly.Instance(compiled, { env: { memory } }).exports.countCommon as CountCommon;
    this.words = new Int32Array(memory.buffer);
    const order = sortedByKey(countUpTo(vertices.size.length), vertices.size, "descending");
    if (weights) order.sort((a, b) => weights[a] - weights[b]);
    this.rank = new Int32Array(order.length);
    for (let at = 0; at < order.length; at++) this.rank[order[at]] = at;
    this.noDearer = weights && countNoDearer(order, weights);
    this.words.fill(-1, this.liveRow, this.liveRow + this.rowWords);
    for (let vertex = 0; vertex < order.length; vertex++) {
      if (vertices.size[vertex] === DELETED) this.deleteVertex(vertex);
    }
    for (let edge = 0; edge < edgeCount; edge++) this.fillRow(edge);
  }

  get blocksPerRow(): number {
    return this.rowWords / 4;
  }

  addIncidence(edge: number, vertex: number): void {
    const rank = this.rank[vertex];
    this.words[this.rowOf(edge) + (rank >> 5)] |= 1 << rank;
  }

  deleteVertex(vertex: number): void {
    const rank = this.rank[vertex];
    this.words[this.liveRow + (rank >> 5)] &= ~(1 << rank);
  }

  /** Whether `vertex`, whose list is compacted, has at least `needed` dominators. */
  hasDominators(vertex: number, smallestEdge: number, needed: number): boolean {
    const { words } = this;
    const { items, start, end } = this.vertices;
    let count = 0;
    words[count++] = 4 * this.rowOf(smallestEdge);
    words[count++] = 4 * this.liveRow;
    for (let at = start[vertex]; at < end[vertex]; at++) {
      if (items[at] !== smallestEdge) words[count++] = 4 * this.rowOf(items[at]);
    }
    while (count < MIN_ROWS) words[count++] = 4 * this.liveRow;
    // The vertex finds itself too.
    return this.countCommon(0, count, this.noDearer?.[vertex] ?? this.rank.length, needed + 1) > needed;
  }

  private rowOf(edge: number): number {
    return this.liveRow + (edge + 1) * this.rowWords;
  }

  private fillRow(edge: number): void {
    const { words, rank } = this;
    const { items } = this.edges;
    const row = this.rowOf(edge);
    for (let at = this.edges.start[edge], end = this.edges.end[edge]; at < end; at++) {
      const column = rank[items[at]];
      words[row + (column >> 5)] |= 1 << column;
    }
  }
}

function countNoDearer(order: Int32Array, weights: Float64Array): Int32Array {
  const counts = new Int32Array(order.length);
  for (let at = order.length - 1; at >= 0; at--) {
    const tied = at + 1 < order.length && weights[order[at]] === weights[order[at + 1]];
    counts[order[at]] = tied ? counts[order[at + 1]] : at + 1;
  }
  return counts;
}
