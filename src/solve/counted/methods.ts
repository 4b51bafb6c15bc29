import { anneal } from "../methods/anneal/method.js";
import { branch } from "../methods/branch/method.js";
import { cuts } from "../methods/cuts/method.js";
import { highs, openingWork } from "../methods/highs/method.js";
import { lp } from "../methods/lp/method.js";
import type { Method } from "../portfolio/method.js";

/** HiGHS starts once the others have had this many times its opening, and if as much time is left. */
const LEAST_OPENINGS = 10;

/** The methods for a counted part. There are few, so each starts sooner than it does on a plain one. */
export const COUNTED_METHODS: readonly Method[] = [
  branch,
  anneal,
  { ...lp, opening: ({ incidences, edges }) => 3e5 + 100 * incidences + Math.min(1e10, edges ** 3 / 2) },
  { ...cuts, opening: ({ incidences }) => 3e6 + 50 * incidences },
  {
    ...highs,
    canRun: (shape, part, { secondsLeft }) => 1e9 * secondsLeft >= LEAST_OPENINGS * openingWork(shape, part),
    opening: (shape, part) => LEAST_OPENINGS * openingWork(shape, part),
  },
];
