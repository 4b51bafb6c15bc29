import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { pickDevice } from "../../src/host/node/opencl/devices.js";
import { runPaperAlgorithms } from "../../src/host/node/opencl/paper/engine.js";
import { createInstance, reduce } from "../../src/index.js";
import { Deadline } from "../../src/support/deadline.js";
import { CLI, lacksOpencl, multihit, scratchFile, WITHOUT_OPENCL } from "../helpers/command.js";
import { deviceWith, underOclgrind } from "../helpers/devices.js";
import { applicableRules } from "../helpers/literal-rules.js";
import { lacksProgram } from "../helpers/programs.js";
import { bruteForce, checkProperty, randomInstance, seeds, smallInstance } from "../helpers/small-instances.js";

const RULE_SETS = ["dp,md", "se,md", "dp,md,fe", "md", "dp", "md,lp,fe"];
const sizes = ({ kernel, offset }) => [kernel.vertexCount, kernel.edgeCount, offset];
// Around a word, a vector of lanes, a work-group and a tile.
const count = fc.constantFrom(0, 1, 15, 16, 17, 31, 32, 33, 65, 127, 129, 511, 513, 1100);
const boundaryInstance = fc
  .tuple(seeds, count, count, fc.constantFrom(1, 4), fc.constantFrom([1], [1, 2, 3]), fc.constantFrom(4, 30))
  .map(([seed, vertices, edges, maxDemand, weights, largest]) =>
    randomInstance(seed, { vertices, edges: vertices === 0 ? 0 : edges, sizes: [1, largest], maxDemand, weights }),
  );

describe("the matrix engine", () => {
  it("keeps the optimum and leaves nothing to apply", () =>
    checkProperty(
      fc.tuple(smallInstance({ weights: [1, 1, 2] }), fc.constantFrom(...RULE_SETS)),
      async ([instance, rules]) => {
        const { kernel, offset } = await reduce(instance, { rules, engine: "matrix" });
        expect(bruteForce(kernel).optimum + offset).toBe(bruteForce(instance).optimum);
        expect(applicableRules(kernel, rules.split(","))).toEqual([]);
      },
    ));

  it("reaches the sizes of the sparse engine", () =>
    checkProperty(
      fc.tuple(boundaryInstance, fc.constantFrom(...RULE_SETS.slice(0, 5))),
      async ([instance, rules]) => {
        expect(sizes(await reduce(instance, { rules, engine: "matrix" }))).toEqual(
          sizes(await reduce(instance, { rules })),
        );
      },
      150,
    ));

  it("refuses what does not fit, naming the memory", async () => {
    const instance = createInstance({ edges: [[0]], vertices: Array.from({ length: 400_000 }, (_, vertex) => vertex) });
    await expect(reduce(instance, { engine: "matrix" })).rejects.toThrow(/would need 160.0 GB of memory/);
  });
});

describe.skipIf(lacksOpencl)("the opencl engine", () => {
  it("keeps the very vertices and edges that the matrix engine keeps", () =>
    checkProperty(
      fc.tuple(boundaryInstance, fc.constantFrom(...RULE_SETS.slice(0, 5))),
      async ([unnamed, rules]) => {
        const instance = createInstance({ ...unnamed.toJSON(), edgeNames: [...unnamed.demands.keys()] });
        const [matrix, opencl] = [
          await reduce(instance, { rules, engine: "matrix" }),
          await reduce(instance, { rules, engine: "opencl" }),
        ];
        expect(JSON.stringify(opencl.kernel)).toBe(JSON.stringify(matrix.kernel));
      },
      200,
    ));

  const runOn = (device, instance, { md = true, deadline = new Deadline() } = {}) =>
    device.run((space) => runPaperAlgorithms(space, instance, { edgeRule: "dp", md }, { deadline, tallies: {} }));

  it("gives the same result on a device with tiny buffers and work-groups", async () => {
    const [small, usual] = [deviceWith({ maxAllocationBytes: 6000, maxGroupSize: 8 }), deviceWith({})];
    await checkProperty(
      seeds,
      async (seed) => {
        const instance = randomInstance(seed, { vertices: 400, edges: 300, sizes: [1, 6], maxDemand: 3 });
        expect(await runOn(small, instance)).toEqual(await runOn(usual, instance));
      },
      10,
    );
  });

  it("looks at the deadline within a step on many long edges", async () => {
    const instance = randomInstance(1, { vertices: 4096, edges: 7000, sizes: [128, 128] });
    const deadline = { shouldStop: vi.fn(() => false) };
    await runOn(deviceWith({}), instance, { md: false, deadline });
    // Once before the step, and once for each pair of its three slabs.
    expect(deadline.shouldStop).toHaveBeenCalledTimes(1 + 6);
  });

  it("names its device, and builds its program once", async () => {
    const instance = createInstance({ edges: [[1, 2]] });
    await reduce(instance, { engine: "opencl" });
    const { device, seconds } = await reduce(instance, { engine: "opencl" });
    const listed = JSON.parse((await multihit(["devices", "--json"])).stdout).find(({ isDefault }) => isDefault);
    expect([device, seconds.setup]).toEqual([{ name: listed.name, kind: listed.kind }, 0]);
  });
});

it.skipIf(lacksProgram("oclgrind"))("the kernels pass Oclgrind's race and bounds checks", async () => {
  const instance = randomInstance(3, { vertices: 530, edges: 140, sizes: [2, 9], maxDemand: 3 });
  const file = scratchFile("x.json", JSON.stringify(instance));
  const { stdout, stderr } = underOclgrind([CLI, "reduce", file, "--engine", "opencl", "--rules", "dp,md", "--json"]);
  expect(stderr).toMatch(/^read [^\n]*\nchoosing [^\n]*\n$/);
  const { kernel } = await reduce(instance, { rules: "dp,md" });
  expect(JSON.parse(stdout)).toMatchObject({
    device: { name: "Oclgrind Simulator", kind: "other" },
    kernel: { vertices: kernel.vertexCount, edges: kernel.edgeCount },
  });
});

it("without OpenCL, the engine says what to install and nothing falls back", async () => {
  const result = await multihit(["solve", "-", "--engine", "opencl"], { input: "p hs 1 1\n1\n", env: WITHOUT_OPENCL });
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("pocl-opencl-icd") });
});

it("picks a GPU by default, and otherwise by index, kind or name", () => {
  const devices = [
    { name: "pthread", kind: "cpu" },
    { name: "GeForce RTX", kind: "gpu" },
  ];
  expect([undefined, 0, "0", "cpu", "rtx"].map((wish) => devices.indexOf(pickDevice(devices, wish)))).toEqual([
    1, 0, 0, 0, 1,
  ]);
  expect(() => pickDevice(devices, 2)).toThrow("there is 0: pthread (cpu), 1: GeForce RTX (gpu)");
});
