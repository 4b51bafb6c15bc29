import type { Counts } from "../instance/hypergraph.js";
import { liftCounts } from "../reduce/postsolve.js";
import { reduceProblem } from "../reduce/reduce.js";
import { projectCounts, type Step } from "../reduce/step.js";
import { splitComponents } from "../solve/components.js";
import type { Question } from "../solve/solve.js";
import type { Deadline } from "../support/deadline.js";
import { Piece } from "./piece.js";

/**
 * The optima of a problem from which no vertex can be dropped. Of the rules only SE, DP and FE are applied, since they change no
 * solution at all. So each such optimum is what the pins and FE take, and one such optimum of each piece.
 */
export class OptimumSpace {
  /** The pieces' first optima together, in the kernel. */
  readonly first: Int32Array;

  private constructor(
    readonly step: Step,
    readonly pieces: readonly Piece[],
    readonly deadline: Deadline,
  ) {
    this.first = new Int32Array(step.kernel.vertexCount);
    for (const { vertices, first } of pieces)
      for (const [at, vertex] of vertices.entries()) this.first[vertex] = first[at];
  }

  static async of({ problem, driver }: Question, anOptimum: Counts, seconds = Infinity): Promise<OptimumSpace> {
    const [{ plan }, deadline] = [driver, driver.deadline.within(seconds)];
    const rules = plan.rules.filter((rule) => rule === "se" || rule === "dp" || rule === "fe");
    const step = await reduceProblem(problem, { ...plan, rules }, deadline);
    const known = projectCounts(step, anOptimum);
    const pieces = splitComponents(step.kernel).map((component) => new Piece(component, known, driver, deadline));
    return new OptimumSpace(step, pieces, deadline);
  }

  lift(counts: Counts = this.first): Counts {
    return liftCounts(this.step, counts);
  }
}
