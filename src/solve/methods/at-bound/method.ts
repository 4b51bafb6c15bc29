import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Looks for a solution that meets a packing's bound. It ends as soon as another method's bound is higher. */
export const atBound: Method = {
  name: "at-bound",
  role: "search",
  // A greedy solution is rarely further than this above the optimum.
  canRun: (_, { target, lowerBound }) => lowerBound >= 0.8 * target,
  opening: ({ incidences }) => 1e6 + 100 * incidences,
  start: (part, context) => new WasmRun("at-bound", part, context),
};
