import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Dynamic programming, for a part of small treewidth. */
export const tables: Method = {
  name: "tables",
  role: "search",
  teamwork: "owner",
  isAllOrNothing: true,
  // Longer edges soon overlap in more vertices than a table can have bits.
  canRun: ({ meanEdgeSize }) => meanEdgeSize <= 10,
  opening: ({ incidences }) => 1e6 + 5000 * incidences,
  start: (part, context) => new WasmRun("tables", part, context),
};
