import type { VerifyOptions } from "../options/table.js";
import type { Warning, Warnings } from "../support/warnings.js";
import { Decimal } from "./arithmetic/decimal.js";
import { countsOf, labelsOf, type Verification as PlainVerification, verify as verifyPlain } from "./check.js";
import { asAsked } from "./existing.js";
import { wholeProblemOf } from "./goal.js";
import type { Instance, Label } from "./instance.js";
import { boundsOf, valueMet } from "./problem.js";

export interface Verification extends PlainVerification {
  readonly warnings: readonly Warning[];
  /** With `require` or `forbid`: the vertices that break them. */
  readonly missing?: Label[];
  readonly forbidden?: Label[];
  /** With `cover` or `budget`, under which the `shortfalls` are no fault: what it meets, and what all edges are worth. */
  readonly covered?: number;
  readonly total?: number;
  readonly meetsGoal?: boolean;
}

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
