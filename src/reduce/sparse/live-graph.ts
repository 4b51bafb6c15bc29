import { type Hypergraph, transpose } from "../../instance/hypergraph.js";
import { hasDifferentValues } from "../../support/arrays.js";
import type { Fold } from "../postsolve.js";
import type { Step } from "../step.js";
import type { Arena } from "./arena.js";
import type { BitRows } from "./bit-rows.js";
import { DELETED, Lists } from "./lists.js";
import type { Tracer } from "./tracer.js";
import type { WorkList } from "./work-list.js";

/** Where a LiveGraph reports its changes. A rule can come to apply only near one of these. */
export interface Changes {
  /** Edges whose size has come down to their demand. */
  readonly fullEdges: WorkList;
  /** Edges that lost a vertex: they may now supersede others. */
  readonly shrunkEdges: WorkList;
  /** Edges whose demand fell or that gained a vertex: they may now be superseded, and their vertices dominated. */
  readonly easedEdges: WorkList;
  /** Vertices that lost an edge: they may now be dominated. */
  readonly shrunkVertices: WorkList;
}

/**
 * The hypergraph while rules change it, with the log of what they did.
 * Invariant: each live edge has 1 <= demand <= size, and each vertex lists its edges in ascending order.
 */
export class LiveGraph {
  readonly vertices: Lists;
  readonly edges: Lists;
  readonly demands: Int32Array;
  readonly weights: Float64Array;
  /** False if all vertices weigh the same. */
  readonly weighted: boolean;
  /** Built by MD where they pay, and kept up to date from then on. */
  bitRows: BitRows | undefined = undefined;
  private readonly taken: Int32Array;
  private takenCount = 0;
  private readonly folds: Fold[] = [];

  constructor(
    graph: Hypergraph,
    readonly changes: Changes,
    readonly arena: Arena,
    readonly tracer?: Tracer,
  ) {
    const { vertexStart, vertexEdges } = transpose(graph, (length) => arena.ints(length));
    this.vertices = new Lists(vertexStart, vertexEdges, arena);
    this.edges = new Lists(graph.edgeStart, arena.copyOf(graph.edgeVertices), arena);
    this.demands = arena.copyOf(graph.demands);
    this.weights = graph.weights;
    this.weighted = hasDifferentValues(graph.weights);
    this.taken = arena.ints(graph.vertexCount);
    tracer?.begin(this);
  }

  get foldCount(): number {
    return this.folds.length;
  }

  /** Whether `vertex` lies in every edge of `other`, whose list is compacted, and is no dearer. */
  dominates(vertex: number, other: number): boolean {
    const { vertices } = this;
    return (
      (vertices.signature(other) & ~vertices.signature(vertex)) === 0 &&
      vertices.size(vertex) >= vertices.size(other) &&
      (!this.weighted || this.weights[vertex] <= this.weights[other]) &&
      vertices.containsAll(vertex, other)
    );
  }

  deleteEdge(edge: number): void {
    const { edges, vertices } = this;
    const { items } = edges;

    const { shrunkVertices } = this.changes;
    this.tracer?.edgeDeleted(edge);
    edges.markDeleted(edge);
    for (let at = edges.start(edge), end = edges.end(edge); at < end; at++) {
      const vertex = items[at];
      if (vertices.size(vertex) === DELETED) continue;
      vertices.shrink(vertex);
      shrunkVertices.push(vertex);
    }
  }

  /** Leaves the vertex out of the solution. Each of its edges must be larger than its demand. */
  deleteVertex(vertex: number): void {
    const { vertices, edges, demands } = this;
    const { items } = vertices;
    const { shrunkEdges, fullEdges } = this.changes;
    this.markVertexDeleted(vertex);
    for (let at = vertices.start(vertex), end = vertices.end(vertex); at < end; at++) {
      const edge = items[at];
      if (edges.size(edge) === DELETED) continue;
      shrunkEdges.push(edge);
      if (edges.shrink(edge) === demands[edge]) fullEdges.push(edge);
    }
  }

  /** Puts the vertex into the solution. */
  takeVertex(vertex: number): void {
    const { vertices, edges, demands } = this;
    const { items } = vertices;
    this.markVertexDeleted(vertex);
    this.taken[this.takenCount++] = vertex;
    for (let at = vertices.start(vertex), end = vertices.end(vertex); at < end; at++) {
      const edge = items[at];
      if (edges.size(edge) === DELETED) continue;
      edges.shrink(edge);
      if (--demands[edge] === 0) this.deleteEdge(edge);
      else this.changes.easedEdges.push(edge);
    }
  }

  addIncidence(edge: number, vertex: number): void {
    this.edges.insert(edge, vertex);
    this.vertices.insert(vertex, edge);
    this.bitRows?.addIncidence(edge, vertex);
    this.changes.easedEdges.push(edge);
  }

  /** Removes two vertices of equal weight, of which lifting will take exactly one. */
  fold(fold: Fold): void {
    this.folds.push(fold);
    this.deleteVertex(fold.ifAny);
    this.deleteVertex(fold.ifNone);
  }

  /** Shares no memory with the arena. */
  toStep(): Step {
    const { weights, folds } = this;
    const taken = this.taken.slice(0, this.takenCount);
    let offset = 0;
    for (let at = 0; at < taken.length; at++) offset += weights[taken[at]];
    for (const { ifNone } of folds) offset += weights[ifNone];
    const [kernelVertices, kernelEdges] = [this.vertices.liveLists(this.arena), this.edges.liveLists(this.arena)];
    const kernel = this.extract(kernelVertices, kernelEdges);
    return { inputVertexCount: weights.length, kernel, kernelVertices, kernelEdges, taken, folds, offset };
  }

  private markVertexDeleted(vertex: number): void {
    this.vertices.markDeleted(vertex);
    this.bitRows?.deleteVertex(vertex);
  }

  private extract(liveVertices: Int32Array, liveEdges: Int32Array): Hypergraph {
    const { edges } = this;
    const { items } = edges;
    const position = this.arena.ints(this.weights.length).fill(DELETED);
    const weights = new Float64Array(liveVertices.length);
    for (let at = 0; at < liveVertices.length; at++) {
      position[liveVertices[at]] = at;
      weights[at] = this.weights[liveVertices[at]];
    }
    const edgeCount = liveEdges.length;
    const edgeStart = new Int32Array(edgeCount + 1);
    const demands = new Int32Array(edgeCount);
    for (let at = 0; at < edgeCount; at++) {
      edgeStart[at + 1] = edgeStart[at] + edges.size(liveEdges[at]);
      demands[at] = this.demands[liveEdges[at]];
    }
    const edgeVertices = new Int32Array(edgeStart[edgeCount]);
    for (let index = 0, filled = 0; index < edgeCount; index++) {
      for (let at = edges.start(liveEdges[index]), stop = edges.end(liveEdges[index]); at < stop; at++) {
        const vertex = position[items[at]];
        if (vertex !== DELETED) edgeVertices[filled++] = vertex;
      }
    }
    return { vertexCount: weights.length, edgeCount, edgeStart, edgeVertices, demands, weights };
  }
}
