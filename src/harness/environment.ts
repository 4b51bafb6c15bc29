import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { cbcVersion } from "../host/node/mip/cbc.js";
import { packageFile, packageVersion } from "../host/node/paths.js";
import { type Config, peerOf, solverOf } from "./configs.js";
import type { Environment } from "./records.js";

/** What a run executes. A change to the docs, the readers or the report leaves stored runs valid. */
const MEASURED_CODE = [
  "{support,options,instance,reduce,solve,questions}/**/*.js",
  "host/{modules.js,node/{extras.js,mip/*.js,opencl/**/*.{js,cl},threads/*.js}}",
  "harness/{measure,outside/*}.js",
];

function highsVersion(): string {
  const main = createRequire(import.meta.url).resolve("highs");
  return JSON.parse(readFileSync(join(dirname(main), "..", "package.json"), "utf8")).version;
}

function codeHash(): string {
  const hash = createHash("sha256").update(`${process.version} ${highsVersion()}`);
  for (const file of globSync(MEASURED_CODE, { cwd: packageFile("dist") }).sort())
    hash.update(readFileSync(packageFile(`dist/${file}`)));
  return hash.digest("hex").slice(0, 16);
}

/** From git in a checkout, and otherwise as the build recorded it. */
function commit(): string {
  if (!existsSync(packageFile(".git"))) return readFileSync(packageFile("dist/commit.txt"), "utf8").trim() || "unknown";
  const describe = ["describe", "--always", "--dirty", "--abbrev=12", "--exclude=*"];
  return spawnSync("git", describe, { cwd: packageFile("."), encoding: "utf8" }).stdout?.trim() || "unknown";
}

/** The version of a built-in outside solver; undefined if it is not installed. */
export function peerVersion(program: string): string | undefined {
  const args = [program === "cbc" ? "-quit" : "--version"];
  const { error, stdout } = spawnSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return error ? undefined : (/version:?\s*(\S+)/i.exec(stdout)?.[1] ?? "unknown");
}

/** Throws if one of the configs needs CBC and there is none. */
export function describeEnvironment(configs: readonly Config[], executor: string, jobs: number): Environment {
  const usesCbc = configs.some((config) => solverOf(config) === "cbc");
  const peers = new Set(configs.flatMap((config) => peerOf(config)?.config.name ?? []));
  return {
    code: codeHash(),
    commit: commit(),
    versions: {
      multihit: packageVersion(),
      node: process.versions.node,
      highs: highsVersion(),
      ...Object.fromEntries([...peers].map((name) => [name, peerVersion(name)]).filter(([, version]) => version)),
      ...(usesCbc && { cbc: cbcVersion() }),
    },
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    cores: cpus().length,
    platform: `${process.platform} ${process.arch}`,
    executor,
    jobs,
  };
}

export function describeMachine({ cpu, cores, platform }: Environment): string {
  return `${cpu}, ${cores} cores, ${platform}`;
}
