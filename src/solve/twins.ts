import type { Selection } from "../instance/check.js";
import type { Counts } from "../instance/hypergraph.js";
import { type Hypergraph, type Incidence, subgraph } from "../instance/hypergraph.js";
import { countUpTo, scramble } from "../support/arrays.js";

/** A hypergraph in which a vertex may be taken up to its capacity, and counts that often. */
export interface IntegerModel {
  readonly graph: Hypergraph;
  readonly capacities: Int32Array;
}

/** What a method sees of a part, with the way back. */
export interface Form extends IntegerModel {
  /** By variable: how much one of it counts in its edges. Default: 1. */
  readonly strengths?: Float64Array;
  /** One more row: the variables' loads come to at most the limit. */
  readonly side?: { readonly loads: Float64Array; readonly limit: number };
  /** By vertex of the part. */
  readonly variableOf: Int32Array;
  selectionOf(counts: Int32Array): Counts;
}

/** Vertices with the same edges and weight, as one variable. That spares a search all their permutations. */
export class MergedTwins implements Form {
  readonly graph: Hypergraph;
  readonly capacities: Int32Array;
  readonly variableOf: Int32Array;

  constructor(graph: Hypergraph, incidence: Incidence) {
    const { firsts, classOf } = twinClasses(graph.weights, incidence);
    this.variableOf = classOf;
    this.graph =
      firsts.length === graph.vertexCount
        ? graph
        : subgraph(graph, Int32Array.from(firsts), countUpTo(graph.edgeCount));
    this.capacities = this.countsOf(new Uint8Array(graph.vertexCount).fill(1));
  }

  countsOf(selection: Selection): Int32Array {
    const counts = new Int32Array(this.graph.vertexCount);
    for (let vertex = 0; vertex < selection.length; vertex++) counts[this.variableOf[vertex]] += selection[vertex];
    return counts;
  }

  /** Takes the first twins of each class. */
  selectionOf(counts: Int32Array): Selection {
    const left = counts.slice();
    const selection = new Uint8Array(this.variableOf.length);
    for (let vertex = 0; vertex < selection.length; vertex++)
      selection[vertex] = left[this.variableOf[vertex]]-- > 0 ? 1 : 0;
    return selection;
  }
}

type Weights = Float64Array | Int32Array;

/** Each vertex's class of twins, and each class's first vertex. */
export function twinClasses(weights: Weights, incidence: Incidence): { firsts: number[]; classOf: Int32Array } {
  const firsts: number[] = [];
  const classByHash = new Map<number, number>();
  const classOf = new Int32Array(weights.length);
  for (let vertex = 0; vertex < weights.length; vertex++) {
    const hash = hashOf(weights, incidence, vertex);
    const known = classByHash.get(hash);
    // A collision costs only a missed merge.
    const isTwin = known !== undefined && areTwins(weights, incidence, vertex, firsts[known]);
    classOf[vertex] = isTwin ? known : firsts.push(vertex) - 1;
    classByHash.set(hash, classOf[vertex]);
  }
  return { firsts, classOf };
}

function hashOf(weights: Weights, { vertexStart, vertexEdges }: Incidence, vertex: number): number {
  let hash = scramble(-1000 * weights[vertex] - 2);
  for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) hash = (hash + scramble(vertexEdges[at])) | 0;
  return hash >> 1;
}

function areTwins(weights: Weights, { vertexStart, vertexEdges }: Incidence, a: number, b: number): boolean {
  const degree = vertexStart[a + 1] - vertexStart[a];
  if (weights[a] !== weights[b] || degree !== vertexStart[b + 1] - vertexStart[b]) return false;
  for (let at = 0; at < degree; at++)
    if (vertexEdges[vertexStart[a] + at] !== vertexEdges[vertexStart[b] + at]) return false;
  return true;
}

/** The form whose variables are the graph's own vertices. */
export function ownFormOf(graph: Hypergraph, capacities: Int32Array): Form {
  const selectionOf = (counts: Int32Array): Int32Array => counts.subarray(0, graph.vertexCount);
  return { graph, capacities, variableOf: countUpTo(graph.vertexCount), selectionOf };
}
