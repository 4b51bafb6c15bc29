import { Decimal, isTyped } from "../../instance/arithmetic/decimal.js";
import { SUM_ERROR } from "../../instance/arithmetic/tolerance.js";
import { findUncoverable } from "../../instance/check.js";
import { MOST_COPIES } from "../../instance/instance.js";
import { checkedSettings } from "../../solve/solve.js";
import { maxOf } from "../../support/arrays.js";
import { Deadline } from "../../support/deadline.js";
import { InputError } from "../../support/errors.js";
import type { Pinned } from "../pinned.js";
import type { CurvePoint, SolveOptions, SolveResult } from "../types.js";
import { Pursuit } from "./pursuit.js";
import { Question } from "./question.js";

/** This long after the limit, the remaining budgets keep the last answer, without even a greedy search. */
const OVERTIME_SECONDS = 0.3;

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

/** `--cover`, `--budget` and `--copies`. */
export async function answerCounted(pinned: Pinned, options: SolveOptions, deadline: Deadline): Promise<SolveResult> {
  const { cover, budget } = options;
  const isPartial = (cover ?? budget) !== undefined;
  const idle =
    (["rules", "engine"] as const).find((name) => options[name] !== undefined) ??
    (checkedSettings(options).solver === "cbc" ? "solver cbc" : undefined);
  if (idle) throw new InputError(`--${idle} does not go with ${isPartial ? "--cover or --budget" : "copies"}`);
  if (pinned.whole.copies && maxOf(pinned.whole.demands) > MOST_COPIES)
    throw new InputError(
      `with copies a demand can be at most ${MOST_COPIES}, since the answer lists each copy; count in larger units`,
    );
  const question = new Question(pinned, isPartial);
  const need = cover === undefined ? question.total : parseCover(cover, question.total);
  const budgets = budget === undefined ? undefined : parseBudgets(budget);
  await question.reduce(need, deadline);
  if (budgets) return answerBudgets(question, budgets, options, deadline);
  const { mostCovered } = question;
  if (!question.lenient(need).exceeds(mostCovered))
    return new Pursuit(question, options, deadline).cover(question.lenient(need));
  const why = isPartial ? { coveredBound: mostCovered.toNumber() } : { uncoverable: findUncoverable(pinned.instance) };
  return pinned.withCauses(question.result(undefined, { status: "infeasible", lowerBound: Infinity, ...why }));
}

/** Each starts from the answer to the one before. */
async function answerBudgets(
  question: Question,
  budgets: readonly number[],
  options: SolveOptions,
  deadline: Deadline,
): Promise<SolveResult> {
  const results: SolveResult[] = [];
  const overtime = new Deadline(deadline.secondsLeft + OVERTIME_SECONDS);
  for (const [at, budget] of budgets.entries()) {
    const last = results.at(-1);
    if (last && last.status !== "infeasible" && overtime.reason) {
      results.push({ ...last, status: deadline.reason ?? "time-limit", coveredBound: last.total, provedBy: undefined });
      continue;
    }
    const share = new Deadline(deadline.secondsLeft / (budgets.length - at), options.signal);
    const start = last?.solution ?? options.start;
    const { start: mended, ...result } = await new Pursuit(question, { ...options, start }, share).spend(
      Decimal.of(budget),
    );
    results.push(at === 0 && mended ? { ...result, start: mended } : result);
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
