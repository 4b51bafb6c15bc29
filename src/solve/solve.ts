import { extrasFor } from "#extras";
import { checkSeed } from "../generators/parameters.js";
import { adjustInstance } from "../instance/adjust.js";
import { greedyCover } from "../instance/bounds.js";
import {
  describeShortfall,
  exactWeightOf,
  findInfeasibleEdge,
  findShortfalls,
  labelsOf,
  type Selection,
  weightOf,
} from "../instance/check.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import type { Instance } from "../instance/instance.js";
import { liftSelection } from "../reduce/postsolve.js";
import { reduceWithLog } from "../reduce/reduce.js";
import { DEFAULT_RULES, parseRules, type RuleName } from "../reduce/rules.js";
import type { LoggedReduction } from "../reduce/types.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { InputError, oneOf } from "../support/errors.js";
import { solveKernel } from "./kernel-solver.js";
import { chooseMethods } from "./methods/index.js";
import { type Part, selectionOfParts } from "./part.js";
import { ProgressWatch, totalsOf } from "./progress.js";
import { mendStart } from "./start.js";
import {
  type Size,
  SOLVER_NAMES,
  type SolveOptions,
  type SolveResult,
  type SolverName,
  type StartSummary,
} from "./types.js";

/** Under a time limit the rules get no more than this share of it, so that the methods have their turn. */
const RULES_SHARE = 0.4;
/** From this size on, the rules take long enough that a first solution is reported before them. */
const LARGE_INCIDENCES = 1e6;
const EDGE_RULES: readonly RuleName[] = ["dp", "fe"];

export function sizeOf(graph: Hypergraph): Size {
  return { vertices: graph.vertexCount, edges: graph.edgeCount };
}

export function checkedSettings({ threads, seed = 1, solver = "auto" }: SolveOptions): {
  threads: number | undefined;
  seed: number;
  solver: SolverName;
} {
  checkSeed(seed);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
    throw new InputError(`threads must be a whole number, 1 or more; got ${threads}`);
  return { threads, seed, solver: oneOf("solver", solver, SOLVER_NAMES) };
}

/** Finds a cheapest solution: reduces, solves the kernel, lifts, and checks the answer against `input`. */
export async function solve(input: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const { threads, seed, solver } = checkedSettings(options);
  const chosen = options.methods === undefined ? undefined : chooseMethods(options.methods);
  if (chosen && solver !== "auto") throw new InputError(`methods are those of the solver auto, not of ${solver}`);
  if (solver !== "auto") await extrasFor(`the solver ${solver}`).mipSolver(solver);
  const instance = adjustInstance(input, options);
  const watch = new ProgressWatch(options);
  const start = findInfeasibleEdge(instance) ? undefined : firstSolution(instance, options, watch);
  const rules = parseRules(options.rules ?? DEFAULT_RULES);
  const firstRules = options.rules === undefined && solver === "auto" && isVeryWide(instance) ? EDGE_RULES : rules;
  const forRules = solver === "auto" ? new Deadline(RULES_SHARE * deadline.secondsLeft, options.signal) : deadline;
  const reduction = await reduceWithLog(instance, { ...options, rules: firstRules }, forRules);
  const started = performance.now();
  const { kernel, lift: _lift, postsolve, stopped: _stopped, seconds, ...summary } = reduction;
  const describe = (): Omit<SolveResult, "status" | "objective" | "lowerBound" | "solution" | "methods"> => ({
    input: sizeOf(instance),
    kernel: sizeOf(kernel),
    ...summary,
    seconds: { ...seconds, solve: (start?.seconds ?? 0) + secondsSince(started) },
  });
  if (reduction.infeasibleEdge)
    return {
      status: "infeasible",
      objective: Infinity,
      lowerBound: Infinity,
      solution: [],
      ...describe(),
      methods: {},
    };

  const { parts, warning, methods, provedBy } = await solveKernel(kernel, {
    solver,
    methods: chosen,
    threads,
    seed,
    rules,
    start: start?.summary && Uint8Array.from(postsolve.kernelVertices, (vertex) => start.selection[vertex]),
    deadline: options.gap === undefined ? deadline : deadline.orWhen(watch.gapReached.signal),
    report: (moved) => watch.seeParts(reduction.offset, moved),
  });
  const lifted = liftAndCheck(instance, reduction, parts);
  // The rules may have removed some of its vertices, so the parts can be behind it for a while.
  const selection =
    start && weightOf(instance, start.selection) < weightOf(instance, lifted)
      ? checked(instance, start.selection)
      : lifted;
  const objective = exactWeightOf(instance, selection).toNumber();
  const isOptimal = parts.every((part) => part.isSolved);
  return {
    status: isOptimal
      ? "optimal"
      : watch.gapReached.signal.aborted
        ? "gap-reached"
        : (deadline.reason ?? "interrupted"),
    objective,
    lowerBound: isOptimal ? objective : Math.min(objective, totalsOf(reduction.offset, parts).lowerBound),
    solution: labelsOf(instance.labels, selection),
    ...(instance.vertexNames && { names: labelsOf(instance.vertexNames, selection) }),
    ...describe(),
    methods,
    ...(isOptimal && { provedBy }),
    ...(start?.summary && { start: start.summary }),
    ...(warning && { warning }),
  };
}

/** Each rule on vertices reads an edge for each vertex that is no twin. Here they had better wait until fixing has thinned them. */
function isVeryWide({ vertexCount, edgeCount, edgeVertices }: Hypergraph): boolean {
  return edgeCount >= 1000 && (vertexCount * edgeVertices.length) / edgeCount > 5e8;
}

/** The user's start, or for a large instance a greedy solution, so that there is an answer to report while the rules work. */
function firstSolution(
  instance: Instance,
  { start, solver = "auto" }: SolveOptions,
  watch: ProgressWatch,
): { selection: Selection; summary?: StartSummary; seconds: number } | undefined {
  const started = performance.now();
  const isAwaited = watch.isWatching && solver === "auto" && instance.edgeVertices.length >= LARGE_INCIDENCES;
  const first =
    start !== undefined ? mendStart(instance, start) : isAwaited ? { selection: greedyCover(instance) } : undefined;
  if (first) watch.see({ objective: weightOf(instance, first.selection), lowerBound: 0 });
  return first && { ...first, seconds: secondsSince(started) };
}

/** A fault here is a bug in a rule or a solver, and must never reach the user as an answer. */
function checked(instance: Instance, selection: Selection): Selection {
  const [shortfall] = findShortfalls(instance, selection);
  if (shortfall) throw new Error(`the solution is wrong: ${describeShortfall(shortfall)}`);
  return selection;
}

function liftAndCheck(
  instance: Instance,
  { postsolve, kernel, offset }: LoggedReduction,
  parts: readonly Part[],
): Selection {
  const selection = checked(instance, liftSelection(postsolve, selectionOfParts(parts, kernel.vertexCount)));
  const [lifted, expected] = [weightOf(instance, selection), totalsOf(offset, parts).objective];
  if (Math.abs(lifted - expected) > 1e-8 * expected)
    throw new Error(`the lifted solution weighs ${lifted}, not ${expected}`);
  return selection;
}
