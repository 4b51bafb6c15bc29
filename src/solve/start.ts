import { isTyped } from "../instance/arithmetic/decimal.js";
import { isBelow } from "../instance/arithmetic/tolerance.js";
import { greedyCover } from "../instance/bounds.js";
import { exactWeightOf } from "../instance/check.js";
import { type Counts, transpose } from "../instance/hypergraph.js";
import { type Instance, indexOfLabels, type Label } from "../instance/instance.js";
import { type Problem, valueMet } from "../instance/problem.js";
import { liftCounts } from "../reduce/postsolve.js";
import { identityStep, projectCounts, restriction } from "../reduce/step.js";
import { InputError } from "../support/errors.js";
import type { StartSummary } from "./types.js";

export interface Start {
  readonly given: Int32Array;
  readonly unknown: Label[];
}

/** How often the labels name each vertex, up to its copies. They may come from an earlier version of the instance. */
export function startOf(instance: Instance, labels: readonly Label[]): Start {
  const indexByText = indexOfLabels(instance.labels);
  const given = new Int32Array(instance.vertexCount);
  const unknown = labels.filter((label) => !indexByText.has(String(label)));
  if (unknown.length > 0 && unknown.length === labels.length)
    throw new InputError(`no label of the start, such as ${JSON.stringify(unknown[0])}, is a vertex of the instance`, {
      code: "unknown-label",
    });
  for (const label of labels) {
    const vertex = indexByText.get(String(label));
    if (vertex !== undefined) given[vertex] = Math.min(given[vertex] + 1, instance.copies?.[vertex] ?? 1);
  }
  return { given, unknown };
}

export function summaryOf(instance: Instance, { given, unknown }: Start, mended: Counts): StartSummary {
  const moved = (sign: number): number =>
    given.reduce((sum, count, at) => sum + Math.max(0, sign * (mended[at] - count)), 0);
  return { objective: exactWeightOf(instance, mended).toNumber(), added: moved(1), dropped: moved(-1), unknown };
}

/** These counts, changed as far as the problem's bounds ask. */
export function withinBounds({ least, most }: Problem, counts: Counts): Counts {
  return counts.map((count, vertex) => Math.max(least?.[vertex] ?? 0, Math.min(most?.[vertex] ?? 1, count)));
}

/** A solution of a feasible problem without copies or a goal: the start, with what it lacks and without what it can spare. */
export function mend(problem: Problem, start?: Counts): Counts {
  const step = problem.most ? restriction(problem) : identityStep(problem.graph);
  const own = start && Uint8Array.from(projectCounts(step, start));
  return liftCounts(step, greedyCover(step.kernel, transpose(step.kernel), own));
}

export function isBetter({ graph, goal }: Problem, counts: Counts, other: Counts): boolean {
  const [value, otherValue] = goal?.budget ? [counts, other].map((each) => valueMet(graph, goal, each)) : [];
  if (value && (value.exceeds(otherValue) || otherValue.exceeds(value))) return value.exceeds(otherValue);
  const [weight, otherWeight] = [counts, other].map((each) => exactWeightOf(graph, each));
  return (
    otherWeight.exceeds(weight) &&
    (graph.weights.every(isTyped) || isBelow(weight.toNumber(), otherWeight.toNumber(), 0))
  );
}

/** Of equally good solutions, the earliest. So a start that is optimal stays the answer. */
export function bestOf(problem: Problem, solutions: readonly (Counts | undefined)[]): Counts {
  return solutions
    .filter((each) => each !== undefined)
    .reduce((best, each) => (isBetter(problem, each, best) ? each : best));
}
