// The distances that a table gives for the pairs that cover.

import type { Distances, Metric, NearSearch } from "../instance/distances.js";
import type { Counts } from "../instance/hypergraph.js";
import { accumulate } from "../support/arrays.js";
import type { Pairs } from "./instance-builder.js";
import type { ReadOptions } from "./options.js";

const BLOCK = 2 ** 12;

interface Lists {
  readonly starts: Int32Array;
  readonly vertices: Int32Array;
  readonly distances: Float64Array;
}

/** Reading only appends to it. The lists are made when they are first asked for, which a plain solve never does. */
export class PairDistances implements Metric {
  diameter = 0;
  private least = 0;
  private readonly blocks: Float64Array[] = [];
  private block = new Float64Array(0);
  private used = 0;
  private lists: Lists | undefined;

  private pairs: readonly Int32Array[] = [];

  /** Undefined unless the values are distances, of which the small ones cover. */
  static of({
    atMost,
    below,
    atLeast,
    above,
    smallestRadius,
    filled,
    dropsDistances,
  }: ReadOptions): PairDistances | undefined {
    const areDistances =
      (atMost ?? below ?? (smallestRadius || undefined)) !== undefined && (atLeast ?? above) === undefined;
    return areDistances && !filled && (smallestRadius || !dropsDistances) ? new PairDistances() : undefined;
  }

  /** Call it once after each `pairs.add`. */
  push(distance: number): void {
    if (this.used === this.block.length) {
      this.block = new Float64Array(BLOCK);
      this.blocks.push(this.block);
      this.used = 0;
    }
    this.block[this.used++] = distance;
    if (distance < this.least) this.least = distance;
    if (distance > this.diameter) this.diameter = distance;
  }

  /** Call it once all pairs are there. Values below 0, such as logarithms, are no distances. */
  distances(
    pairs: Pairs,
    { atMost = Infinity, below = Infinity, smallestRadius = false }: ReadOptions,
  ): Distances | undefined {
    if (this.least < 0) return undefined;
    this.pairs = pairs.filledBlocks;
    return { metric: this, radius: Math.min(atMost, below), isOpen: Boolean(smallestRadius) };
  }

  private visitPairs(visit: (edge: number, vertex: number) => void): void {
    for (const block of this.pairs) for (let at = 0; at < block.length; at += 2) visit(block[at], block[at + 1]);
  }

  /** A pair that stands twice has the lesser of its distances, as it covers if either row does. */
  private makeLists(): Lists {
    let [edgeCount, vertexCount, count] = [0, 0, 0];
    this.visitPairs((edge, vertex) => {
      edgeCount = Math.max(edgeCount, edge + 1);
      vertexCount = Math.max(vertexCount, vertex + 1);
    });
    const starts = new Int32Array(edgeCount + 1);
    this.visitPairs((edge) => void starts[edge + 1]++);
    accumulate(starts);
    const [vertices, distances, next] = [
      new Int32Array(starts[edgeCount]),
      new Float64Array(starts[edgeCount]),
      starts.slice(),
    ];
    this.visitPairs((edge, vertex) => {
      vertices[next[edge]] = vertex;
      distances[next[edge]++] = this.blocks[Math.floor(count / BLOCK)][count++ % BLOCK];
    });
    const placeOf = new Int32Array(vertexCount).fill(-1);
    for (let edge = 0; edge < edgeCount; edge++) {
      for (let at = starts[edge]; at < starts[edge + 1]; at++) {
        const first = placeOf[vertices[at]];
        if (first < starts[edge]) placeOf[vertices[at]] = at;
        else [distances[first], distances[at]] = [Math.min(distances[first], distances[at]), NaN];
      }
    }
    return { starts, vertices, distances };
  }

  search(counts?: Counts): NearSearch {
    this.lists ??= this.makeLists();
    const { starts, vertices, distances } = this.lists;
    return (edge, radius, visit) => {
      for (let at = starts[edge]; at < starts[edge + 1]; at++)
        if (distances[at] <= radius && counts?.[vertices[at]] !== 0) visit(vertices[at], distances[at]);
    };
  }
}
