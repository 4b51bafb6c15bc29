// A user's own reduction rule.

/** What is left of a hypergraph. Vertices and edges are numbers, which hold only within one call of `apply`. */
export interface RuleGraph {
  /** These two pass over what goes while they are being read. */
  vertices(): Iterable<number>;
  edges(): Iterable<number>;
  /** These two give a new array. */
  verticesOf(edge: number): number[];
  edgesOf(vertex: number): number[];
  /** How many more vertices the edge needs. It is at least 1. */
  demand(edge: number): number;
  weight(vertex: number): number;
  /** Puts the vertex into the solution. Its edges demand one fewer, and go once they demand none. */
  take(vertex: number): void;
  /** Leaves the vertex out of the solution. */
  discard(vertex: number): void;
  /** For an edge that every solution of the rest meets anyway. */
  dropEdge(edge: number): void;
}

export interface Rule {
  readonly name: string;
  /** It is called in turn with the other rules, until none changes anything. */
  apply(graph: RuleGraph): void;
}

/** With the file that it came from, for messages. */
export interface LoadedRule extends Rule {
  readonly file?: string;
}
