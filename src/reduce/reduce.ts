import { countsOf, describeShortfall, findShortfalls, labelsOf, selectionOf } from "../instance/check.js";
import { asAsked } from "../instance/existing.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import { Instance, type Label } from "../instance/instance.js";
import { isFeasible, type Problem, problemOf, refusePaid, whyInfeasible } from "../instance/problem.js";
import type { ReduceOptions } from "../options/table.js";
import { Deadline } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import { keepAll } from "./deletion-pass.js";
import { stopwatchFor } from "./engines.js";
import { passesOf, type RuleSettings, ruleSettingsOf, rulesFor } from "./pipeline.js";
import { liftCounts, type Postsolve } from "./postsolve.js";
import { nameOf, type RuleTallies } from "./rules.js";
import { chainSteps, deletionStep, identityStep, restriction, type Step } from "./step.js";
import type { LoggedReduction } from "./types.js";

/** Shrinks an instance to a kernel with optimum(instance) = optimum(kernel) + offset. */
export async function reduceInstance(
  input: Instance,
  options: ReduceOptions,
  warnings: Warnings,
): Promise<LoggedReduction> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const instance = asAsked(input, options, warnings);
  const problem = problemOf(instance, options);
  refusePaid(problem, "reduce");
  const settings = await ruleSettingsOf(problem, options, warnings);
  const [elapsed, tallies, canBeMet] = [
    stopwatchFor(settings.engine),
    talliesFor(problem, settings),
    isFeasible(problem),
  ];
  const step = canBeMet ? await reduceProblem(problem, settings, deadline, tallies) : identityStep(instance);
  const kernel = step.kernel === instance ? instance : nameKernel(instance, step);
  const stopped = canBeMet && settings.rules.length > 0 ? deadline.reason : undefined;
  const { name, device, setupSeconds } = settings.engine;
  if (stopped === "time-limit")
    warnings.add(stopped, "the time limit stopped the rules; the kernel is right, but may not be the smallest");
  return {
    kernel,
    offset: step.offset,
    lift: (solution) => liftLabels(kernel, step, instance.labels, solution),
    postsolve: step,
    rules: tallies,
    engine: name,
    seconds: { reduce: elapsed(), setup: setupSeconds },
    ...(device && { device }),
    ...(!canBeMet && whyInfeasible(instance, problem)),
    ...(stopped && { stopped }),
    warnings: warnings.list,
  };
}

export function talliesFor(problem: Problem, { rules }: RuleSettings): RuleTallies {
  return Object.fromEntries(rulesFor(problem, rules).map((rule) => [nameOf(rule), { count: 0, seconds: 0 }]));
}

/** For a feasible problem in which every edge must be met. The kernel has `copies` if the problem has any. */
export async function reduceProblem(
  problem: Problem,
  settings: RuleSettings,
  deadline: Deadline,
  tallies: RuleTallies = {},
): Promise<Step> {
  const first = (problem.least ?? problem.most) && restriction(problem);
  const step = await reduceGraph(first?.kernel ?? problem.graph, settings, deadline, tallies);
  return first ? chainSteps(first, step) : step;
}

/** Takes the passes in turn until each has seen the current kernel. A pass leaves nothing for itself to do. */
export async function reduceGraph(
  graph: Hypergraph,
  settings: RuleSettings,
  deadline: Deadline,
  tallies: RuleTallies = {},
): Promise<Step> {
  if (settings.rules.length === 0) return identityStep(graph);
  const passes = graph.copies
    ? await (await import("./copies.js")).passesWithCopies(settings)
    : await passesOf(settings);
  let step = graph.demands.includes(0) ? dropMetEdges(graph) : undefined;
  for (let turn = 0, settled = 0; settled < passes.length && !deadline.reason; turn++) {
    const before = step?.kernel ?? graph;
    const next = await passes[turn % passes.length](before, { deadline, tallies });
    const changed = next.kernel.vertexCount < before.vertexCount || next.kernel.edgeCount < before.edgeCount;
    // Taking some copies can force further ones.
    settled = next.times?.length ? 0 : changed ? 1 : settled + 1;
    step = step ? chainSteps(step, next) : next;
  }
  return step ?? identityStep(graph);
}

function dropMetEdges(graph: Hypergraph): Step {
  return deletionStep(graph, { ...keepAll(graph), edgeKept: Uint8Array.from(graph.demands, Math.sign) });
}

function pick<Value>(values: readonly Value[], indices: Int32Array): Value[] {
  const picked = new Array<Value>(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]];
  return picked;
}

function nameKernel(
  { labels, edgeNames, vertexNames }: Instance,
  { kernel, kernelVertices, kernelEdges }: Step,
): Instance {
  return new Instance({
    ...kernel,
    labels: pick(labels, kernelVertices),
    edgeNames: edgeNames && pick(edgeNames, kernelEdges),
    vertexNames: vertexNames && pick(vertexNames, kernelVertices),
  });
}

/** Checks a kernel solution and turns it into a solution of the input. */
export function liftLabels(
  kernel: Instance,
  postsolve: Postsolve,
  inputLabels: readonly Label[],
  solution: Iterable<Label>,
): Label[] {
  const selection = (postsolve.times ? countsOf : selectionOf)(kernel.labels, solution, "the kernel");
  const overused = kernel.labels.find((_, vertex) => selection[vertex] > (kernel.copies?.[vertex] ?? 1));
  if (overused !== undefined)
    throw new InputError(`this is no solution of the kernel: it takes ${JSON.stringify(overused)} too often`, {
      code: "bad-input",
    });
  const [shortfall] = findShortfalls(kernel, selection);
  if (shortfall)
    throw new InputError(`this is no solution of the kernel: ${describeShortfall(shortfall)}`, { code: "bad-input" });
  return labelsOf(inputLabels, liftCounts(postsolve, selection));
}
