import { MIP_ERROR } from "../../instance/arithmetic/tolerance.js";
import { solveWithHighs } from "../../solve/mip/highs.js";
import type { MipUpdate } from "../../solve/mip/protocol.js";
import type { Deadline } from "../../support/deadline.js";
import { messageOf } from "../../support/errors.js";
import { Choice } from "./choice.js";
import { partialModel } from "./model.js";
import type { Outcome } from "./outcome.js";

/** Stopping HiGHS ends its thread, and a new one takes this long to start. So after a proof it may first end by itself. */
const LINGER_MS = 100;
/** Annealing seldom misses an optimum of up to this many vertices. */
const TRUSTED_SIZE = 25;

/** The rounded model is the quicker one, and its optimum seldom breaks the goal. */
export async function improveWithHighs(outcome: Outcome, deadline: Deadline): Promise<void> {
  try {
    for (const isExact of [false, true])
      if (!outcome.provedBy && !deadline.reason) await solveModel(outcome, isExact, deadline);
    if (!outcome.provedBy && !deadline.reason) throw new Error("its optimum breaks the goal by a rounding error");
  } catch (error) {
    outcome.warning = `HiGHS failed: ${messageOf(error)}`;
  }
}

function solveModel(outcome: Outcome, isExact: boolean, deadline: Deadline): Promise<void> {
  const { graph, capacities } = outcome.kernel;
  const { model, unit } = partialModel(outcome.kernel, outcome.goal, isExact);
  const { counts, lacking, size } = outcome.choice;
  const known = Int32Array.from([...counts, ...lacking.map((lack) => Number(lack <= 0))]);
  const start = known.length === model.numCols ? known : undefined;
  const job = { graph, capacities, model, start, trustsStart: start && size <= TRUSTED_SIZE };
  const proved = new AbortController();
  return solveWithHighs(job, deadline.orWhen(proved.signal), (update) => {
    takeIn(outcome, update, unit);
    if (outcome.provedBy) setTimeout(() => proved.abort(), LINGER_MS).unref();
  });
}

function takeIn(outcome: Outcome, { counts, bound, isOptimal }: MipUpdate, unit: number): void {
  const { kernel, goal, isCover } = outcome;
  if (bound !== undefined) outcome.tighten(bound * unit * (isCover ? 1 - MIP_ERROR : -1 - MIP_ERROR), "highs");
  const choice = counts && new Choice(kernel, counts);
  if (!choice?.meets(goal) || !choice.fits(goal)) return;
  choice.trim(goal);
  outcome.offer(choice);
  if (!isOptimal) return;
  if (outcome.isBetter(outcome.scoreOf(outcome.choice), outcome.scoreOf(choice)))
    throw new Error("its optimum is worse than a known answer");
  outcome.provedBy ??= "highs";
}
