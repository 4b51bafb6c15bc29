// Makes a fresh or changed checkout runnable: installs and builds, each only when it is out of date.
// It has no dependencies, and prints to stderr alone so that a command's own output stays clean.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * The latest change to a file, or to anything in a folder; 0 where it does not exist.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const full = join(root, path);
  if (!existsSync(full)) return 0;
  const stats = statSync(full);
  const children = stats.isDirectory() ? readdirSync(full) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => changedAt(join(path, name))));
}

/**
 * @param {string} what
 * @param {string[]} npmArguments
 * @returns {void}
 */
function step(what, npmArguments) {
  console.error(`${what}...`);
  const shell = process.platform === "win32";
  const { status } = spawnSync("npm", npmArguments, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * The packages of a lock file; none where it does not exist.
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const wanted = Object.entries(packagesIn("package-lock.json")).filter(([path, { optional }]) => path && !optional);
if (wanted.some(([path, { version }]) => installed[path]?.version !== version)) {
  step("Installing dependencies", ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline"]);
}
if (changedAt("dist/.built") < Math.max(...["src", "scripts", "examples", "tsconfig.json"].map(changedAt))) {
  step("Building", ["run", "--silent", "build"]);
}
