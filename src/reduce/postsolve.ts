import type { Selection } from "../instance/check.js";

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
  readonly folds: readonly Fold[];
}

export function liftSelection(postsolve: Postsolve, kernelSelection: Selection): Selection {
  const { kernelVertices, taken, folds } = postsolve;
  const selection = new Uint8Array(postsolve.inputVertexCount);
  for (let at = 0; at < kernelVertices.length; at++) selection[kernelVertices[at]] = kernelSelection[at];
  for (let at = 0; at < taken.length; at++) selection[taken[at]] = 1;
  for (const { watched, ifAny, ifNone } of folds.toReversed()) {
    selection[watched.some((vertex) => selection[vertex] === 1) ? ifAny : ifNone] = 1;
  }
  return selection;
}
