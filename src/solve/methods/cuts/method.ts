import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** An LP that needs no basis, with cuts modulo 2 and 3: a bound at any size, but no search. */
export const cuts: Method = {
  name: "cuts",
  role: "relaxation",
  takes: "any",
  teamwork: "supplies",
  // A counted part has few other methods.
  opening: ({ incidences }, { kind }) => (kind === "counted" ? 3e6 + 50 * incidences : 3e7 + 1000 * incidences),
  start: (part, context) => new WasmRun("cuts", part, context, part.form),
};
