// The real driver answers every call but those that a test changes. So PoCL can pass for a GPU, and then fail as one.
import { afterEach, describe, expect, it, vi } from "vitest";
import { extras } from "../../src/host/node/extras.js";
import { rawCalls } from "../../src/host/node/opencl/binding.js";
import { createInstance, reduce, solve } from "../../src/index.js";
import { fromEdgeLists } from "../../src/instance/hypergraph.js";
import { Instance, numberedLabels } from "../../src/instance/instance.js";
import { GPU_INCIDENCES } from "../../src/reduce/engines.js";
import { countUpTo } from "../../src/support/arrays.js";
import { CLI, lacksOpencl, scratchFile, startNode } from "../helpers/command.js";
import { takeFailures } from "../helpers/failures.js";
import { lettered } from "../helpers/small-instances.js";

const [DEVICE_TYPE, CPU, GPU] = [0x1000, 2n, 4n];
const [OUT_OF_MEMORY, OUT_OF_RESOURCES, BUILD_FAILURE] = [-4, -5, -11];

/** Copies of one full edge, and a triangle that FE leaves to the other rules. */
const LARGE = new Instance({
  ...fromEdgeLists(
    1003,
    [...new Array(GPU_INCIDENCES / 1000).fill(countUpTo(1000)), [1000, 1001], [1001, 1002], [1000, 1002]],
    [...new Array(GPU_INCIDENCES / 1000).fill(1000), 1, 1, 1],
  ),
  labels: numberedLabels(1003),
});
const REDUCED = { kernel: { vertexCount: 0, edgeCount: 0 }, offset: 1002 };

function pretend(kind) {
  const { clGetDeviceInfo } = rawCalls();
  vi.spyOn(extras(), "mayHaveGpu").mockReturnValue(true);
  vi.spyOn(rawCalls(), "clGetDeviceInfo").mockImplementation((device, key, size, bytes, length) => {
    const status = clGetDeviceInfo(device, key, size, bytes, length);
    if (key === DEVICE_TYPE) bytes?.writeBigUInt64LE(kind);
    return status;
  });
}

/** Lets so many calls pass, and fails the next one. */
function failOnce(name, status, passing = 0) {
  const [real, spy] = [rawCalls()[name], vi.spyOn(rawCalls(), name)];
  for (let call = 0; call < passing; call++) spy.mockImplementationOnce(real);
  spy.mockReturnValueOnce(status);
}

/** The next call must then open the device and build its kernels again. */
async function loseDevice() {
  failOnce("clEnqueueReadBuffer", OUT_OF_RESOURCES);
  await expect(reduce(lettered("ab"), { engine: "opencl" })).rejects.toThrow("has stopped working");
}

afterEach(() => vi.restoreAllMocks());

describe.skipIf(lacksOpencl).each(["opencl", "sparse-opencl"])("the engine %s, asked for by name,", (engine) => {
  const run = () => reduce(lettered("ab bc abc"), { engine, rules: "dp,md" });

  it.each([
    ["clEnqueueNDRangeKernel", OUT_OF_MEMORY, "too-large", /^the instance does not fit .*out of memory/],
    ["clEnqueueReadBuffer", OUT_OF_RESOURCES, "unavailable", /has stopped working .*status -5/],
  ])("says why %s fails, and works again afterwards", async (name, status, code, reason) => {
    const { kernel } = await run();
    failOnce(name, status, 1);
    expect(await run().catch((error) => error)).toMatchObject({
      code,
      reason: expect.stringMatching(reason),
      remedies: [{ options: { engine: "sparse" } }],
    });
    const again = await run();
    expect([again.kernel, again.seconds.setup > 0]).toEqual([kernel, true]);
  });

  it("says that its kernels do not build, and refuses to do without a device", async () => {
    await loseDevice();
    failOnce("clBuildProgram", BUILD_FAILURE);
    await expect(run()).rejects.toThrow("cannot build multihit's kernels");
    await expect(reduce(lettered("ab"), { engine, device: "none" })).rejects.toThrow("needs a device");
  });
});

describe.skipIf(lacksOpencl)("the engine auto", () => {
  it("takes a GPU for a large instance, and states the set-up apart", async () => {
    await loseDevice();
    pretend(GPU);
    const started = performance.now();
    const first = await reduce(LARGE);
    expect(first.seconds.reduce + first.seconds.setup).toBeLessThanOrEqual((performance.now() - started) / 1000);
    expect(first).toMatchObject({ ...REDUCED, engine: "sparse-opencl", device: { kind: "gpu" }, warnings: [] });
    expect(first.seconds.setup).toBeGreaterThan(0);
    expect(await solve(LARGE, { threads: 2 })).toMatchObject({
      objective: 1002,
      engine: "sparse-opencl",
      seconds: { setup: 0 },
    });
  });

  it("takes no other kind of device", async () => {
    pretend(CPU);
    const result = await reduce(LARGE);
    expect([result.engine, result.device, result.warnings]).toEqual(["sparse", undefined, []]);
  });

  it.each([
    ["a small instance", () => reduce(createInstance({ edges: [[1, 2]] }))],
    ["the device none", () => reduce(LARGE, { device: "none" })],
    ["the engine sparse", () => reduce(LARGE, { engine: "sparse" })],
    ["one thread", () => solve(LARGE, { threads: 1 })],
    ["a short time limit", () => reduce(LARGE, { timeLimit: 1.9 })],
    ["rules that no device has", () => reduce(LARGE, { rules: "fold" })],
  ])("asks no driver for %s", async (_, run) => {
    pretend(GPU);
    const asking = vi.spyOn(rawCalls(), "clGetPlatformIDs");
    expect(await run()).toMatchObject({ engine: "sparse", seconds: { setup: 0 } });
    expect(asking).not.toHaveBeenCalled();
  });

  it.each([
    ["a failed build", "clBuildProgram", BUILD_FAILURE, 0, "cannot build"],
    ["a graph that does not fit", "clEnqueueWriteBuffer", OUT_OF_MEMORY, 0, "does not fit"],
    ["a device that is lost after FE", "clEnqueueReadBuffer", OUT_OF_RESOURCES, 1, "has stopped working"],
  ])("goes on with sparse after %s", async (_, name, status, passing, reason) => {
    pretend(GPU);
    await (name === "clBuildProgram" ? loseDevice() : reduce(lettered("ab"), { engine: "sparse-opencl" }));
    failOnce(name, status, passing);
    const [result, onHost] = [await reduce(LARGE), await reduce(LARGE, { engine: "sparse" })];
    expect(result).toMatchObject({ ...REDUCED, engine: "sparse", warnings: [{ code: "failure" }] });
    expect([result.device, result.rules.fe.count]).toEqual([undefined, onHost.rules.fe.count]);
    expect(takeFailures()).toEqual([expect.stringContaining(reason)]);
  });
});

it("a plain solve does not even load the binding", async () => {
  const report = 'process.on("exit", () => console.error(process.report.getReport().sharedObjects.join()));';
  const args = ["--require", scratchFile("report.cjs", report), CLI, "solve", scratchFile("x.hgr", "p hs 1 1\n1\n")];
  const loadsBinding = async (...more) => /koffi/.test((await startNode([...args, ...more]).ended).stderr);
  expect([await loadsBinding(), await loadsBinding("--engine", "sparse-opencl")]).toEqual([false, true]);
});
