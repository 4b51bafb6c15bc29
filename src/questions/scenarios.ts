// Several budgets, several radii, or both: a row for each pair.
import { Decimal } from "../instance/arithmetic/decimal.js";
import { describeEdges } from "../instance/check.js";
import { addedOf } from "../instance/existing.js";
import { valuesOf } from "../instance/goal.js";
import type { Instance } from "../instance/instance.js";
import { boundsOf, valueMet, whyInfeasible } from "../instance/problem.js";
import { scenarioAt } from "../instance/scenarios.js";
import { MOST_SCENARIOS } from "../options/kinds.js";
import type { SolveOptions } from "../options/table.js";
import type { Outcome } from "../solve/driver.js";
import { watchOf } from "../solve/progress.js";
import { pose, type Question, resultOf, solutionOf } from "../solve/solve.js";
import { Deadline } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { tidy } from "../support/words.js";
import { coverageOf } from "./goals.js";
import type { CurvePoint, SolveResult } from "./types.js";

/** This long after the limit, the remaining budgets keep the last answer, without even a greedy search. */
const OVERTIME_SECONDS = 0.3;
const EDGES_NAMED = 5;

export type Answered = readonly [Question, SolveResult];

function whyNone({ instance, problem }: Question, outcome: Outcome): string {
  const { goal } = problem;
  if (goal?.budget) return "the budget does not pay for what is required";
  if (goal) return `at most ${tidy(coverageOf({ instance, problem }, outcome).coveredBound ?? 0)} can be covered`;
  return `no choice can cover ${describeEdges(whyInfeasible(instance, problem).uncoverable, "place", EDGES_NAMED)}`;
}

/** The rows of one radius. Each budget starts from the answer to the one before, and gets its share of the time that is left. */
class Sweep {
  readonly rows: CurvePoint[] = [];
  last: Outcome | undefined;
  readonly values: Float64Array;
  private readonly total: number;
  /** What the row before covers, or at first what exists. */
  private before: Decimal;

  constructor(
    private readonly question: Question,
    private readonly options: SolveOptions,
    private readonly overtime: Deadline,
  ) {
    const { instance, problem } = question;
    this.values = problem.goal?.values ?? valuesOf(instance);
    this.total = Decimal.sum(this.values).toNumber();
    this.before = valueMet(problem.graph, this, instance.existing?.counts ?? new Int32Array(instance.vertexCount));
  }

  async add(budget: number | undefined, rowsLeft: number): Promise<void> {
    const [{ problem, driver, hints }, { last, values }] = [this.question, this];
    const next =
      last?.counts && this.overtime.reason
        ? { ...last, status: driver.deadline.reason ?? "time-limit", coveredBound: this.total }
        : await driver.solve(
            budget === undefined ? problem : { ...problem, goal: { values, budget: Decimal.of(budget) } },
            {
              start: last?.counts ?? hints.start,
              presolved: last?.presolved,
              watch: watchOf(this.options, driver.started),
              deadline: driver.deadline.within(driver.deadline.secondsLeft / rowsLeft),
            },
          );
    this.last = { ...next, mended: last?.mended ?? next.mended };
    this.rows.push(this.rowOf(budget, next));
  }

  private rowOf(budget: number | undefined, outcome: Outcome): CurvePoint {
    const [{ instance, problem }, { status, objective, counts }, { total }] = [this.question, outcome, this];
    const met = counts && valueMet(problem.graph, this, counts);
    const [covered, gain] = [met?.toNumber() ?? 0, met?.minus(this.before).toNumber() ?? 0];
    this.before = met ?? this.before;
    const reach = (): number => (counts ? valueMet(problem.graph, this, boundsOf(problem).most).toNumber() : 0);
    return {
      ...(instance.distances?.places && { radius: instance.distances.radius }),
      ...{ budget: budget ?? objective, status, objective, covered, coveredBound: outcome.coveredBound ?? reach() },
      ...{ share: total > 0 ? covered / total : 1, gain, solution: solutionOf(instance, counts) },
      ...addedOf(instance, counts),
      ...(counts === undefined && { reason: whyNone(this.question, outcome) }),
    };
  }
}

/** The result's other fields are those of the largest radius and budget. */
export async function answerScenarios(input: Instance, options: SolveOptions, warnings: Warnings): Promise<Answered> {
  const radii = input.distances?.radii ?? [undefined];
  const budgets = [...new Set([options.budget].flat())].sort((a = 0, b = 0) => a - b);
  if (radii.length > 1 && radii.length * budgets.length > MOST_SCENARIOS)
    throw new InputError(
      `${radii.length} radii and ${budgets.length} budgets make more than the limit of ${MOST_SCENARIOS} scenarios`,
    );
  if ((options.solutions ?? options.then) !== undefined)
    throw new InputError("--solutions and --then do not go with several radii");
  const overtime = new Deadline((options.timeLimit ?? Infinity) + OVERTIME_SECONDS);
  const curve: CurvePoint[] = [];
  let [question, outcome]: [Question?, Outcome?] = [];
  for (const radius of radii) {
    const instance = radius === undefined ? input : scenarioAt(input, radius);
    question = await pose(instance, { ...options, budget: budgets[0] }, warnings, question?.driver);
    const sweep = new Sweep(question, options, overtime);
    for (const [at, budget] of budgets.entries())
      await sweep.add(budget, radii.length * budgets.length - curve.length - at);
    curve.push(...sweep.rows);
    outcome = sweep.last;
  }
  const last = [question, outcome] as [Question, Outcome];
  return [last[0], { ...resultOf(...last), ...coverageOf(...last), curve }];
}
