import type { Hypergraph } from "../../../instance/hypergraph.js";
import type { Step } from "../../step.js";
import type { Arena } from "../arena.js";

/** The pass reads every incidence once. It pays from this share of them in full edges. */
const LEAST_SHARE = 1 / 32;
const TAKEN = -1;

/**
 * FE on the input's own full edges, in flat passes and before any list is built, so that the other rules start on less.
 * Taking a vertex lowers sizes and demands alike, so no further edge becomes full.
 * The step lives in the arena. `count` is how many edges forced a vertex.
 */
export function takeFullEdges(graph: Hypergraph, arena: Arena): { step: Step; count: number } | undefined {
  if (incidencesInFullEdges(graph) <= LEAST_SHARE * graph.edgeVertices.length) return undefined;
  const position = arena.ints(graph.vertexCount);
  const count = markTaken(graph, position);
  const { kernelVertices, taken, weights, offset } = numberVertices(graph, position, arena);
  const { kernel, kernelEdges } = keepOpenEdges(graph, position, weights, arena);
  const inputVertexCount = graph.vertexCount;
  return { step: { inputVertexCount, kernel, kernelVertices, kernelEdges, taken, folds: [], offset }, count };
}

function incidencesInFullEdges({ edgeStart, demands }: Hypergraph): number {
  let total = 0;
  for (let edge = 0; edge < demands.length; edge++) {
    if (edgeStart[edge + 1] - edgeStart[edge] === demands[edge]) total += demands[edge];
  }
  return total;
}

function markTaken({ edgeStart, edgeVertices, demands }: Hypergraph, position: Int32Array): number {
  let count = 0;
  for (let edge = 0; edge < demands.length; edge++) {
    const end = edgeStart[edge + 1];
    if (end - edgeStart[edge] !== demands[edge]) continue;
    let allTaken = TAKEN;
    for (let at = edgeStart[edge]; at < end; at++) {
      allTaken &= position[edgeVertices[at]];
      position[edgeVertices[at]] = TAKEN;
    }
    if (allTaken !== TAKEN) count++;
  }
  return count;
}

// Which vertices are taken is unpredictable, so the loops below write each one out and let its sign move the cursor.

/** Gives each vertex that is left its place in the kernel. */
function numberVertices(
  graph: Hypergraph,
  position: Int32Array,
  arena: Arena,
): Pick<Step, "kernelVertices" | "taken" | "offset"> & { weights: Float64Array } {
  const { vertexCount } = graph;
  const [left, taken, weights] = [arena.ints(vertexCount), arena.ints(vertexCount), arena.reals(vertexCount)];
  let count = 0;
  let offset = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const mark = position[vertex];
    left[count] = vertex;
    weights[count] = graph.weights[vertex];
    taken[vertex - count] = vertex;
    offset -= mark * graph.weights[vertex];
    position[vertex] = count | mark;
    count += 1 + mark;
  }
  return {
    kernelVertices: left.subarray(0, count),
    taken: taken.subarray(0, vertexCount - count),
    weights: weights.subarray(0, count),
    offset,
  };
}

function keepOpenEdges(
  graph: Hypergraph,
  position: Int32Array,
  weights: Float64Array,
  arena: Arena,
): Pick<Step, "kernel" | "kernelEdges"> {
  const [edges, demands] = [arena.ints(graph.edgeCount), arena.ints(graph.edgeCount)];
  const [starts, members] = [arena.ints(graph.edgeCount + 1), arena.ints(graph.edgeVertices.length)];
  let edgeCount = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const end = graph.edgeStart[edge + 1];
    const slack = end - graph.edgeStart[edge] - graph.demands[edge];
    if (slack === 0) continue;
    let filled = starts[edgeCount];
    for (let at = graph.edgeStart[edge]; at < end; at++) {
      members[filled] = position[graph.edgeVertices[at]];
      filled += 1 + (members[filled] >> 31);
    }
    const demand = filled - starts[edgeCount] - slack;
    if (demand <= 0) continue;
    edges[edgeCount] = edge;
    demands[edgeCount] = demand;
    starts[++edgeCount] = filled;
  }
  const kernel = {
    vertexCount: weights.length,
    edgeCount,
    edgeStart: starts.subarray(0, edgeCount + 1),
    edgeVertices: members.subarray(0, starts[edgeCount]),
    demands: demands.subarray(0, edgeCount),
    weights,
  };
  return { kernel, kernelEdges: edges.subarray(0, edgeCount) };
}
