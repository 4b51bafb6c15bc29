import { Decimal } from "../instance/arithmetic/decimal.js";
import { countsOf, labelsOf, verify as verifyPlain } from "../instance/check.js";
import { asAsked } from "../instance/existing.js";
import { wholeProblemOf } from "../instance/goal.js";
import type { Instance, Label } from "../instance/instance.js";
import { boundsOf, valueMet } from "../instance/problem.js";
import type { VerifyOptions } from "../options/table.js";
import type { Warnings } from "../support/warnings.js";
import type { Verification } from "./types.js";

/** What exists belongs to every solution, whether that lists it or not. */
export function verify(input: Instance, solution: Label[], options: VerifyOptions, warnings: Warnings): Verification {
  const instance = asAsked(input, options, warnings);
  const { labels, existing, copies } = instance;
  const hasPins = (options.require ?? options.forbid) !== undefined;
  const check = (chosen: Label[]): Verification => ({
    ...(instance.traits?.verify(chosen) ?? verifyPlain(instance, chosen)),
    warnings: warnings.list,
  });
  if (!hasPins && (existing ?? options.budget ?? options.cover) === undefined) return check(solution);
  const problem = wholeProblemOf(instance, options, warnings);
  const counts = countsOf(labels, solution).map((count, vertex) =>
    Math.max(existing?.counts[vertex] ?? 0, copies ? count : Math.sign(count)),
  );
  const [plain, { least, most }, { goal, paid }] = [check(labelsOf(labels, counts)), boundsOf(problem), problem];
  const missing = labels.filter((_, vertex) => counts[vertex] < least[vertex]);
  const forbidden = labels.filter((_, vertex) => counts[vertex] > 0 && most[vertex] === 0);
  const weight = Decimal.sum(instance.weights, counts).minus(paid ?? Decimal.of(0));
  const covered = goal && valueMet(problem.graph, goal, counts);
  const meetsGoal = covered && !(goal.budget ? weight.exceeds(goal.budget) : goal.need?.exceeds(covered));
  const breaches = missing.length + forbidden.length + (plain.overused?.length ?? 0);
  return {
    ...plain,
    valid: (meetsGoal ?? plain.valid) && breaches === 0,
    objective: weight.toNumber(),
    ...(hasPins && { missing, forbidden }),
    ...(covered && { covered: covered.toNumber(), total: Decimal.sum(goal.values).toNumber(), meetsGoal }),
  };
}
