import type { Method } from "../../portfolio/method.js";
import { isSparseAndEven } from "../../portfolio/shape.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Beyond this many edges and vertices, the basis is all but sure to outgrow its dense inverse. */
const MAX_SIDE = 4000;
/** Up to this many edges, the LP at the root takes well under a millisecond, and often settles the part. */
const FEW_EDGES = 150;

/** Branch and cut, for weights and demands. */
export const lp: Method = {
  name: "lp",
  role: "search",
  takes: "any",
  teamwork: "subtrees",
  canRun: ({ edges, vertices }) => Math.min(edges, vertices) <= MAX_SIDE,
  opening(shape, { kind }) {
    const { edges, incidences } = shape;
    if (kind === "counted") return 3e5 + 100 * incidences + Math.min(1e10, edges ** 3 / 2);
    return edges <= FEW_EDGES ? 0 : (isSparseAndEven(shape) ? 5000 : 100) * incidences;
  },
  start: (part, context) => new WasmRun("lp", part, context, part.form),
};
