import { Worker } from "node:worker_threads";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { explainFailure, OUT_OF_MEMORY } from "../../src/host/node/mip/highs-failure.js";
import { createInstance, solve, verify } from "../../src/index.js";
import { scaleOf } from "../../src/instance/arithmetic/scale.js";
import { roundBound } from "../../src/instance/arithmetic/tolerance.js";
import { splitComponents } from "../../src/solve/components.js";
import { handOver } from "../../src/solve/mip/hand-over.js";
import { Part } from "../../src/solve/part.js";
import { MergedTwins } from "../../src/solve/twins.js";
import { Deadline } from "../../src/support/deadline.js";
import { takeFailures } from "../helpers/failures.js";
import { lacksProgram } from "../helpers/programs.js";
import { bruteForce, checkProperty, lettered, steinerTriples } from "../helpers/small-instances.js";
import { anySmall, expectOptimal, partOf } from "../helpers/solving.js";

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
    ]
      .map((weights) => scaleOf(Float64Array.from(weights)))
      .map((scale) => scale.amountOf(scale.step)),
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

it("proves several large parts, on any number of threads", async () => {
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
  const hard = steinerTriples(5);
  const OPTIMUM = 198;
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
    expect(takeFailures()).toEqual([result.warning]);
  });

  it("tells HiGHS's abort for lack of memory from any other", () => {
    const abort = new Error("Aborted(). Build with -sASSERTIONS for more info.");
    expect([2 ** 31, 2 ** 25].map((bytes) => explainFailure(abort, bytes))).toEqual([OUT_OF_MEMORY, abort.message]);
  });

  it("does not believe a solver's optimum that misses a demand or is dearer than a known one", async () => {
    const part = partOf(lettered("ab bc"));
    part.offer(Uint8Array.of(0, 1, 0));
    const claim = (...counts) =>
      handOver(
        part,
        true,
        async (_job, _deadline, update) => update({ counts: Int32Array.from(counts), isOptimal: true }),
        new Deadline(),
        () => {},
      );
    await expect(claim(1, 0, 0)).rejects.toThrow("does not meet every demand");
    await expect(claim(1, 0, 1)).rejects.toThrow("dearer than a known solution");
    expect(part.isSolved).toBe(false);
  });
});
