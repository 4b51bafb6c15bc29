import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { scratchFolder, startNode, waitUntil } from "../helpers/command.js";
import { isThorough } from "../helpers/effort.js";
import { lacksProgram } from "../helpers/programs.js";
import { SMALL_STUDY, sizesAndOptima, stalling, studyIn } from "../helpers/studies.js";

const NOBODY = 65_534;

/** Root sees every partition. So as root, this gives "nobody" a folder and a copy of Node and the package to run. */
function ordinaryUser(home) {
  if (process.getuid() !== 0) return { cli: packageFile("dist/cli/main.js") };
  const copy = scratchFolder();
  const sources = [realpathSync(process.execPath), ...["dist", "node_modules", "package.json"].map(packageFile)];
  execFileSync("sh", ["-c", 'cp -al "$@" "$0" 2>/dev/null || cp -a "$@" "$0"', copy, ...sources]);
  chmodSync(copy, 0o755);
  chownSync(home, NOBODY, NOBODY);
  return { cli: join(copy, "dist/cli/main.js"), node: join(copy, basename(sources[0])), uid: NOBODY, gid: NOBODY };
}

describe.skipIf(lacksProgram("slurm"))("on a private Slurm cluster", () => {
  let folder = "";
  let env = process.env;
  const run = (program, ...args) =>
    execFileSync(program, args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
  const cluster = (action) => run("bash", packageFile("scripts/slurm-cluster.sh"), action, folder);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "multihit-slurm-"));
    chmodSync(folder, 0o755);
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
    const { output, ended } = study.start(flags, stalling(env));
    // Four groups of runs, within an array limit of 3.
    const [, job] = await waitUntil(() => /submitted job (\d+) with 3 array task/.exec(output.stderr));
    // Task 0 stalls after the first of its four runs, and the other tasks have two each.
    await waitUntil(() => Object.keys(study.records()).length === 5);
    expect(run("squeue", "--noheader", `--jobs=${job}_0`, "--format=%P %l %m").trim()).toBe("main 7:00 1G");
    run("scancel", `${job}_0`);
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/3 runs are missing/) });

    const before = study.records();
    expect(Object.keys(before).length).toBe(5);
    expect((await study.run(flags, env)).status).toBe(0);
    expect(study.records()).toMatchObject(before);
    expect(sizesAndOptima(study.summary())).toEqual(sizesAndOptima(local.summary()));
  });

  it.runIf(isThorough)(
    "follows a job on a hidden partition as an ordinary user, and never submits it twice",
    async () => {
      const study = studyIn({ ...SMALL_STUDY, alphas: [1] });
      const { cli, ...user } = ordinaryUser(study.cwd);
      const options = { cwd: study.cwd, env: { ...env, HOME: study.cwd, SQUEUE_PARTITION: "main" }, ...user };
      const start = () =>
        startNode(
          [cli, "study", "study.json", "--out", "out", "--executor", "slurm", "--partition", "hidden"],
          options,
        );
      run("scontrol", "update", "PartitionName=hidden", "State=DOWN");
      const first = start();
      await waitUntil(() => first.output.stderr.includes("submitted job"));
      expect(execFileSync("squeue", ["--me", "--noheader"], { ...options, env, encoding: "utf8" }) === "").toBe(
        "uid" in user,
      );
      first.child.kill("SIGKILL");

      const second = start();
      await waitUntil(() => second.output.stderr.includes("still in the queue"));
      run("scontrol", "update", "PartitionName=hidden", "State=UP");
      const { status, stderr } = await second.ended;
      expect([status, stderr.includes("submitted job"), stderr.includes("4 stored, 0 to do")]).toEqual([
        0,
        false,
        true,
      ]);
    },
  );

  it("shows the end of the log of a task that fails at its start", async () => {
    const slurm = { arguments: ["--export=ALL,NODE_OPTIONS=--no-such-flag"], maxTasks: 1 };
    const { status, stderr } = await studyIn({ ...SMALL_STUDY, slurm }).run(["--executor", "slurm"], env);
    expect(status).toBe(1);
    expect(stderr).toMatch(/task \d+_0 ended as FAILED without all its records. The end of .*\n.*--no-such-flag/);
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
