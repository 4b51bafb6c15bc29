import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** An edge is a set of at most so many bits. */
const MAX_VERTICES = 256;

/** Branch and bound on bit sets, for a small part with many short edges. */
export const short: Method = {
  name: "short",
  role: "search",
  teamwork: "subtrees",
  // Its bound is weak on long edges, knows nothing of higher demands, and on a graph is that of `pairs` made worse.
  canRun: ({ vertices, meanEdgeSize, plainShare, pairShare }) =>
    vertices <= MAX_VERTICES && meanEdgeSize <= 10 && plainShare >= 0.9 && pairShare < 1,
  opening: ({ incidences }) => 1e6 + 200 * incidences,
  start: (part, context) => new WasmRun("short", part, context),
};
