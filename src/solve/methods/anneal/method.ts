import { sumOf } from "../../../support/arrays.js";
import type { CountedPart } from "../../counted/part.js";
import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** It moves one copy at a time. */
const MOST_COPIES = 200_000;

/** Greedy moves cannot see an edge that needs several more vertices, nor trade two vertices for two. Annealing can. */
export const anneal: Method<CountedPart> = {
  name: "anneal",
  role: "finder",
  takes: "counted",
  canRun: (_, part) => !part.needsEveryEdge && sumOf(part.incumbent) <= MOST_COPIES,
  opening: ({ incidences }) => 3e5 + 20 * incidences,
  start: (part, context) => new WasmRun("anneal", part, context, part.ownForm),
};
