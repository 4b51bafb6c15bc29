// What is left of a part once some of its vertices are fixed: reduced again, and split into parts of its own.

import { weightOf } from "../instance/check.js";
import { reduceGraph } from "../reduce/reduce.js";
import { isOwn } from "../reduce/rules.js";
import type { Deadline } from "../support/deadline.js";
import { reduceBeyond } from "./counted/kernel.js";
import { CountedPart } from "./counted/part.js";
import { coveredBy } from "./counted/problem.js";
import { Decomposition } from "./decomposition.js";
import { decompose, type PresolveSettings } from "./presolve.js";
import { LEFT_OUT, type Subproblem, TAKEN } from "./subproblem.js";

/** Undefined if the vertices that are not fixed allow no solution. */
export async function restOf(
  part: Subproblem,
  settings: PresolveSettings,
  deadline: Deadline,
): Promise<Decomposition | undefined> {
  const { graph, fixed } = part;
  const counted = part instanceof CountedPart ? part : undefined;
  const capacities = counted?.problem.capacities ?? new Int32Array(graph.vertexCount).fill(1);
  const least = capacities.map((capacity, vertex) => (fixed?.[vertex] === TAKEN ? capacity : 0));
  const most = capacities.map((capacity, vertex) => (fixed?.[vertex] === LEFT_OUT ? 0 : capacity));
  // The engine that the user chose, and the user's own rules, are for the instance. These many small reductions suit the sparse one.
  const again = { rules: settings.rules.filter((rule) => !isOwn(rule)), kind: settings.kind };
  const rest =
    counted?.needsEveryEdge === false
      ? await restUnderGoal(counted, least, most, again, deadline)
      : await decompose({ graph, least, most }, again, deadline);
  if (counted) rest?.beginFrom(counted.incumbent);
  rest?.inherit(part);
  return rest;
}

/** The goal ties all edges together, so one part is left. */
async function restUnderGoal(
  part: CountedPart,
  least: Int32Array,
  most: Int32Array,
  { rules }: PresolveSettings,
  deadline: Deadline,
): Promise<Decomposition | undefined> {
  const { problem, isCover, total, step } = part;
  const [open, md] = [most.map((count, vertex) => count - least[vertex]), rules.filter((rule) => rule === "md")];
  const kernel = await reduceBeyond(problem, least, open, (graph) => reduceGraph(graph, { rules: md }, deadline));
  const [weight, covered] = [weightOf(part.graph, least), coveredBy(problem, least)];
  const goal = { need: Math.max(0, problem.goal.need - covered), budget: problem.goal.budget - weight };
  const inner = new CountedPart({ ...kernel, goal, step });
  if (isCover ? goal.need > inner.total : goal.budget < 0) return undefined;
  return new Decomposition({ ...kernel, offset: isCover ? weight : total - covered - inner.total }, [inner]);
}
