// The fixtures were written by the first release. They must never change, and every later one must open them.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readStudy } from "../src/harness/study.js";
import { packageFile } from "../src/host/node/paths.js";
import { readInstance, solve } from "../src/index.js";
import { fingerprint } from "../src/instance/fingerprint.js";
import { multihit, scratchFolder } from "./helpers/command.js";
import { readCsv } from "./helpers/studies.js";

const fixture = (name) => packageFile(`test/fixtures/version-1/${name}`);

it("opens an instance of version 1, whose fingerprint is the same", async () => {
  const instance = await readInstance(fixture("instance.json"));
  expect(instance.toJSON()).toMatchObject({
    vertices: ["u", "a", "b", "x", "y", "z", 7],
    weights: { 7: 2.5 },
    vertexNames: { u: "Ulm" },
  });
  expect(fingerprint(instance).slice(0, 16)).toMatchInlineSnapshot(`"9ac6c0dd3723ff9c"`);
});

it("opens an instance of version 2, with its copies", async () => {
  const instance = await readInstance(packageFile("test/fixtures/version-4/instance.json"));
  expect((await solve(instance)).solution).toEqual(["early", "early", "early", "late", "late"]);
});

it("lifts through a postsolve log of version 1, with its taken vertex and its fold", async () => {
  const lift = async (input) =>
    JSON.parse((await multihit(["lift", "-", "--postsolve", fixture("postsolve.json"), "--json"], { input })).stdout);
  expect(await lift("2\nx\ny\n")).toEqual({ objective: 5.5, solution: ["u", "x", "y", 7] });
  expect(await lift("1\na\n")).toEqual({ objective: 4.5, solution: ["a", "b", 7] });
});

it("opens a study file of version 1", async () => {
  expect(await readStudy(fixture("study.json"))).toMatchObject({
    alphas: [1],
    configs: [{ name: "none" }, { name: "mine", rules: ["fe"] }],
    limits: { seconds: 5 },
  });
});

it("draws a results folder of version 1", async () => {
  const folder = scratchFolder();
  cpSync(fixture("results"), folder, { recursive: true });
  await multihit(["plot", folder]);
  expect(readCsv(join(folder, "summary.csv"))).toMatchObject([
    { config: "none", kernel_vertices: "7", objective: "4.5", status: "finished" },
    { config: "mine", kernel_vertices: "6", objective: "4.5", status: "finished" },
  ]);
});

it("draws a results folder whose manifest is of version 2", async () => {
  const folder = scratchFolder();
  cpSync(packageFile("test/fixtures/version-2/results"), folder, { recursive: true });
  await multihit(["plot", folder]);
  expect(readCsv(join(folder, "cases.csv"))).toMatchObject([
    { group: "tiny", config: "multihit", value: "4.5", best_known: "4.5", limit_seconds: "5" },
    { group: "tiny", config: "clasp", value: "4.5", state: "finished" },
    { group: "tiny", config: "example (table)", value: "5.5" },
  ]);
});

it("draws a results folder with a record of version 2", async () => {
  const folder = scratchFolder();
  cpSync(packageFile("test/fixtures/version-3/results"), folder, { recursive: true });
  await multihit(["plot", folder]);
  expect(readCsv(join(folder, "summary.csv"))).toMatchObject([
    { config: "multihit", objective: "4.5", status: "finished" },
    { config: "pace", objective: "", status: "1 unsupported" },
  ]);
});

it("lifts through a postsolve log of version 2, which takes a vertex twice", async () => {
  const log = packageFile("test/fixtures/version-5/postsolve.json");
  const { stdout } = await multihit(["lift", "-", "--postsolve", log, "--json"], { input: "5\na\na\nb\nb\nc\n" });
  expect(JSON.parse(stdout)).toEqual({ objective: 7, solution: [..."aabbcdd"] });
});

it("draws a results folder of version 3, with a budget", async () => {
  const folder = scratchFolder();
  cpSync(packageFile("test/fixtures/version-5/results"), folder, { recursive: true });
  await multihit(["plot", folder]);
  expect(readCsv(join(folder, "cases.csv"))).toMatchObject([
    { instance: "instance.json", value: "7" },
    { instance: "instance.json budget=4", value: "2" },
  ]);
});

it("draws a results folder of version 4, with the engine sparse-opencl", async () => {
  const folder = scratchFolder();
  cpSync(packageFile("test/fixtures/version-6/results"), folder, { recursive: true });
  await multihit(["plot", folder]);
  expect(readCsv(join(folder, "summary.csv"))).toMatchObject([
    { config: "kernel-gpu-fe", kernel_vertices: "5", objective: "4.5" },
    { config: "sparse-gpu-fe", kernel_vertices: "5", objective: "4.5", device: expect.stringContaining("(cpu)") },
  ]);
});
