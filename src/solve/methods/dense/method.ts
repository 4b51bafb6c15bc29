import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** A vertex and its gain share 31 bits, there is a counter for each vertex and edge, and a frame for each vertex taken. */
const MAX_SIDE = 2 ** 15 - 1;
const MAX_CELLS = 5e7;
const MAX_SOLUTION = 40;

/** Tries all small solutions, on bit rows. */
export const dense: Method = {
  name: "dense",
  role: "search",
  teamwork: "subtrees",
  canRun: ({ hasUnitWeights, vertices, edges }, { target }) =>
    hasUnitWeights && Math.max(vertices, edges) <= MAX_SIDE && vertices * edges <= MAX_CELLS && target <= MAX_SOLUTION,
  opening: ({ incidences }) => 3e5 + 20 * incidences,
  start: (part, context) => new WasmRun("dense", part, context),
};
