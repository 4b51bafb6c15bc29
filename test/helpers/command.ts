import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packageFile } from "../../src/support/paths.js";

export const CLI = packageFile("dist/cli/main.js");

/** Runs the built command. `options` go to spawnSync: input, cwd, env. */
export function multihit(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "multihit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Whether to skip tests that need an outside program. In CI they never skip. */
export const lacksProgram = (name) => !process.env.CI && spawnSync("sh", ["-c", `command -v ${name}`]).status !== 0;
