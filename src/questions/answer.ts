// `solve`, with any of the options that ask for more than one optimum of the instance as it is.

import type { Instance } from "../instance/instance.js";
import type { SolveOptions } from "../options/table.js";
import { pose, resultOf } from "../solve/solve.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { solveAny } from "./distinguish.js";
import { listSolutions } from "./enumerate.js";
import { answerBudgets, coverageOf, goalOf } from "./goals.js";
import { solveInOrder } from "./second-aim.js";
import type { SolveResult } from "./types.js";

const APART = [
  ["solutions", "cover"],
  ["solutions", "budget"],
  ["cover", "budget"],
  ["then", "budget"],
  ["then", "gap"],
] as const;

export async function answer(input: Instance, options: SolveOptions, warnings: Warnings): Promise<SolveResult> {
  const [one, other] = APART.find((names) => names.every((name) => options[name] !== undefined)) ?? [];
  if (one)
    throw new InputError(
      one === "then" ? `--then does not go with --${other}` : `--${one} and --${other} do not go together`,
    );
  if (options.then === "cheapest" && !options.unitWeights)
    throw new InputError("--then cheapest goes with --unit-weights, which puts the count first");
  if (options.onSolution && options.solutions === undefined)
    warnings.add("unused-option", "onSolution is not used without solutions");
  const question = await pose(input, options, warnings, (instance) => goalOf(instance, options, warnings));
  if (options.solutions !== undefined) question.instance.traits?.inFull();
  if (Array.isArray(options.budget)) return answerBudgets(question, options.budget, options);
  const {
    outcome,
    problem = question.problem,
    ...second
  } = options.then
    ? await solveInOrder(question, options.then === "fewest" ? undefined : input.weights)
    : { outcome: await solveAny(question.driver, question.problem, question.hints) };
  const { counts = outcome.counts, ...listed } =
    options.solutions === undefined ? {} : await listSolutions({ ...question, problem }, outcome, options);
  return {
    ...resultOf(question, { ...outcome, counts }),
    ...coverageOf(question.problem, outcome),
    ...second,
    ...listed,
  };
}
