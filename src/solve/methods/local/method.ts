import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Local search with penalties on the edges. */
export const local: Method = {
  name: "local",
  role: "finder",
  opening: () => 3e5,
  start: (part, context) => new WasmRun("local", part, context),
};
