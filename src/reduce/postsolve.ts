import type { Counts } from "../instance/hypergraph.js";

/** Undoes one fold: `ifAny` joins the solution if one of `watched` is in it, and `ifNone` otherwise. */
export interface Fold {
  readonly watched: readonly number[];
  readonly ifAny: number;
  readonly ifNone: number;
}

/**
 * Turns a solution of the kernel into one of the input. Every number is a vertex index of the input.
 * Lifting selects the kernel's solution and `taken`, then undoes `folds` from last to first.
 */
export interface Postsolve {
  readonly inputVertexCount: number;
  /** For each kernel vertex, the input vertex that it stands for. */
  readonly kernelVertices: Int32Array;
  /** The vertices that rules put into the solution. */
  readonly taken: Int32Array;
  /** Only with copies, where nothing is folded: how many of each of those. Further ones may be left in the kernel. */
  readonly times?: Int32Array | undefined;
  readonly folds: readonly Fold[];
}

export function liftCounts(postsolve: Postsolve, kernelCounts: Counts): Counts {
  const { kernelVertices, taken, times, folds, inputVertexCount } = postsolve;
  const counts = times ? new Int32Array(inputVertexCount) : new Uint8Array(inputVertexCount);
  for (let at = 0; at < kernelVertices.length; at++) counts[kernelVertices[at]] = kernelCounts[at];
  for (let at = 0; at < taken.length; at++) counts[taken[at]] = times ? counts[taken[at]] + times[at] : 1;
  for (const { watched, ifAny, ifNone } of folds.toReversed()) {
    counts[watched.some((vertex) => counts[vertex] === 1) ? ifAny : ifNone] = 1;
  }
  return counts;
}
