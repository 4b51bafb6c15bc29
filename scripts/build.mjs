// Compiles src/ to dist/, the SIMD kernels included, and copies the files that are read at run time, such as OpenCL sources.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { assembleAll } from "./assemble.mjs";
import { bundleCommand } from "./bundle.mjs";
import { bundlePage } from "./page.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * @param {string} tool
 * @param {string[]} toolArguments
 * @returns {void}
 */
function run(tool, toolArguments) {
  const script = createRequire(import.meta.url).resolve(tool);
  const { status } = spawnSync(process.execPath, [script, ...toolArguments], { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync("dist", { recursive: true, force: true });
run("typescript/bin/tsc", ["--noCheck"]);
await assembleAll("dist", "dist/host/modules.js", false);
cpSync("src", "dist", { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });
await Promise.all([bundleCommand(), bundlePage()]);
chmodSync("dist/cli/main.js", 0o755);
// An installed package has no git history to ask when it records a run.
writeFileSync("dist/commit.txt", spawnSync("git", ["rev-parse", "--short=12", "HEAD"]).stdout ?? "");
writeFileSync("dist/.built", "");
