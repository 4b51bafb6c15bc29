// `--cover` and `--budget`.

import { Decimal, isTyped } from "../instance/arithmetic/decimal.js";
import { SUM_ERROR } from "../instance/arithmetic/tolerance.js";
import { heldBy } from "../instance/check.js";
import { type Counts, edgeSize, indicesOf } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import { edgeName, type Label } from "../instance/instance.js";
import { boundsOf, type Goal, valueMet } from "../instance/problem.js";
import { parsePercent } from "../options/kinds.js";
import type { Options } from "../options/table.js";
import type { Outcome } from "../solve/driver.js";
import { watchOf } from "../solve/progress.js";
import { type Question, resultOf, solutionOf } from "../solve/solve.js";
import { Deadline } from "../support/deadline.js";
import { remedy } from "../support/notices.js";
import type { Warnings } from "../support/warnings.js";
import { tidy } from "../support/words.js";
import type { CurvePoint, SolveResult } from "./types.js";

/** This long after the limit, the remaining budgets keep the last answer, without even a greedy search. */
const OVERTIME_SECONDS = 0.3;
const MOST_PAIRS_NAMED = 100_000;

function needOf(cover: number | string, values: Float64Array, warnings: Warnings): Decimal {
  const [{ number, isPercent }, total] = [parsePercent(cover), Decimal.sum(values)];
  if (!isPercent && number > 0 && number < 1 && total.toNumber() > 1 + SUM_ERROR) {
    const remedies = [remedy({ cover: `${tidy(100 * number)}%` }, "if a share is meant")];
    warnings.add(
      "assumed",
      `--cover ${cover} is taken as ${cover} of ${tidy(total.toNumber())} edges or their values`,
      { remedies },
    );
  }
  const need = isPercent ? Decimal.of(number).times(total).times(Decimal.of(0.01)) : Decimal.of(number);
  // A set may fall short by the last digits of numbers that were computed, such as thirds.
  const slack = (isTyped(number) ? 0 : SUM_ERROR) + (values.every(isTyped) ? 0 : 10 * SUM_ERROR);
  return slack > 0 ? need.times(Decimal.of(1 - slack)) : need;
}

/** Of a list of budgets, it has the first. */
export function goalOf(instance: Instance, { cover, budget }: Options, warnings: Warnings): Goal | undefined {
  if ((cover ?? budget) === undefined) return undefined;
  const listed = instance.traits?.inFull() ?? instance;
  const values = Float64Array.from(listed.demands, (demand, edge) =>
    listed.omitsEmptyEdges && demand + edgeSize(listed, edge) === 0 ? 0 : (listed.edgeValues?.[edge] ?? 1),
  );
  return cover === undefined
    ? { values, budget: Decimal.of([budget ?? 0].flat()[0]) }
    : { values, need: needOf(cover, values, warnings) };
}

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
  { instance, problem }: Question,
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

/** In rising order. Each starts from the answer to the one before, and gets its share of the time that is left. */
export async function answerBudgets(
  question: Question,
  list: readonly number[],
  options: Options,
): Promise<SolveResult> {
  const [{ instance, problem, driver, hints }, { values }] = [question, question.problem.goal as Goal];
  const [budgets, total] = [[...new Set(list)].sort((a, b) => a - b), Decimal.sum(values).toNumber()];
  const overtime = new Deadline(driver.deadline.secondsLeft + OVERTIME_SECONDS);
  const curve: CurvePoint[] = [];
  let last: Outcome | undefined;
  for (const [at, budget] of budgets.entries()) {
    const next =
      last?.counts && overtime.reason
        ? { ...last, status: driver.deadline.reason ?? "time-limit", coveredBound: total }
        : await driver.solve(
            { ...problem, goal: { values, budget: Decimal.of(budget) } },
            {
              start: last?.counts ?? hints.start,
              presolved: last?.presolved,
              watch: watchOf(options, driver.started),
              deadline: driver.deadline.within(driver.deadline.secondsLeft / (budgets.length - at)),
            },
          );
    last = { ...next, mended: last?.mended ?? next.mended };
    const { status, objective, counts, covered = 0, coveredBound = 0 } = last;
    curve.push({ budget, status, objective, covered, coveredBound, solution: solutionOf(instance, counts) });
  }
  return { ...resultOf(question, last as Outcome), ...coverageOf(question, last as Outcome), curve };
}
