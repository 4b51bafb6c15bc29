import { DEFAULT_RULES } from "../../reduce/rules.js";
import type { Deadline } from "../../support/deadline.js";
import { chooseMethods } from "../methods/index.js";
import { type Findings, Portfolio } from "../portfolio/portfolio.js";
import type { SolveOptions } from "../types.js";
import { solveInFull, suitsPlainSolve } from "./in-full.js";
import { COUNTED_METHODS } from "./methods.js";
import type { CountedPart } from "./part.js";

/** Takes the part as far as the deadline allows. Named `methods` are those of a counted part. `report` hears its objective and bound. */
export function solveCounted(
  part: CountedPart,
  { threads, seed = 1, methods }: Pick<SolveOptions, "threads" | "seed" | "methods">,
  deadline: Deadline,
  report: (objective: number, lowerBound: number) => void,
): Promise<Findings> {
  const task = { threads, seed, deadline, rules: DEFAULT_RULES };
  if (methods === undefined && !part.isSolved && suitsPlainSolve(part)) return solveInFull(part, task, report);
  const chosen = methods === undefined ? COUNTED_METHODS : chooseMethods(methods, COUNTED_METHODS);
  return new Portfolio({ ...task, report: () => report(part.objective, part.lowerBound) }, chosen).solve([part]);
}
