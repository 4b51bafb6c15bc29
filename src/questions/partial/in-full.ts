// A need that no edge can be spared from is the ordinary problem, for which all rules and methods hold.
import { liftSelection } from "../../reduce/postsolve.js";
import { reduceGraph } from "../../reduce/reduce.js";
import { DEFAULT_RULES } from "../../reduce/rules.js";
import { solveKernel } from "../../solve/kernel-solver.js";
import { selectionOfParts } from "../../solve/part.js";
import { totalsOf } from "../../solve/progress.js";
import { positiveRange, sumOf } from "../../support/arrays.js";
import type { Deadline } from "../../support/deadline.js";
import { Choice } from "./choice.js";
import type { Outcome } from "./outcome.js";

export function needsEveryEdge({ kernel: { values }, goal, isCover }: Outcome): boolean {
  return isCover && goal.need > sumOf(values) - positiveRange(values).least;
}

export async function coverInFull(outcome: Outcome, deadline: Deadline): Promise<void> {
  const { graph, unmerged, twins } = outcome.kernel;
  const weights = Float64Array.from(twins.variableOf, (vertex) => graph.weights[vertex]);
  const reduced = await reduceGraph({ ...unmerged, weights }, DEFAULT_RULES, deadline);
  const task = { solver: "auto", threads: 1, seed: 1, rules: DEFAULT_RULES, start: undefined, deadline } as const;
  const { parts, warning } = await solveKernel(reduced.kernel, { ...task, report() {} });
  const selection = liftSelection(reduced, selectionOfParts(parts, reduced.kernel.vertexCount));
  const choice = new Choice(outcome.kernel, twins.countsOf(selection));
  if (!choice.meets(outcome.goal)) throw new Error("the answer covers less than it should");
  outcome.offer(choice);
  outcome.warning = warning;
  const { objective, lowerBound } = totalsOf(0, parts);
  if (parts.every((part) => part.isSolved)) outcome.provedBy = "portfolio";
  else outcome.tighten(choice.weight - objective + lowerBound, "portfolio");
}
