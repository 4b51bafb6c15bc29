// How the library behaves inside somebody's program.
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { cpuQuota } from "../../src/host/node/cores.js";
import { WorkerPool } from "../../src/host/node/threads/worker-pool.js";
import { reduce, solve, verify } from "../../src/index.js";
import { WasmRun } from "../../src/solve/wasm/wasm-run.js";
import { CLI, scratchFile, scratchFolder, startNode } from "../helpers/command.js";
import { takeFailures } from "../helpers/failures.js";
import { lettered, randomInstance, steinerTriples } from "../helpers/small-instances.js";
import { contextOf, partOf } from "../helpers/solving.js";

it("an idle thread serves the next job, and ends if none comes", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = new WorkerPool("dist/host/node/threads/worker-main.js");
  const worker = pool.take();
  const terminate = vi.spyOn(worker, "terminate");
  pool.giveBack(worker);
  expect(pool.take()).toBe(worker);
  vi.advanceTimersByTime(60_000);
  expect(terminate).not.toHaveBeenCalled();
  pool.giveBack(worker);
  vi.advanceTimersByTime(5000);
  await once(worker, "exit");
  const next = pool.take();
  expect(next).not.toBe(worker);
  await next.terminate();
});

it.each([
  ["0::/", { "cpu.max": "250000 100000" }, 2.5],
  ["0::/", { "cpu.max": "max 100000" }, Infinity],
  ["0::/a/b", { "a/cpu.max": "100000 100000", "a/b/cpu.max": "400000 100000" }, 1],
  [
    "4:cpu,cpuacct:/docker/1",
    { "cpu,cpuacct/cpu.cfs_quota_us": "50000", "cpu,cpuacct/cpu.cfs_period_us": "100000" },
    0.5,
  ],
  ["4:cpu:/", { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" }, Infinity],
])("the control group %s with %j allows %d cores", (group, files, cores) => {
  const root = scratchFolder();
  const inGroups = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [["proc/self/cgroup", `7:memory:/x\n${group}`], ...inGroups]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  expect(cpuQuota(root)).toBe(cores);
});

it.each([
  ["a failed check warns", -1, /the method local failed: .*Invalid length/],
  ["a lack of memory does not", 2e8, /^undefined$/],
])("%s, and the method gives up", (_, incidences, warning) => {
  const part = partOf(lettered("ab bc"));
  const claimed = { ...part, graph: { ...part.graph, edgeVertices: { length: incidences } } };
  const run = new WasmRun("local", claimed, contextOf());
  run.turn(1e5);
  expect([run.isDone, String(run.warning)]).toEqual([true, expect.stringMatching(warning)]);
  expect(takeFailures()).toHaveLength(1);
  run.release();
});

it("a method that traps leaves the proof to the others, with a warning", async () => {
  const trap = vi.spyOn(WasmRun.prototype, "advance").mockImplementationOnce(() => {
    throw new WebAssembly.RuntimeError("memory access out of bounds");
  });
  onTestFinished(() => trap.mockRestore());
  expect(await solve(steinerTriples(3), { threads: 1 })).toMatchObject({
    status: "optimal",
    objective: 18,
    warning: expect.stringMatching(/the method \S+ failed: memory access out of bounds/),
  });
  expect(takeFailures()).not.toEqual([]);
});

describe.runIf(process.platform === "linux")("under a limit on the address space", () => {
  const limited = (gigabytes, instance, flags, env = {}) =>
    startNode(
      [
        "-c",
        `ulimit -v ${gigabytes * 1e6} && exec "$@"`,
        "sh",
        process.execPath,
        CLI,
        "solve",
        scratchFile("x.json", JSON.stringify(instance)),
        "--json",
        ...flags,
      ],
      {
        node: "sh",
        env: { ...process.env, ...env },
      },
    ).ended.then(({ stdout, status }) => ({ exit: status, ...JSON.parse(stdout) }));
  const CURE = /NODE_OPTIONS=(--[\w-]+)/;
  const hard = steinerTriples(4);

  it.each([32, 6])("of %d GB, a solve keeps its answer, and names a cure that works", async (gigabytes) => {
    const flags = ["--time-limit", "1", "--threads", "4"];
    const result = await limited(gigabytes, hard, flags);
    expect(result).toMatchObject({
      exit: 0,
      warnings: expect.arrayContaining([
        expect.objectContaining({ code: "unused-option" }),
        expect.objectContaining({ code: "failure" }),
      ]),
    });
    expect(verify(hard, result.solution).valid).toBe(true);
    const [, NODE_OPTIONS] = CURE.exec(result.warnings[0].message);
    const cured = await limited(32, steinerTriples(3), ["--threads", "4"], { NODE_OPTIONS });
    expect(cured).toMatchObject({ status: "optimal", objective: 18, warnings: [] });
  });

  it("MD does without its rows of bits, and HiGHS names the cure", async () => {
    const wide = randomInstance(1, { vertices: 300, edges: 9, sizes: [150, 280], maxDemand: 12 });
    const result = await limited(6, wide, ["--rules", "md", "--solver", "highs"]);
    expect([result.kernel.vertices, result.warning]).toEqual([
      (await reduce(wide, { rules: "md" })).kernel.vertexCount,
      expect.stringMatching(CURE),
    ]);
  });
});
