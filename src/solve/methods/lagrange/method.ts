import type { Method } from "../../portfolio/method.js";
import { isSparseAndEven, isUneven } from "../../portfolio/shape.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Prices for the edges: a bound near the LP's for any part, and dives, which find good solutions where that bound is close. */
export const lagrange: Method = {
  name: "lagrange",
  role: "dives",
  takes: "any",
  // On a graph the plain LP takes half of each vertex, which says nothing.
  canRun: ({ pairShare }) => pairShare < 0.9,
  // On few edges the simplex has the same bound as soon.
  opening: (shape) => (isSparseAndEven(shape) || (isUneven(shape) && shape.edges <= 500) ? 4e7 : 2e6),
  // Where vertices far outnumber edges, and on a large counted part, its dives are the best finder. They begin only once the prices
  // have settled.
  grace: ({ vertices, edges, incidences }, { kind }) =>
    (vertices > 20 * edges ? 1500 : kind === "counted" && incidences > 1e5 ? 4000 : 0) * incidences,
  start: (part, context) => new WasmRun("lagrange", part, context, part.form),
};
