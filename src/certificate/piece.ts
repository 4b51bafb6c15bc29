import type { Hypergraph } from "../instance/hypergraph.js";

/** A connected part of the kernel, in the terms of the proof. Its weights are whole. */
export interface Piece {
  readonly graph: Hypergraph;
  /** By vertex its variable, and by edge its constraint. */
  readonly names: readonly string[];
  readonly constraints: readonly number[];
  /** No solution of it weighs less, as the solver has found. That is what is to be proved. */
  readonly target: number;
}

/** A bound on a piece's weight that can be proved. `write` does so, and returns a constraint that implies it. */
export interface Claim {
  readonly bound: number;
  readonly write: () => number;
}
