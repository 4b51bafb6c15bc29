import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { noteFailuresIn } from "./failures.js";

// Reading these doubles the time that Node takes to start. Only a test that installs packages needs them.
export const WITH_CERTIFICATES = { ...process.env };
delete process.env.NODE_EXTRA_CA_CERTS;

export const CLI = packageFile("dist/cli/main.js");

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "multihit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a file into a scratch folder and returns its path. */
export function scratchFile(name, content, folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Starts Node without blocking. `ended` gives the exit status and all output. */
export function startNode(args, { node = process.execPath, whenFinished = onTestFinished, ...options } = {}) {
  const child = spawn(node, args, options);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  whenFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "close").then(([status]) => {
    noteFailuresIn(output.stderr);
    return { status, ...output };
  });
  return { child, output, ended };
}

/** Runs the built command. `input` goes to its standard input; the other options go to spawn. */
export function multihit(args, { input, ...options } = {}) {
  const { child, ended } = startNode([CLI, ...args], options);
  child.stdin.on("error", () => {}).end(input);
  return ended;
}

export const waitUntil = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 20 });

export const lacksOpencl =
  !process.env.CI && !spawnSync(process.execPath, [CLI, "devices"]).stdout.includes("the default");

/** An environment in which OpenCL cannot be found. */
export const WITHOUT_OPENCL = { ...process.env, MULTIHIT_OPENCL_LIBRARY: "no-such-library" };
