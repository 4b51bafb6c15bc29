import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

export const cuts: Method = {
  name: "cuts",
  isSingle: true,
  fit: () => 1,
  floor: () => 0.1,
  delay: () => 1e7,
  start: (part, seat) => new WasmRun("cuts", part, seat, part.cliqueForm),
};
