import type { Method } from "../../portfolio/method.js";
import { isSparseAndEven, nearness } from "../../portfolio/shape.js";
import { MergedTwins } from "../../twins.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Beyond this many edges and vertices, the basis is all but sure to outgrow its dense inverse. */
const MAX_SIDE = 4000;
/** Up to this many edges, the LP at the root takes well under a millisecond, and often settles the part. */
const FEW_EDGES = 150;

/** Branch and cut, for weights and demands. */
export const lp: Method = {
  name: "lp",
  dividesTree: true,
  fit: (shape) => (Math.min(shape.edges, shape.vertices) > MAX_SIDE ? 0 : isSparseAndEven(shape) ? 0.1 : 1),
  floor: (shape, part) => 0.05 + nearness(shape, part),
  delay: (shape) => (shape.edges <= FEW_EDGES ? 0 : (isSparseAndEven(shape) ? 5000 : 100) * shape.incidences),
  start: (part, seat) =>
    new WasmRun("lp", part, seat, new MergedTwins(part.cliqueForm, part.incidenceOf(part.cliqueForm))),
};
