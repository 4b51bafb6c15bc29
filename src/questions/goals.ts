// What `--cover` and `--budget` add to a result.

import { Decimal } from "../instance/arithmetic/decimal.js";
import { heldBy } from "../instance/check.js";
import { type Counts, indicesOf } from "../instance/hypergraph.js";
import { edgeName, type Instance, type Label } from "../instance/instance.js";
import { boundsOf, valueMet } from "../instance/problem.js";
import type { Outcome } from "../solve/driver.js";
import type { Question } from "../solve/solve.js";
import type { SolveResult } from "./types.js";

const MOST_PAIRS_NAMED = 100_000;

/** Undefined for more pairs of rows than anyone would read. */
function uncoveredOf(given: Instance, counts: Counts): Label[] | undefined {
  const instance = given.traits?.inFull() ?? given;
  const edges = indicesOf(instance.demands.map((demand, edge) => Number(heldBy(instance, edge, counts) < demand)));
  return given.traits && edges.length > MOST_PAIRS_NAMED
    ? undefined
    : Array.from(edges, (edge) => edgeName(instance, edge));
}

/** The fields that a goal adds to a result. */
export function coverageOf(
  { instance, problem }: Pick<Question, "instance" | "problem">,
  { status, counts, coveredBound }: Outcome,
): Pick<SolveResult, "covered" | "total" | "coveredBound" | "uncovered"> {
  const { graph, goal } = problem;
  if (goal === undefined) return {};
  const reach = (): number => (goal.budget ? 0 : valueMet(graph, goal, boundsOf(problem).most).toNumber());
  const covered = counts ? valueMet(graph, goal, counts).toNumber() : 0;
  const bound = status === "infeasible" ? reach() : coveredBound;
  const uncovered = counts && uncoveredOf(instance, counts);
  return {
    covered,
    total: Decimal.sum(goal.values).toNumber(),
    ...(uncovered && { uncovered }),
    ...(bound !== undefined && { coveredBound: bound }),
  };
}
