import type { Part } from "../../part.js";
import type { Method } from "../../portfolio/method.js";
import { isSparseAndEven } from "../../portfolio/shape.js";
import { CoreRace } from "./race.js";

/** Core-guided search, for sparse parts. */
export const cores: Method<Part> = {
  name: "cores",
  role: "search",
  teamwork: "journals",
  // With long edges it is not worth the memory on a large part.
  canRun: ({ meanEdgeSize, incidences }) => meanEdgeSize <= 10 || incidences <= 2e6,
  opening: (shape) => (isSparseAndEven(shape) ? 1e5 : (shape.meanEdgeSize <= 10 ? 3e7 : 2e8) + 2000 * shape.incidences),
  start: (part, context) => new CoreRace(part, context),
};
