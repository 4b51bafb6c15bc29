import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** An edge is a set of at most so many bits. */
const MAX_VERTICES = 256;

/** Branch and bound on bit sets, for a small part with many short edges. */
export const short: Method = {
  name: "short",
  role: "search",
  isSingle: true,
  // Its bound knows nothing of higher demands.
  canRun: ({ vertices, plainShare }) => vertices <= MAX_VERTICES && plainShare >= 0.9,
  opening: ({ incidences }) => 1e6 + 200 * incidences,
  start: (part, seat) => new WasmRun("short", part, seat),
};
