// Between the user's instance and options on one side, and the driver's problems and outcomes on the other.

import { labelsOf } from "../instance/check.js";
import { addedOf, asAsked } from "../instance/existing.js";
import { wholeProblemOf } from "../instance/goal.js";
import { type Counts, sizeOf } from "../instance/hypergraph.js";
import { type Instance, type Label, MOST_COPIES } from "../instance/instance.js";
import { type Problem, whyInfeasible } from "../instance/problem.js";
import type { ExplainOptions } from "../options/table.js";
import { talliesFor } from "../reduce/reduce.js";
import { sumOf } from "../support/arrays.js";
import { Deadline } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { Driver, type Hints, type Outcome } from "./driver.js";
import { planOf } from "./plan.js";
import { watchOf } from "./progress.js";
import { type Start, startOf, summaryOf } from "./start.js";
import type { SolveResult } from "./types.js";

const MOST_LISTED = 20 * MOST_COPIES;

export interface Question {
  /** With its demands, weights and copies adjusted. That comes before the pins, which must not lower a demand. */
  readonly instance: Instance;
  readonly problem: Problem;
  readonly driver: Driver;
  readonly start: Start | undefined;
  /** For the solve whose progress the user sees. */
  readonly hints: Hints;
}

/** The options have been checked. A `driver` is that of an earlier question of the same call. */
export async function pose(
  input: Instance,
  options: ExplainOptions,
  warnings: Warnings,
  driver?: Driver,
): Promise<Question> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const instance = asAsked(input, options, warnings);
  const problem = wholeProblemOf(instance, options, warnings);
  const start = options.start && startOf(instance, options.start);
  driver ??= new Driver(await planOf(problem, options, warnings), deadline, warnings);
  return { instance, problem, driver, start, hints: { start: start?.given, watch: watchOf(options, driver.started) } };
}

export function solutionOf({ labels, copies }: Instance, counts: Counts | undefined): Label[] {
  if (copies && counts && sumOf(counts) > MOST_LISTED) {
    const reason = `the answer would list ${sumOf(counts)} copies, which is too many; count in larger units`;
    throw new InputError(reason, { code: "too-large" });
  }
  return counts ? labelsOf(labels, counts) : [];
}

/** Call it last, since it has the times and warnings of the whole call. */
export function resultOf({ instance, problem, driver, start }: Question, outcome: Outcome): SolveResult {
  const { status, objective, lowerBound, counts, provedBy, mended, presolved } = outcome;
  const [{ plan, warnings }, reduce] = [driver, presolved?.seconds ?? 0];
  const warning = warnings.list.find(({ code }) => code === "failure" || code === "unproved")?.message;
  return {
    status,
    objective,
    lowerBound,
    solution: solutionOf(instance, counts),
    ...addedOf(instance, counts),
    ...(counts && instance.vertexNames && { names: labelsOf(instance.vertexNames, counts) }),
    input: sizeOf(instance),
    kernel: sizeOf(presolved?.kernel.graph ?? instance),
    offset: presolved?.kernel.offset ?? 0,
    rules: presolved?.rules ?? talliesFor(problem, plan),
    engine: plan.engine.name,
    ...(plan.engine.device && { device: plan.engine.device }),
    ...(status === "infeasible" && !problem.goal && (outcome.why ?? whyInfeasible(instance, problem))),
    seconds: { reduce, setup: plan.engine.setupSeconds, solve: driver.elapsed() - reduce },
    methods: driver.tallies,
    ...(provedBy && status === "optimal" && { provedBy }),
    ...(start && mended && { start: summaryOf(instance, start, mended) }),
    ...(warning && { warning }),
    warnings: warnings.list,
  };
}
