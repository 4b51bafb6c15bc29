import { isBelow, MIP_ERROR, mipFactor } from "../../instance/arithmetic/tolerance.js";
import { meetsDemands, type Selection, weightOf } from "../../instance/check.js";
import { withoutNames } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import type { Part } from "../part.js";
import type { MergedTwins } from "../twins.js";
import type { MipJob, MipSolver } from "./protocol.js";

/** Gives a part to a MIP solver and checks what comes back. With `twins`, it gets those merged and a solution to start from. */
export function handOver(
  part: Part,
  twins: MergedTwins | undefined,
  solver: MipSolver,
  deadline: Deadline,
  report: (bound: number) => void,
): Promise<void> {
  const graph = withoutNames(twins?.graph ?? part.graph);
  const scale = mipFactor(part.graph.weights, part.step);
  const job: MipJob = {
    graph: { ...graph, weights: graph.weights.map((weight) => weight * scale) },
    capacities: twins?.capacities ?? new Int32Array(graph.vertexCount).fill(1),
    start: twins?.countsOf(part.incumbent),
  };
  return solver(job, deadline, ({ counts, bound, isOptimal }) => {
    const selection = counts && (twins?.selectionOf(counts) ?? Uint8Array.from(counts, (count) => (count > 0 ? 1 : 0)));
    if (selection) part.offer(selection);
    const safeBound = ((bound ?? 0) / scale) * (1 - MIP_ERROR);
    part.raiseBound(safeBound);
    if (isOptimal && selection) acceptOptimum(part, selection);
    report(safeBound);
  });
}

function acceptOptimum(part: Part, selection: Selection): void {
  if (!meetsDemands(part.graph, selection)) throw new Error("its optimum does not meet every demand");
  if (isBelow(part.objective, weightOf(part.graph, selection), part.step))
    throw new Error("its optimum is dearer than a known solution");
  part.raiseBound(Infinity);
}
