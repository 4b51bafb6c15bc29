import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Branch and reduce, for vertex cover and parts close to it. */
export const pairs: Method = {
  name: "pairs",
  role: "search",
  teamwork: "subtrees",
  // Its bound knows only the pairs, it has a bit for every two vertices, and three rows of bits must fit a subtree.
  canRun: ({ pairShare, vertices }) => pairShare >= 0.9 && vertices <= 2000,
  opening: ({ vertices }) => 1e6 + 20 * vertices ** 2,
  start: (part, context) => new WasmRun("pairs", part, context),
};
