import fc from "fast-check";
import { expect } from "vitest";
import { verify } from "../../src/index.js";
import { Part } from "../../src/solve/part.js";
import { SharedTree, WHOLE_TREE } from "../../src/solve/portfolio/shared-tree.js";
import { countUpTo } from "../../src/support/arrays.js";
import { Deadline } from "../../src/support/deadline.js";
import { smallInstance } from "./small-instances.js";

export const weightings = [
  [1],
  [0, 1, 2, 7],
  [0.1, 0.25, 0.3],
  [Math.PI, Math.E, 1 / 3],
  [1e-9, 3e-9, 4e-9],
  [100_000, 100_001, 100_003],
  [1.000001, 1.000002, 1.000006, 1.000007],
  [4e-9, 5e-9, 6e-9, 7e-9, 1e12],
  [1e15 - 2, 1e15 - 3, 1e15 - 4],
];
export const anySmall = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 11, maxEdges: 16 }));
export const partOf = (graph) => new Part({ graph, vertices: countUpTo(graph.vertexCount) });

export function expectOptimal(instance, result, optimum) {
  expect(result.status).toBe("optimal");
  expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(1e-12 * optimum);
  expect(result.lowerBound).toBe(result.objective);
  expect(verify(instance, result.solution)).toMatchObject({ valid: true, objective: result.objective });
}

export function contextOf(seed = 1, { thread = 0, threads = 1, memory } = {}) {
  const tree = memory ? new SharedTree(memory, thread) : WHOLE_TREE;
  return { seed, thread, threads, tree, deadline: new Deadline() };
}

/** Of copies of one part. One may have the solution and another the bound. */
export const isProvedTogether = (parts) =>
  Math.max(...parts.map(({ lowerBound }) => lowerBound)) >= Math.min(...parts.map(({ objective }) => objective));
