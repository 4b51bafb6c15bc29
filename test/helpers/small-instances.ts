import fc from "fast-check";
import { createInstance } from "../../src/instance/create.js";

/** Runs a property from a fixed seed. FUZZ=20 runs twenty times as many cases. */
export const checkProperty = (arbitrary, predicate, numRuns = 300) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await predicate(value))),
    {
      seed: 20_240_607,
      numRuns: numRuns * Number(process.env.FUZZ ?? 1),
    },
  );

/** Feasible instance data on the vertices 0..n-1, rich in ties, twins and duplicate edges. */
export function instanceData({ maxVertices = 9, maxEdges = 10, maxEdgeSize = 6, maxDemand = 3, weights = [1] } = {}) {
  return fc.integer({ min: 1, max: maxVertices }).chain((count) => {
    const vertices = Array.from({ length: count }, (_, vertex) => vertex);
    const edge = fc.record({
      members: fc.shuffledSubarray(vertices, { minLength: 1, maxLength: Math.min(count, maxEdgeSize) }),
      demand: fc.integer({ min: 1, max: maxDemand }),
    });
    return fc
      .tuple(
        fc.array(edge, { maxLength: maxEdges, size: "max" }),
        fc.array(fc.constantFrom(...weights), { minLength: count, maxLength: count }),
      )
      .map(([edges, vertexWeights]) => ({
        vertices,
        edges: edges.map(({ members }) => members),
        demands: edges.map(({ members, demand }) => Math.min(demand, members.length)),
        weights: { ...vertexWeights },
      }));
  });
}

export const smallInstance = (shape = {}) => instanceData(shape).map(createInstance);

export const edgesOf = (graph) =>
  Array.from(graph.demands, (_, edge) => [
    ...graph.edgeVertices.subarray(graph.edgeStart[edge], graph.edgeStart[edge + 1]),
  ]);

function bitCount(bits) {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Tries every vertex set, so it suits up to about 18 vertices. `vertices` holds indices. */
export function bruteForce(graph) {
  const masks = edgesOf(graph).map((edge) => edge.reduce((mask, vertex) => mask | (1 << vertex), 0));
  let best = { optimum: Infinity, vertices: [] };
  for (let set = 0; set < 2 ** graph.vertexCount; set++) {
    if (!masks.every((mask, edge) => bitCount(mask & set) >= graph.demands[edge])) continue;
    const vertices = [...graph.weights.keys()].filter((vertex) => (set >> vertex) & 1);
    const optimum = vertices.reduce((sum, vertex) => sum + graph.weights[vertex], 0);
    if (optimum < best.optimum) best = { optimum, vertices };
  }
  return best;
}
