import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { packageFile } from "../../src/host/node/paths.js";
import { CLI, multihit, scratchFile, scratchFolder, startNode } from "./command.js";

export const SMALL_STUDY = {
  instances: [{ generator: "girg", stations: 400, seeds: [1, 2] }],
  alphas: [1, 2],
  configs: ["none", "md+dp+fe"],
};

export const readCsv = (path, delimiter = ",") =>
  parse(readFileSync(path), { columns: true, delimiter, relax_quotes: true });

/** A study file in a scratch folder, whose results go to `out` unless a test says otherwise. Only `plot` draws. */
export function studyIn(study, cwd = scratchFolder()) {
  scratchFile("study.json", JSON.stringify(study), cwd);
  const args = (flags) => [
    "study",
    "study.json",
    "--tables-only",
    ...(flags.includes("--out") ? [] : ["--out", "out"]),
    ...flags,
  ];
  const runs = join(cwd, "out/runs");
  return {
    cwd,
    run: (flags = [], env = process.env) => multihit(args(flags), { cwd, env }),
    plot: () => multihit(["plot", "out"], { cwd }),
    start: (flags = [], env = process.env) => startNode([CLI, ...args(flags)], { cwd, env }),
    /** The text of each stored record, by file name. */
    records: () =>
      Object.fromEntries(
        (existsSync(runs) ? readdirSync(runs) : [])
          .filter((name) => name.endsWith(".json"))
          .map((name) => [name, readFileSync(join(runs, name), "utf8")]),
      ),
    summary: () => readCsv(join(cwd, "out/summary.csv")),
  };
}

/** An environment in which a study stores one record, and then waits to be interrupted. */
export const stalling = (env = process.env) => ({
  ...env,
  NODE_OPTIONS: `--require ${JSON.stringify(packageFile("test/helpers/stall.cjs"))}`,
});

export const sizesAndOptima = (rows) =>
  rows.map((row) => [
    row.alpha,
    row.config,
    row.vertices,
    row.kernel_vertices,
    row.kernel_edges,
    row.objective,
    row.status,
  ]);

/** A config that runs this JavaScript as an outside command. */
export const scripted = (name, code, more = {}) => ({ name, command: [process.execPath, "-e", code], ...more });

/** A config that runs this shell script. Unlike Node, a shell is ready long before a short limit. */
export const shelled = (name, script) => ({ name, command: ["sh", "-c", script] });

/** A study of a path on three vertices, whose optimum is its middle one. */
export function studyOfOneFile(more) {
  const study = studyIn({ instances: ["x.hgr"], ...more });
  scratchFile("x.hgr", "p hs 3 2\n1 2\n2 3\n", study.cwd);
  return study;
}
