import { secondsSince } from "../../support/deadline.js";
import { messageOf } from "../../support/errors.js";
import type { PortfolioTask } from "../portfolio/portfolio.js";
import { tallyOf } from "../portfolio/tallies.js";
import type { Subproblem } from "../subproblem.js";
import { handOver } from "./hand-over.js";
import type { MipSolver } from "./protocol.js";

/** None of our methods runs, so this is the plain solver. If it fails, the part keeps what was found. Returns who has the proof. */
export async function solveWhole(
  part: Subproblem,
  name: "highs" | "cbc",
  solver: MipSolver,
  task: PortfolioTask,
): Promise<string> {
  const [tally, started, deadline] = [tallyOf(task.tallies, name), performance.now(), task.deadline.within()];
  let { objective, lowerBound } = part;
  // The caller's own fault is not the solver's.
  const faults: unknown[] = [];
  const report = (): void => {
    tally.solutions += Number(part.objective < objective);
    tally.bounds += Number(part.lowerBound > lowerBound);
    ({ objective, lowerBound } = part);
    try {
      task.report();
    } catch (error) {
      faults.push(error);
      deadline.stop();
    }
  };
  const hasRun = deadline.reason === undefined;
  const fail = (error: unknown): void =>
    task.warnings.add("failure", `${name === "cbc" ? "CBC" : "HiGHS"} failed: ${messageOf(error)}`);
  if (hasRun) await handOver(part, true, solver, deadline, report).catch(fail);
  if (faults.length > 0) throw faults[0];
  const hasProof = hasRun && part.isSolved;
  tally.seconds += secondsSince(started);
  tally.proofs += Number(hasProof);
  if (!part.isSolved) part.estimate();
  return hasProof ? name : "packing";
}
