import fc from "fast-check";
import { createInstance } from "../../src/instance/create.js";
import { Random } from "../../src/support/random.js";
import { caseCount } from "./effort.js";

/** Runs a property from a fixed seed. */
export const checkProperty = (arbitrary, predicate, numRuns = 300) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await predicate(value))),
    {
      seed: 20_240_607,
      numRuns: caseCount(numRuns),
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
  const { vertexCount, weights, demands } = graph;
  let best = { optimum: Infinity, vertices: [] };
  for (let set = 0, end = 2 ** vertexCount; set < end; set++) {
    let met = 0;
    while (met < masks.length && bitCount(masks[met] & set) >= demands[met]) met++;
    if (met < masks.length) continue;
    let optimum = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) if ((set >> vertex) & 1) optimum += weights[vertex];
    if (optimum < best.optimum) best = { optimum, vertices: [...weights.keys()].filter((at) => (set >> at) & 1) };
  }
  return best;
}

/** A seeded instance of a given shape, with a twin and a repeated edge now and then. */
export function randomInstance(seed, { vertices, edges, sizes = [2, 5], maxDemand = 1, weights = [1] }) {
  const random = new Random(seed);
  const between = (low, high) => low + random.below(high - low + 1);
  const lists = [];
  while (lists.length < edges) {
    const members = Array.from({ length: between(...sizes) }, () => random.below(vertices));
    const withTwins = members.flatMap((vertex) =>
      vertex % 16 < 2 && (vertex ^ 1) < vertices ? [vertex, vertex ^ 1] : [vertex],
    );
    lists.push(
      lists.length > 0 && random.below(12) === 0 ? lists[random.below(lists.length)] : [...new Set(withTwins)],
    );
  }
  const labels = Array.from({ length: vertices }, (_, vertex) => vertex);
  return createInstance({
    vertices: labels,
    edges: lists,
    demands: lists.map((members) => Math.min(members.length, between(1, maxDemand))),
    weights: { ...labels.map(() => weights[random.below(weights.length)]) },
  });
}

export const seeds = fc.nat().map((seed) => seed >>> 0);

/** An instance from edges such as "abc", or "abc:2" for demand 2, whose letters are the vertices. */
export function lettered(text, weights = {}) {
  const parts = text.split(" ").map((edge) => edge.split(":"));
  return createInstance({
    edges: parts.map(([letters]) => [...letters]),
    demands: parts.map(([, demand = 1]) => +demand),
    weights,
  });
}

/** The reverse of `lettered`, with each edge's letters sorted. */
export const spelled = (instance) =>
  instance
    .toJSON()
    .edges.map((edge, at) => edge.toSorted().join("") + (instance.demands[at] > 1 ? `:${instance.demands[at]}` : ""))
    .join(" ");

/** The Steiner triple system on 3^dimension points. No rule applies to it, and from 81 points on it is very hard. */
export function steinerTriples(dimension) {
  const digits = (point) => [...point.toString(3).padStart(dimension, "0")].map(Number);
  const edges = [];
  for (let a = 0; a < 3 ** dimension; a++) {
    for (let b = a + 1; b < 3 ** dimension; b++) {
      const c = Number.parseInt(
        digits(a)
          .map((digit, at) => (6 - digit - digits(b)[at]) % 3)
          .join(""),
        3,
      );
      if (c > b) edges.push([a, b, c]);
    }
  }
  return createInstance({ edges });
}
