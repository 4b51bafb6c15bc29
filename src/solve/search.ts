import type { Counts } from "../instance/hypergraph.js";
import type { Deadline } from "../support/deadline.js";
import type { Warnings } from "../support/warnings.js";
import { solveWhole } from "./mip/whole.js";
import type { Plan } from "./plan.js";
import { Portfolio } from "./portfolio/portfolio.js";
import type { Measures, Watch } from "./progress.js";
import type { Subproblem } from "./subproblem.js";
import type { MethodTallies, SolveStatus } from "./types.js";

/** What a search has found, before the driver checks it. A bound beyond the solution's own figure stands for that figure. */
export interface Found extends Pick<Measures, "lowerBound" | "coveredBound"> {
  readonly counts: Counts;
  /** Unless it is open. */
  readonly provedBy: string | undefined;
  /** The first solution that was made of the start. */
  readonly mended?: Counts | undefined;
}

/** The part of one solve that takes the time. It ends at its deadline, or when its watch has seen enough. */
export class Search {
  readonly deadline: Deadline;
  private isEnough = false;

  constructor(
    readonly context: { readonly plan: Plan; readonly tallies: MethodTallies; readonly warnings: Warnings },
    outer: Deadline,
    readonly watch: Watch | undefined,
  ) {
    this.deadline = outer.within();
  }

  /** Why it has ended, if it has no proof. */
  get stop(): SolveStatus {
    return this.isEnough ? "gap-reached" : (this.deadline.reason ?? "interrupted");
  }

  see(measures: Measures): void {
    if (!this.watch?.(measures)) return;
    this.isEnough = true;
    this.deadline.stop();
  }

  /** Takes the parts as far as it can. Returns the method that closed the hardest one. */
  async run(
    parts: readonly Subproblem[],
    report: () => void,
    { deadline = this.deadline, restartsAtOnce = false } = {},
  ): Promise<string> {
    const { plan, tallies, warnings } = this.context;
    if (parts.every(({ graph }) => graph.edgeCount === 0)) {
      for (const part of parts) part.raiseBound(Infinity);
      return "rules";
    }
    const task = { ...plan, tallies, warnings, deadline, report };
    return plan.mip
      ? solveWhole(parts[0], plan.mip.name, plan.mip.solve, task)
      : new Portfolio(task).solve(parts, restartsAtOnce);
  }
}
