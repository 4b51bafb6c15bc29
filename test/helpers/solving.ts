import fc from "fast-check";
import { expect } from "vitest";
import { verify } from "../../src/index.js";
import { DEFAULT_RULES } from "../../src/reduce/rules.js";
import { Part } from "../../src/solve/part.js";
import { Portfolio } from "../../src/solve/portfolio/portfolio.js";
import { shapeOf } from "../../src/solve/portfolio/shape.js";
import { WHOLE_TREE } from "../../src/solve/portfolio/shared-tree.js";
import { Subsolver } from "../../src/solve/portfolio/subsolver.js";
import { countUpTo } from "../../src/support/arrays.js";
import { Deadline } from "../../src/support/deadline.js";
import { Warnings } from "../../src/support/warnings.js";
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

export const contextOf = (seed = 1) => ({
  seed,
  isHelper: false,
  tree: WHOLE_TREE,
  journals: [],
  deadline: new Deadline(),
});

/** Runs of one method on copies of a part, which work together as they would on threads of their own. */
export function startTeam(method, parts, seed, more = {}) {
  const shape = shapeOf(parts[0].graph);
  const shared = new Subsolver(method).sharedMemory(shape, parts.length);
  return parts.map((part, thread) => {
    const links = new Subsolver(method, shared).linksFor(shape, thread, parts.length);
    return method.start(part, { ...contextOf(seed + thread), isHelper: thread > 0, ...links, ...more });
  });
}

/** Of copies of one part. One may have the solution and another the bound. */
export const isProvedTogether = (parts) =>
  Math.max(...parts.map(({ lowerBound }) => lowerBound)) >= Math.min(...parts.map(({ objective }) => objective));

/** A method whose every turn calls `act` with the part, its own run, and its work so far. */
export const scripted = (name, act, more = {}) => ({
  name,
  role: "search",
  opening: () => 0,
  start(part) {
    let done = 0;
    const turn = (work) => {
      done += work;
      return act(part, run, done) ?? work;
    };
    const run = { isDone: false, bound: 0, progress: 0, bytes: 0, release() {}, turn };
    return run;
  },
  ...more,
});

export const portfolio = (methods, more) =>
  new Portfolio({
    methods,
    threads: 1,
    seed: 1,
    rules: DEFAULT_RULES,
    deadline: new Deadline(),
    tallies: {},
    warnings: new Warnings(),
    report() {},
    ...more,
  });
