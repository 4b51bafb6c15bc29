// What hears of each change that the rules make, just before they make it. Only a run for a certificate has one.
import type { Lists } from "./lists.js";

export interface TracedGraph {
  readonly vertices: Lists;
  readonly edges: Lists;
  readonly demands: Int32Array;
  readonly weights: Float64Array;
}

/** It must not compact a list, since the rule may be walking through it. */
export interface Tracer {
  begin(graph: TracedGraph): void;
  edgeDeleted(edge: number): void;
  fullEdge(edge: number): void;
  dominated(vertex: number): void;
  forced(vertex: number, edge: number): void;
  /** ED, where both of the vertex's edges demand 1, and `third` lies inside them. */
  spared(vertex: number, first: number, second: number, third: number): void;
  folded(vertex: number, partner: number, pair: number, watchedEdge: number): void;
}
