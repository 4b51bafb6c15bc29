import type { Selection } from "../instance/check.js";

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
  /** Triples (kept, along, instead): if `kept` is in the solution then `along` joins it, and otherwise `instead`. */
  readonly folds: Int32Array;
}

export function liftSelection(postsolve: Postsolve, kernelSelection: Selection): Selection {
  const { kernelVertices, taken, folds } = postsolve;
  const selection = new Uint8Array(postsolve.inputVertexCount);
  for (let at = 0; at < kernelVertices.length; at++) selection[kernelVertices[at]] = kernelSelection[at];
  for (let at = 0; at < taken.length; at++) selection[taken[at]] = 1;
  for (let at = folds.length - 3; at >= 0; at -= 3) selection[folds[selection[folds[at]] === 1 ? at + 1 : at + 2]] = 1;
  return selection;
}
