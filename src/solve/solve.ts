import { describeShortfall, findShortfalls, labelsOf, type Selection, weightOf } from "../instance/check.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import { adjustInstance, type Instance } from "../instance/instance.js";
import { liftSelection } from "../reduce/postsolve.js";
import { reduceWithLog } from "../reduce/reduce.js";
import type { LoggedReduction } from "../reduce/types.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { InputError, oneOf } from "../support/errors.js";
import { solveKernel } from "./kernel-solver.js";
import type { Part } from "./part.js";
import { type Progress, type Size, SOLVER_NAMES, type SolveOptions, type SolveResult } from "./types.js";

/** Summing over the parts takes time, so it is done no more often than this. */
const PROGRESS_MS = 50;

export function sizeOf(graph: Hypergraph): Size {
  return { vertices: graph.vertexCount, edges: graph.edgeCount };
}

/** Finds a cheapest solution: reduces, solves the kernel, lifts, and checks the answer against `input`. */
export async function solve(input: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const { threads } = options;
  const solver = oneOf("solver", options.solver ?? "auto", SOLVER_NAMES);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads must be a whole number, 1 or more; got ${threads}`);
  }
  if (solver === "cbc") (await import("./mip/cbc.js")).cbcVersion();
  const instance = adjustInstance(input, options);
  const reduction = await reduceWithLog(instance, options, deadline);
  const started = performance.now();
  const { kernel, lift: _lift, postsolve: _postsolve, stopped: _stopped, seconds, ...summary } = reduction;
  const describe = (): Omit<SolveResult, "status" | "objective" | "lowerBound" | "solution"> => ({
    input: sizeOf(instance),
    kernel: sizeOf(kernel),
    ...summary,
    seconds: { ...seconds, solve: secondsSince(started) },
  });
  if (reduction.infeasibleEdge)
    return { status: "infeasible", objective: Infinity, lowerBound: Infinity, solution: [], ...describe() };

  const report = progressReporter(reduction, options.onProgress);
  const { parts, warning } = await solveKernel(kernel, { solver, threads, deadline, report });
  const selection = liftAndCheck(instance, reduction, parts);
  const objective = weightOf(instance, selection);
  const isOptimal = parts.every((part) => part.isSolved);
  return {
    status: isOptimal ? "optimal" : (deadline.reason ?? "interrupted"),
    objective,
    lowerBound: isOptimal ? objective : Math.min(objective, totals(reduction, parts).lowerBound),
    solution: labelsOf(instance.labels, selection),
    ...(instance.vertexNames && { names: labelsOf(instance.vertexNames, selection) }),
    ...describe(),
    ...(warning && { warning }),
  };
}

function totals({ offset }: LoggedReduction, parts: readonly Part[]): Omit<Progress, "seconds"> {
  return {
    objective: parts.reduce((sum, part) => sum + part.objective * part.unit, offset),
    lowerBound: parts.reduce((sum, part) => sum + part.lowerBound * part.unit, offset),
  };
}

function progressReporter(
  reduction: LoggedReduction,
  onProgress: SolveOptions["onProgress"],
): (parts: readonly Part[]) => void {
  const started = performance.now() - 1000 * reduction.seconds.reduce;
  let last = { objective: Infinity, lowerBound: -Infinity };
  let checkedAt = -Infinity;
  return (parts) => {
    if (onProgress === undefined || (parts.length > 100 && performance.now() - checkedAt < PROGRESS_MS)) return;
    checkedAt = performance.now();
    const now = totals(reduction, parts);
    if (now.objective === last.objective && now.lowerBound === last.lowerBound) return;
    last = now;
    onProgress({ ...now, seconds: secondsSince(started) });
  };
}

/** A fault here is a bug in a rule or a solver, and must never reach the user as an answer. */
function liftAndCheck(instance: Instance, reduction: LoggedReduction, parts: readonly Part[]): Selection {
  const kernelSelection = new Uint8Array(reduction.kernel.vertexCount);
  for (const { vertices, best } of parts)
    for (let at = 0; at < best.length; at++) kernelSelection[vertices[at]] = best[at];
  const selection = liftSelection(reduction.postsolve, kernelSelection);
  const [shortfall] = findShortfalls(instance, selection);
  if (shortfall) throw new Error(`the lifted solution is wrong: ${describeShortfall(shortfall)}`);
  const [lifted, expected] = [weightOf(instance, selection), totals(reduction, parts).objective];
  if (Math.abs(lifted - expected) > 1e-8 * expected)
    throw new Error(`the lifted solution weighs ${lifted}, not ${expected}`);
  return selection;
}
