import { sumOf } from "../../../support/arrays.js";
import type { CountedPart } from "../../counted/part.js";
import type { Method } from "../../portfolio/method.js";
import { WasmRun } from "../../wasm/wasm-run.js";

/** It runs if no more sets than this have the size of the answer in hand. */
const MAX_SETS = 1e14;

function hasFewSets(vertices: number, size: number): boolean {
  let sets = 1;
  for (let at = 0; at < Math.min(size, vertices - size) && sets <= MAX_SETS; at++) sets *= (vertices - at) / (at + 1);
  return sets <= MAX_SETS;
}

/** For answers of a few vertices, where demands make the LP weak. */
export const branch: Method<CountedPart> = {
  name: "branch",
  role: "search",
  takes: "counted",
  teamwork: "owner",
  canRun: (_, { incumbent, supply }) => hasFewSets(supply, sumOf(incumbent)),
  opening: () => 0,
  start: (part, context) => new WasmRun("branch", part, context, part.ownForm),
};
