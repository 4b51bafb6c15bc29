import { isBelow, MIP_ERROR } from "../../instance/arithmetic/tolerance.js";
import { heldBy } from "../../instance/check.js";
import type { Deadline } from "../../support/deadline.js";
import type { MipSolver } from "../mip/protocol.js";
import { partialModel } from "./model.js";
import type { CountedPart } from "./part.js";

/** The rounded model is the quicker one, and its optimum seldom breaks the goal. */
export async function handOverCounted(
  part: CountedPart,
  solver: MipSolver,
  deadline: Deadline,
  report: (bound: number) => void,
): Promise<void> {
  const { graph, capacities, goal } = part.problem;
  for (const isExact of [false, true]) {
    const { model, unit } = partialModel(part.problem, goal, isExact);
    const met = graph.demands.map((demand, edge) => Number(heldBy(graph, edge, part.incumbent) >= demand));
    const known = Int32Array.from([...part.incumbent, ...met]);
    const start = known.length === model.numCols ? known : undefined;
    await solver({ graph, capacities, model, start }, deadline, ({ counts, bound, isOptimal }) => {
      if (bound !== undefined) {
        const safeBound = (bound - MIP_ERROR * Math.abs(bound)) * unit + (part.isCover ? 0 : part.total);
        part.raiseBound(safeBound);
        report(safeBound);
      }
      if (counts) takeIn(part, counts.subarray(0, graph.vertexCount), isOptimal);
    });
    if (part.isSolved || deadline.reason) return;
  }
  throw new Error("its optimum breaks the goal by a rounding error");
}

function takeIn(part: CountedPart, counts: Int32Array, isOptimal = false): void {
  part.offer(counts);
  const objective = part.objectiveOf(counts);
  if (!isOptimal || objective === Infinity) return;
  if (isBelow(part.objective, objective, part.step)) throw new Error("its optimum is worse than a known answer");
  part.raiseBound(Infinity);
}
