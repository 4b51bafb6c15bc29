import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

export const short: Method = {
  name: "short",
  isSingle: true,
  fit: ({ vertices, meanDemand }) => Number(vertices <= 256 && meanDemand === 1),
  floor: () => 0.1,
  delay: () => 1e6,
  start: (part, seat) => new WasmRun("short", part, seat),
};
