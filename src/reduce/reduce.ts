import { adjustInstance } from "../instance/adjust.js";
import {
  describeShortfall,
  findInfeasibleEdge,
  findShortfalls,
  findUncoverable,
  labelsOf,
  selectionOf,
} from "../instance/check.js";
import type { Hypergraph } from "../instance/hypergraph.js";
import { Instance, type Label, refuseCopies } from "../instance/instance.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { keepAll, type PassContext } from "./deletion-pass.js";
import { type Pass, type Pipeline, planPipeline } from "./pipeline.js";
import { liftSelection, type Postsolve } from "./postsolve.js";
import type { RuleName } from "./rules.js";
import { chainSteps, deletionStep, identityStep, type Step } from "./step.js";
import type { LoggedReduction, ReduceOptions, Reduction } from "./types.js";

/** Shrinks an instance to a kernel with optimum(instance) = optimum(kernel) + offset. */
export async function reduce(instance: Instance, options: ReduceOptions = {}): Promise<Reduction> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const { postsolve: _, ...reduction } = await reduceWithLog(adjustInstance(instance, options), options, deadline);
  return reduction;
}

/** `instance` has been adjusted already. */
export async function reduceWithLog(
  instance: Instance,
  options: ReduceOptions,
  deadline: Deadline,
): Promise<LoggedReduction> {
  refuseCopies(instance, "the reduction");
  const pipeline = await planPipeline(options);
  const started = performance.now();
  const tallies = Object.fromEntries(pipeline.rules.map((rule) => [rule, { count: 0, seconds: 0 }]));
  const infeasibleEdge = findInfeasibleEdge(instance);
  const idle = infeasibleEdge !== undefined || pipeline.rules.length === 0;
  const step = idle ? identityStep(instance) : await exhaust(instance, pipeline, { deadline, tallies });
  const kernel = idle ? instance : nameKernel(instance, step);
  const stopped = idle ? undefined : deadline.reason;
  return {
    kernel,
    offset: step.offset,
    lift: (solution) => liftLabels(kernel, step, instance.labels, solution),
    postsolve: step,
    rules: tallies,
    engine: pipeline.engine,
    seconds: { reduce: secondsSince(started), setup: pipeline.setupSeconds },
    ...(pipeline.device && { device: pipeline.device }),
    ...(infeasibleEdge && { infeasibleEdge, uncoverable: findUncoverable(instance) }),
    ...(stopped && { stopped }),
  };
}

/** The same for a feasible hypergraph without names, on the sparse engine. */
export async function reduceGraph(graph: Hypergraph, rules: readonly RuleName[], deadline: Deadline): Promise<Step> {
  return exhaust(graph, await planPipeline({ rules }), { deadline, tallies: {} });
}

/** Takes the passes in turn until each has seen the current kernel. A pass leaves nothing for itself to do. */
async function exhaust(graph: Hypergraph, { passes }: Pipeline, context: PassContext): Promise<Step> {
  let step = graph.demands.includes(0) ? dropMetEdges(graph) : undefined;
  for (let turn = 0, settled = 0; settled < passes.length && !context.deadline.reason; turn++) {
    const pass: Pass = passes[turn % passes.length];
    const before = step?.kernel ?? graph;
    const next = await pass(before, context);
    const changed = next.kernel.vertexCount < before.vertexCount || next.kernel.edgeCount < before.edgeCount;
    settled = changed ? 1 : settled + 1;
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
  const selection = selectionOf(kernel.labels, solution, "the kernel");
  const [shortfall] = findShortfalls(kernel, selection);
  if (shortfall) throw new InputError(`this is no solution of the kernel: ${describeShortfall(shortfall)}`);
  return labelsOf(inputLabels, liftSelection(postsolve, selection));
}
