// Real threads: their answers, their faults and how they stop.
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { generateShape } from "../../src/generators/shapes.js";
import { packageFile } from "../../src/host/node/paths.js";
import { WorkerPool } from "../../src/host/node/threads/worker-pool.js";
import { Workers } from "../../src/host/node/threads/workers.js";
import { createInstance, solve } from "../../src/index.js";
import { METHODS } from "../../src/solve/methods/index.js";
import { planOf } from "../../src/solve/plan.js";
import { Deadline } from "../../src/support/deadline.js";
import { Random } from "../../src/support/random.js";
import { Warnings } from "../../src/support/warnings.js";
import { lacksOpencl } from "../helpers/command.js";
import { takeFailures } from "../helpers/failures.js";
import {
  bruteForce,
  checkProperty,
  lettered,
  randomInstance,
  seeds,
  steinerTriples,
} from "../helpers/small-instances.js";
import { expectOptimal, partOf, portfolio, scripted } from "../helpers/solving.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Every thread that the solver starts from now on has this fault. */
function startFaulty(workerData) {
  const script = packageFile("test/helpers/faulty-thread.mjs");
  vi.spyOn(WorkerPool.prototype, "take").mockImplementation(() =>
    new Worker(script, { workerData }).on("error", () => {}),
  );
  vi.spyOn(WorkerPool.prototype, "giveBack").mockImplementation((worker) => void worker.terminate());
}

/** Of a shape that the method takes. */
function smallFor(name, random) {
  const size = { pairs: 2, short: 3 }[name] ?? 4;
  const edges = Array.from({ length: 50 }, () => Array.from({ length: size }, (_, at) => 4 * at + random.below(4)));
  const weights = { ...Array.from({ length: 16 }, () => (["lp", "cores"].includes(name) ? 2 + random.below(6) : 1)) };
  const turned = edges.map((edge, at) => edge.map((vertex) => (vertex + at) % 16));
  return createInstance({ edges: turned, weights, demands: edges.map(() => (size > 3 ? 1 + random.below(2) : 1)) });
}

it("2 to 8 threads prove what brute force finds, with each method that they run together", () =>
  checkProperty(
    fc.tuple(seeds, fc.integer({ min: 2, max: 8 }), fc.constantFrom("dense", "pairs", "short", "lp", "cores")),
    async ([seed, threads, name]) => {
      const random = new Random(seed);
      const instances = [0, 1, 2].map(() => smallFor(name, random));
      const parts = instances.map(partOf);
      // These would never leave the calling thread, unless it gave up on them. The others know the method by its name.
      const real = METHODS.find((method) => method.name === name);
      const givesUp = scripted(name, (_, run) => Object.assign(run, { isDone: true }) && 1e8, {
        teamwork: real.teamwork,
      });
      await portfolio([givesUp], { threads, seed }).solve(parts);
      expect(
        parts.map(({ objective, lowerBound, scale }) => [objective, lowerBound].map((units) => scale.amountOf(units))),
      ).toEqual(instances.map((instance) => new Array(2).fill(bruteForce(instance).optimum)));
    },
    150,
  ));

it("a thread that fails costs a warning, and another searches its subtree", async () => {
  const instance = generateShape("dense", { vertices: 220 });
  const { objective } = await solve(instance, { threads: 1 });
  startFaulty({ failsInSubtree: true });
  expectOptimal(instance, await solve(instance, { threads: 2, methods: "dense" }), objective);
  expect(takeFailures()).toEqual(["a thread failed: lost with its subtree"]);
});

describe.skipIf(lacksOpencl)("the device's thread", () => {
  const [OUT_OF_MEMORY, OUT_OF_RESOURCES, BUILD_FAILURE] = [-4, -5, -11];

  it("runs each of its methods alone, also beside one thread", async () => {
    const instance = randomInstance(1, { vertices: 16, edges: 40, sizes: [4, 8], maxDemand: 2 });
    const result = await solve(instance, { methods: "device-dense", threads: 1 });
    expectOptimal(instance, result, bruteForce(instance).optimum);
    expect(result.provedBy).toBe("device-dense");
    expect(await solve(steinerTriples(3), { methods: "device-lp", threads: 1 })).toMatchObject({
      status: "interrupted",
      lowerBound: 9,
      methods: { "device-lp": { proofs: 0 } },
    });
  });

  it.each([
    ["takes a GPU by itself", true],
    ["takes no other kind of device by itself", false],
  ])("%s", async (_, isGpu) => {
    vi.stubEnv("MULTIHIT_OPENCL_LIBRARY", "libOpenCL.so.1");
    startFaulty({ isGpu });
    const [tallies, stop, ended] = [{}, new AbortController(), vi.spyOn(Workers.prototype, "replace")];
    const watching = scripted("watching", () => {
      if ("device-lp" in tallies || ended.mock.calls.length > 0) stop.abort();
      return 1e8;
    });
    const methods = [watching, METHODS.find(({ name }) => name === "device-lp")];
    const task = { tallies, threads: 2, device: { isAsked: false }, deadline: new Deadline(Infinity, stop.signal) };
    await portfolio(methods, task).solve([partOf(steinerTriples(3))]);
    expect("device-lp" in tallies).toBe(isGpu);
  });

  it("is not wanted on one thread, or with the device none", async () => {
    const wishOf = async (options) => (await planOf({}, options, new Warnings())).device;
    const wishes = await Promise.all(
      [{ threads: 1 }, { threads: 2, device: "none" }, { threads: 2 }, { threads: 1, device: 0 }].map(wishOf),
    );
    expect(wishes).toEqual([undefined, undefined, { isAsked: false }, { name: 0, isAsked: true }]);
  });

  it("is refused where there is none, before any work", async () => {
    await expect(solve(lettered("ab"), { methods: "device-lp", device: "none" })).rejects.toThrow("needs a device");
    await expect(solve(lettered("ab"), { device: "nonsense" })).rejects.toThrow('no OpenCL device matches "nonsense"');
    await expect(solve(lettered("ab"), { device: 0, methods: "lp" })).rejects.toThrow("a method that runs on one");
  });

  it.each([
    ["a failed build", { call: "clBuildProgram", status: BUILD_FAILURE }, "cannot build"],
    ["a lack of memory", { call: "clEnqueueWriteBuffer", status: OUT_OF_MEMORY }, "does not fit"],
    ["a lost device", { call: "clEnqueueReadBuffer", status: OUT_OF_RESOURCES, passing: 3 }, "has stopped working"],
    ["a driver that fails at once", { call: "clGetPlatformIDs", status: OUT_OF_RESOURCES }, "without the device"],
  ])("costs a warning and no answer after %s", async (_, fault, reason) => {
    startFaulty(fault);
    const part = partOf(steinerTriples(3));
    const failures = [];
    // The processor waits for the fault, and only then takes the part up.
    const short = METHODS.find(({ name }) => name === "short");
    const waiting = scripted("waiting", (_, run) => {
      failures.push(...takeFailures());
      run.isDone = failures.length > 0;
      return 1e8;
    });
    const methods = [
      waiting,
      { ...short, canRun: () => failures.length > 0 },
      METHODS.find(({ name }) => name === "device-dense"),
    ];
    await portfolio(methods, { device: { name: undefined, isAsked: true } }).solve([part]);
    expect([part.objective, part.lowerBound, failures]).toEqual([18, 18, [expect.stringContaining(reason)]]);
  });
});
