// From a problem in which every edge must be met to its parts: at the start of a solve, and again after fixing.
import type { Counts } from "../instance/hypergraph.js";
import { type Hypergraph, subgraph, turned } from "../instance/hypergraph.js";
import { isFeasible, type Problem } from "../instance/problem.js";
import type { RuleSettings } from "../reduce/pipeline.js";
import { liftCounts } from "../reduce/postsolve.js";
import { reduceGraph, reduceProblem } from "../reduce/reduce.js";
import type { RuleTallies } from "../reduce/rules.js";
import { projectCounts, type Step } from "../reduce/step.js";
import { countUpTo } from "../support/arrays.js";
import type { Deadline } from "../support/deadline.js";
import { splitComponents } from "./components.js";
import { CountedPart } from "./counted/part.js";
import { Decomposition, type Kernel } from "./decomposition.js";
import { Part } from "./part.js";
import type { PartKind } from "./subproblem.js";

/** A twin for each copy may make the kernel this many times as large, or any size up to this. */
const MAX_GROWTH = 5;
const SMALL_INCIDENCES = 20_000;
/** Unless the user's methods need it. Then it may grow to this. */
const MOST_INCIDENCES = 2e7;

export interface PresolveSettings extends RuleSettings {
  /** The kind of part that the user's choice of methods needs, if it needs one. */
  readonly kind?: PartKind | undefined;
  /** For a MIP solver, which gets the kernel as it is. */
  readonly isWhole?: boolean;
}

function kernelOf(step: Step): Kernel {
  const lift = (counts: Counts): Counts => liftCounts(step, counts);
  return { graph: step.kernel, offset: step.offset, lift, project: (counts) => projectCounts(step, counts), step };
}

/** `inner` is a kernel of `outer`'s graph. */
function chained(outer: Kernel, inner: Kernel): Kernel {
  return {
    graph: inner.graph,
    offset: outer.offset + inner.offset,
    lift: (counts) => outer.lift(inner.lift(counts)),
    project: (counts) => inner.project(outer.project(counts)),
  };
}

/** The plain problem that has a twin for each copy. All rules and methods hold there. */
function withTwins(graph: Hypergraph, copies: Int32Array): Kernel {
  const originals = Int32Array.from([...copies.keys()].flatMap((vertex) => new Array(copies[vertex]).fill(vertex)));
  const lists = { ...turned(graph), demands: copies, weights: new Float64Array(graph.edgeCount) };
  const { edgeStart, edgeVertices } = turned(subgraph(lists, countUpTo(graph.edgeCount), originals));
  const weights = Float64Array.from(originals, (vertex) => graph.weights[vertex]);
  return {
    graph: { ...graph, vertexCount: originals.length, edgeStart, edgeVertices, weights, copies: undefined },
    offset: 0,
    lift(twins) {
      const counts = new Int32Array(graph.vertexCount);
      for (const [twin, vertex] of originals.entries()) counts[vertex] += twins[twin];
      return counts;
    },
    project(counts) {
      const left = new Int32Array(counts);
      return Uint8Array.from(originals, (vertex) => Number(left[vertex]-- > 0));
    },
  };
}

function suitsTwins({ edgeVertices }: Hypergraph, copies: Int32Array, { kind, isWhole }: PresolveSettings): boolean {
  const most = kind === "plain" ? MOST_INCIDENCES : Math.max(SMALL_INCIDENCES, MAX_GROWTH * edgeVertices.length);
  return kind !== "counted" && !isWhole && edgeVertices.reduce((sum, vertex) => sum + copies[vertex], 0) <= most;
}

export async function presolve(
  problem: Problem,
  settings: PresolveSettings,
  deadline: Deadline,
  tallies?: RuleTallies,
): Promise<Kernel> {
  const kernel = kernelOf(await reduceProblem(problem, settings, deadline, tallies));
  const { graph } = kernel;
  if (graph.copies === undefined || !suitsTwins(graph, graph.copies, settings)) return kernel;
  const twins = chained(kernel, withTwins(graph, graph.copies));
  return chained(twins, kernelOf(await reduceGraph(twins.graph, settings, deadline, tallies)));
}

export function split(kernel: Kernel, { kind, isWhole }: PresolveSettings): Decomposition {
  const { graph } = kernel;
  if (graph.demands.every((demand) => demand === 0)) return new Decomposition(kernel, []);
  const components = isWhole
    ? [{ graph, vertices: countUpTo(graph.vertexCount), edges: countUpTo(graph.edgeCount) }]
    : splitComponents(graph);
  const isCounted = graph.copies !== undefined || kind === "counted";
  return new Decomposition(
    kernel,
    components.map((each) => (isCounted ? CountedPart.covering(each) : new Part(each))),
    components.map(({ edges }) => edges),
  );
}

/** Both at once, with a first solution and bound for each part. Undefined if the problem has no solution. */
export async function decompose(
  problem: Problem,
  settings: PresolveSettings,
  deadline: Deadline,
): Promise<Decomposition | undefined> {
  if (!isFeasible(problem)) return undefined;
  const decomposition = split(await presolve(problem, settings, deadline), settings);
  for (const part of decomposition.parts) part.estimate();
  return decomposition;
}
