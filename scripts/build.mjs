// Compiles src/ to dist/, the SIMD kernels included, and copies the files that are read at run time, such as OpenCL sources.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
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

/** @type {Record<string, string>} */
const modules = {};

/**
 * Compiles `src/<name>.as.ts` to WebAssembly, and adds it to `modules`.
 * @param {string} name
 * @param {string[]} flags
 * @returns {Promise<void>}
 */
async function assemble(name, flags) {
  const { error } = await asc.main([`src/${name}.as.ts`, "--outFile", `dist/${name}.wasm`, ...flags], {
    stderr: process.stderr,
  });
  if (error) process.exit(1);
  modules[name] = readFileSync(`dist/${name}.wasm`, "base64");
}

rmSync("dist", { recursive: true, force: true });
run("typescript/bin/tsc", ["--noCheck"]);
const SIMD = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert"];
await assemble("reduce/sparse/bit-rows", [...SIMD, "--importMemory"]);
// A method may grow to 1 GB. Beyond that its allocator traps, and the method gives up.
const METHOD = [...SIMD, "--uncheckedBehavior", "always", "--maximumMemory", "16384"];
for (const name of readdirSync("src/solve/methods"))
  if (existsSync(`src/solve/methods/${name}/main.as.ts`)) await assemble(`solve/methods/${name}/main`, METHOD);
writeFileSync("dist/host/modules.js", `export const MODULES = ${JSON.stringify(modules, null, 2)};\n`);
cpSync("src", "dist", { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });
await Promise.all([bundleCommand(), bundlePage()]);
chmodSync("dist/cli/main.js", 0o755);
// An installed package has no git history to ask when it records a run.
writeFileSync("dist/commit.txt", spawnSync("git", ["rev-parse", "--short=12", "HEAD"]).stdout ?? "");
writeFileSync("dist/.built", "");
