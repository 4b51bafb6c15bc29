import type { CountedPart } from "../../counted/part.js";
import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** Greedy moves cannot see an edge that needs several more vertices, nor trade two vertices for two. Annealing can. */
export const anneal: Method<CountedPart> = {
  name: "anneal",
  role: "finder",
  canRun: (_, part) => !part.needsEveryEdge,
  opening: ({ incidences }) => 3e5 + 20 * incidences,
  start: (part, seat) => new WasmRun("anneal", part, seat, part.ownForm),
};
