import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createInstance, solve, verify } from "../../src/index.js";
import { weightOf } from "../../src/instance/check.js";
import { splitComponents } from "../../src/solve/components.js";
import { handOver } from "../../src/solve/mip/hand-over.js";
import { objectiveStep, roundBound } from "../../src/solve/objective.js";
import { Part } from "../../src/solve/part.js";
import { BranchAndBound } from "../../src/solve/search/branch-and-bound.js";
import { LocalSearch } from "../../src/solve/search/local-search.js";
import { MergedTwins } from "../../src/solve/twins.js";
import { countUpTo } from "../../src/support/arrays.js";
import { Deadline } from "../../src/support/deadline.js";
import { lacksProgram } from "../helpers/command.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  smallInstance,
  steinerTriples,
} from "../helpers/small-instances.js";

const weightings = [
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
const anySmall = fc
  .constantFrom(...weightings)
  .chain((weights) => smallInstance({ weights, maxVertices: 11, maxEdges: 16 }));
const partOf = (graph) => new Part({ graph, vertices: countUpTo(graph.vertexCount) });

function expectOptimal(instance, result, optimum) {
  expect(result.status).toBe("optimal");
  expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(1e-12 * optimum);
  expect(result.lowerBound).toBe(result.objective);
  expect(verify(instance, result.solution)).toMatchObject({ valid: true, objective: result.objective });
}

describe("against brute force", () => {
  const check = (options, runs) =>
    checkProperty(
      anySmall,
      async (instance) => expectOptimal(instance, await solve(instance, options), bruteForce(instance).optimum),
      runs,
    );
  it("by default", () => check({}, 600));
  it("by our own search alone", () => check({ rules: [] }, 1500));
  it("by HiGHS alone", () => check({ rules: [], solver: "highs" }, 200));
  it.skipIf(lacksProgram("cbc"))("by CBC alone", () => check({ rules: [], solver: "cbc" }, 60));
});

it("branch and bound, from no start at all, agrees with HiGHS and never overstates its bound", () =>
  checkProperty(
    fc.tuple(seeds, fc.constantFrom(...weightings), fc.constantFrom(1, 3)),
    async ([seed, weights, maxDemand]) => {
      const instance = randomInstance(seed, { vertices: 45, edges: 60, sizes: [3, 8], maxDemand, weights });
      const { objective } = await solve(instance, { rules: [], solver: "highs" });
      const part = partOf(instance);
      const tree = new BranchAndBound(part, new MergedTwins(part.graph, part.incidence));
      while (!part.isSolved) {
        tree.run(5000);
        expect(part.lowerBound * part.unit).toBeLessThanOrEqual(objective * (1 + 1e-9));
      }
      expect(part.objective * part.unit).toBeLessThanOrEqual(objective * (1 + 1e-9));
      expect(part.objective * part.unit).toBeGreaterThanOrEqual(objective * (1 - 1e-9));
    },
    50,
  ));

it("local search finds the optimum of a Steiner system, 18 of 27 points", () => {
  const part = partOf(steinerTriples(3));
  new LocalSearch(part).run(1e6);
  expect([part.objective, weightOf(part.graph, part.best)]).toEqual([18, 18]);
});

it("splits into components and merges twins of equal weight", () => {
  const components = splitComponents(lettered("abcd:2 de xy z:0", { c: 2 }));
  expect(components.map(({ vertices }) => [...vertices])).toEqual([
    [5, 6],
    [0, 1, 2, 3, 4],
  ]);
  const part = new Part(components[1]);
  expect([...new MergedTwins(part.graph, part.incidence).capacities]).toEqual([2, 1, 1, 1]);
});

it("rounds a bound up to a total that can occur, but not past noise", () => {
  expect(
    [
      [4, 6],
      [0.25, 0.1],
      [Math.PI, 1],
    ].map((weights) => objectiveStep(Float64Array.from(weights))),
  ).toEqual([2, 0.05, 0]);
  expect([roundBound(4.1, 2), roundBound(4 + 1e-12, 2), roundBound(4.1, 0)]).toEqual([6, 4, 4.1]);
});

describe("awkward weights", () => {
  it("adds up 12,000 prices to the cent", async () => {
    const [a, b, c, d] = [0, 1, 2, 3].map((group) => Array.from({ length: 6000 }, (_, at) => `${group}-${at}`));
    const priced = (vertices, price) => vertices.map((vertex) => [vertex, price]);
    const instance = createInstance({
      edges: [
        a.concat(b),
        b.concat(c),
        c.concat(d),
        d.concat(a),
        ["x", "z"],
        ["y", "w"],
        ["z", "w"],
        [a[0], c[0], "x", "w"],
      ],
      demands: [6000, 6000, 6000, 6000, 1, 1, 1, 1],
      weights: Object.fromEntries([
        ...priced([...a, ...c, "x", "y"], 19.99),
        ...priced([...b, ...d, "w"], 20),
        ["z", 20.01],
      ]),
    });
    // a and c, then x and w.
    expectOptimal(instance, await solve(instance, { threads: 1 }), (12_001 * 1999 + 2000) / 100);
  });

  it.skipIf(lacksProgram("cbc"))("has CBC tell totals apart in the sixth decimal", async () => {
    const instance = createInstance({
      vertices: [0, 1, 2, 3, 4, 5, 6, 7],
      edges: "35 526 304 02 123 75 46 174 43 062 106".split(" ").map((edge) => Array.from(edge, Number)),
      weights: { ...[1.000007, 1.000002, 1.000006, 1.000006, 1.000001, 1.000006, 1.000001, 1.000005] },
    });
    expectOptimal(instance, await solve(instance, { rules: [], solver: "cbc" }), bruteForce(instance).optimum);
  });

  it("leaves out a penalty that no optimum pays, and keeps one that every solution does", () => {
    const verticesLeft = (edges) => [...partOf(lettered(edges, { a: 1e12, b: 2, c: 3 })).vertices];
    expect(verticesLeft("ab bc")).toEqual([1, 2]);
    expect(verticesLeft("ab:2 bc")).toEqual([0, 1, 2]);
  });
});

it("gives parts that are too large for our search to HiGHS, side by side", async () => {
  // Two odd cycles: no packing proves their optimum.
  const size = 1301;
  const edges = [0, size].flatMap((first) =>
    Array.from({ length: size }, (_, at) => [first + at, first + ((at + 1) % size)]),
  );
  const instance = createInstance({ edges });
  for (const threads of [1, 2, 3]) expectOptimal(instance, await solve(instance, { rules: [], threads }), size + 1);
});

it.each([
  [{ edges: [["a"], []] }, { edge: 2, demand: 1, held: 0 }],
  [
    { edges: [["a"]], demands: [2], edgeNames: ["MCF7"] },
    { edge: "MCF7", demand: 2, held: 1 },
  ],
])("names the edge that makes %j infeasible", async (data, infeasibleEdge) => {
  expect(await solve(createInstance(data))).toMatchObject({ status: "infeasible", solution: [], infeasibleEdge });
});

describe("an answer at any time", () => {
  const hard = steinerTriples(4);
  const OPTIMUM = 61;
  function expectHonest(result, status) {
    expect(result.status).toBe(status);
    expect(verify(hard, result.solution)).toMatchObject({ valid: true, objective: result.objective });
    expect(result.lowerBound).toBeGreaterThan(0);
    expect(result.lowerBound).toBeLessThan(OPTIMUM);
  }

  it.each([
    ["auto", 0],
    ["auto", 1.5],
    ["highs", 0],
    ["highs", 1.5],
  ])("with %s and a limit of %d s", async (solver, timeLimit) => {
    expectHonest(await solve(hard, { solver, timeLimit }), "time-limit");
  });

  it.skipIf(lacksProgram("cbc"))("with CBC", async () =>
    expectHonest(await solve(hard, { solver: "cbc", timeLimit: 1 }), "time-limit"),
  );

  it("on a signal, after reporting progress that only ever improves", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) === 2 && controller.abort();
    expectHonest(await solve(hard, { signal: controller.signal, onProgress }), "interrupted");
    expect(seen[1].objective - seen[1].lowerBound).toBeLessThan(seen[0].objective - seen[0].lowerBound);
  });

  it("when HiGHS crashes", async () => {
    const crash = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function () {
      this.terminate();
    });
    onTestFinished(() => crash.mockRestore());
    const result = await solve(hard, { solver: "highs" });
    expectHonest(result, "interrupted");
    expect(result.warning).toMatch(/HiGHS failed/);
  });

  it("does not believe a solver's optimum that misses a demand or is dearer than a known one", async () => {
    const part = partOf(lettered("ab bc"));
    part.offer(Uint8Array.of(0, 1, 0));
    const claim = (...counts) =>
      handOver(
        part,
        undefined,
        async (_job, _deadline, update) => update({ counts, isOptimal: true }),
        new Deadline(),
        () => {},
      );
    await expect(claim(1, 0, 0)).rejects.toThrow("does not meet every demand");
    await expect(claim(1, 0, 1)).rejects.toThrow("dearer than a known solution");
    expect(part.isSolved).toBe(false);
  });
});
