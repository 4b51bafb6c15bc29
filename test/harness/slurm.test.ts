import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packageFile } from "../../src/support/paths.js";
import { lacksProgram, scratchFolder, waitUntil } from "../helpers/command.js";
import { SMALL_STUDY, sizesAndOptima, studyIn } from "../helpers/studies.js";

describe.skipIf(["slurmctld", "slurmd", "sbatch", "munged"].some(lacksProgram))("on a private Slurm cluster", () => {
  let folder = "";
  let env = process.env;
  const run = (program, ...args) =>
    execFileSync(program, args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
  const cluster = (action) => run("bash", packageFile("scripts/slurm-cluster.sh"), action, folder);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "multihit-slurm-"));
    env = { ...process.env, SLURM_CONF: join(folder, "slurm.conf"), SLURM_MAX_ARRAY_SIZE: "3" };
    cluster("start");
  });

  afterAll(() => {
    cluster("stop");
    rmSync(folder, { recursive: true, force: true });
  });

  it("gives the local sizes and optima, also after a task is cancelled and the study resumed", async () => {
    const local = studyIn(SMALL_STUDY);
    await local.run();

    const study = studyIn(SMALL_STUDY);
    const flags = ["--executor", "slurm", "--partition", "main", "--time", "7", "--mem", "1G"];
    const { output, ended } = study.start(flags, env);
    // Four groups of runs, within an array limit of 3.
    const [, job] = await waitUntil(() => /submitted job (\d+) with 3 array task/.exec(output.stderr));
    await waitUntil(() => run("squeue", "--noheader", `--jobs=${job}_0`, "--format=%T").includes("RUNNING"));
    expect(run("squeue", "--noheader", `--jobs=${job}_0`, "--format=%P %l %m").trim()).toBe("main 7:00 1G");
    run("scancel", `${job}_0`);
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/run\(s\) are missing/) });

    const before = study.records();
    expect(Object.keys(before).length).toBeGreaterThanOrEqual(4);
    expect((await study.run(flags, env)).status).toBe(0);
    expect(study.records()).toMatchObject(before);
    expect(sizesAndOptima(study.summary())).toEqual(sizesAndOptima(local.summary()));
  });

  it("passes on --gres, and shows the cluster's refusal", async () => {
    const result = await studyIn(SMALL_STUDY).run(["--executor", "slurm", "--gres", "gpu:1"], env);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/sbatch: error: .*gres/i) });
  });
});

it("says so if there is no Slurm", async () => {
  const result = await studyIn(SMALL_STUDY).run(["--executor", "slurm"], { PATH: scratchFolder() });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("squeue is not on the PATH") });
});
