import { meetsDemands, type Selection, weightOf } from "../../instance/check.js";
import { withoutNames } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import { cutoffBelow } from "../objective.js";
import type { Part } from "../part.js";
import type { MergedTwins } from "../twins.js";
import { weightRange } from "../weights.js";
import type { MipJob, MipSolver } from "./protocol.js";

/** A MIP solver's bound is good only to its own tolerances. */
const BOUND_TOLERANCE = 1e-7;
/** Those tolerances are absolute, up to 1e-5. Beside weights of this size they are a share of 1e-9. */
const LEAST_REAL_WEIGHT = 2 ** 14;
/** Beside larger weights the tolerances are finer than a double, and the simplex stalls. */
const MOST_WEIGHT = 2 ** 28;

/** What to multiply the weights by so that they suit a MIP solver: a power of two, to stay exact. */
function weightScale({ graph, step }: Part): number {
  const { least, most } = weightRange(graph.weights);
  if (most === 0) return 1;
  const wanted = step === 0 ? Math.ceil(Math.log2(LEAST_REAL_WEIGHT / least)) : 0;
  return 2 ** Math.min(wanted, Math.floor(Math.log2(MOST_WEIGHT / most)), 1000);
}

/** Gives a part to a MIP solver and checks what comes back. With `twins`, it gets those merged and a solution to start from. */
export function handOver(
  part: Part,
  twins: MergedTwins | undefined,
  solver: MipSolver,
  deadline: Deadline,
  report: () => void,
): Promise<void> {
  const graph = withoutNames(twins?.graph ?? part.graph);
  const scale = weightScale(part);
  const job: MipJob = {
    graph: { ...graph, weights: graph.weights.map((weight) => weight * scale) },
    capacities: twins?.capacities ?? new Int32Array(graph.vertexCount).fill(1),
    start: twins?.countsOf(part.best),
  };
  return solver(job, deadline, ({ counts, bound, isOptimal }) => {
    const selection = counts && (twins?.selectionOf(counts) ?? Uint8Array.from(counts, (count) => (count > 0 ? 1 : 0)));
    if (selection) part.offer(selection);
    if (bound !== undefined) part.raiseBound((bound / scale) * (1 - BOUND_TOLERANCE));
    if (isOptimal && selection) acceptOptimum(part, selection);
    report();
  });
}

function acceptOptimum(part: Part, selection: Selection): void {
  if (!meetsDemands(part.graph, selection)) throw new Error("its optimum does not meet every demand");
  if (part.objective < cutoffBelow(weightOf(part.graph, selection), part.step))
    throw new Error("its optimum is dearer than a known solution");
  part.raiseBound(Infinity);
}
