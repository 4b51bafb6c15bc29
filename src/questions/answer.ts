// `solve`, with any of the options that ask for more than one optimum of the instance as it is.

import { withOpenRadius } from "../instance/adjust.js";
import { countsOf } from "../instance/check.js";
import type { Instance } from "../instance/instance.js";
import { refusePaid } from "../instance/problem.js";
import type { SolveOptions } from "../options/table.js";
import { pose, resultOf } from "../solve/solve.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { assignmentOf } from "./assignment.js";
import { solveAny } from "./distinguish.js";
import { listSolutions } from "./enumerate.js";
import { coverageOf } from "./goals.js";
import { type Answered, answerScenarios } from "./scenarios.js";
import { solveInOrder } from "./second-aim.js";
import type { SolveResult } from "./types.js";

const APART = [
  ["solutions", "cover"],
  ["solutions", "budget"],
  ["cover", "budget"],
  ["then", "budget"],
  ["then", "gap"],
] as const;

function refuseClashes(options: SolveOptions, seeksRadius: boolean): void {
  const [one, other] = APART.find((names) => names.every((name) => options[name] !== undefined)) ?? [];
  if (one)
    throw new InputError(
      one === "then" ? `--then does not go with --${other}` : `--${one} and --${other} do not go together`,
    );
  if (options.then === "cheapest" && !options.unitWeights)
    throw new InputError("--then cheapest goes with --unit-weights, which puts the count first");
  if (seeksRadius && typeof options.budget !== "number")
    throw new InputError(
      `--smallest-radius needs one --budget${options.budget ? ", not a list" : ", such as the number of sites"} (smallestRadius and budget in the library)`,
    );
}

type Answerer = (input: Instance, options: SolveOptions, warnings: Warnings) => Promise<Answered>;

/** `answerer` takes the place of the one that the options ask for. */
export async function answer(
  input: Instance,
  options: SolveOptions,
  warnings: Warnings,
  answerer?: Answerer,
): Promise<SolveResult> {
  const seeksRadius = Boolean(options.smallestRadius || input.distances?.isOpen);
  refuseClashes(options, seeksRadius);
  if (options.onSolution && options.solutions === undefined)
    warnings.add("unused-option", "onSolution is not used without solutions");
  if (typeof options.assignment === "string")
    warnings.add("assumed", "the library writes no file, so the assignment is in the result; pass assignment: true");
  const isTable = Array.isArray(options.budget) || input.distances?.radii;
  answerer ??= seeksRadius ? answerSmallestRadius : isTable ? answerScenarios : answerOne;
  const [question, result] = await answerer(input, options, warnings);
  if (!options.assignment || result.objective === Infinity) return result;
  return {
    ...result,
    assignment: assignmentOf(question.instance, countsOf(question.instance.labels, result.solution), result.radius),
  };
}

async function answerSmallestRadius(input: Instance, options: SolveOptions, warnings: Warnings): Promise<Answered> {
  const question = await pose(withOpenRadius(input), { ...options, budget: undefined }, warnings);
  refusePaid(question.problem, "--smallest-radius");
  return [question, await (await import("./radius.js")).answerRadius(question, options)];
}

async function answerOne(input: Instance, options: SolveOptions, warnings: Warnings): Promise<Answered> {
  const question = await pose(input, options, warnings);
  if (options.solutions !== undefined) question.instance.traits?.inFull();
  if (options.then) refusePaid(question.problem, "--then");
  // `unitWeights` may have set the instance's own weights aside.
  const amounts = options.then === "cheapest" ? input.weights : input.weights.map(() => 1);
  const { existing } = question.instance;
  const {
    outcome,
    problem = question.problem,
    ...second
  } = options.then
    ? await solveInOrder(
        question,
        amounts.map((amount, vertex) => (existing?.counts[vertex] ? 0 : amount)),
      )
    : { outcome: await solveAny(question.driver, question.problem, question.hints) };
  const { counts = outcome.counts, ...listed } =
    options.solutions === undefined ? {} : await listSolutions({ ...question, problem }, outcome, options);
  return [
    question,
    { ...resultOf(question, { ...outcome, counts }), ...coverageOf(question, outcome), ...second, ...listed },
  ];
}
