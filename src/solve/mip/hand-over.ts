import { isBelow, MIP_ERROR, mipFactor } from "../../instance/arithmetic/tolerance.js";
import { withoutNames } from "../../instance/hypergraph.js";
import type { Deadline } from "../../support/deadline.js";
import type { Subproblem } from "../subproblem.js";
import type { Form } from "../twins.js";
import type { MipForm, MipSolver } from "./protocol.js";

/** For a part in which every edge must be met. */
export function coveringForm(part: Subproblem, form: Form, start: Int32Array | undefined): MipForm {
  const factor = mipFactor(part.graph.weights, part.step);
  const graph = { ...withoutNames(form.graph), weights: form.graph.weights.map((weight) => weight * factor) };
  return {
    job: { graph, capacities: form.capacities, start },
    countsOf: (values) => form.selectionOf(values),
    boundOf: (bound) => bound / factor,
  };
}

/** Gives a part to a MIP solver, and checks what comes back. `report` hears the solver's own bound. */
export async function handOver(
  part: Subproblem,
  isBare: boolean,
  solver: MipSolver,
  deadline: Deadline,
  report: (bound: number) => void,
): Promise<void> {
  for (const { job, countsOf, boundOf } of part.mipForms(isBare)) {
    await solver(job, deadline, ({ counts: values, bound, isOptimal }) => {
      const counts = values && countsOf(values);
      if (counts) part.offer(counts);
      const safeBound = bound === undefined ? 0 : boundOf(bound - MIP_ERROR * Math.abs(bound));
      part.raiseBound(safeBound);
      const optimum = counts && isOptimal ? part.objectiveOf(counts) : Infinity;
      if (optimum < Infinity && isBelow(part.objective, optimum, part.step))
        throw new Error("its optimum is dearer than a known solution");
      if (optimum < Infinity) part.raiseBound(Infinity);
      report(safeBound);
    });
    if (part.isSolved || deadline.reason) return;
  }
  throw new Error("its optimum does not meet every demand, or breaks the goal");
}
