import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { listInstances } from "../../src/harness/instances.js";
import { runGroups } from "../../src/harness/runs.js";
import { readStudy } from "../../src/harness/study.js";
import { packageFile } from "../../src/host/node/paths.js";
import { CLI, lacksOpencl, scratchFile, scratchFolder, WITHOUT_OPENCL, waitUntil } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { SMALL_STUDY, scripted, sizesAndOptima, stalling, studyIn, studyOfOneFile } from "../helpers/studies.js";

it("gives the same sizes and optima undisturbed, killed and resumed, in shards, and from two processes at once", async () => {
  const whole = studyIn(SMALL_STUDY);
  expect((await whole.run()).status).toBe(0);
  const expected = sizesAndOptima(whole.summary());
  expect(expected.map((row) => row.at(-1))).toEqual(Array(4).fill("finished"));

  for (const signal of isThorough ? ["SIGKILL", "SIGINT"] : ["SIGKILL"]) {
    const study = studyIn(SMALL_STUDY);
    const { child, ended } = study.start([], stalling());
    await waitUntil(() => Object.keys(study.records()).length > 0);
    child.kill(signal);
    await ended;
    const before = study.records();
    expect((await study.run()).stderr).toContain("8 runs, 1 stored, 7 to do");
    expect(study.records()).toMatchObject(before);
    expect(sizesAndOptima(study.summary())).toEqual(expected);
  }
  if (!isThorough) return;

  const sharded = studyIn(SMALL_STUDY);
  expect((await sharded.run(["--shard", "1/2"])).status).toBe(0);
  expect(sharded.summary().map(({ status }) => status)).toEqual(["finished", "finished", "2 missing", "2 missing"]);
  await sharded.run(["--shard", "2/2"]);
  expect(sizesAndOptima(sharded.summary())).toEqual(expected);

  const shared = studyIn(SMALL_STUDY);
  const both = await Promise.all([shared.run(), shared.run(["--jobs", "2"])]);
  expect(both.map(({ status }) => status)).toEqual([0, 0]);
  expect(sizesAndOptima(shared.summary())).toEqual(expected);
});

it("records each kind of bad run, leaves it out of the totals, and repeats it only when asked", async () => {
  const study = studyOfOneFile({
    limits: { seconds: 120, megabytes: 500 },
    configs: [
      scripted("crashes", 'console.error("boom"); process.exit(3)'),
      scripted("kills its worker", 'process.kill(process.ppid, "SIGKILL")'),
      scripted("hoards", "globalThis.kept = Buffer.alloc(6e8, 1); setInterval(() => {}, 1000)"),
      scripted("lies", 'console.log("1\\n1")'),
      { name: "by file", command: [process.execPath, CLI, "solve", "{file}"] },
      { name: "by stdin", command: [process.execPath, CLI, "solve", "-"] },
      { name: "no shell", command: ["echo 1; touch made-by-a-shell"] },
    ],
  });
  expect((await study.run()).status).toBe(0);
  expect(
    study.summary().map(({ status, objective, total_seconds }) => [status, objective, total_seconds !== ""]),
  ).toEqual([
    ["1 crashed", "", false],
    ["1 crashed", "", false],
    ["1 out-of-memory", "", false],
    ["1 wrong-answer", "", false],
    ["finished", "1", true],
    ["finished", "1", true],
    ["1 crashed", "", false],
  ]);
  expect((await study.plot()).status).toBe(0);
  expect(readdirSync(study.cwd)).not.toContain("made-by-a-shell");
  expect((await study.run(["--dry-run"])).stderr).toContain("7 stored, 0 to do");
  expect((await study.run(["--dry-run", "--retry-failed"])).stderr).toContain("2 stored, 5 to do");
});

it("treats a run that hangs in the same way", async () => {
  const study = studyOfOneFile({ limits: { seconds: 0.5 }, configs: [{ name: "hangs", command: ["sleep", "600"] }] });
  expect((await study.run()).status).toBe(0);
  expect(study.summary()).toMatchObject([{ status: "1 timed-out", objective: "", total_seconds: "" }]);
  expect((await study.run(["--dry-run"])).stderr).toContain("1 stored, 0 to do");
  expect((await study.run(["--dry-run", "--retry-failed"])).stderr).toContain("0 stored, 1 to do");
});

it("fails if two configs disagree on an optimum, unless the dearer one is a heuristic", async () => {
  const configs = [scripted("right", 'console.log("1\\n2")'), scripted("dearer", 'console.log("2\\n1\\n3")')];
  const failed = await studyOfOneFile({ configs }).run();
  expect(failed).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("configs disagree on x.hgr: right gives 1, dearer gives 2"),
  });
  expect((await studyOfOneFile({ configs: [configs[0], { ...configs[1], exact: false }] }).run()).status).toBe(0);
});

it("says why it does not reuse a record, and keeps the old one", async () => {
  const study = studyOfOneFile({ configs: [{ name: "mine", rules: "md" }] });
  await study.run();
  const [[name, text]] = Object.entries(study.records());
  const record = JSON.parse(text);
  const filled = expect.stringMatching(/./);
  expect(record).toMatchObject({
    version: 1,
    environment: { commit: filled, cpu: filled, jobs: 1, versions: { highs: filled } },
    setupSeconds: { highs: expect.any(Number) },
  });
  const changes = {
    "the instance's content has changed": { instance: { ...record.instance, fingerprint: "0" } },
    "the config has changed": { config: { name: "mine", rules: ["dp"] } },
    "the code version has changed": { environment: { ...record.environment, code: "0" } },
    "they come from another kind of machine": { environment: { ...record.environment, cpu: "Z80" } },
    "their files are damaged": { state: "?" },
  };
  for (const [reason, change] of Object.entries(changes)) {
    scratchFile(name, JSON.stringify({ ...record, ...change }), join(study.cwd, "out/runs"));
    expect((await study.run(["--dry-run"])).stderr).toContain(`1 stored run is not reused: ${reason}`);
  }
  await study.run();
  expect(readdirSync(join(study.cwd, "out/superseded"))).toHaveLength(1);
  expect(study.summary()[0].status).toBe("finished");
});

it("stops with a clear error if it cannot store a record, and then does only what is missing", async () => {
  const study = studyOfOneFile({
    configs: [scripted("blocks the folder", 'require("fs").writeFileSync("out/runs", ""); console.log("1\\n2")')],
  });
  expect(await study.run()).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot write the file") });
  rmSync(join(study.cwd, "out/runs"));
  expect((await study.run(["--dry-run"])).stderr).toContain("0 stored, 1 to do");
});

it("without OpenCL leaves those configs out, and says so", async () => {
  const study = studyOfOneFile({ configs: ["kernel-cpu", "kernel-gpu"] });
  expect(await study.run([], WITHOUT_OPENCL)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("leaving out kernel-gpu: no OpenCL"),
  });
  expect(study.summary().map(({ config }) => config)).toEqual(["kernel-cpu"]);
});

it.skipIf(lacksOpencl)(
  "runs both OpenCL engines with their set-up apart, or neither with the device none",
  async () => {
    const study = studyOfOneFile({ configs: ["kernel-gpu-fe", "sparse-gpu-fe", "multihit"] });
    expect((await study.run(["--device", "none"])).stderr).toContain("leaving out kernel-gpu-fe and sparse-gpu-fe");
    expect((await study.run()).status).toBe(0);
    const records = Object.values(study.records()).map((text) => JSON.parse(text));
    expect(
      records.map(({ config, version, objective, device }) => [config.engine, version, objective, !!device]),
    ).toEqual([
      ["opencl", 1, 1, true],
      [undefined, 1, 1, false],
      ["sparse-opencl", 4, 1, true],
    ]);
    expect(records.map(({ setupSeconds }) => setupSeconds.opencl > 0)).toEqual([true, false, true]);
  },
);

it("lists the runs of a dry run and writes nothing", async () => {
  const study = studyIn(SMALL_STUDY);
  const { stdout } = await study.run(["--dry-run", "--alphas", "3-4", "--configs", "md+dp"]);
  expect(stdout.trim().split("\n")).toEqual(
    [1, 2].flatMap((seed) =>
      [3, 4].map((alpha) => `to do   girg stations=400 seed=${seed}, alpha ${alpha}, md+dp, repetition 1`),
    ),
  );
  expect(readdirSync(study.cwd)).toEqual(["study.json"]);
});

it("never writes into the published results", async () => {
  const result = await studyIn(SMALL_STUDY).run(["--dry-run", "--out", packageFile("results/published/new")]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("published results are final") });
});

describe("a study file", () => {
  const read = (study, folder) =>
    readStudy(scratchFile("s.json", JSON.stringify({ ...SMALL_STUDY, ...study }), folder));

  it("spells out globs, seeds and sweeps", async () => {
    const folder = scratchFolder();
    for (const name of ["b.hgr", "a.hgr"]) scratchFile(name, "", folder);
    const study = await read(
      { instances: ["*.hgr", { generator: "girg", beta: [3, 4], seeds: { from: 1, to: 2 } }] },
      folder,
    );
    expect((await listInstances(study)).map(({ name }) => name)).toEqual([
      "a.hgr",
      "b.hgr",
      "girg beta=3 seed=1",
      "girg beta=3 seed=2",
      "girg beta=4 seed=1",
      "girg beta=4 seed=2",
    ]);
  });

  it("interleaves its configs and rotates the first", () => {
    const [group] = runGroups({
      instances: [{ name: "x" }],
      alphas: [1],
      configs: [{ name: "a" }, { name: "b" }],
      repetitions: 2,
    });
    expect(group.map(({ config }) => config.name)).toEqual(["a", "b", "b", "a"]);
  });

  it.each([
    [{ version: 2 }, "s.json: version: this multihit reads version 1"],
    [{ alpha: [1] }, 's.json: Unrecognized key: "alpha"'],
    [{ alphas: [0] }, "s.json: alphas: an alpha must be 1 or more"],
    [{ configs: ["md+xx"] }, 's.json: unknown config "md+xx"'],
    [{ configs: ["none", "none"] }, 's.json: two configs are called "none"'],
    [{ configs: [{ name: "x", engine: "gpu" }] }, "s.json: configs[0].engine: Invalid option"],
    [{ instances: [{ generator: "girg", stations: "many" }] }, "s.json: instances[0].stations: Invalid input"],
    [{ instances: ["*.nothing"] }, 's.json: no file matches "*.nothing"'],
  ])("refuses %j", (study, message) => expect(read(study).then(listInstances)).rejects.toThrow(message));
});
