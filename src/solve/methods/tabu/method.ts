import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Tabu search for vertex cover on dense graphs, where a step of `local` reads too many edges. */
export const tabu: Method = {
  name: "tabu",
  role: "finder",
  // A step reads a bit of every vertex, and it has a bit for every two.
  canRun: ({ pairShare, hasUnitWeights, vertices, edges }) =>
    pairShare === 1 && hasUnitWeights && vertices <= 5000 && edges >= vertices ** 2 / 100,
  opening: ({ incidences }) => 1e6 + 50 * incidences,
  start: (part, context) => new WasmRun("tabu", part, context),
};
