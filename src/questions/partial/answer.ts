import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { type Scale, wholeScaleOf } from "../../instance/arithmetic/scale.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { exactWeightOf } from "../../instance/check.js";
import { sumOf } from "../../support/arrays.js";
import { Deadline } from "../../support/deadline.js";
import { InputError } from "../../support/errors.js";
import type { Pinned } from "../pinned.js";
import type { CurvePoint, SolveOptions, SolveResult } from "../types.js";
import { Choice, type Goal } from "./choice.js";
import { Outcome } from "./outcome.js";
import { priced } from "./problem.js";
import { hasBigM, leavesNoRoom, pursue } from "./prove.js";
import { Question } from "./question.js";

function parseCover(cover: number | string, total: Decimal): Decimal {
  const [, digits, percent] = /^\s*([\d.]+(?:e[-+]?\d+)?)\s*(%?)\s*$/i.exec(String(cover)) ?? [];
  if (!Number.isFinite(Number(digits)))
    throw new InputError(`cover must be a number of edges, or a share such as 95%; got ${cover}`);
  const number = Decimal.of(Number(digits));
  const need = percent ? number.times(total).times(Decimal.of(0.01)) : number;
  return isTyped(Number(digits)) ? need : need.times(Decimal.of(1 - SUM_ERROR));
}

function parseBudgets(budget: number | readonly number[]): number[] {
  const budgets = [budget].flat();
  if (budgets.length > 0 && budgets.every((each) => typeof each === "number" && each >= 0 && each < Infinity))
    return [...new Set(budgets)].sort((a, b) => a - b);
  throw new InputError(`budget must be a weight of 0 or more, or a list of such; got ${budget}`);
}

/** `--cover` and `--budget`. */
export async function answerPartial(pinned: Pinned, options: SolveOptions, deadline: Deadline): Promise<SolveResult> {
  const idle =
    (["gap", "start", "rules", "engine"] as const).find((name) => options[name] !== undefined) ??
    (options.solver === "cbc" ? "solver cbc" : undefined);
  if (idle) throw new InputError(`--${idle} does not go with --cover or --budget`);
  const question = new Question(pinned);
  const need = options.cover === undefined ? undefined : parseCover(options.cover, question.total);
  const budgets = need === undefined ? parseBudgets(options.budget as number) : [];
  await question.reduce(need ?? question.total, deadline);
  if (need !== undefined) return answerCover(question, question.lenient(need), deadline);
  const results: SolveResult[] = [];
  let last: Choice | undefined;
  for (const [at, budget] of budgets.entries()) {
    const share = new Deadline(deadline.secondsLeft / (budgets.length - at), options.signal);
    const answer = await answerBudget(question, Decimal.of(budget), last, share);
    results.push(answer.result);
    last = answer.choice;
  }
  if (!Array.isArray(options.budget)) return results[0];
  const curve = results.map(
    ({ status, objective, solution, covered = 0, coveredBound = 0 }, at): CurvePoint => ({
      budget: budgets[at],
      status,
      objective,
      covered,
      coveredBound,
      solution,
    }),
  );
  return { ...(results.at(-1) as SolveResult), curve };
}

function statusOf(
  outcomes: readonly Outcome[],
  deadline: Deadline,
): Pick<SolveResult, "status" | "provedBy" | "warning"> {
  const warning = outcomes.find((outcome) => outcome.warning)?.warning;
  if (outcomes.every(({ provedBy }) => provedBy)) return { status: "optimal", provedBy: outcomes[0].provedBy };
  return { status: deadline.reason ?? "interrupted", ...(warning && { warning }) };
}

/** An outcome, and the scale in which its weights count. */
interface Priced {
  readonly outcome: Outcome;
  readonly scale: Scale;
}

async function pursueAt(
  question: Question,
  scale: Scale,
  goal: Goal,
  start: Choice | undefined,
  deadline: Deadline,
): Promise<Priced> {
  const kernel = priced(question.kernel, scale);
  const resumed = new Choice(kernel, start?.counts);
  const { step } = goal.need < Infinity ? scale : question.valueScale;
  const outcome = new Outcome(kernel, goal, resumed.fits(goal) ? resumed : new Choice(kernel), step);
  return { outcome: await pursue(outcome, deadline, question.methods), scale };
}

/** The least weight for a value in units. No vertex that is dearer than the answer in hand needs its true weight. */
async function cheapestFor(
  question: Question,
  need: number,
  start: Choice | undefined,
  deadline: Deadline,
): Promise<Priced> {
  const { unmerged, twins } = question.kernel;
  const held = twins.selectionOf(start?.counts ?? twins.capacities);
  const scale = wholeScaleOf(unmerged.weights, exactWeightOf(unmerged, held), Math.floor);
  const found = await pursueAt(question, scale, { need, budget: Infinity }, start, deadline);
  return hasBigM(found.outcome) ? cheapestFor(question, need, found.outcome.choice, deadline) : found;
}

/** The most value for what the required vertices leave of the budget. */
async function mostWithin(
  question: Question,
  budget: Decimal,
  start: Choice | undefined,
  deadline: Deadline,
): Promise<Priced> {
  const { weights } = question.kernel.unmerged;
  // A sum of computed weights fits if it rounds to the budget.
  const generous = question.pinned.whole.weights.every(isTyped) ? budget : budget.times(Decimal.of(1 + Number.EPSILON));
  const room = generous.minus(question.weightOf(question.required));
  const scale = wholeScaleOf(weights, room, Math.floor);
  const goal = { need: Infinity, budget: scale.atMost(room) };
  // On a grid a set can seem to fit that does not.
  for (;;) {
    const found = await pursueAt(question, scale, { ...goal }, start, deadline);
    if (!question.weightOf(question.lifted(found.outcome.choice)).exceeds(budget)) return found;
    goal.budget = found.outcome.choice.weight - 1;
  }
}

function lowerBoundOf(question: Question, { outcome, scale }: Priced, objective: number): number {
  const offset = question.weightOf(question.required).toNumber();
  return outcome.provedBy ? objective : Math.min(objective, offset + scale.amountOf(outcome.bound));
}

async function answerCover(question: Question, need: Decimal, deadline: Deadline): Promise<SolveResult> {
  const { kernel, required, valueScale, mostCovered } = question;
  if (need.exceeds(mostCovered))
    return question.result(undefined, {
      status: "infeasible",
      lowerBound: Infinity,
      coveredBound: mostCovered.toNumber(),
    });
  const base = question.coveredBy(required);
  let left = need.exceeds(base) ? valueScale.atLeast(need.minus(base)) : 0;
  // On a grid a set can seem to cover enough that does not.
  for (const all = sumOf(kernel.values); ; ) {
    const found = await cheapestFor(question, Math.min(left, all), undefined, deadline);
    const selection = question.lifted(found.outcome.choice);
    if (!need.exceeds(question.coveredBy(selection))) {
      const lowerBound = lowerBoundOf(question, found, question.weightOf(selection).toNumber());
      return question.result(selection, { ...statusOf([found.outcome], deadline), lowerBound });
    }
    if (left >= all) throw new Error("the answer covers less than it should");
    left = found.outcome.choice.covered + 1;
  }
}

/** First the most value within the budget, and then the least weight for that value. */
async function answerBudget(
  question: Question,
  budget: Decimal,
  start: Choice | undefined,
  deadline: Deadline,
): Promise<{ result: SolveResult; choice?: Choice }> {
  const { required, valueScale } = question;
  if (question.weightOf(required).exceeds(budget))
    return { result: question.result(undefined, { status: "infeasible", lowerBound: Infinity, coveredBound: 0 }) };
  const most = await mostWithin(question, budget, start, deadline);
  const { kernel, choice: first, goal, provedBy, bound } = most.outcome;
  // On a grid each edge may be off by a unit, and a set that covers as much must not be lost to that.
  const need = Math.max(0, first.covered - (valueScale.step ? 0 : question.pinned.whole.edgeCount));
  const isCheapest = provedBy && valueScale.step && most.scale.step && leavesNoRoom(kernel, first, goal.budget);
  const cheapest = isCheapest ? most : await cheapestFor(question, need, first, deadline);
  const isWithin = !question.weightOf(question.lifted(cheapest.outcome.choice)).exceeds(budget);
  const choice = isWithin ? cheapest.outcome.choice : first;
  const selection = question.lifted(choice);
  const [base, covered] = [required, selection].map((set) => question.coveredBy(set).toNumber());
  const result = question.result(selection, {
    ...statusOf([most.outcome, cheapest.outcome], deadline),
    lowerBound: lowerBoundOf(question, cheapest, question.weightOf(selection).toNumber()),
    coveredBound: provedBy ? covered : Math.max(covered, base + valueScale.amountOf(bound)),
  });
  return { result, choice };
}
