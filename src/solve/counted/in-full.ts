// A need that no edge can be spared from is the ordinary problem, with a twin for each copy. All rules and methods hold there.
import { edgesOf, type Hypergraph, transpose } from "../../instance/hypergraph.js";
import { liftSelection } from "../../reduce/postsolve.js";
import { reduceGraph } from "../../reduce/reduce.js";
import { type KernelTask, solveKernel } from "../kernel-solver.js";
import { type Part, selectionOfParts } from "../part.js";
import type { Findings } from "../portfolio/portfolio.js";
import { totalsOf } from "../progress.js";
import type { CountedPart } from "./part.js";

/** The twins may make it this many times as large, or any size up to this. */
const MAX_GROWTH = 5;
const SMALL_INCIDENCES = 20_000;

export function suitsPlainSolve({ needsEveryEdge, graph, problem }: CountedPart): boolean {
  const incidences = graph.edgeVertices.reduce((sum, vertex) => sum + problem.capacities[vertex], 0);
  return needsEveryEdge && incidences <= Math.max(SMALL_INCIDENCES, MAX_GROWTH * graph.edgeVertices.length);
}

/** `originals` has the vertex of each twin. */
function withTwins({ graph, incidence }: CountedPart, originals: readonly number[]): Hypergraph {
  const edgeStart = new Int32Array(originals.length + 1);
  for (const [twin, vertex] of originals.entries())
    edgeStart[twin + 1] = edgeStart[twin] + edgesOf(incidence, vertex).length;
  const edgeVertices = new Int32Array(edgeStart[originals.length]);
  for (const [twin, vertex] of originals.entries()) edgeVertices.set(edgesOf(incidence, vertex), edgeStart[twin]);
  const turned = transpose({ vertexCount: graph.edgeCount, edgeCount: originals.length, edgeStart, edgeVertices });
  const weights = Float64Array.from(originals, (vertex) => graph.weights[vertex]);
  return {
    ...graph,
    vertexCount: originals.length,
    edgeStart: turned.vertexStart,
    edgeVertices: turned.vertexEdges,
    weights,
  };
}

/** `report` hears the best weight and the bound. */
export async function solveInFull(
  part: CountedPart,
  task: Omit<KernelTask, "report" | "start" | "solver">,
  report: (objective: number, lowerBound: number) => void,
): Promise<Findings> {
  const { capacities } = part.problem;
  const originals = [...capacities.keys()].flatMap((vertex) => new Array<number>(capacities[vertex]).fill(vertex));
  const left = part.incumbent.slice();
  const known = Uint8Array.from(originals, (vertex) => Number(left[vertex]-- > 0));
  const reduced = await reduceGraph(withTwins(part, originals), task.rules, task.deadline);
  const see = (parts: readonly Part[]): void => {
    const { objective, lowerBound } = totalsOf(reduced.offset, parts);
    report(Math.min(objective, part.objective), lowerBound);
  };
  const start = Uint8Array.from(reduced.kernelVertices, (twin) => known[twin]);
  const { parts, ...findings } = await solveKernel(reduced.kernel, { ...task, solver: "auto", start, report: see });
  const counts = new Int32Array(capacities.length);
  for (const [twin, count] of liftSelection(reduced, selectionOfParts(parts, reduced.kernel.vertexCount)).entries())
    counts[originals[twin]] += count;
  if (part.objectiveOf(counts) === Infinity) throw new Error("the answer covers less than it should");
  part.offer(counts);
  part.raiseBound(parts.every(({ isSolved }) => isSolved) ? Infinity : totalsOf(reduced.offset, parts).lowerBound);
  return findings;
}
