import { anneal } from "../methods/anneal/method.js";
import { branch } from "../methods/branch/method.js";
import { cuts } from "../methods/cuts/method.js";
import { highs, openingWork } from "../methods/highs/method.js";
import { lp } from "../methods/lp/method.js";
import type { Method } from "../portfolio/method.js";
import type { Shape } from "../portfolio/shape.js";
import type { Subproblem } from "../subproblem.js";

/** HiGHS starts once the others have had so many times its opening, and if as much time is left. */
const OPENINGS = { sparse: 2, other: 10 };
/** On many edges of few entries, its sparse simplex is far ahead of our dense one. */
const SPARSE = { leastEdges: 300, mostIncidences: 20_000 };

function waitForHighs(shape: Shape, part: Subproblem): number {
  const isSparse = shape.edges >= SPARSE.leastEdges && shape.incidences <= SPARSE.mostIncidences;
  return OPENINGS[isSparse ? "sparse" : "other"] * openingWork(shape, part);
}

/** The methods for a counted part. There are few, so each starts sooner than it does on a plain one. */
export const COUNTED_METHODS: readonly Method[] = [
  branch,
  anneal,
  { ...lp, opening: ({ incidences, edges }) => 3e5 + 100 * incidences + Math.min(1e10, edges ** 3 / 2) },
  { ...cuts, opening: ({ incidences }) => 3e6 + 50 * incidences },
  {
    ...highs,
    canRun: (shape, part, { secondsLeft }) => 1e9 * secondsLeft >= waitForHighs(shape, part),
    opening: waitForHighs,
    grace: () => 3e9,
  },
];
