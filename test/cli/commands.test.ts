import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { solve, verify } from "../../src/index.js";
import { GTFS, zip } from "../formats/samples.js";
import { CLI, multihit, scratchFile, scratchFolder, startNode, waitUntil } from "../helpers/command.js";
import { someOf } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { lettered, randomInstance, steinerTriples } from "../helpers/small-instances.js";

const PATH_OF_THREE = "p hs 3 2\n1 2\n2 3\n";

describe("solve", () => {
  it("prints a PACE solution, and says on stderr what it read", async () => {
    const { status, stdout, stderr } = await multihit(["solve", "-"], { input: gzipSync(PATH_OF_THREE) });
    expect([status, stdout]).toEqual([0, "1\n2\n"]);
    expect(stderr).toMatch(/^read standard input as PACE: 3 vertices, 2 edges\n.*optimal: objective 1, lower bound 1/s);
  });

  it("prints the JSON of the contract", async () => {
    const { stdout } = await multihit(
      ["solve", "-", "--json", "--alpha", "2", "--rules", "none", "--solver", "highs"],
      { input: PATH_OF_THREE },
    );
    const [size, time] = [{ vertices: 3, edges: 2 }, expect.any(Number)];
    expect(JSON.parse(stdout)).toMatchObject({
      status: "optimal",
      objective: 3,
      lowerBound: 3,
      solution: [1, 2, 3],
      input: size,
      kernel: size,
      offset: 0,
      seconds: { read: time, reduce: time, solve: time },
    });
  });

  it("answers a timetable in station names too", async () => {
    const { stdout, stderr } = await multihit(["solve", "-", "--json"], { input: zip(GTFS) });
    expect(JSON.parse(stdout)).toMatchObject({ solution: ["H"], names: ["Hôpital"] });
    expect(stderr).toContain("H\tHôpital");
  });

  it("exits with 1 on an infeasible instance, naming the edge", async () => {
    const result = await multihit(["solve", "-"], { input: "edge,vertex,demand\nnight,a,2\n" });
    expect(result).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining('infeasible: edge "night" holds 1 vertex but demands 2'),
    });
  });

  it.each(["SIGINT", "SIGTERM"])("prints its best solution on %s", async (signal) => {
    const instance = steinerTriples(5);
    const { child, output, ended } = startNode([
      CLI,
      "solve",
      scratchFile("x.json", JSON.stringify(instance)),
      "--json",
    ]);
    await waitUntil(() => output.stderr.includes("lower bound"));
    child.kill(signal);
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status, verify(instance, result.solution).valid]).toEqual([0, "interrupted", true]);
  });

  it("keeps the LP's bound of a CBC that has to be killed at the limit", async () => {
    const folder = scratchFolder();
    const script = `#!/bin/sh
[ "$1" = -quit ] && exit
trap '' INT
echo "Continuous objective value is 1.5 - 0.01 seconds"
exec sleep 30
`;
    writeFileSync(join(folder, "cbc"), script, { mode: 0o755 });
    const { stdout } = await multihit(
      ["solve", "-", "--rules", "none", "--solver", "cbc", "--time-limit", "2", "--json"],
      {
        input: "p hs 3 3\n1 2\n2 3\n1 3\n",
        env: { ...process.env, PATH: `${folder}:${process.env.PATH}` },
      },
    );
    expect(JSON.parse(stdout).lowerBound).toBe(2);
  });

  it("says what to install if there is no CBC", async () => {
    const result = await multihit(["solve", "-", "--solver", "cbc"], {
      input: PATH_OF_THREE,
      env: { PATH: scratchFolder() },
    });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("coinor-cbc") });
  });
});

it.each([
  [[], "Name a command"],
  [["solve"], "Not enough non-option arguments"],
  [["solve", "-", "--alhpa", "2"], "Unknown argument: alhpa"],
  [["solve", "-", "--alpha", "x"], "alpha must be a whole number"],
  [["solve", "-", "--rules", "dp,xx"], 'unknown rule "xx"'],
  [["solve", "-", "--format", "json"], "standard input:1: not valid JSON"],
  [["reduce", "x.json", "-o", "x.json"], "must be different files"],
  [["solve", "-", "--alpha", "2", "--alpha=1"], "--alpha is given twice"],
  [["convert", "x.csv", "-o", "./x.csv"], "must be different files"],
  [["plot", "no-such-folder"], "no results here"],
])("%j exits with 2 and no stack trace", async (args, message) => {
  const { status, stdout, stderr } = await multihit(args, { input: PATH_OF_THREE });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it("verify exits with 0 only where every demand is met", async () => {
  const file = scratchFile("x.hgr", PATH_OF_THREE);
  expect(await multihit(["verify", file, "-"], { input: "1\n2\n" })).toMatchObject({
    status: 0,
    stdout: "valid: objective 1\n",
  });
  expect(await multihit(["verify", file, "-"], { input: "1\n1\n" })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("edge 2 holds 0 vertices but demands 1"),
  });
});

it("generate, convert, stats and reduce work on each other's files", async () => {
  const cwd = scratchFolder();
  const generated = await multihit(["generate", "girg", "--stations", "300", "--seed", "4"]);
  await multihit(["convert", "-", "-o", "x.json.gz", "--alpha", "2"], { cwd, input: generated.stdout });
  const stats = JSON.parse((await multihit(["stats", "x.json.gz", "--dilworth", "--json"], { cwd })).stdout);
  expect(generated.stdout).toMatch(`p hs ${stats.vertices} ${stats.edges}\n`);
  const reduced = JSON.parse((await multihit(["reduce", "x.json.gz", "--rules", "se,md", "--json"], { cwd })).stdout);
  expect(reduced.input).toEqual({ vertices: stats.vertices, edges: stats.edges });
  expect(reduced.kernel.vertices + reduced.kernel.edges).toBeLessThanOrEqual(4 * stats.dilworth);
});

describe("a kernel for another solver", () => {
  const plain = randomInstance(5, { vertices: 120, edges: 170, sizes: [2, 3] });
  const weighted = randomInstance(5, { vertices: 60, edges: 90, sizes: [3, 6], maxDemand: 2, weights: [1, 1, 2.5] });

  async function reduced(instance, kernel) {
    const cwd = scratchFolder();
    scratchFile("x.json", JSON.stringify(instance), cwd);
    const { stdout } = await multihit(["reduce", "x.json", "-o", kernel, "--postsolve", "p", "--json"], { cwd });
    return { cwd, ...JSON.parse(stdout) };
  }

  async function expectLiftsToOptimum(instance, cwd) {
    const lifted = await multihit(["lift", "k.sol", "--postsolve", "p"], { cwd });
    const verified = await multihit(["verify", "x.json", "-"], { cwd, input: lifted.stdout });
    expect(verified.stdout).toBe(
      `valid: objective ${(await solve(instance, { rules: [], solver: "highs" })).objective}\n`,
    );
  }

  const cbcCases = [
    ["k.lp", weighted, false],
    ["k.mps", weighted, false],
    ["k.lp", plain, false],
    ["k.lp", lettered("ab bc"), true],
    ["k.mps", lettered("ab bc"), true],
  ];
  it.skipIf(lacksProgram("cbc")).each(someOf(cbcCases))(
    "comes back from CBC through %s (case %#)",
    async (name, instance, isEmpty) => {
      const { cwd, kernel } = await reduced(instance, name);
      expect(kernel.vertices === 0).toBe(isEmpty);
      spawnSync("cbc", [name, "solve", "solution", "k.sol"], { cwd });
      await expectLiftsToOptimum(instance, cwd);
    },
  );

  it.each(["k.hgr", "k.json"])("comes back from a PACE solution of %s", async (name) => {
    const { cwd, kernel, rules } = await reduced(plain, name);
    expect(Math.min(kernel.vertices, rules.fold.count)).toBeGreaterThan(0);
    scratchFile("k.sol", (await multihit(["solve", name], { cwd })).stdout, cwd);
    await expectLiftsToOptimum(plain, cwd);
  });

  it("is refused with the log of another instance, or of a later version", async () => {
    const [ours, other] = [await reduced(weighted, "k.lp"), await reduced(plain, "k.lp")];
    const [variable] = /x1_\w+/.exec(readFileSync(join(ours.cwd, "k.lp"), "utf8"));
    const lift = (cwd) =>
      multihit(["lift", "-", "--postsolve", "p"], { cwd, input: `Optimal - objective value 1\n0 ${variable} 1 1\n` });
    expect(await lift(other.cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("belongs to another instance"),
    });
    scratchFile("p", '{"format": "multihit-postsolve", "version": 3}', ours.cwd);
    expect(await lift(ours.cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs a newer multihit"),
    });
  });
});
