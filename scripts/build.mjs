// Compiles src/ to dist/, the SIMD kernels included, and copies the files that are read at run time, such as OpenCL sources.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { assembleAll } from "./assemble.mjs";
import { bundleCommand, bundleHelper } from "./bundle.mjs";
import { bundlePage } from "./page.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @returns {Promise<void>} */
async function compile() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const [status] = await once(spawn(process.execPath, [tsc, "--noCheck"], { stdio: ["ignore", 2, 2] }), "exit");
  if (status !== 0) process.exit(status ?? 1);
}

rmSync("dist", { recursive: true, force: true });
const [, modules] = await Promise.all([compile(), assembleAll("dist", false)]);
writeFileSync("dist/host/modules.js", modules);
cpSync("src", "dist", { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });
await Promise.all([bundleHelper().then(bundleCommand), bundlePage()]);
chmodSync("dist/cli/main.js", 0o755);
// An installed package has no git history to ask when it records a run.
writeFileSync("dist/commit.txt", spawnSync("git", ["rev-parse", "--short=12", "HEAD"]).stdout ?? "");
writeFileSync("dist/.built", "");
