// Compiles src/ to dist/, the SIMD kernels included, and copies the files that are read at run time, such as OpenCL sources.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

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
for (const name of ["reduce/sparse/bit-rows", "solve/search/basis-inverse"]) {
  const flags = ["-O3", "--enable", "simd", "--importMemory", "--runtime", "stub", "--noAssert"];
  run("assemblyscript/bin/asc.js", [`src/${name}.as.ts`, "--outFile", `dist/${name}.wasm`, ...flags]);
}
cpSync("src", "dist", { recursive: true, filter: (path) => !path.endsWith(".ts") });
chmodSync("dist/cli/main.js", 0o755);
// An installed package has no git history to ask when it records a run.
writeFileSync("dist/commit.txt", spawnSync("git", ["rev-parse", "--short=12", "HEAD"]).stdout ?? "");
writeFileSync("dist/.built", "");
